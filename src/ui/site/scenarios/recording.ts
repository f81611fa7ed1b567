// The run's journal already holds all that was done since power-up, so recording adds only what must hold.
import type { Address } from '../../../core/address';
import { requirePoint } from '../../../project/points';
import { expectationFor } from '../../../studies/steps';
import type { Mark, Take } from '../../../studies/take';
import { confirm } from '../../controls/overlays/Dialog';
import { useMode } from '../../state/mode';
import { getProject } from '../../state/project';
import { useSourceCount } from '../../state/samples';
import { projectStore } from '../../state/scope';
import { simulation, useSimulation } from '../../state/simulation';
import { enterMode } from '../../state/switchMode';
import { useResults } from './results';

export const useRecording = projectStore<{ on: boolean; marks: readonly Mark[] }>({ on: false, marks: [] });

export async function startRecording(): Promise<void> {
  if (await enterMode('simulate')) useRecording.setState({ on: true });
}

export function stopRecording(): void {
  useRecording.setState({ on: false, marks: [] });
}

export async function mayDropRecording(): Promise<boolean> {
  if (!useRecording.getState().on) return true;
  return confirm({
    title: 'Discard the recording?',
    body: 'It ends with the simulation. To keep it as a scenario, cancel and press Finish.',
    action: 'Discard it',
    danger: true,
  });
}

useMode.subscribe((mode) => mode !== 'simulate' && stopRecording());

// Marks belong to one run, and to the future that it still has.
const dropMarks = (): void => useRecording.setState({ marks: [] });
useSourceCount.subscribe(dropMarks);
useResults.subscribe((now, before) => now.opened !== before.opened && dropMarks());
useSimulation.subscribe(({ status }) => {
  const { marks } = useRecording.getState();
  if (status && marks.some(({ time }) => time > status.latest))
    useRecording.setState({ marks: marks.filter(({ time }) => time <= status.latest) });
});

/** The run up to the moment shown, with marks for what these points hold at that moment. */
export async function takeWith(addresses: readonly Address[]): Promise<Take & { present: Mark[] }> {
  const { journal, now, clock, samples } = await simulation().take([...addresses]);
  const present = addresses.flatMap((address) => {
    const value = samples[address]?.value;
    if (value === undefined) return [];
    const expected = expectationFor(requirePoint(getProject(), address).point, value);
    return { time: now, after: journal.length, address, expected };
  });
  return { journal, now, clock, marks: useRecording.getState().marks, present };
}

export async function markExpected(address: Address): Promise<void> {
  const { present } = await takeWith([address]);
  useRecording.setState(({ marks }) => ({ marks: [...marks, ...present] }));
}
