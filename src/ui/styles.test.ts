import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const sheets = readdirSync('src/ui', { recursive: true })
  .filter((file) => file.endsWith('.css'))
  .map((file) => ({ file, text: readFileSync(join('src/ui', file), 'utf8') }));

// Every sheet is global once it has loaded, so a shared name would restyle one view after a visit to another.
test('no class is defined in two style sheets', () => {
  const owners = new Map();
  for (const { file, text } of sheets)
    for (const [, name] of text.matchAll(/^\.([\w-]+)(?: \{|,)$/gm))
      owners.set(name, new Set(owners.get(name)).add(file));
  const shared = [...owners].filter(([, files]) => files.size > 1);
  expect(owners.size).toBeGreaterThan(100);
  expect(shared.map(([name, files]) => `${name}: ${[...files].join(', ')}`)).toEqual([]);
});
