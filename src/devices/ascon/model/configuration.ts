// The unit's database, as 5.8 to 5.12 of the manual lay it out.
import { memoize } from '../../../core/memoize';
import { hex } from '../../../core/value';
import { STORED_AREAS, type AsconController, type StoredArea } from './controller';
import { fromWords } from './row';

export const AREAS = {
  netlist: { start: 0x6000, size: 0x2000 },
  menu: { start: 0x8000, size: 0x1000 },
  integers: { start: 0x9000, size: 0x1000 },
  reals: { start: 0xa000, size: 0x1000 },
  strings: { start: 0xb000, size: 0x1000 },
  coils: { start: 0xc000, size: 0x1000 },
  registers: { start: 0xd000, size: 0x1000 },
  arcnetLow: { start: 0xe000, size: 0x800 },
  arcnetHigh: { start: 0xe800, size: 0x800 },
} as const;
export type Area = keyof typeof AREAS;

/** Ends the netlist and the menu. */
export const TERMINATOR = 0xffff;
export const STRING_BYTES = 15;

/** The manual names two of the hundred functions, and the pins of one. */
const FREQUENCY_INPUT = 9;
const FUNCTION_NAMES: Record<number, string> = { 5: 'One-bar panel', [FREQUENCY_INPUT]: 'Frequency input' };
const FREQUENCY_INPUT_PINS = [
  'Frequency low limit',
  'Frequency high limit',
  'Scale',
  'Range low',
  'Range high',
  'Decimal point',
  'Filter',
  'Overrange',
  'Output',
];

const WORDS_A_LINE = 16;
const VARIABLE_AREAS = [undefined, 'reals', 'integers', 'strings'] as const;
export type VariableArea = NonNullable<(typeof VARIABLE_AREAS)[number]>;

/** Each area's words from its start. The netlist and the menu are without their terminators. */
export type Database = Record<StoredArea, number[]>;

export interface Variable {
  area: VariableArea;
  index: number;
}

export interface FunctionBlock {
  /** Where it starts in the netlist. */
  offset: number;
  number: number;
  tag?: string;
  pins: number[];
}

export function areaAt(jbus: number): Area | undefined {
  return (Object.keys(AREAS) as Area[]).find((area) => {
    const { start, size } = AREAS[area];
    return jbus >= start && jbus < start + size;
  });
}

/** What a word of the netlist names: 100Bh is real 11. */
export function variableOf(word: number): Variable | undefined {
  const area = VARIABLE_AREAS[word >> 12];
  return area && { area, index: word & 0xfff };
}

/** A string with an odd number starts in the low byte of its first word. */
export function addressOf({ area, index }: Variable): number {
  const offset = area === 'reals' ? 2 * index : area === 'strings' ? (index * STRING_BYTES) >> 1 : index;
  return AREAS[area].start + offset;
}

/** How many words of an area hold the variables that these lists name (5.11). */
export function wordsInUse(area: VariableArea, lists: readonly number[]): number {
  const count = lists.reduce((most, word) => {
    const variable = variableOf(word);
    return variable?.area === area ? Math.max(most, variable.index + 1) : most;
  }, 0);
  const words = area === 'strings' ? Math.ceil((count * STRING_BYTES) / 2) : area === 'reals' ? 2 * count : count;
  return Math.min(words, AREAS[area].size);
}

/** Two characters to a word, the first in the high byte. */
export function textOf(words: readonly number[]): string {
  return String.fromCharCode(...words.flatMap((word) => [word >> 8, word & 0xff]));
}

/** `undefined` where the database does not reach that far. */
export function valueOf(database: Database, variable: Variable): number | string | undefined {
  const { area, index } = variable;
  const at = addressOf(variable) - AREAS[area].start;
  const size = { integers: 1, reals: 2, strings: 8 }[area];
  const words = database[area].slice(at, at + size);
  if (words.length < size) return undefined;
  if (area !== 'strings') return fromWords({ type: area === 'reals' ? 'float' : 'word' }, words, false);
  const characters = textOf(words).slice(index % 2, (index % 2) + STRING_BYTES - 1);
  return characters.split('\0')[0]!.trimEnd();
}

/** Three words for each block: its function, the string with its tag, and its offset in the netlist (5.10). */
export function menuEntries(database: Database): Omit<FunctionBlock, 'pins'>[] {
  const { menu } = database;
  return Array.from({ length: Math.floor(menu.length / 3) }, (_, index) => {
    const [number = 0, word = 0, offset = 0] = menu.slice(3 * index, 3 * index + 3);
    const variable = variableOf(word);
    return {
      number,
      offset,
      tag: variable?.area === 'strings' ? String(valueOf(database, variable) ?? '') : undefined,
    };
  });
}

export function functionName(number: number): string {
  return FUNCTION_NAMES[number] ?? `Function ${number}`;
}

export function pinName(number: number, index: number): string | undefined {
  return number === FREQUENCY_INPUT ? FREQUENCY_INPUT_PINS[index] : undefined;
}

/** A word below 1000h starts a block. */
export function functionBlocks(database: Database): FunctionBlock[] {
  const { netlist } = database;
  const tags = new Map(menuEntries(database).map(({ offset, tag }) => [offset, tag]));
  const blocks: FunctionBlock[] = [];
  for (const [offset, word] of netlist.entries())
    if (word > 0 && word < 0x1000) blocks.push({ offset, number: word, tag: tags.get(offset), pins: [] });
    else blocks.at(-1)?.pins.push(word);
  return blocks;
}

/** Its length, and its 32-bit FNV-1a hash. */
export function digestOf(netlist: readonly number[]): string {
  let hash = 0x811c9dc5;
  for (const word of netlist) for (const byte of [word >> 8, word & 0xff]) hash = Math.imul(hash ^ byte, 0x01000193);
  return `${netlist.length}-${hex(hash >>> 0, 8)}`;
}

const parseLines = (lines: readonly string[] = []): number[] =>
  lines.flatMap((line) => line.split(' ').map((word) => parseInt(word, 16)));

export const databaseOf = memoize(
  ({ configuration }: AsconController): Database =>
    Object.fromEntries(STORED_AREAS.map((area) => [area, parseLines(configuration?.[area])])) as Database,
);

export const netlistOf = memoize((controller: AsconController): string => digestOf(databaseOf(controller).netlist));

/** The database in the project file's form. */
export function storedForm(database: Database): NonNullable<AsconController['configuration']> {
  const lines = (words: readonly number[]): string[] =>
    Array.from({ length: Math.ceil(words.length / WORDS_A_LINE) }, (_, line) =>
      words
        .slice(line * WORDS_A_LINE, (line + 1) * WORDS_A_LINE)
        .map((word) => hex(word, 4))
        .join(' '),
    );
  return Object.fromEntries(STORED_AREAS.map((area) => [area, lines(database[area])]));
}

/** The words from `start` up to a terminator. `undefined` if there is a gap first. */
export function listAt(memory: ReadonlyMap<number, number>, area: 'netlist' | 'menu'): number[] | undefined {
  const { start, size } = AREAS[area];
  const words: number[] = [];
  for (let word = memory.get(start); word !== TERMINATOR; word = memory.get(start + words.length)) {
    if (word === undefined || words.length === size) return undefined;
    words.push(word);
  }
  return words;
}
