import { joinAddress, type Address } from '../../../core/address';
import { InputError, messageOf } from '../../../core/errors';
import { Cancelled } from '../../../core/link-errors';
import { SECOND } from '../../../core/time';
import type { AsiController } from '../../../devices/asi/model/controller';
import {
  runStepTest,
  stepRefusals,
  type StepPlan,
  type StepReading,
  type StepRig,
} from '../../../devices/asi/analysis/step-test';
import { fitStep, type FittedStep, type StepResponse } from '../../../devices/asi/analysis/step-response';
import { follower } from '../../../project/follow';
import { useMode } from '../../state/mode';
import { onEdit, projectStore } from '../../state/scope';
import { simulation, useSimulation, writePoint } from '../../state/simulation';
import { liveStepTest } from './live-step-test';

export interface StepRun {
  plan?: StepPlan;
  simulated?: boolean;
  readings: readonly StepReading[];
  /** While it runs. */
  cancel?(): void;
  /** Why it was broken off, or could not be fitted. */
  problem?: string;
  fitted?: FittedStep;
  /** As fitted, or as typed. */
  response: Partial<StepResponse>;
}

/** A test in progress, wherever it runs. */
export interface RunningTest {
  done: Promise<unknown>;
  cancel(): void;
}

/** Milliseconds. A simulated test gives hundreds of readings a second. */
const REDRAW = 500;

const BLANK: StepRun = { readings: [], response: {} };

/** By the loop's address. A test goes on while its page is closed. */
const useRuns = projectStore<Record<Address, StepRun>>({});

// A test that is under way goes on writing to the addresses that it began with, so it cannot outlast them.
onEdit((before, after) => {
  const follow = follower(before, after);
  const runs = Object.entries(useRuns.getState());
  if (runs.every(([loop]) => follow(loop) === loop)) return;
  const followed = runs.flatMap(([loop, run]) => {
    const moved = follow(loop);
    if (moved !== loop) run.cancel?.();
    return moved === loop || (moved && !run.cancel) ? [[moved, run]] : [];
  });
  useRuns.setState(Object.fromEntries(followed), true);
});

export function useStepRun(loop: Address): StepRun {
  return useRuns((runs) => runs[loop] ?? BLANK);
}

export function changeStepRun(loop: Address, change: Partial<StepRun>): void {
  useRuns.setState((runs) => ({ [loop]: { ...(runs[loop] ?? BLANK), ...change } }));
}

export async function startStepTest(controller: AsiController, plan: StepPlan): Promise<void> {
  const [refusal] = stepRefusals(controller, plan);
  if (refusal) throw new InputError(refusal);
  const loop = joinAddress(controller.id, plan.loop);
  const simulated = useMode.getState() === 'simulate';
  const readings: StepReading[] = [];
  let drawn = 0;
  const hear = (reading: StepReading): void => {
    readings.push(reading);
    if (performance.now() - drawn < REDRAW) return;
    drawn = performance.now();
    changeStepRun(loop, { readings: [...readings] });
  };
  const { done, cancel } = (simulated ? simulatedStepTest : liveStepTest)(controller.id, plan, hear);
  const earlier = useRuns.getState()[loop] ?? BLANK;
  changeStepRun(loop, { ...BLANK, plan, simulated, cancel, problem: undefined, fitted: undefined });
  const stopped = await done.then(() => undefined, messageOf);
  // A test that was declined or refused must not cost the results of the last one.
  if (readings.length === 0) return useRuns.setState({ [loop]: { ...earlier, problem: stopped } });
  changeStepRun(loop, { cancel: undefined, readings, problem: stopped });
  try {
    const series = {
      times: Float64Array.from(readings, ({ time }) => time * SECOND),
      values: Float64Array.from(readings, ({ input }) => input),
    };
    const fitted = fitStep(series, 0, series.times.at(-1) ?? 0, plan.to - plan.from);
    changeStepRun(loop, { fitted, response: fitted });
  } catch (error) {
    changeStepRun(loop, { problem: stopped ?? messageOf(error) });
  }
}

/** Steps the simulation by itself, so the test takes moments, and sees every second. */
function simulatedStepTest(id: string, plan: StepPlan, hear: (reading: StepReading) => void): RunningTest {
  const wasRunning = useSimulation.getState().status?.running;
  let now = 0;
  let cancelled = false;
  const rig: StepRig = {
    now: () => now,
    emit: (reading) => hear(reading as StepReading),
    async sleep(milliseconds) {
      if (cancelled) throw new Cancelled();
      await simulation().step(milliseconds);
      now += milliseconds;
    },
    async read(points) {
      const addresses = points.map((point) => joinAddress(id, point));
      const samples = await simulation().read(addresses);
      return addresses.map((address) => samples[address]?.value ?? NaN);
    },
    async write(writes) {
      for (const { point, value } of writes) await writePoint(joinAddress(id, point), value);
    },
    cleanUp(work) {
      cancelled = false;
      return work();
    },
  };
  const run = async (): Promise<void> => {
    await simulation().pause();
    await runStepTest(rig, plan).finally(() => wasRunning && simulation().play());
  };
  return { done: whileSimulating(run()), cancel: () => (cancelled = true) };
}

/** A worker that has been stopped never answers. */
function whileSimulating(work: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const unsubscribe = useSimulation.subscribe(
      ({ status }) => status || useMode.getState() === 'log' || reject(new Error('The simulation was stopped')),
    );
    work.then(resolve, reject).finally(unsubscribe);
  });
}
