// `npm run examples` writes the examples that are made from others.
import { writeFileSync } from 'node:fs';
import { siteExample } from './site';

writeFileSync('examples/site.fieldbench.json', siteExample());
