import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { Stop } from '../files';

/** Runs a command in this process, and gives what a shell would see. */
export async function ran(command: () => Promise<number>) {
  const [out, error] = [[] as string[], [] as string[]];
  const spies = [
    vi.spyOn(console, 'log').mockImplementation((line) => out.push(line)),
    vi.spyOn(console, 'error').mockImplementation((line) => error.push(line)),
  ];
  const exit = await command()
    .catch((thrown) => {
      if (!(thrown instanceof Stop)) throw thrown;
      error.push(thrown.message);
      return thrown.exit;
    })
    .finally(() => spies.forEach((spy) => spy.mockRestore()));
  return { exit, out: out.join('\n'), error: error.join('\n') };
}

export function projectFile(folder: string, controllers: object[], fields = {}) {
  const file = join(folder, 'site.fieldbench.json');
  writeFileSync(file, JSON.stringify({ format: 'fieldbench', version: 1, name: 'Plant room', controllers, ...fields }));
  return file;
}
