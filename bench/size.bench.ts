// The built app: run `npm run build` first.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { families } from '../src/devices/families';
import type { Figure } from './measure';

const APP = 'dist/app';

export default function size(): Figure[] {
  const files = readdirSync(APP, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => ({ name, bytes: readFileSync(join(parentPath, name)) }));
  // A family's code is known by the description of one of its models, which no other code has.
  const copies = families.map(
    ({ models }) => files.filter(({ bytes }) => bytes.includes(models[0]!.description)).length,
  );
  if (copies.includes(0)) throw new Error('A family was not found in the build');
  const megabytes = files.reduce((sum, { bytes }) => sum + bytes.length, 0) / 1e6;
  return [
    { name: 'The whole app, with its manual', value: megabytes, unit: 'MB', atMost: 10 },
    { name: 'Copies of the engine', value: Math.max(...copies), unit: 'copies', atMost: 2 },
  ];
}
