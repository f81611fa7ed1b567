// A worksheet's XML, as far as it must be looked at before the library reads it.
import { InputError } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { columnIndex } from '../../core/sheets/headings';
import { NO_RESULT } from '../../core/sheets/row';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const EMPTY_CELL = /<(?:\w+:)?c(?:\s[^<>]*)?\br=[^<>]*?(?:\/>|>\s*<\/(?:\w+:)?c>)/g;
const EMPTY_ROW = /<(?:\w+:)?row\s[^<>]*?(?:\/>|>\s*<\/(?:\w+:)?row>)/g;
const DIMENSION = /<(?:\w+:)?dimension\s[^<>]*\/>/;
const ERROR_TYPE = /(<(?:\w+:)?c\s[^<>]*\bt=["'])e(?=["'])/g;
/** A cell with a formula, and after it no value or an empty one. */
const UNCALCULATED =
  /<((?:\w+:)?)c\s([^<>]*)>\s*<\1f\b[^<>]*?(?:\/>|>[^<]*<\/\1f>)\s*(<\1v\s*\/>|<\1v>\s*<\/\1v>)?\s*<\/\1c>/g;

/** The attributes of each element of this name, without their prefixes. */
export function attributesOf(xml: string, element: string): Partial<Record<string, string>>[] {
  return [...xml.matchAll(new RegExp(`<(?:\\w+:)?${element}(\\s[^<]*)`, 'g'))].map(([, tag = '']) =>
    Object.fromEntries(
      [...tag.matchAll(/\s(?:\w+:)?(\w+)=(?:"([^"]*)"|'([^']*)')/g)].map(([, name, double, single]) => [
        name,
        (double ?? single ?? '').replace(/&(\w+);/g, (entity, word: string) => ENTITIES[word] ?? entity),
      ]),
    ),
  );
}

/**
 * Drops cells and rows that are only formatted, and refuses a sheet that is still too large. The library would take a
 * broken or uncalculated formula for an empty cell, which would blank a setting, so those become text.
 */
export function cleaned(xml: string): string {
  const filled = xml.replace(DIMENSION, '').replace(EMPTY_CELL, '').replace(EMPTY_ROW, '');
  checkExtent(filled);
  return filled
    .replace(UNCALCULATED, (cell, prefix: string, attributes: string, value?: string) => {
      // A formula whose result is an empty text is stored so.
      if (value && /\bt=["']str["']/.test(attributes)) return cell;
      const place = /\br=["']\w+["']/.exec(attributes)?.[0] ?? '';
      return `<${prefix}c ${place} t="str"><${prefix}v>${NO_RESULT}</${prefix}v></${prefix}c>`;
    })
    .replace(ERROR_TYPE, '$1str');
}

function checkExtent(xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters = '', row] of xml.matchAll(/\br=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, columnIndex(letters) + 1);
  }
  if (rows > LIMITS.sheetRows || rows * columns > LIMITS.sheetCells)
    throw new InputError(
      `A sheet reaches row ${rows} and column ${columns}; the limits are ${LIMITS.sheetRows} rows and ${LIMITS.sheetCells} cells`,
    );
}
