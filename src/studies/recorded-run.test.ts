import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseLocalTime } from '../core/time';
import { Run } from '../sim/run';
import { runScenario } from '../sim/scenario';
import { Site } from '../sim/site';
import { projectOf } from '../sim/testing/sites';
import { cautionsOf, recordable, scenarioOf } from './recorded-run';
import { lab } from './testing/lab';

const START = parseLocalTime('2026-01-05T06:00:00');
const project = lab();

function takeOf(run, marks = []) {
  const journal = run.past.map((entry) => recordable(entry, run.project));
  return { journal, marks, now: run.site.now, clock: run.site.clock };
}

test('what was done becomes steps, with the waits between them and the marks in their places', () => {
  const run = new Run(Site.start(project, START));
  run.advance(60_000);
  run.apply({ kind: 'drive', address: 'ahu/IN-01', value: true });
  run.advance(72_500);
  run.apply({ kind: 'fault', address: 'ahu/IN-02', fault: 'open' });
  run.advance(90_000);
  const marks = ['ahu/BO-01', 'fan/proof'].map((address) => ({ time: 72_500, after: 1, address, expected: true }));
  expect(scenarioOf(takeOf(run, marks))).toEqual({
    start: '2026-01-05T06:00:00',
    steps: [
      { wait: '1min' },
      { drive: { 'ahu/IN-01': true } },
      { wait: '12.5s' },
      { expect: { 'ahu/BO-01': true, 'fan/proof': true } },
      { fault: { 'ahu/IN-02': 'open' } },
    ],
  });
});

test('a recording, rewinds and all, plays back to the very same state', () => {
  const change = fc.constantFrom(
    ...[true, false].map((value) => ({ kind: 'drive', address: 'ahu/IN-01', value })),
    ...[0, 1].map((value) => ({ kind: 'write', address: 'ahu/power', value })),
    ...['open', 'stuck', 'none'].map((fault) => ({ kind: 'fault', address: 'ahu/IN-02', fault })),
    { kind: 'fault', address: 'room/outdoor', fault: { drift: 90 } },
    { kind: 'drive', address: 'room/cooling', value: 42.5 },
    { kind: 'force', address: 'fan/run', value: 70 },
    { kind: 'release', address: 'fan/run' },
  );
  const script = fc.array(fc.tuple(fc.integer({ min: -9000, max: 30_000 }), change), { minLength: 3 });
  fc.assert(
    fc.property(script, (moves) => {
      const run = new Run(Site.start(project, START));
      for (const [shift, move] of moves) {
        if (shift < 0) run.rewind(run.site.now + shift);
        else run.advance(run.site.now + shift);
        run.apply(move);
      }
      let replay;
      runScenario(project, { name: '', ...scenarioOf(takeOf(run)) }, { stage: (site) => (replay = new Run(site)) });
      expect(replay.site.snapshot()).toEqual(run.site.snapshot());
    }),
    { seed: 4, numRuns: 25 },
  );
});

test('a clock set at power-up becomes the start, and one set later is a caution', () => {
  const run = new Run(Site.start(project, START));
  run.apply({ kind: 'clock', clock: parseLocalTime('2026-07-01T12:00:00') });
  run.advance(5000);
  expect([scenarioOf(takeOf(run)).start, cautionsOf(takeOf(run))]).toEqual(['2026-07-01T12:00:00', []]);
  run.apply({ kind: 'clock', clock: START });
  expect(cautionsOf(takeOf(run))).toEqual([expect.stringContaining('clock was set')]);
});

test('a password is never recorded', () => {
  const rtu = projectOf({ controllers: [{ id: 'rtu', model: 'SM805' }] });
  const change = recordable(
    { time: 0, project: rtu, change: { kind: 'write', address: 'rtu/station.logOn', value: '4711' } },
    rtu,
  ).change;
  const recordedRun = { journal: [{ time: 1000, change }], marks: [], now: 2000, clock: START };
  expect(JSON.stringify([recordedRun, scenarioOf(recordedRun)])).not.toContain('4711');
  expect(cautionsOf(recordedRun)).toEqual(['A password that was written is left out.']);
});
