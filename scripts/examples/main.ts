// `npm run examples` writes the examples that are made from others.
import { writeFileSync } from 'node:fs';
import { exampleLog } from './log';
import { siteExample } from './site';

writeFileSync('examples/site.fieldbench.json', siteExample());
writeFileSync('examples/air-handler.simulated-log.csv', await exampleLog());
