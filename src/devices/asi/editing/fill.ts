// Fills rows of an object's summary from texts, as one edit.
import { produce } from 'immer';
import { InputError } from '../../../core/errors';
import { keepMeaning, type Consequence, type KeepOptions, type Outcome } from '../../../core/meaning';
import { allocate } from '../model/address';
import type { Code } from '../model/catalog';
import type { AsiController, StoredInstance } from '../model/controller';
import { point } from '../model/points';
import { keepAllocation, keepInstance, programOf } from '../model/settings';
import { load } from '../model/stored';
import { Memory } from '../sim/memory';
import { stageOf, STAGES, writeCell } from './cells';
import { requireRoom } from './clip';
import { meaning } from './meaning/meaning';

export interface Entry {
  index: number;
  key: string;
  text: string;
  /** Where it came from, for an error: "Row 3, Input A". */
  place?: string;
}

const MOST_NAMED = 3;

/** A block that is not in use yet starts from `starter`. Throws if any text is wrong, so that nothing is half done. */
export function fill(
  controller: AsiController,
  code: Code,
  entries: readonly Entry[],
  starter: StoredInstance,
  options: KeepOptions,
): Outcome<AsiController> & { notes: string[] } {
  const fresh = new Set(
    entries.map(({ index }) => index).filter((index) => !programOf(controller).instance(code, index)?.used),
  );
  let result = produce(controller, (draft) => start(draft, code, fresh, starter));
  const [notes, problems, given]: [Set<string>, string[], string[]] = [new Set(), [], []];
  const consequences: Consequence[] = [];

  for (const stage of STAGES) {
    const before = result;
    const edited = produce(before, (draft) => {
      for (const { index, key, text, place } of entries) {
        const instance = programOf(before).instance(code, index)!;
        if (stageOf(instance, key, text) !== stage) continue;
        try {
          const written = writeCell(draft, instance, key, text);
          given.push(...written.keys.map((one) => `${instance.address}.${one}`));
          for (const note of written.notes) notes.add(note);
        } catch (error) {
          if (!(error instanceof InputError) || !place) throw error;
          problems.push(`${place}: ${error.message}.`);
        }
      }
    });
    if (problems.length > 0) throw refusal(problems);
    const step = keepMeaning(meaning, before, edited, { ...options, given });
    result = step.result;
    consequences.push(...step.consequences);
  }

  // What became of a new block's defaults, or of a value that a later cell replaced, is of no interest.
  const replaced = new Set(given.map((address) => point(result, address)?.name));
  const added = [...fresh].map((index) => `${programOf(result).instance(code, index)!.title} · `);
  const matters = ({ name }: Consequence): boolean =>
    !replaced.has(name) && !added.some((title) => name.startsWith(title));
  return { result, consequences: consequences.filter(matters), notes: [...notes] };
}

function start(draft: AsiController, code: Code, indexes: ReadonlySet<number>, starter: StoredInstance): void {
  if (indexes.size === 0) return;
  const memory = new Memory(draft);
  for (const index of indexes) {
    allocate(memory, code, index);
    const instance = memory.instance(code, index)!;
    load(instance, starter);
    keepInstance(draft, instance);
  }
  requireRoom(memory);
  keepAllocation(draft, memory);
}

function refusal(problems: readonly string[]): InputError {
  const more = problems.length > MOST_NAMED ? ` And ${problems.length - MOST_NAMED} more.` : '';
  return new InputError(`Nothing was changed. ${problems.slice(0, MOST_NAMED).join(' ')}${more}`);
}
