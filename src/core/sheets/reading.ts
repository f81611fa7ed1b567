import { InputError } from '../errors';
import { decimalMarkOf, mayBeGrouped, quoted, sheetNumber, type DecimalMark } from '../table';
import { isBlankRow } from './cells';
import type { Part } from './form';
import type { Answers, Evidence, Option, Question, SheetFinding } from './question';
import { CellError, Row, type At } from './row';

/** Past this many, a column is not what it was taken for, and asking would not help. */
const MOST_SPELLINGS = 40;
const ROWS_BETWEEN_REPORTS = 2000;

export interface Asked<V extends string = string> {
  id: string;
  text: string;
  /** The row to show, and its cells that matter. The first is where the question points. */
  row: Row;
  cells: At[];
  /** The labels of the readings, by value. */
  options: Partial<Record<V, string>>;
  /** Readings that the command line may ask for, and that are not worth offering for this file. */
  unlikely?: NoInfer<V>[];
  /** Besides its options, it is answered with any address that passes this. */
  takesPoint?(address: string): boolean;
  evidence?: Evidence<NoInfer<V>>;
  hint?: string;
  /** The reading while it is open. */
  fallback?: NoInfer<V>;
  /** Called once all rows are read. */
  show?(value: NoInfer<V>): Pick<Option, 'shows' | 'trial'>;
}

interface Posed {
  asked: Asked;
  answer?: string;
  state: Question['state'];
  rows?: Set<Row>;
}

/** One pass over a file: its rows, what became of each, and what had to be asked. */
export class Reading {
  readonly rows: Row[];
  readonly findings: SheetFinding[] = [];
  private readonly posed = new Map<string, Posed>();
  private readonly marks = new Map<Part, Map<number, DecimalMark | undefined>>();
  private attempts = 0;

  constructor(
    readonly parts: readonly Part[],
    private readonly answers: Answers = {},
    /** Hears how often a row has been worked on. */
    private readonly onProgress?: (attempts: number) => void,
  ) {
    const readNumber = this.readNumber.bind(this);
    this.rows = parts.flatMap((part) =>
      part.sheet.rows
        .slice(part.headingRow, part.lastRow)
        .flatMap((cells, index) =>
          isBlankRow(cells) ? [] : new Row(part, part.headingRow + index + 1, cells, readNumber),
        ),
    );
  }

  /** Goes through the rows that have no outcome yet. An `InputError` refuses its row. */
  each(work: (row: Row) => void): void {
    for (const row of this.rows) this.attempt(row, () => work(row));
  }

  attempt(row: Row, work: () => void): void {
    if (++this.attempts % ROWS_BETWEEN_REPORTS === 0) this.onProgress?.(this.attempts);
    if (row.outcome) return;
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refuse(row, error instanceof CellError ? error.at : 0, error.message);
    }
  }

  /** May be called for each wrong cell of a row. */
  refuse(row: Row, at: At, message: string): void {
    if (row.outcome?.kind !== 'refused') row.outcome = { kind: 'refused', why: message };
    this.findings.push({ severity: 'error', message, ...row.placeOf(at) });
  }

  warn(row: Row, at: At, message: string): void {
    this.findings.push({ severity: 'warning', message, ...row.placeOf(at) });
  }

  /** The user's answer, or else what the evidence says, or else the fallback. */
  ask<V extends string>(asked: Asked<V> & { fallback: NoInfer<V> }): V;
  ask<V extends string>(asked: Asked<V>): V | undefined;
  ask(asked: Asked): string | undefined {
    return this.pose(asked).answer;
  }

  /** What an unknown word in a cell means. It is asked once for all rows, which fail until it is answered. */
  spelling<V extends string>(row: Row, at: At, what: string, options: Partial<Record<V, string>>): V {
    const word = row.cell(at);
    const id = `${row.part.columns[row.indexOf(at)]}:${word.toLowerCase()}`;
    const posed =
      this.posed.get(id) ??
      ([...this.posed.values()].filter(({ rows }) => rows).length < MOST_SPELLINGS
        ? this.pose({ id, text: `What ${what} is ${quoted(word)}?`, row, cells: [at], options })
        : undefined);
    if (posed) (posed.rows ??= new Set()).add(row);
    return (posed?.answer as V | undefined) ?? row.fail(at, `${quoted(word)} is not a known ${what}`);
  }

  questions(): Question[] {
    return [...this.posed].map(([key, { asked, answer, state, rows }]) => {
      const { id, text, row, cells, evidence, hint } = asked;
      const unlikely = new Set(asked.unlikely);
      const options = Object.entries(asked.options)
        .filter(([value]) => value === answer || !unlikely.has(value))
        .map(([value, label = value]) => ({ value, label, ...shownUnder(asked, value) }));
      const [place, example] = [row.placeOf(cells[0] ?? 0), row.quote(...cells)];
      return {
        id,
        key,
        text,
        place,
        example,
        options,
        answer,
        state,
        evidence,
        hint,
        rows: rows?.size,
        ...(asked.takesPoint && { takesPoint: true }),
      };
    });
  }

  /** Tables that ask the same, on the same evidence, share one question. */
  private pose(asked: Asked): Posed {
    const { id, evidence, fallback, options } = asked;
    const key = evidence ? `${id}=${evidence.value}` : fallback ? `${id}?${fallback}` : id;
    let posed = this.posed.get(key);
    if (!posed) {
      const given = [this.answers[key], this.answers[id]].find(
        (value) => value && (Object.hasOwn(options, value) || asked.takesPoint?.(value)),
      );
      const state = given ? 'answered' : evidence ? 'decided' : 'open';
      this.posed.set(key, (posed = { asked, state, answer: given ?? evidence?.value ?? fallback }));
    }
    return posed;
  }

  /** The rest of its column tells whether 1.234 has a decimal mark. */
  private readNumber(row: Row, at: At, text: string): number {
    const { sheet } = row.part;
    if (!mayBeGrouped(text)) return sheetNumber(text, sheet, 'comma');
    if (!sheet.decimalComma && !text.includes(',')) return sheetNumber(text, sheet);
    let mark = this.markIn(row.part, row.indexOf(at));
    if (!mark && sheet.decimalComma)
      mark = this.ask<DecimalMark>({
        id: 'decimal',
        text: 'Which is the decimal mark?',
        row,
        cells: [at],
        options: { point: 'A point', comma: 'A comma' },
        show: (value) => ({ shows: String(sheetNumber(text, sheet, value)) }),
      });
    return sheetNumber(text, sheet, mark);
  }

  private markIn(part: Part, column: number): DecimalMark | undefined {
    const marks = this.marks.get(part) ?? new Map<number, DecimalMark | undefined>();
    this.marks.set(part, marks);
    if (!marks.has(column)) {
      const rows = part.sheet.rows.slice(part.headingRow, part.lastRow);
      marks.set(column, decimalMarkOf(rows.map((cells) => cells[column] ?? '')));
    }
    return marks.get(column);
  }
}

function shownUnder({ show }: Asked, value: string): Pick<Option, 'shows' | 'trial'> {
  try {
    return show?.(value) ?? {};
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { shows: error.message };
  }
}
