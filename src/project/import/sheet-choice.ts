// Which sheets of a workbook are read, where the user has not said.
import { cellsIn, shareOf } from '../../core/sheets/cells';
import type { Part, SheetForm } from '../../core/sheets/form';
import type { Question } from '../../core/sheets/question';
import type { Sheet } from '../../core/table';
import { lacking } from './parts';

export interface SheetChoice {
  sheets: Sheet[];
  question?: Question;
}

/**
 * Each visible sheet that holds a table, so that a cover or a sheet of notes does not stand in the way. Sheets that
 * repeat each other's rows are versions of one table: the fullest is read, and the user is asked.
 */
export function chooseSheets<C>(
  all: readonly Sheet[],
  form: SheetForm<C>,
  partsIn: (sheet: Sheet) => Part[],
  answer?: string,
): SheetChoice {
  const visible = all.some(({ hidden }) => !hidden) ? all.filter(({ hidden }) => !hidden) : [...all];
  if (visible.length < 2) return { sheets: visible };
  const readable = visible.filter((sheet) => partsIn(sheet).some((part) => lacking(part, form).length === 0));
  const headed = readable.filter((sheet) => partsIn(sheet).some((part) => isHeaded(part, form)));
  const sheets = [headed, readable].find(({ length }) => length > 0);
  if (!sheets) return { sheets: [fullest(visible)] };
  const { key } = form;
  if (sheets.length === 1 || (key && sheets === headed && areApart(sheets.map((sheet) => keysIn(partsIn(sheet), key)))))
    return { sheets };

  const answered = sheets.find(({ name }) => name === answer);
  const chosen = answered ?? fullest(sheets);
  const question: Question = {
    id: 'sheet',
    key: 'sheet',
    text: 'Which sheet is to be read?',
    place: {},
    example: `${sheets.length} sheets could be meant`,
    options: sheets.map(({ name = '', rows }) => ({ value: name, label: name, shows: `${rows.length} rows` })),
    answer: chosen.name,
    state: answered ? 'answered' : 'open',
  };
  return { sheets: [chosen], question };
}

/** Whether its headings, and not only its cells, say what it is. */
function isHeaded<C>({ headings }: Part, { fields }: SheetForm<C>): boolean {
  return fields.every(({ needed, headed }) => !needed || headings.some((heading) => headed(heading)));
}

function fullest(sheets: readonly Sheet[]): Sheet {
  const sizes = sheets.map(({ rows }) => rows.reduce((sum, cells) => sum + cells.filter(Boolean).length, 0));
  return sheets[sizes.indexOf(Math.max(...sizes))]!;
}

function keysIn(parts: readonly Part[], key: string): string[] {
  return parts
    .flatMap(({ sheet, headingRow, lastRow, columns }) =>
      cellsIn(sheet.rows.slice(headingRow, lastRow), columns.indexOf(key)),
    )
    .filter(Boolean);
}

/** Whether no sheet has half of its keys in another. */
function areApart(keys: readonly string[][]): boolean {
  const sheetsWith = new Map<string, number>();
  for (const own of keys) for (const key of new Set(own)) sheetsWith.set(key, (sheetsWith.get(key) ?? 0) + 1);
  return keys.every((own) => shareOf([...new Set(own)], (key) => sheetsWith.get(key)! > 1) < 0.5);
}
