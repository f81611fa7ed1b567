// What the dialog would ask, as warnings that name a flag.
import type { Finding } from '../core/finding';
import type { SheetForm } from '../core/sheets/form';
import type { Option, Question, SheetFinding } from '../core/sheets/question';
import type { SheetImport } from '../project/import/import';
import { lacking, unusedColumns } from '../project/import/parts';
import { flagFor } from './import-flags';

const MOST_OPTIONS = 8;

export function findingsOf<C>(result: SheetImport<C>, form: SheetForm<C>, inWorkbook: boolean): Finding[] {
  const { parts, questions, findings } = result;
  const open = questions.filter(({ state }) => state === 'open');
  const asked = open.map((each): SheetFinding => ({ severity: 'warning', message: warningOf(each), ...each.place }));
  const needsColumn = parts.some((part) => lacking(part, form).length + unusedColumns(part, form).length > 0);
  const fields = form.fields.slice(0, 2).map(({ id }) => `--column ${id}=COLUMN`);
  const advice = `To say what a column is, give its heading or letter: ${fields.join(', ')}, and so on`;
  const all: SheetFinding[] = [...asked, ...findings];
  if (needsColumn) all.push({ severity: 'warning', message: advice });
  return all.map(({ sheet, ...each }) =>
    inWorkbook && sheet ? { ...each, message: `${sheet}: ${each.message}` } : each,
  );
}

function warningOf({ id, text, example, hint, options, answer, rows }: Question): string {
  if (rows) {
    const values = options.map(({ value }) => value).join(', ');
    return `${text} Rows that have it: ${rows}. Give ${flagFor(id, 'X')}, where X is one of: ${values}`;
  }
  const described = ({ label, shows }: Option): string => (shows ? `${label} (${shows})` : label);
  const taken = options.find(({ value }) => value === answer);
  const others = options.filter((option) => option !== taken).slice(0, MOST_OPTIONS);
  return [
    text,
    hint,
    `${example}.`,
    taken && `Taken as: ${described(taken)}.`,
    ...others.map((option) => `${taken ? 'Or' : 'For'}: ${described(option)}, with ${flagFor(id, option.value)}.`),
  ]
    .filter(Boolean)
    .join(' ')
    .replace(/\.$/, '');
}
