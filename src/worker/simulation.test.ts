import { produce } from 'immer';
import { expect, test, vi } from 'vitest';
import { deltaOf } from '../project/delta';
import { configure } from '../project/configure';
import { projectOf } from '../sim/testing/sites';
import { Simulation } from './simulation';

const project = projectOf({
  plants: [
    { id: 'fan', model: 'fan' },
    { id: 'tank', model: 'tank' },
  ],
  wires: [{ from: 'fan/proof', to: 'tank/pump1' }],
});

function started() {
  const heard = { samples: [], status: undefined };
  const simulation = new Simulation();
  simulation.onSamples((changed) => heard.samples.push(changed));
  simulation.onStatus((status) => (heard.status = status));
  simulation.load(project);
  return { simulation, heard };
}

test('the page hears only the watched values that changed, and a wrong address as bad', () => {
  const { simulation, heard } = started();
  simulation.watch(['tank/level', 'fan/speed', 'fan/none']);
  simulation.step(60_000);
  expect(heard.samples).toEqual([
    {
      'tank/level': { value: 4, quality: 'good' },
      'fan/speed': { value: 0, quality: 'good' },
      'fan/none': { quality: 'bad', problem: 'fan (fan) has no point "none"' },
    },
    { 'tank/level': { value: 4.3, quality: 'good' } },
  ]);
});

test('"run until" stops at the moment that the condition is met', async () => {
  const { simulation, heard } = started();
  simulation.runUntil({ address: 'tank/level', expected: [7, Infinity] });
  await vi.waitFor(() => expect(heard.status.until.met).toBe(true), 30_000);
  expect(heard.status).toMatchObject({ running: false, now: 600_000 });
});

test('going on from before an edit does not lose the edit', () => {
  const { simulation, heard } = started();
  simulation.step(10_000);
  simulation.update(
    deltaOf(
      project,
      produce(project, (draft) => void configure(draft, 'tank/height', 20)),
    ),
  );
  simulation.rewind(5000);
  expect(heard.status.earlierSettings).toBe(true);
  simulation.intervene({ kind: 'force', address: 'fan/run', value: 50 });
  expect(simulation.read(['tank/height'])['tank/height'].value).toBe(20);
  expect(heard.status).toMatchObject({ earlierSettings: false, forces: { 'fan/run': 50 }, latest: 5000 });
});

test('a failed scenario leaves the site at the moment that it failed', () => {
  const { simulation, heard } = started();
  const scenario = { name: 'low', steps: [{ expect: { 'tank/highFloat': false }, for: '1d' }] };
  const { failure } = simulation.loadScenario(project, scenario);
  expect(heard.status).toMatchObject({ now: failure.elapsed, scenario: 'low', earliest: 0 });
  expect(simulation.read(['tank/level'])['tank/level'].value).toBeCloseTo(10, 1);
});

test('"why" follows a wire to a force, and says when each link changed', () => {
  const { simulation, heard } = started();
  simulation.step(10_000);
  simulation.intervene({ kind: 'force', address: 'fan/run', value: 100 });
  simulation.step(20_000);
  const chain = [];
  for (let reason = simulation.why('tank/pump1'); reason; reason = reason.causes[0])
    chain.push([reason.address ?? reason.note, reason.changedAt && (heard.status.clock - reason.changedAt) / 1000]);
  expect(chain).toEqual([
    ['tank/pump1', 17],
    ['fan/proof', 17],
    ['fan/speed', 15],
    ['fan/run', 20],
    ['Forced', undefined],
  ]);
});
