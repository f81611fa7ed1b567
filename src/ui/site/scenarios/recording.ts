import type { Address } from '../../../core/address';
import { confirm } from '../../controls/overlays/Dialog';
import { useRunMode } from '../../state/mode';
import { projectStore } from '../../state/scope';
import { simulation } from '../../state/simulation';
import { enterMode } from '../../state/switchMode';

/** What is recorded is in the simulation's worker. */
export const useRecording = projectStore({ on: false });

export async function startRecording(): Promise<void> {
  if (!(await enterMode('simulate'))) return;
  useRecording.setState({ on: true });
  await simulation().dropMarks();
}

export function stopRecording(): void {
  useRecording.setState({ on: false });
}

export async function mayDropRecording(): Promise<boolean> {
  if (!useRecording.getState().on) return true;
  const agreed = await confirm({
    title: 'Discard the recording?',
    body: 'It ends with this run of the simulation. To keep it as a scenario, cancel and press Finish.',
    action: 'Discard it',
    danger: true,
  });
  if (agreed) stopRecording();
  return agreed;
}

useRunMode.subscribe((mode) => mode !== 'simulate' && stopRecording());

export function markExpected(address: Address): Promise<void> {
  return simulation().mark(address);
}
