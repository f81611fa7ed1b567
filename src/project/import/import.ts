import type { Part, SheetForm } from '../../core/sheets/form';
import { columnLetter } from '../../core/sheets/headings';
import type { Question, SheetFinding } from '../../core/sheets/question';
import { Reading } from '../../core/sheets/reading';
import type { Outcome, Row } from '../../core/sheets/row';
import { quoted, type Sheet } from '../../core/table';
import type { Choices } from './choices';
import { lacking, partsOf, sameTexts, unusedColumns } from './parts';
import { chooseSheets } from './sheet-choice';

export interface SheetImport<C> {
  controller: C;
  /** The tables that were read. */
  parts: readonly Part[];
  /** Each row under their headings that is not blank, by what became of it. */
  rows: Record<Outcome['kind'], Row[]>;
  questions: Question[];
  /** In the order of the file. */
  findings: SheetFinding[];
}

/** Reads a file's sheets as one form, over `base`. `onProgress` hears the part that is done, from 0 to 1. */
export function importSheets<C>(
  all: readonly Sheet[],
  form: SheetForm<C>,
  base: C,
  choices: Choices = {},
  onProgress?: (fraction: number) => void,
): SheetImport<C> {
  const found = new Map<Sheet, Part[]>();
  const partsIn = (sheet: Sheet): Part[] => {
    if (!found.has(sheet)) found.set(sheet, partsOf(sheet, form, choices));
    return found.get(sheet)!;
  };
  const named = all.filter(({ name = '' }) => choices.sheets?.includes(name));
  const { sheets, question } =
    named.length > 0 ? { sheets: named } : chooseSheets(all, form, partsIn, choices.answers?.sheet);
  const parts = sheets.flatMap(partsIn);

  const reading: Reading = new Reading(parts, choices.answers, (attempts) =>
    onProgress?.(Math.min(1, attempts / (reading.rows.length * (form.passes ?? 1)))),
  );
  const unreadable = new Set(parts.filter((part) => lacking(part, form).length > 0));
  for (const row of reading.rows) {
    if (unreadable.has(row.part)) row.skip('A column that it needs is not chosen');
    else if (repeatsHeadings(row)) row.skip('It repeats the headings');
  }
  const read = form.read(reading, base);

  const rows: SheetImport<C>['rows'] = { taken: [], skipped: [], refused: [] };
  for (const row of reading.rows) {
    row.skip(`It is no ${form.noun}`);
    rows[row.outcome!.kind].push(row);
  }
  const findings = [...parts.flatMap((part) => findingsAbout(part, form)), ...reading.findings];
  if (rows.taken.length + rows.refused.length + unreadable.size === 0)
    findings.push({ severity: 'warning', message: `There is no ${form.noun} under these headings` });
  const questions = [...(question ? [question] : []), ...reading.questions()];
  const controller = rows.taken.length > 0 ? read : base;
  return { controller, parts, rows, questions, findings: inOrder(findings, all) };
}

function repeatsHeadings({ cells, part }: Row): boolean {
  return part.headingRow > 0 && sameTexts(cells, part.sheet.rows[part.headingRow - 1]!);
}

function findingsAbout<C>(part: Part, form: SheetForm<C>): SheetFinding[] {
  const { sheet, headingRow, headings } = part;
  const at = (index: number) => ({ sheet: sheet.name, span: { line: Math.max(1, headingRow), column: index + 1 } });
  const missing = lacking(part, form).join(' and ');
  if (missing) return [{ severity: 'error', message: `No column was found for ${missing}`, ...at(0) }];
  return unusedColumns(part, form).map((index) => {
    const name = headings[index] ? `The column ${quoted(headings[index])}` : `Column ${columnLetter(index)}`;
    return { severity: 'warning', message: `${name} is not used`, ...at(index) };
  });
}

function inOrder(findings: SheetFinding[], sheets: readonly Sheet[]): SheetFinding[] {
  const ranks = new Map(sheets.map(({ name }, rank) => [name, rank]));
  const rank = ({ sheet }: SheetFinding): number => ranks.get(sheet) ?? -1;
  return findings.sort((a, b) => rank(a) - rank(b) || (a.span?.line ?? 0) - (b.span?.line ?? 0));
}
