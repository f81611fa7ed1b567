import { Cancelled } from '../../../core/link-errors';
import type { StepPlan, StepReading } from '../../../devices/asi/analysis/step-test';
import { confirm } from '../../controls/overlays/Dialog';
import { link, onLinkEvent } from '../../online/link';
import { ensureUnlocked } from '../../online/writing';
import { attempt } from '../../state/toasts';
import type { RunningTest } from './step-run';

/** The link runs it, so its limits hold even if this page is hidden or busy. */
export function liveStepTest(id: string, plan: StepPlan, hear: (reading: StepReading) => void): RunningTest {
  const run = async (): Promise<void> => {
    const agreed = await confirm({
      title: `Step ${plan.loop} of the real ${id}?`,
      body: 'The loop stops controlling and its output moves, until the input settles or a limit is reached. Stay connected: only this page can release the override.',
      action: 'Run the test',
      danger: true,
    });
    if (!agreed || !(await ensureUnlocked(id))) throw new Cancelled();
    const stopHearing = onLinkEvent<StepReading>(id, (reading) => reading.loop === plan.loop && hear(reading));
    await link().runProcedure(id, 'step-test', plan).finally(stopHearing);
  };
  return { done: run(), cancel: () => void attempt(() => link().cancel(id)) };
}
