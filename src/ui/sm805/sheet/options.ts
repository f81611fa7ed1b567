// What a cell's editor offers, and which of it a typed word means.
import { namedValues } from '../../../core/format';
import type { Value } from '../../../core/value';
import type { CellAddress } from '../../../devices/sm805/model/cells';
import { cellOf } from '../../../devices/sm805/model/columns';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { isActive, lineOf, tableOf } from '../../../devices/sm805/model/line';
import { acceptedValue, type Entry } from '../../../devices/sm805/model/typing';
import { search } from '../../controls/inputs/search';

export interface Option {
  value: Value;
  /** What picking it types. */
  text: string;
  label: string;
  detail?: string;
}

export function optionsFor(controller: Sm805, { letter, number }: CellAddress): Option[] {
  const { format, line: use } = cellOf(lineOf(controller, number), letter);
  const lines = use || letter === 'AG' ? tableOf(controller).filter(isActive) : [];
  return [
    ...namedValues(format).map(({ value, label }) => ({ value, label, text: /^\d+(?= )/.exec(label)?.[0] ?? label })),
    ...lines.map(({ number, A, Q }) => ({
      value: number,
      text: String(number),
      label: A || `Line ${number}`,
      detail: `${Q} · ${number}`,
    })),
  ];
}

/**
 * The options for what is typed, and the one that it means, if that is clear. A word that the cell takes means what it
 * says: AI is ANL IN, though AI w/DBA has its letters. Any other must match one option, or begin only one.
 */
export function matching(controller: Sm805, entry: Entry): { options: Option[]; meant?: Option; question?: string } {
  const all = optionsFor(controller, entry);
  const typed = entry.text.trim().toLowerCase();
  if (!typed) return { options: all };
  const matches = search(all, typed, ({ label }) => label, all.length);
  const accepted = acceptedValue(controller, entry);
  const plain = all.find(({ value }) => value === accepted);
  if (plain) return { options: [plain, ...matches.filter((option) => option !== plain)], meant: plain };
  const beginning = matches.filter(({ label }) =>
    label
      .replace(/^\d+ = /, '')
      .toLowerCase()
      .startsWith(typed),
  );
  const [meant] = [matches, beginning].find(({ length }) => length === 1) ?? [];
  if (meant || matches.length === 0) return { options: matches, meant };
  const [first, second] = matches.map(({ label }) => label);
  const others = matches.length > 2 ? `, ${second} or another` : ` or ${second}`;
  return { options: matches, question: `"${entry.text.trim()}" could be ${first}${others}.` };
}

export function isNamed(option: Option, text: string): boolean {
  return [option.text, option.label].some((name) => name.toLowerCase() === text.trim().toLowerCase());
}
