import { familyOf } from '../../../devices/families';
import { importSheets } from '../import';
import { readSpreadsheet } from '../spreadsheet';
import { parseCsv } from '../../csv';

export async function importBytes(base, bytes, choices?) {
  return importSheets(await readSpreadsheet(bytes), familyOf(base).sheet, base, choices);
}

export function importCsv(base, text, choices?) {
  return importSheets([parseCsv(text)], familyOf(base).sheet, base, choices);
}

export function importRows(base, rows, { decimalComma = false, ...choices } = {}) {
  return importSheets([{ rows, decimalComma }], familyOf(base).sheet, base, choices);
}

/** The ids of the questions that nothing has answered. */
export function openIn({ questions }) {
  return questions.filter(({ state }) => state === 'open').map(({ id }) => id);
}

/** `3:1 The point has no name` */
export function placed({ findings }, severity?) {
  return findings
    .filter((finding) => !severity || finding.severity === severity)
    .map(({ span, message }) => `${span?.line}:${span?.column} ${message}`);
}
