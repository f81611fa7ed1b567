import { InputError } from './errors';
import { DAY } from './time';

const MEGABYTE = 1024 * 1024;

/** Each is well above real use. Past one, a file is refused at once instead of freezing the page. */
export const LIMITS = {
  fileBytes: 32 * MEGABYTE,
  nesting: 64,
  controllers: 1024,
  scenarioSteps: 10_000,
  scenarioDuration: 400 * DAY,
  unpackedBytes: 64 * MEGABYTE,
  sheetRows: 100_000,
  sheetCells: 4_000_000,
};

export function checkSize(what: string, bytes: number, limit = LIMITS.fileBytes): void {
  if (bytes > limit)
    throw new InputError(`${what} is ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${limit / MEGABYTE} MB`);
}
