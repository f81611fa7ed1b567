import type { Controller } from '../core/controller';
import { InputError } from '../core/errors';
import type { Imported } from '../core/family';
import { checkSize } from '../core/limits';
import { familyOf } from '../devices/families';
import { readSpreadsheet } from './spreadsheet';

/** Lays a spreadsheet or a source file, whichever its family takes, over a controller. */
export async function importInto(base: Controller, bytes: Uint8Array): Promise<Imported<Controller>> {
  const { sheet, source } = familyOf(base);
  checkSize('The file', bytes.length);
  if (source) return source.read(bytes, base);
  if (sheet) return sheet.read(await readSpreadsheet(bytes), base);
  throw new InputError(`${base.model} has no spreadsheet or source form`);
}
