// A sequence of operation as data, which the page, the report, Markdown and the workbook each show in their own way.
import type { Address } from '../../core/address';
import type { Value } from '../../core/value';

export interface ControllerSequence {
  id: string;
  title: string;
  /** Why it may do less than was meant, or other than is said. */
  warnings: string[];
  /** What holds for the whole controller. */
  notes: Statement[];
  sections: Section[];
}

export const SECTIONS = {
  output: 'Outputs',
  sent: 'Sent to other controllers',
  shared: 'Shared conditions',
  alarm: 'Alarms',
  input: 'Inputs',
  other: 'Other logic',
};

export interface Section {
  title: string;
  entries: Entry[];
}

/** All that is said of one output, or of one thing that outputs depend on. */
export interface Entry {
  /** No other entry of its controller has the same. */
  name: string;
  address?: Address;
  /** Its terminal or its point, where the name is not that already. */
  label?: string;
  statements: Statement[];
  /** The entries that only this one needs. */
  details: Entry[];
  /** Some of it is not understood, and its statements say so. */
  incomplete?: boolean;
  timetable?: TimetableRow[];
}

export interface TimetableRow {
  days: string;
  times: string;
}

/** Some sentences, and the list that the last of them leads into. */
export interface Statement {
  text: Phrase;
  items?: Statement[];
  /** It begins a paragraph. */
  apart?: boolean;
}

export type Phrase = readonly Piece[];
export type Piece = string | Mention | Figure;

/** The name of a point or of an entry. */
export interface Mention {
  kind: 'name';
  text: string;
  address?: Address;
}

/** The value of a setting. */
export interface Figure {
  kind: 'setpoint' | 'time' | 'setting';
  text: string;
  address?: Address;
  /** What it is for: "On delay". */
  label: string;
  value: Value;
  units: string;
}

type Insert = Piece | Phrase | false | undefined;

export function say(parts: TemplateStringsArray, ...inserts: Insert[]): Phrase {
  return parts.flatMap((part, place) => [part, ...[inserts[place] || []].flat()]).filter((piece) => piece !== '');
}

export function joined(phrases: readonly Phrase[], between: string, last = between): Phrase {
  return phrases.flatMap((phrase, place) =>
    place === 0 ? phrase : [place === phrases.length - 1 ? last : between, ...phrase],
  );
}

/** "A, B and C" */
export function listed(phrases: readonly Phrase[], word: 'and' | 'or' = 'and'): Phrase {
  return joined(phrases, ', ', ` ${word} `);
}

export function plain(phrase: Phrase): string {
  return phrase.map((piece) => (typeof piece === 'string' ? piece : piece.text)).join('');
}

export function capitalised([first, ...rest]: Phrase): Phrase {
  if (first === undefined) return [];
  return [typeof first === 'string' ? first.charAt(0).toUpperCase() + first.slice(1) : first, ...rest];
}

/** A label, for the middle of a sentence. An abbreviation or a day keeps its capital. */
export function lowered(label: string): string {
  return /^[A-Z][a-z ]/.test(label) && !/^\w+day\b/.test(label)
    ? label.charAt(0).toLowerCase() + label.slice(1)
    : label;
}

/** Sentences run on in one paragraph, until one leads into a list. */
export function paragraphs(statements: readonly Statement[]): Statement[] {
  const all: Statement[] = [];
  for (const each of statements) {
    const statement = { ...each, text: capitalised(each.text) };
    const last = all.at(-1);
    if (last && !last.items && !statement.apart)
      all[all.length - 1] = { ...statement, text: say`${last.text} ${statement.text}` };
    else all.push(statement);
  }
  return all;
}

/** A line for each paragraph and each item of a list. */
export function linesOf(statements: readonly Statement[], show = plain, depth = 0): string[] {
  const bullet = depth === 0 ? '' : `${'  '.repeat(depth - 1)}- `;
  return statements.flatMap(({ text, items = [] }) => [bullet + show(text), ...linesOf(items, show, depth + 1)]);
}

export function piecesOf(statements: readonly Statement[]): Piece[] {
  return statements.flatMap(({ text, items = [] }) => [...text, ...piecesOf(items)]);
}

export function entriesOf({ sections }: ControllerSequence): Entry[] {
  return sections.flatMap(({ entries }) => entries.flatMap((entry) => [entry, ...entry.details]));
}

export const SCOPE =
  'Fieldbench wrote this from the programs in the file. It leaves out what an operator or a supervisor may override.';
