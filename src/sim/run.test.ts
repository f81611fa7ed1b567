import fc from 'fast-check';
import { produce } from 'immer';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../core/errors';
import { parseLocalTime } from '../core/time';
import { configure } from '../project/configure';
import { openProject } from '../project/open';
import { sitePoints } from '../project/points';
import { Run } from './run';
import { Site } from './site';

const START = parseLocalTime('2026-01-05T06:58:00');
const open = (file) => openProject(readFileSync(file)).project;
const plants = open('cases/plants.fieldbench.json');
const examples = readdirSync('examples')
  .filter((name) => name.endsWith('.json'))
  .map((name) => `examples/${name}`);

/** Any intervention at any of the project's points, some time after the last. */
function scripts(project) {
  const points = sitePoints(project);
  const address = (keep) => fc.constantFrom(...points.filter(({ point }) => keep(point)).map(({ address }) => address));
  const input = address(({ terminal }) => terminal?.direction === 'input' && terminal.used);
  const output = address(({ terminal }) => terminal?.direction === 'output' && terminal.used);
  const power = fc.constantFrom(...new Set(points.map(({ controller }) => `${controller.id}/power`)));
  const change = (kind, rest) => fc.record({ kind: fc.constant(kind), ...rest });
  const any = fc.oneof(
    change('drive', { address: input, value: fc.oneof(fc.boolean(), fc.nat(100)) }),
    change('force', { address: fc.oneof(input, output), value: fc.nat(1) }),
    change('release', { address: fc.oneof(input, output) }),
    change('fault', {
      address: fc.oneof(input, output),
      fault: fc.constantFrom('open', 'short', 'stuck', 'none', { drift: 50 }),
    }),
    change('write', { address: power, value: fc.boolean() }),
    change('clock', { clock: fc.integer({ min: START, max: START + 86_400_000 }) }),
  );
  return fc.array(fc.tuple(fc.nat(90_000), any), { minLength: 4, maxLength: 14, size: 'max' });
}

function play(run, script) {
  for (const [wait, change] of script) {
    run.advance(run.site.now + wait);
    try {
      run.apply(change);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

const stateOf = ({ site }) => ({ ...site.snapshot(), project: undefined });

test.each(['cases/plants.fieldbench.json', ...examples])(
  'rewinding and running on gives the same state as never stopping: %s',
  (file) => {
    const project = open(file);
    fc.assert(
      fc.property(scripts(project), fc.nat(100), (script, percent) => {
        const [straight, rewound] = [0, 1].map(() => new Run(Site.start(project, START)));
        for (const run of [straight, rewound]) play(run, script);
        const end = straight.site.now + 60_000;
        straight.advance(end);
        rewound.rewind((rewound.latest * percent) / 100);
        rewound.advance(end);
        expect(stateOf(rewound)).toEqual(stateOf(straight));

        // And from a snapshot taken in the thick of it, not only from a checkpoint.
        const copy = new Run(Site.resume(straight.site.snapshot()));
        for (const run of [straight, copy]) play(run, script.slice(0, 3));
        expect(stateOf(copy)).toEqual(stateOf(straight));
      }),
      { seed: 7, numRuns: 6 },
    );
  },
);

test('a change after a rewind replaces the future, and its recording', () => {
  const run = new Run(Site.start(plants, START));
  run.advance(60_000);
  run.apply({ kind: 'write', address: 'fan/run', value: 100 });
  run.advance(120_000);
  run.rewind(30_000);
  expect([run.site.probe('fan/run')(), run.latest]).toEqual([0, 120_000]);
  run.apply({ kind: 'write', address: 'lag/drive', value: 1 });
  run.advance(200_000);
  expect(Math.max(...run.history(['fan/speed'], undefined, 100)[0].values)).toBe(0);
});

test('an edit keeps the running values, and a rewind goes back past it', () => {
  const run = new Run(Site.start(plants, START));
  run.advance(600_000);
  run.apply({ kind: 'edit', project: produce(plants, (draft) => void configure(draft, 'tank/inflow', -0.1)) });
  run.advance(1_200_000);
  expect(run.site.probe('tank/level')()).toBe(4 + 3 - 1);
  run.rewind(300_000);
  expect([run.site.probe('tank/level')(), run.site.probe('tank/inflow')()]).toEqual([5.5, 0.3]);
});

test('a point that nobody was recording still has its past', () => {
  const run = new Run(Site.start(plants, START));
  run.advance(10_000);
  run.apply({ kind: 'write', address: 'fan/spinUp', value: 9 });
  run.advance(20_000);
  const [{ times, values }] = run.history(['fan/spinUp'], undefined, 100);
  expect([[...times].map((time) => time - START), [...values]]).toEqual([
    [0, 10_000, 20_000],
    [5, 9, 9],
  ]);
});
