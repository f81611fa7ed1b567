// A file while the import dialog is open on it. The page is sent only the rows that it shows.
import type { Part, SheetForm } from '../../core/sheets/form';
import { columnLetter, plain } from '../../core/sheets/headings';
import type { Question, SheetFinding } from '../../core/sheets/question';
import type { Outcome, Row } from '../../core/sheets/row';
import type { Sheet } from '../../core/table';
import type { Choices } from './choices';
import { importSheets, type SheetImport } from './import';
import { lacking } from './parts';

export interface PartSummary extends Omit<Part, 'sheet'> {
  sheet: string;
  /** The first row that is shown with it, titles included. */
  firstRow: number;
  lacking: string[];
}

export interface Summary {
  noun: string;
  fields: { id: string; label: string }[];
  preview: readonly string[];
  /** Several sheets can be read at once. */
  combines: boolean;
  sheets: { name: string; hidden: boolean }[];
  parts: PartSummary[];
  questions: Question[];
  counts: Record<Outcome['kind'] | 'problems', number>;
  /** The same for any file with these headings. Empty where it has none. */
  signature: string;
}

/** The rows of a part as the file has them, by the part's index; or what came of the rows. */
export type Listing = number | 'taken' | 'skipped' | 'problems';

export interface ListedRow {
  /** The number of the row in its sheet. */
  line?: number;
  /** The index of its part. */
  part?: number;
  mark?: Outcome['kind'] | SheetFinding['severity'] | 'headings';
  why?: string;
  cells: string[];
}

const LONGEST_CELL = 300;

export class ImportSession<C> {
  private result?: SheetImport<C>;
  private problems: SheetFinding[] = [];
  private byLine = new Map<Part, Map<number, Row>>();

  constructor(
    private readonly sheets: readonly Sheet[],
    private readonly form: SheetForm<C>,
    readonly base: C,
  ) {}

  get controller(): C {
    return this.result?.controller ?? this.base;
  }

  read(choices: Choices, onProgress?: (fraction: number) => void): Summary {
    const { sheets, form } = this;
    const { parts, rows, questions, findings } = (this.result = importSheets(
      sheets,
      form,
      this.base,
      choices,
      onProgress,
    ));
    this.problems = findings.toSorted((a, b) => a.severity.localeCompare(b.severity));
    this.byLine = new Map(parts.map((part) => [part, new Map()]));
    for (const row of Object.values(rows).flat()) this.byLine.get(row.part)!.set(row.line, row);
    const headings = new Set(parts.map((part) => part.headings.map(plain).filter(Boolean).join(' ')));
    return {
      noun: form.noun,
      fields: form.fields.map(({ id, label }) => ({ id, label })),
      preview: form.preview,
      combines: form.key !== undefined,
      sheets: sheets.map(({ name = '', hidden = false }) => ({ name, hidden })),
      parts: parts.map((part, index) => ({
        ...part,
        sheet: part.sheet.name ?? '',
        headings: part.headings.map(shortened),
        firstRow: this.firstRowOf(index),
        lacking: lacking(part, form),
      })),
      questions,
      counts: {
        taken: rows.taken.length,
        skipped: rows.skipped.length,
        refused: rows.refused.length,
        problems: findings.length,
      },
      signature: [...headings].join('\n').trim(),
    };
  }

  /** Rows `from` up to, and not including, `to`. */
  list(listing: Listing, from: number, to: number): ListedRow[] {
    if (!this.result) return [];
    const { parts, rows } = this.result;
    if (typeof listing === 'number') return parts[listing] ? this.fileRows(listing, from, to) : [];
    if (listing === 'problems') return this.problems.slice(from, to).map((finding) => this.problemRow(finding));
    return rows[listing].slice(from, to).map(({ line, part, cells, outcome }) => ({
      line,
      part: parts.indexOf(part),
      cells: (outcome!.kind === 'taken' ? outcome!.shown() : [outcome!.why, cells.filter(Boolean).join(', ')]).map(
        shortened,
      ),
    }));
  }

  private firstRowOf(index: number): number {
    const [before, part] = [this.result!.parts[index - 1], this.result!.parts[index]!];
    return before?.sheet === part.sheet ? before.lastRow + 1 : 1;
  }

  private fileRows(index: number, from: number, to: number): ListedRow[] {
    const part = this.result!.parts[index]!;
    const first = this.firstRowOf(index) + from;
    return part.sheet.rows.slice(first - 1, Math.min(part.lastRow, first - 1 + to - from)).map((cells, offset) => {
      const line = first + offset;
      const outcome = this.byLine.get(part)!.get(line)?.outcome;
      return {
        line,
        mark: line === part.headingRow ? 'headings' : outcome?.kind,
        why: outcome?.kind === 'taken' ? undefined : outcome?.why,
        cells: cells.slice(0, part.headings.length).map(shortened),
      };
    });
  }

  private problemRow({ severity, message, sheet, span }: SheetFinding): ListedRow {
    const part = this.result!.parts.findIndex((each) => each.sheet.name === sheet && each.lastRow >= (span?.line ?? 0));
    const cell = span ? `Cell ${columnLetter(span.column - 1)}${span.line}` : '';
    const where = this.sheets.length > 1 && sheet ? `${cell} of ${sheet}` : cell;
    return { line: span?.line, part: part < 0 ? undefined : part, mark: severity, cells: [where, shortened(message)] };
  }
}

function shortened(text: string): string {
  return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
}
