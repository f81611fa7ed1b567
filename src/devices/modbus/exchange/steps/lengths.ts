// How many registers a row says that it takes. Lists count lengths in registers, bytes or bits.
import { plain } from '../../../../core/sheets/headings';
import { tried, verdict, type Entry, type List } from '../list';

const PER_REGISTER = { registers: 1, bytes: 2, bits: 16 };
type LengthUnit = keyof typeof PER_REGISTER;

export function lengthsOf(list: List, gaps: ReadonlyMap<Entry, number>): Map<Entry, number> {
  const written = new Map<Entry, number>();
  list.each((entry) => {
    const length = entry.row.number('length');
    if (length !== undefined && length > 0) written.set(entry, length);
  });
  const perRegister = PER_REGISTER[unitOf(list, written, gaps)];
  const perStringRegister = PER_REGISTER[settleStrings(list, written, gaps)];
  const lengths = new Map<Entry, number>();
  for (const entry of list.entries) {
    const { span, spelled } = entry;
    const inType = spelled?.length && spelled.length / (spelled.inCharacters ? 2 : perStringRegister);
    const length = span ?? (written.has(entry) ? written.get(entry)! / perRegister : inType);
    if (length) lengths.set(entry, Math.ceil(length));
  }
  return lengths;
}

/** The types tell, or else the steps from one address to the next. */
function unitOf(list: List, written: ReadonlyMap<Entry, number>, gaps: ReadonlyMap<Entry, number>): LengthUnit {
  if (list.exported) return 'registers';
  const heading = plain(list.heading('length'));
  if (/byte|字节/.test(heading)) return 'bytes';
  if (/bit/.test(heading)) return 'bits';
  const votes = [...written].map(([entry, length]) => {
    const size = entry.spelled?.kind === 'float' ? (entry.spelled.size ?? 32) : entry.spelled?.size;
    const registers = size ? Math.ceil(size / 16) : gaps.get(entry);
    return (Object.keys(PER_REGISTER) as LengthUnit[]).find(
      (unit) => registers && length === registers * PER_REGISTER[unit],
    );
  });
  return verdict(votes, 1) ?? 'registers';
}

/** Whether string[8] is eight registers or eight characters. */
function settleStrings(list: List, written: ReadonlyMap<Entry, number>, gaps: ReadonlyMap<Entry, number>): LengthUnit {
  const strings = list.entries.filter(
    (entry) => entry.spelled?.length && !entry.spelled.inCharacters && !entry.span && !written.has(entry),
  );
  const [entry] = strings;
  if (!entry) return 'registers';
  const votes = strings.map((each) => {
    const [length, gap] = [each.spelled!.length!, gaps.get(each)];
    return gap === length ? 'registers' : gap === Math.ceil(length / 2) ? 'bytes' : undefined;
  });
  const value = verdict(votes, 1);
  return list.reading.ask({
    id: 'strings',
    text: "What does the number in a string's type count?",
    row: entry.row,
    cells: ['type', 'name'],
    options: { registers: 'Registers', bytes: 'Characters' },
    evidence: value && { value, because: 'The next address follows so.' },
    fallback: 'registers',
    show(unit) {
      const length = Math.ceil(entry.spelled!.length! / PER_REGISTER[unit]);
      return tried(entry, { length }, () => `${2 * length} characters in ${length} registers`);
    },
  });
}
