// The flags of `import`, as the choices that the dialog would make.
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { SheetForm } from '../core/sheets/form';
import { findColumn, plain } from '../core/sheets/headings';
import type { Sheet } from '../core/table';
import type { Choices, ColumnChoice } from '../project/import/choices';
import type { SheetImport } from '../project/import/import';
import { EXIT, Stop } from './files';

type Pair = [name: string, value: string];

export interface ImportFlags {
  model: string;
  sheet?: string[];
  headingRow?: number;
  column?: Pair[];
  skipErrors?: boolean;
  answer?: Pair[];
  hex?: boolean;
  addresses?: string;
  scale?: string;
  limits?: string;
  table?: string;
}

/** The questions that have a flag of their own. */
const ANSWERS = {
  addresses: {
    help: 'Modbus: how the addresses count',
    values: ['wire', 'one-based', 'reference', 'zero-reference'],
  },
  scale: { help: 'Modbus: what the scale column does to a raw value', values: ['multiply', 'divide', 'power'] },
  limits: { help: 'Modbus: the units of Min and Max', values: ['raw', 'engineering'] },
  table: {
    help: 'Modbus: the table of rows that name none',
    values: ['holding', 'input', 'coil', 'discrete', 'by-access', 'by-type', 'by-both', 'titles'],
  },
};
const FLAGGED = Object.keys(ANSWERS) as (keyof typeof ANSWERS)[];

export function addImportFlags(command: Command): Command {
  command
    .option('--sheet <name>', 'a sheet to read; it may be repeated', (name, names: string[] = []) => [...names, name])
    .option('--heading-row <n>', 'the row that has the headings, or "none"', rowNumber)
    .option(
      '--column <field=column>',
      'what a column is, by its heading or letter; it may be repeated',
      pairs('indexOf'),
    )
    .option('--skip-errors', 'print the good rows, and exit with 0')
    .option('--hex', 'Modbus: the addresses are hexadecimal, with or without a prefix');
  for (const id of FLAGGED)
    command.addOption(new Option(`--${id} <how>`, ANSWERS[id].help).choices(ANSWERS[id].values));
  return command.option(
    '--answer <question=answer>',
    'answer any other question that a warning names',
    pairs('lastIndexOf'),
  );
}

function rowNumber(text: string): number {
  if (!/^(none|\d{1,6})$/.test(text)) throw new InvalidArgumentError('Give the number of a row, or "none".');
  return text === 'none' ? 0 : Number(text);
}

/** A heading may hold an equals sign, and so may a spelling that is asked about. */
function pairs(find: 'indexOf' | 'lastIndexOf'): (text: string, earlier?: Pair[]) => Pair[] {
  return (text, earlier = []) => {
    const at = text[find]('=');
    if (at < 1 || at === text.length - 1) throw new InvalidArgumentError('Give two names with = between them.');
    return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
  };
}

/** The flag that gives this answer. */
export function flagFor(id: string, value: string): string {
  const word = (text: string): string => (/^[\w=:.-]+$/.test(text) ? text : `"${text.replace(/["$`\\]/g, '\\$&')}"`);
  if (id === 'hex' && value === 'yes') return '--hex';
  return id === 'sheet' || Object.hasOwn(ANSWERS, id) ? `--${id} ${word(value)}` : `--answer ${word(`${id}=${value}`)}`;
}

export function choicesOf<C>(flags: ImportFlags, sheets: readonly Sheet[], form: SheetForm<C>): Choices {
  const { headingRow } = flags;
  const flagged = FLAGGED.flatMap((id) => (flags[id] ? [[id, flags[id]] as Pair] : []));
  return {
    sheets: flags.sheet?.map((name) => sheetNamed(name, sheets)),
    headingRows: headingRow === undefined ? {} : Object.fromEntries(sheets.map(({ name = '' }) => [name, headingRow])),
    columns: flags.column?.map((pair) => columnChoice(pair, form)),
    answers: Object.fromEntries([...(flags.answer ?? []), ...flagged, ...(flags.hex ? [['hex', 'yes'] as Pair] : [])]),
  };
}

function sheetNamed(wanted: string, sheets: readonly Sheet[]): string {
  const names = sheets.flatMap(({ name }) => name ?? []);
  const found = names.find((name) => name === wanted) ?? names.find((name) => plain(name) === plain(wanted));
  if (found !== undefined) return found;
  const has = names.length > 0 ? `It has: ${names.join(', ')}` : 'It is not a workbook';
  throw new Stop(`The file has no sheet "${wanted}". ${has}`, EXIT.wrongCall);
}

function columnChoice<C>([name, column]: Pair, { fields }: SheetForm<C>): ColumnChoice {
  if (name === 'none') return { column };
  const field =
    fields.find(({ id, alias = id }) => [id, alias].some((each) => plain(each) === plain(name))) ??
    fields.find(({ headed }) => headed(name));
  if (field) return { column, field: field.id };
  throw new Stop(`"${name}" is not a field. These are: ${fields.map(({ id }) => id).join(', ')}`, EXIT.wrongCall);
}

/** A flag that fits nothing in the file must not pass as if it had been obeyed. */
export function checkChoices<C>(flags: ImportFlags, { columns = [] }: Choices, result: SheetImport<C>): void {
  const { parts, questions } = result;
  const lost = columns.find(({ column }) => parts.every(({ headings }) => findColumn(headings, column) < 0));
  if (lost) {
    const headings = [...new Set(parts.flatMap(({ headings }) => headings.filter(Boolean)))].join(', ');
    throw new Stop(`The file has no column "${lost.column}".${headings && ` It has: ${headings}`}`, EXIT.wrongCall);
  }
  for (const [id, value] of flags.answer ?? []) {
    const question = questions.find((each) => each.id === id);
    if (!question) result.findings.push({ severity: 'warning', message: `This file raises no question "${id}"` });
    else if (question.state !== 'answered') {
      const values = question.options.map((option) => option.value).join(', ');
      throw new Stop(`"${value}" does not answer ${id}. These do: ${values}`, EXIT.wrongCall);
    }
  }
}
