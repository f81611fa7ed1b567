import { memoize } from '../../../core/memoize';
import { hex } from '../../../core/value';
import { locate } from '../model/address';
import { CODES, titleOf, type Code } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { formatHandle, type Pointer } from '../model/handle';
import type { Instance } from '../model/instance';
import { handleRows } from '../model/references';
import { handle, overlap, placeRow, type Row } from '../model/row';
import { programOf } from '../model/settings';
import { Memory } from '../sim/memory';
import { definitionOf, HANDLE_BYTES, type DefinedProperty } from './definition';
import { redefine } from './redefine';

/** Raw words of an uploaded instance that look like a handle in that unit. */
export interface Suspect {
  instance: Instance;
  attribute: number;
  /** As a handle's field would show it. */
  text: string;
  /** The address of its first attribute. */
  reader: string;
  /** The instance and the point that it would read. */
  source: Instance;
  point: string;
  evidence: string;
}

export const suspectedHandles = memoize((controller: AsiController): Suspect[] => {
  const instances = programOf(controller)
    .all()
    .filter(({ used }) => used);
  const uploaded = instances.filter(({ object }) => controller.layouts?.[object.code]);
  if (uploaded.length === 0) return [];
  const seen = new Set(Object.values(controller.selectCodes ?? {}));
  for (const instance of instances)
    for (const row of handleRows(instance)) if (instance.target(row)) seen.add(instance.bytes[row.at + 3]!);
  return uploaded.flatMap((instance) => suspectsIn(instance, seen));
});

export function suspectsOf({ memory, address }: Instance): Suspect[] {
  return suspectedHandles(memory.controller).filter(({ instance }) => instance.address === address);
}

function suspectsIn(instance: Instance, seenCodes: ReadonlySet<number>): Suspect[] {
  const { layout, definition, properties } = instance.object;
  const { size, dynamic, attributes } = definition ?? layout;
  const span = HANDLE_BYTES / size;
  const found: Suspect[] = [];
  for (let attribute = dynamic; attribute + span <= attributes; attribute++) {
    const row = placeRow(layout, '', handle(attribute, '', ''));
    const named = properties.filter((other) => overlap(other, row));
    // A handle that the definition gives to only some instances counts as numbers until its select is known.
    const isAlternative = named.some(
      (other) => other.kind === 'handle' && other.at === row.at && !instance.applies(other),
    );
    const suspect = (named.length === 0 || isAlternative) && suspectAt(instance, row, seenCodes);
    if (!suspect) continue;
    found.push(suspect);
    attribute += span - 1;
  }
  return found;
}

function suspectAt(instance: Instance, row: Row, seenCodes: ReadonlySet<number>): Suspect | undefined {
  const target = instance.target(row);
  if (!target || target.instance.object.code === 'ALO') return undefined;
  const pointer = instance.handle(row) as Pointer;
  const { instance: source, address: point } = target;
  const code = instance.bytes[row.at + 3]!;
  const isReading = pointer.attribute < source.object.layout.dynamic;
  // Small numbers look like a handle with a select of 0, and Utility's tables like anything.
  const isLikely =
    seenCodes.has(code) && code !== 0
      ? source.used || isReading
      : source.used && isReading && (code !== 0 ? instance.object.code !== 'UTL' : seenCodes.has(code));
  if (!isLikely) return undefined;
  const select = `0x${hex(code, 2)}`;
  const evidence = [
    `${source.title} is ${source.used ? 'configured' : 'allocated'}`,
    `its attribute ${pointer.attribute} is a ${isReading ? 'reading' : 'setting'}`,
    seenCodes.has(code) ? `other handles have the select ${select}` : `no other handle has the select ${select}`,
  ].join('; ');
  const reader = locate(instance.memory, `${instance.address}-${row.attribute}`).address;
  return { instance, attribute: row.attribute, reader, text: formatHandle(pointer), source, point, evidence };
}

/** Records the user's word on some raw attributes, for every instance of the object, as a part of its definition. */
export function settleSuspect(draft: AsiController, code: Code, attribute: number, isHandle: boolean): string[] {
  const { definition, layout } = new Memory(draft).object(code);
  const known = definition ?? {
    number: CODES.indexOf(code),
    name: titleOf(code),
    ...layout,
    partial: true,
    properties: [],
  };
  const property: DefinedProperty = isHandle
    ? { name: `Handle at attribute ${attribute}`, attribute, kind: 'handle' }
    : { name: `Value at attribute ${attribute}`, attribute, mask: layout.size === 1 ? 0xff : 0xffff };
  return redefine(draft, code, { ...known, properties: [...known.properties, property] });
}

/** Whether settling it would do. It would not where that replaces a definition of other sizes, or repeats one's handle. */
export function canSettle({ instance, attribute }: Suspect): boolean {
  const { memory, object } = instance;
  const isSetAside = !object.definition && definitionOf(memory.controller, object.code);
  return !isSetAside && !object.properties.some((row) => row.kind === 'handle' && row.attribute === attribute);
}
