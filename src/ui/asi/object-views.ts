import { CODES, hasObject, type Code } from '../../devices/asi/catalog';
import { SINGLE_OBJECTS } from '../../devices/asi/editing/clip';
import type { Memory } from '../../devices/asi/memory';
import { DEVICE_OBJECTS, RawView } from './device-views';
import type { ObjectView } from './object-view';
import { PROGRAM_VIEWS } from './program-views';

/** What most programs are made of, from the terminals inward. */
export const MAIN_OBJECTS: readonly Code[] = ['INP', 'OUT', 'ANO', 'SCH', 'PID', 'LOG', 'TIM', 'CAL', 'TRD'];

export function viewOf(memory: Memory, code: Code): ObjectView {
  const { title, fidelity } = memory.object(code);
  const own = fidelity !== 'raw' && [...PROGRAM_VIEWS, ...DEVICE_OBJECTS].find((view) => view.code === code);
  const about = fidelity === 'raw' ? 'Not documented: it is kept as raw attributes, and is not simulated.' : '';
  return own || { code, singular: title, plural: title, about, View: RawView };
}

/** The objects of which this controller can have instances added, the main ones first. */
export function addableViews(memory: Memory): ObjectView[] {
  return [...new Set([...MAIN_OBJECTS, ...CODES])]
    .filter((code) => hasObject(memory.platform, code) && !SINGLE_OBJECTS.includes(code))
    .map((code) => viewOf(memory, code));
}
