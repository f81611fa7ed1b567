import { InputError } from '../../../core/errors';
import { memoize } from '../../../core/memoize';
import { hex } from '../../../core/value';
import type { AsiController } from './controller';
import { SELECTS, type Pointer } from './handle';
import type { Instance } from './instance';
import { Memory } from '../sim/memory';
import { handleRows } from './references';
import type { Row } from './row';
import { keepInstance, programOf } from './settings';
import { storedRows } from './stored';

/** The handles whose select is a code that came from a unit and has no name yet, by that code. */
export const unnamedCodes = memoize((controller: AsiController): Map<number, HandleUse[]> => {
  const found = new Map<number, HandleUse[]>();
  for (const use of handleUses(controller)) {
    const { select } = use.pointer;
    if (typeof select === 'number') found.set(select, [...(found.get(select) ?? []), use]);
  }
  return new Map([...found].sort(([a], [b]) => a - b));
});

export interface HandleUse {
  instance: Instance;
  row: Row;
  pointer: Pointer;
}

/** Every handle that applies and points at something. */
export function handleUses(controller: AsiController): HandleUse[] {
  const used = programOf(controller)
    .all()
    .filter((instance) => instance.used);
  return used.flatMap((instance) =>
    handleRows(instance).flatMap((row) => {
      const pointer = instance.handle(row);
      return pointer && 'select' in pointer ? { instance, row, pointer } : [];
    }),
  );
}

/** Gives a code its name, in the handles that have it and for later reads and writes. */
export function nameSelect(draft: AsiController, select: string, code: number): void {
  const clash = Object.entries(draft.selectCodes ?? {}).find(([name, known]) => (name === select) !== (known === code));
  if (clash) throw new InputError(`In ${draft.id}, ${clash[0]} is already code 0x${hex(clash[1], 2)}`);
  (draft.selectCodes ??= {})[select] = code;
  for (const instance of withHandles(new Memory(draft))) keepInstance(draft, instance);
}

/** Takes codes that were named elsewhere, as far as they do not clash with its own. */
export function offerSelects(draft: AsiController, codes: Readonly<Record<string, number>> = {}): void {
  for (const [select, code] of Object.entries(codes)) {
    const own = draft.selectCodes ?? {};
    if (SELECTS.includes(select) && !(select in own) && !Object.values(own).includes(code))
      nameSelect(draft, select, code);
  }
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
