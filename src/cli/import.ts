import type { Controller } from '../core/controller';
import { InputError } from '../core/errors';
import type { Imported } from '../core/family';
import { hasErrors } from '../core/finding';
import type { SheetForm } from '../core/sheets/form';
import { columnLetter } from '../core/sheets/headings';
import { families, familyOf, plantFamily } from '../devices/families';
import { importSheets } from '../project/import/import';
import { readSpreadsheet } from '../project/import/spreadsheet';
import { blankProject } from '../project/project';
import { saveWithinLimit } from '../project/save';
import { contentError, EXIT, findingLine, readBytes, Stop, type ExitCode } from './files';
import { checkChoices, choicesOf, type ImportFlags } from './import-flags';
import { findingsOf } from './import-messages';

const ID = 'imported';

export async function importFile(file: string, flags: ImportFlags): Promise<ExitCode> {
  const base = { id: ID, model: modelNamed(flags.model) };
  const family = familyOf(base);
  const bytes = await readBytes(file);
  const read = async (): Promise<Imported<Controller>> =>
    family.source ? family.source.read(bytes, base) : readSheets(bytes, family.sheet!, base, flags);
  try {
    const { controller, findings } = await read();
    if (findings.length > 0) console.error(findings.map((each) => findingLine(file, each, each.span)).join('\n'));
    const hasGoodRows = family.sheet && controller !== base;
    if (hasErrors(findings) && !(flags.skipErrors && hasGoodRows)) return EXIT.failed;
    const members = family === plantFamily ? { plants: [controller] } : { controllers: [controller] };
    process.stdout.write(saveWithinLimit({ ...blankProject('Imported'), ...members }));
    return EXIT.ok;
  } catch (error) {
    throw error instanceof InputError ? contentError(file, error) : error;
  }
}

function modelNamed(name: string): string {
  const models = [...families, plantFamily].flatMap(({ models, sheet, source }) =>
    models.map(({ id }) => id).filter((model) => source ?? sheet?.write({ id: ID, model }).length),
  );
  const model = models.find((id) => id.toLowerCase() === name.toLowerCase());
  if (model) return model;
  throw new Stop(`There is no import for "${name}". These have one: ${models.join(', ')}`, EXIT.wrongCall);
}

async function readSheets(
  bytes: Uint8Array,
  form: SheetForm<Controller>,
  base: Controller,
  flags: ImportFlags,
): Promise<Imported<Controller>> {
  const sheets = await readSpreadsheet(bytes);
  const choices = choicesOf(flags, sheets, form);
  const result = importSheets(sheets, form, base, choices);
  checkChoices(flags, choices, result);
  // Nobody sees the grid here, so the columns of a table are not taken from its cells alone.
  const guessed = form.key && !flags.column && result.parts.find(({ headingRow }) => headingRow === 0);
  if (guessed && result.rows.taken.length > 0) {
    const proposed = guessed.columns.flatMap((field, index) =>
      field ? `--column ${field}=${columnLetter(index)}` : [],
    );
    throw new InputError(`No row has headings, so say what the columns are. They look like: ${proposed.join(' ')}`);
  }
  return { controller: result.controller, findings: findingsOf(result, form, sheets.length > 1) };
}
