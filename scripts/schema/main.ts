// `npm run schema`
import { writeFileSync } from 'node:fs';
import { jsonSchema, SCHEMA_FILE } from './json-schema';

writeFileSync(SCHEMA_FILE, jsonSchema());
