// Verdicts against those of ABC, the model checker from Berkeley (Debian's berkeley-abc).
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chanceOf, seeds } from '../../sim/testing/chance';
import { circuitOf, FAMILIES, randomNetlist } from './testing/netlist';
import { verdictOn } from './testing/verdicts';

function verdictsOfAbc(circuits: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'fieldbench-abc-'));
  circuits.forEach((circuit, index) => writeFileSync(join(folder, `${index}.blif`), circuit));
  writeFileSync(join(folder, 'all'), circuits.map((_, index) => `read_blif ${index}.blif; strash; pdr\n`).join(''));
  const { stdout } = spawnSync('berkeley-abc', ['-f', 'all'], { cwd: folder, encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  const answers = stdout.match(/Property proved|was asserted/g) ?? [];
  expect(answers, stdout).toHaveLength(circuits.length);
  return answers.map((answer) => (answer === 'Property proved' ? 'holds' : 'broken'));
}

const hasAbc = spawnSync('berkeley-abc', ['-c', 'quit']).status === 0;

test.skipIf(!hasAbc).each(Object.keys(FAMILIES))('verdicts on random %s programs are those of ABC', (family) => {
  // An IO-NET timer counts ticks and not passes, and its inputs are first read after many passes.
  const isIonet = family === 'IO-NET';
  const cases = seeds(8).map((seed) => {
    const netlist = randomNetlist(chanceOf(seed), !isIonet);
    const { controller, period, addressOf } = FAMILIES[family](netlist);
    const { when, unless, expect, wanted, scans } = netlist.rule;
    const rule = {
      when: { [addressOf(when)]: true },
      unless: unless && { [addressOf(unless)]: true },
      expect: { [addressOf(expect)]: wanted },
      within: `${scans * period}ms`,
    };
    const circuit = isIonet ? circuitOf(netlist, 20, 12) : circuitOf(netlist, 2000 / period, 0);
    return { seed, circuit, kind: verdictOn({ controllers: [controller] }, rule).kind };
  });
  const theirs = verdictsOfAbc(cases.map(({ circuit }) => circuit));
  const both = cases.map(({ seed, kind }, index) => ({ seed, ours: kind, theirs: theirs[index] }));
  const decided = both.filter(({ ours }) => ours !== 'undecided');
  expect(decided.filter(({ ours, theirs }) => ours !== theirs)).toEqual([]);
  expect(decided.length).toBeGreaterThanOrEqual(0.9 * both.length);
  expect(new Set(theirs)).toEqual(new Set(['holds', 'broken']));
});
