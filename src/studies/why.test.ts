import { describe, expect, test } from 'vitest';
import { station } from '../devices/ionet/testing/sources';
import { Run } from '../sim/run';
import { Site } from '../sim/site';
import { projectOf } from '../sim/testing/sites';
import { lab } from './testing/lab';
import { why } from './why';

/** With the switch closed, and the fan long since proven. */
function running(project = lab()) {
  const run = new Run(Site.start(project, 0, [['ahu/IN-01', 'closed']]));
  run.advance(60_000);
  return run;
}

const flat = (reason) => [reason, ...reason.causes.flatMap(flat)];
const addresses = (reason) => flat(reason).flatMap(({ address }) => address ?? []);
const abnormal = (reason) => flat(reason).flatMap(({ abnormalAt, note }) => (abnormalAt ? [[abnormalAt, note]] : []));

test('the chain goes through wires and plants, down to a field input', () => {
  const chain = why(running(), 'ahu/IN-02');
  const terminals = addresses(chain).filter((address) => !/INP|OUT/.test(address));
  expect(terminals).toEqual(['ahu/IN-02', 'fan/proof', 'fan/speed', 'fan/run', 'ahu/BO-01', 'ahu/IN-01']);
  expect(abnormal(chain)).toEqual([]);
});

test.each([
  [{ kind: 'fault', address: 'ahu/IN-02', fault: 'open' }, 'Fault: Open circuit'],
  [{ kind: 'fault', address: 'ahu/BO-01', fault: 'stuck' }, 'Fault: Stuck'],
  [{ kind: 'force', address: 'fan/run', value: 0 }, 'Forced'],
  [{ kind: 'write', address: 'ahu/power', value: 0 }, 'The power is off'],
])('the chain ends at what overrules the rest: %o', (change, note) => {
  const run = running();
  run.apply(change);
  const chain = why(run, 'ahu/IN-02');
  expect(abnormal(chain)).toEqual([[change.address, note]]);
  expect(addresses(chain)).not.toContain('ahu/IN-01');
});

test('of contacts in parallel, only the closed one decides', () => {
  const plants = ['fan', 'idle'].map((id) => ({ id, model: 'fan' }));
  const wires = [
    { from: 'ahu/BO-01', to: 'fan/run' },
    ...plants.map(({ id }) => ({ from: `${id}/proof`, to: 'ahu/IN-02' })),
  ];
  expect(why(running(lab({ plants, wires })), 'ahu/IN-02').causes.map(({ address }) => address)).toEqual(['fan/proof']);
});

test('a closed loop is followed once round', () => {
  const chain = why(running(lab({}, { 'ahu/OUT-00-10': 'INP-01-00-WD_VAL' })), 'fan/run');
  expect(flat(chain).filter(({ cut }) => cut)).toMatchObject([{ address: 'fan/run', cut: 'repeat' }]);
});

describe('asked for the first time', () => {
  /** An input is accepted between two whole seconds, and an output follows within the same one. */
  function alarmed(thenFor) {
    const run = new Run(
      Site.start(projectOf({ controllers: [station(1, 'V1 = I1/1A', 'O1 = V1', 'T1[1,1] = NOT T1')] }), 0),
    );
    run.advance(10_000);
    run.apply({ kind: 'write', address: 'c1/I1', value: 'A' });
    for (let time = 11_000; time <= 10_000 + thenFor; time += 1000) run.advance(time);
    return run;
  }

  test('a cause is dated no later than its effect', () => {
    const run = alarmed(5000);
    run.tracks(['c1/O1']);
    const [output, variable, input] = flat(why(run, 'c1/O1'));
    expect([output, variable, input].map(({ address }) => address)).toEqual(['c1/O1', 'c1/V1', 'c1/I1']);
    // Two scans of the inputs, 300 ms apart, and one pass.
    expect(output.changedAt).toBeGreaterThanOrEqual(10_300);
    expect(output.changedAt).toBeLessThan(10_700);
    expect(variable.changedAt).toBeLessThanOrEqual(output.changedAt);
    expect(flat(why(run, 'c1/O1')).filter(({ roughly }) => roughly)).toEqual([]);
  });

  test('a change from before what can be replayed is marked as rough', () => {
    const { changedAt, roughly } = why(alarmed(24 * 3_600_000), 'c1/O1');
    expect([Math.abs(changedAt - 10_500) < 1500, roughly]).toEqual([true, true]);
  });
});
