// The table of rows that name none.
import type { Evidence } from '../../../../core/sheets/question';
import type { Table } from '../../protocol/frames';
import { exampleOf, tried, type Entry, type List } from '../list';
import { whereText } from '../preview';
import { TABLE_LABELS } from './spellings';

const RULES = {
  titles: 'As the titles say',
  ...TABLE_LABELS,
  'by-access': 'Input registers if read-only, else holding',
  'by-type': 'Coils if on/off, else holding registers',
  'by-both': 'All four tables, by access and type',
};
type Rule = keyof typeof RULES;

export function readTables(list: List): void {
  const unnamed = list.entries.filter(({ table }) => !table);
  const [titled, untitled] = [true, false].map((has) =>
    settleRule(
      list,
      unnamed.filter((entry) => !!entry.titled === has),
    ),
  );
  list.each((entry) => {
    entry.point.table = entry.table ?? tableBy((entry.titled ? titled : untitled)!, entry);
  });
}

/** One bit of a register is no coil. */
function isOnOff({ spelled, written, row }: Entry): boolean {
  return spelled?.kind === 'bool' && spelled.bit === undefined && written?.bit === undefined && !row.cell('bit');
}

function tableBy(rule: Rule, entry: Entry): Table {
  const { writable } = entry.point;
  switch (rule) {
    case 'titles':
      return entry.titled ?? 'holding';
    case 'by-access':
      return writable ? 'holding' : 'input';
    case 'by-type':
      return isOnOff(entry) ? 'coil' : 'holding';
    case 'by-both':
      return isOnOff(entry) ? (writable ? 'coil' : 'discrete') : tableBy('by-access', entry);
    default:
      return rule;
  }
}

function settleRule(list: List, entries: Entry[]): Rule | undefined {
  const readOnly = entries.filter(({ point }) => !point.writable);
  const entry = readOnly.find(isOnOff) ?? exampleOf(readOnly) ?? entries[0];
  if (!entry) return undefined;
  const someWritable = readOnly.length < entries.length;
  const mixed = someWritable && readOnly.length > 0;
  const someNumbers = entries.some((each) => !isOnOff(each) && (each.spelled ?? each.row.cell('units')));
  const likely: Record<Rule, unknown> = {
    titles: entry.titled,
    holding: true,
    input: !someWritable,
    coil: !someNumbers,
    discrete: !someNumbers && !someWritable,
    'by-access': mixed,
    'by-type': someNumbers && entries.some(isOnOff),
    'by-both': (someNumbers || mixed) && readOnly.some(isOnOff),
  };
  return list.reading.ask<Rule>({
    id: 'table',
    text: 'Which table are the points in?',
    row: entry.row,
    cells: ['address', 'name'],
    options: RULES,
    unlikely: (Object.keys(RULES) as Rule[]).filter((rule) => !likely[rule]),
    evidence: evidenceOf(entries),
    fallback: 'holding',
    show: (rule) => tried(entry, { table: tableBy(rule, entry) }, whereText),
  });
}

function evidenceOf(entries: Entry[]): Evidence<Rule> | undefined {
  if (entries[0]!.titled) return { value: 'titles', because: 'A title or the name of the sheet gives the table.' };
  if (entries.some(isOnOff)) return undefined;
  if (entries.every(({ point }) => point.writable)) return { value: 'holding', because: 'All of them can be written.' };
  const from40000 = entries.every(({ point }) => point.address >= 39_999 && point.address < 50_000);
  return from40000 ? { value: 'holding', because: 'Their numbers start with 4.' } : undefined;
}
