import { create } from 'zustand';
import { couldTake, offer } from '../../../devices/asi/definitions/accept';
import type { Definition } from '../../../devices/asi/definitions/definition';
import { faultsOf } from '../../../devices/asi/definitions/faults';
import { readLibrary, writeLibrary, type Library } from '../../../devices/asi/definitions/file';
import type { AsiController } from '../../../devices/asi/model/controller';
import { offerSelects } from '../../../devices/asi/model/select-codes';
import { quietStorage } from '../../state/preferences';

const KEY = 'fieldbench.asi-definitions';

function stored(): Library {
  try {
    const library = readLibrary(quietStorage.getItem(KEY) ?? '');
    return { ...library, objects: library.objects.filter((definition) => faultsOf(definition).length === 0) };
  } catch {
    return { objects: [] };
  }
}

/** The definitions and the select codes that were last accepted in this browser, in any project. */
export const useRemembered = create<Library>(stored);

addEventListener('storage', ({ key }) => key === KEY && useRemembered.setState(stored(), true));

function change(update: (library: Library) => Library): void {
  const library = update(useRemembered.getState());
  useRemembered.setState(library, true);
  quietStorage.setItem(KEY, writeLibrary(library));
}

export function remember(definition: Definition): void {
  if (definition.partial) return;
  change((library) => ({
    ...library,
    objects: [...library.objects.filter(({ number }) => number !== definition.number), definition],
  }));
}

/** With no code, it forgets the name. */
export function rememberSelect(select: string, code?: number): void {
  change((library) => {
    const others = Object.entries(library.selectCodes ?? {}).filter(([name, its]) => name !== select && its !== code);
    return { ...library, selectCodes: Object.fromEntries(code === undefined ? others : [...others, [select, code]]) };
  });
}

export function forgetRemembered(): void {
  change(() => ({ objects: [] }));
}

/** The part of a library that a controller lacks, and could take. */
export function newTo(controller: AsiController, { objects, selectCodes = {} }: Library): Required<Library> {
  const own = controller.selectCodes ?? {};
  const codes = Object.entries(selectCodes).filter(
    ([name, code]) => !(name in own) && !Object.values(own).includes(code),
  );
  return {
    objects: objects.filter((definition) => couldTake(controller, definition)),
    selectCodes: Object.fromEntries(codes),
  };
}

/** Returns, in words, whatever could not be carried over. */
export function takeLibrary(draft: AsiController, { objects, selectCodes }: Library): string[] {
  const losses = objects.flatMap((definition) => offer(draft, definition));
  offerSelects(draft, selectCodes);
  return losses;
}
