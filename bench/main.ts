// `npm run bench [NAME...]` runs each bench/NAME.bench.ts in a process of its own, so that none warms or spoils another.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { Figure } from './measure';

const [first, ...rest] = process.argv.slice(2);

if (first === '--alone') {
  const figures: Figure[] = await (await import(`./${rest[0]}.bench.ts`)).default();
  for (const { name, value, unit, atMost = Infinity, atLeast = -Infinity } of figures) {
    const target = atMost < Infinity ? `at most ${atMost}` : atLeast > -Infinity ? `at least ${atLeast}` : '';
    const met = value <= atMost && value >= atLeast;
    console.log(
      `  ${name}: ${Number(value.toPrecision(3))} ${unit}${target && ` (${target}: ${met ? 'met' : 'MISSED'})`}`,
    );
    if (!met) process.exitCode = 1;
  }
} else {
  console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}`);
  const all = readdirSync(new URL('.', import.meta.url)).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
  for (const name of first ? [first, ...rest] : all) {
    console.log(`\n${name}`);
    const command = [...process.execArgv, '--expose-gc', fileURLToPath(import.meta.url), '--alone', name];
    if (spawnSync(process.execPath, command, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}
