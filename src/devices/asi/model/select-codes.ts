import { InputError } from '../../../core/errors';
import { memoize } from '../../../core/memoize';
import { hex } from '../../../core/value';
import type { AsiController } from './controller';
import { selectFor } from './handle';
import type { Instance } from './instance';
import { Memory } from '../sim/memory';
import { handleRows } from './references';
import type { Row } from './row';
import { keepInstance, programOf } from './settings';
import { storedRows } from './stored';

/** A select code that came from a unit, and has no name yet. */
export interface UnnamedCode {
  code: number;
  /** The handles that have it. */
  uses: { instance: Instance; row: Row }[];
  /** The selects that would suit what those handles point at, the best first. A hint, never applied by itself. */
  likely: string[];
}

export const unnamedCodes = memoize(findUnnamed);

function findUnnamed(controller: AsiController): UnnamedCode[] {
  const found = new Map<number, UnnamedCode>();
  for (const instance of programOf(controller)
    .all()
    .filter(({ used }) => used))
    for (const row of handleRows(instance)) {
      const handle = instance.handle(row);
      if (!handle || 'constant' in handle || typeof handle.select !== 'number') continue;
      if (!found.has(handle.select)) found.set(handle.select, { code: handle.select, uses: [], likely: [] });
      found.get(handle.select)!.uses.push({ instance, row });
    }
  return [...found.values()]
    .map((entry) => ({ ...entry, likely: likelySelects(entry.uses) }))
    .sort((a, b) => a.code - b.code);
}

/** Those that take a property of every target that is documented. */
function likelySelects(uses: UnnamedCode['uses']): string[] {
  const choices = uses.flatMap(({ instance, row }) => {
    const target = instance.target(row)?.instance;
    const handle = instance.handle(row);
    if (target?.object.fidelity !== 'documented' || !handle || 'constant' in handle) return [];
    const rows = target.object.properties.filter(
      (other) => other.attribute === handle.attribute && target.applies(other),
    );
    return [rows.flatMap((other) => selectFor(target.object.layout, other) ?? [])];
  });
  return [...new Set(choices[0])].filter((select) => choices.every((other) => other.includes(select)));
}

/** Gives a code its name, in the handles that have it and for later reads and writes. */
export function nameSelect(draft: AsiController, select: string, code: number): void {
  const clash = Object.entries(draft.selectCodes ?? {}).find(([name, known]) => (name === select) !== (known === code));
  if (clash) throw new InputError(`In ${draft.id}, ${clash[0]} is already code 0x${hex(clash[1], 2)}`);
  (draft.selectCodes ??= {})[select] = code;
  for (const instance of withHandles(new Memory(draft))) keepInstance(draft, instance);
}

/** Forgets a name that was given in error. Handles with that select keep the code, which is what the unit had. */
export function forgetSelect(draft: AsiController, select: string): void {
  const code = draft.selectCodes?.[select];
  const instances = withHandles(new Memory(draft));
  delete draft.selectCodes?.[select];
  if (Object.keys(draft.selectCodes ?? {}).length === 0) delete draft.selectCodes;
  // A controller that was not uploaded has its selects from the user, and they stay as they are.
  if (code === undefined || !draft.layouts) return;
  for (const instance of instances) {
    for (const [at, name] of instance.selects) if (name === select) instance.selects.delete(at);
    keepInstance(draft, instance);
  }
}

function withHandles(memory: Memory): Instance[] {
  return memory.all().filter((instance) => instance.used && storedRows(instance).some(({ kind }) => kind === 'handle'));
}
