// Each row's type, table and access. A word that is not known is asked, once for all its rows.
import { plain } from '../../../../core/sheets/headings';
import type { Row } from '../../../../core/sheets/row';
import { TYPES } from '../../model/codec';
import type { Table } from '../../protocol/frames';
import { parseType, type SpelledType } from '../cells/type';
import { parseAccess, parseTable, parseYesNo, type Access } from '../cells/words';
import { FUNCTION_HEADING, READ_ONLY_HEADING } from '../fields';
import type { Entry, List } from '../list';

export const TABLE_LABELS: Record<Table, string> = {
  holding: 'Holding registers',
  input: 'Input registers',
  coil: 'Coils',
  discrete: 'Discrete inputs',
};
/** The first digit of a reference. */
export const TABLE_DIGITS: Record<string, Table> = { 0: 'coil', 1: 'discrete', 3: 'input', 4: 'holding' };

const ACCESS_LABELS = {
  read: 'Read-only',
  'read-write': 'A setting: read and write',
  'write-only': 'A command: write only',
};
const TYPE_LABELS = Object.fromEntries([...TYPES, 'int8', 'uint8'].map((type) => [type, type]));
const SCALED_TYPE_LABELS = Object.fromEntries(
  ['int16', 'uint16', 'int32', 'uint32'].flatMap((type) =>
    [0.1, 0.01, 0.001].map((scale) => [`${type}*${scale}`, `${type} × ${scale}`]),
  ),
);
const ACTION = /\b(reset|clear|restart|reboot|start|stop|trigger|command|cmd|save|store|ack|acknowledge|erase|test)\b/i;

export function readSpellings(list: List): void {
  const tableOfDigit = settleTableDigits(list);
  const accesses = new Map<Entry, Access | undefined>();
  list.each((entry) => {
    const { row } = entry;
    entry.spelled = typeIn(list, row);
    const text = row.given('table');
    const spelled = text === undefined || tableOfDigit?.[text] ? undefined : parseTable(text);
    if (text !== undefined)
      entry.table =
        tableOfDigit?.[text] ?? spelled?.table ?? list.reading.spelling(row, 'table', 'table', TABLE_LABELS);
    const byFunction = spelled?.writes ? (spelled.reads ? 'read-write' : 'write-only') : undefined;
    accesses.set(entry, list.has('access') ? accessIn(list, row) : byFunction);
  });
  const writeMeans = settleWrite(list, accesses);
  list.each((entry) => {
    const { row, point } = entry;
    const access = accesses.get(entry);
    const acts = access === 'write-only' || (access === 'write' && (isAction(entry) || writeMeans === 'command'));
    point.writable = (access && access !== 'read') || undefined;
    point.command = flagIn(list, row, 'command') || acts || undefined;
    point.identity = flagIn(list, row, 'identity') || undefined;
  });
}

export function flagIn({ reading }: List, row: Row, field: string): boolean | undefined {
  const text = row.given(field);
  if (text === undefined) return undefined;
  return parseYesNo(text) ?? reading.spelling(row, field, 'word for yes or no', { yes: 'Yes', no: 'No' }) === 'yes';
}

function typeIn(list: List, row: Row): SpelledType | undefined {
  const text = row.given('type');
  if (text === undefined) return undefined;
  const known = parseType(text);
  if (known) return known;
  // In a list with no scales, a type's code may stand for one.
  const options = list.has('scale') ? TYPE_LABELS : { ...TYPE_LABELS, ...SCALED_TYPE_LABELS };
  const [type = '', scale] = list.reading.spelling(row, 'type', 'type', options).split('*');
  return { ...parseType(type)!, scale: scale ? Number(scale) : undefined };
}

function accessIn({ reading }: List, row: Row): Access | undefined {
  const text = row.given('access');
  if (text === undefined) return undefined;
  const yes = parseYesNo(text);
  if (yes !== undefined) return yes !== READ_ONLY_HEADING.test(plain(row.heading('access'))) ? 'read-write' : 'read';
  return parseAccess(text) ?? reading.spelling(row, 'access', 'access', ACCESS_LABELS);
}

function isAction({ point }: Entry): boolean {
  return ACTION.test(point.name.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' '));
}

/** A command is never backed up, and a setting is written back, so it matters which a W is. */
function settleWrite(list: List, accesses: ReadonlyMap<Entry, Access | undefined>): 'command' | 'setting' {
  const entry = list.entries.find((each) => accesses.get(each) === 'write' && !isAction(each));
  if (!entry) return 'command';
  const words = new Set(accesses.values());
  const onlyTwo = words.has('read') && !words.has('read-write');
  return list.reading.ask({
    id: 'w',
    text: `What does ${entry.row.cell('access')} mean in this list?`,
    row: entry.row,
    cells: ['access', 'name'],
    options: { setting: 'Read and write', command: 'Write only' },
    evidence: words.has('read-write') ? { value: 'command', because: 'Other rows say read and write.' } : undefined,
    fallback: onlyTwo ? 'setting' : 'command',
    hint: onlyTwo ? 'The list has no word for read and write, so this is likely to be it.' : undefined,
    show: (value) => ({ shows: value === 'setting' ? 'A setting, which is backed up' : 'A command, never backed up' }),
  });
}

/** A 4 is function 04 to some, which reads input registers, and to others the 4 of 40001. */
function settleTableDigits(list: List): Record<string, Table> | undefined {
  const entries = list.entries.filter(({ row }) => row.cell('table'));
  const entry = entries.find(({ row }) => /^[34]$/.test(row.cell('table')));
  const allDigits = entries.every(({ row }) => Object.hasOwn(TABLE_DIGITS, row.cell('table')));
  if (!entry || !allDigits || FUNCTION_HEADING.test(plain(list.heading('table')))) return undefined;
  const { row } = entry;
  const beginReferences = entries.every(
    ({ row, written }) => written?.digits.length === 5 && written.digits[0] === row.cell('table'),
  );
  const isPrefix = beginReferences || entries.some(({ row }) => row.cell('table') === '0');
  const answer = list.reading.ask({
    id: 'table-digits',
    text: `What are the digits under "${list.heading('table')}"?`,
    row,
    cells: ['table', 'name'],
    options: { functions: 'Function codes', prefixes: 'The first digit of a reference' },
    evidence: isPrefix ? { value: 'prefixes', because: 'They cannot be function codes.' } : undefined,
    fallback: 'functions',
    show: (value) => ({
      shows:
        TABLE_LABELS[value === 'prefixes' ? TABLE_DIGITS[row.cell('table')]! : parseTable(row.cell('table'))!.table],
    }),
  });
  return answer === 'prefixes' ? TABLE_DIGITS : undefined;
}
