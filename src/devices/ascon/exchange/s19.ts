// AC-Prograph's configuration file, as the Pascal listing in 5.9 reads it. Every record has a 16-bit address.
import { InputError } from '../../../core/errors';
import type { Finding } from '../../../core/finding';
import { hex } from '../../../core/value';
import { addressOf, AREAS, listAt, STRING_BYTES, variableOf, type Area, type Database } from '../model/configuration';

/** One Preset Multiple Registers request. */
interface Transfer {
  line: number;
  jbus: number;
  words: number[];
}

interface S19 {
  /** Empty if there is any finding. */
  transfers: Transfer[];
  database: Database;
  findings: Finding[];
}

interface Placed {
  line: number;
  area: Area;
  /** From the start of the area. */
  firstByte: number;
  data: number[];
}

const AREA_OF_TYPE: Record<string, Area> = { 2: 'menu', 4: 'coils', 5: 'registers', A: 'arcnetLow', B: 'arcnetHigh' };
/** The header, system data and the end, none of which is sent. */
const UNSENT_TYPES = ['0', '3', '9'];
/** Even, so that no float is parted. */
const MOST_WORDS = 122;

export function parseS19(lines: readonly string[]): S19 {
  const findings: Finding[] = [];
  const fault = (line: number, message: string): void =>
    void findings.push({ severity: 'error', message, span: { line, column: 1 } });
  const records: Placed[] = [];
  const bytes = new Map<number, number>();
  let ended = false;
  for (const [index, text] of lines.entries()) {
    if (text === '') continue;
    try {
      if (ended) throw new InputError('This follows the end record, S9');
      const record = parseRecord(text.toUpperCase());
      ended = record.type === '9';
      if (UNSENT_TYPES.includes(record.type)) continue;
      const placed = { line: index + 1, data: record.data, ...place(record) };
      store(placed, bytes);
      records.push(placed);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault(index + 1, error.message);
    }
  }

  const transfers = records.flatMap((record) => transfersOf(record, bytes));
  const memory = new Map(transfers.flatMap(({ jbus, words }) => words.map((word, at) => [jbus + at, word] as const)));
  const netlist = listAt(memory, 'netlist');
  const last = Math.max(lines.length, 1);
  if (lines.length === 0) fault(last, 'The file is empty');
  if (findings.length === 0 && !ended) fault(last, 'The end record, S9, is missing: the file may be cut short');
  if (findings.length === 0 && !netlist) fault(last, 'The netlist is not complete from address 0 to its end, FFFF');
  const menu = memory.has(AREAS.menu.start) ? listAt(memory, 'menu') : [];
  if (findings.length === 0 && !menu) fault(last, 'The menu is not complete from address 0 to its end, FFFF');

  const wordsOf = (area: Area): number[] => {
    const words = Array.from({ length: AREAS[area].size }, (_, at) => memory.get(AREAS[area].start + at));
    return words.slice(0, words.findLastIndex((word) => word !== undefined) + 1).map((word) => word ?? 0);
  };
  const variables = { integers: wordsOf('integers'), reals: wordsOf('reals'), strings: wordsOf('strings') };
  return {
    transfers: findings.length > 0 ? [] : transfers,
    database: { netlist: netlist ?? [], menu: menu ?? [], ...variables },
    findings,
  };
}

function parseRecord(text: string): { type: string; address: number; data: number[] } {
  const type = text[1] ?? '';
  if (text[0] !== 'S') throw new InputError('A record starts with S');
  if (type !== '1' && !AREA_OF_TYPE[type] && !UNSENT_TYPES.includes(type))
    throw new InputError(`S${type} is not a record type that an AC takes`);
  const digits = text.slice(2);
  const stray = /[^\dA-F]/.exec(digits);
  if (stray) throw new InputError(`"${stray[0]}", in column ${stray.index + 3}, is not a hex digit`);
  const [count = 0, ...rest] = (digits.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
  if (count < 3) throw new InputError('The record is too short to hold an address and a checksum');
  if (digits.length !== 2 * (count + 1))
    throw new InputError(`Its count says ${2 * count} hex digits follow, and there are ${digits.length - 2}`);
  const given = rest.pop()!;
  const sum = ~rest.reduce((total, byte) => total + byte, count) & 0xff;
  if (given !== sum) throw new InputError(`Its checksum is ${hex(given, 2)}, and its bytes make ${hex(sum, 2)}`);
  return { type, address: (rest[0]! << 8) | rest[1]!, data: rest.slice(2) };
}

/** An S1 record's address is a netlist offset or a variable's number, as the netlist itself writes them. */
function place({ type, address }: { type: string; address: number }): Pick<Placed, 'area' | 'firstByte'> {
  if (type !== '1') return { area: AREA_OF_TYPE[type]!, firstByte: 2 * address };
  if (address < 0x1000) return { area: 'netlist', firstByte: 2 * address };
  const variable = variableOf(address);
  if (!variable) throw new InputError(`Address ${hex(address, 4)} is past the strings, which end at 3FFF`);
  const { area, index } = variable;
  const firstByte = area === 'strings' ? index * STRING_BYTES : 2 * (addressOf(variable) - AREAS[area].start);
  return { area, firstByte };
}

function store({ area, firstByte, data }: Placed, bytes: Map<number, number>): void {
  const { start, size } = AREAS[area];
  if (area === 'reals' && data.length % 4 !== 0) throw new InputError('It holds part of a real, which is 4 bytes');
  if (area !== 'strings' && data.length % 2 !== 0) throw new InputError('It holds half a word');
  if (firstByte + data.length > 2 * size) throw new InputError('It runs past the end of its area');
  for (const [index, byte] of data.entries()) {
    const at = 2 * start + firstByte + index;
    if ((bytes.get(at) ?? byte) !== byte)
      throw new InputError(`An earlier record gives register ${hex(at >> 1, 4)} another value`);
    bytes.set(at, byte);
  }
}

/** Two strings share a word, so each word is taken from the whole file's bytes. */
function transfersOf({ line, area, firstByte, data }: Placed, bytes: ReadonlyMap<number, number>): Transfer[] {
  if (data.length === 0) return [];
  const { start, size } = AREAS[area];
  const first = start + (firstByte >> 1);
  const count = Math.min((data.length >> 1) + Number(area === 'strings'), start + size - first);
  const wordAt = (jbus: number): number => ((bytes.get(2 * jbus) ?? 0) << 8) | (bytes.get(2 * jbus + 1) ?? 0);
  const words = Array.from({ length: count }, (_, at) => wordAt(first + at));
  return Array.from({ length: Math.ceil(count / MOST_WORDS) }, (_, part) => ({
    line,
    jbus: first + part * MOST_WORDS,
    words: words.slice(part * MOST_WORDS, (part + 1) * MOST_WORDS),
  }));
}
