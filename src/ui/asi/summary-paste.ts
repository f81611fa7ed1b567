// A block of cells from a spreadsheet, pasted into an object's summary.
import { InputError } from '../../core/errors';
import { newIndexes } from '../../devices/asi/editing/clip';
import type { Entry } from '../../devices/asi/editing/fill';
import { blockAddress, maxCount, type Code } from '../../devices/asi/model/catalog';
import type { Memory } from '../../devices/asi/sim/memory';

/** A column that has no key cannot be written, and its cells are passed over. */
export interface PasteColumn {
  header: string;
  key?: string;
}

export interface PasteTarget {
  memory: Memory;
  code: Code;
  /** Every column of the table, and the one that has the focus. */
  columns: readonly PasteColumn[];
  column: number;
  /** The blocks from the row that has the focus down, as they are shown. New ones follow them. */
  indexes: readonly number[];
  /** The points that something outside the controller names, which new blocks keep clear of. */
  held?: readonly string[];
}

/** A first row of headings says which setting each column is, and may name any that the object has. */
export function entriesOf(
  block: readonly string[][],
  { memory, code, columns, column, indexes, held }: PasteTarget,
): Entry[] {
  const settings = memory.object(code).properties.filter(({ role }) => role === 'setting');
  const known = [...columns, ...settings.map(({ label, key }) => ({ header: label, key }))];
  const headed = (text: string): PasteColumn | undefined =>
    known.find(({ header }) => header.toLowerCase() === text.trim().toLowerCase());
  const [first = []] = block;
  const headings = first.map(headed);
  const filled = first.filter((text) => text.trim());
  const hasHeadings = block.length > 1 && 2 * headings.filter(Boolean).length > filled.length;
  const unknown = hasHeadings ? filled.find((text) => !headed(text)) : undefined;
  if (unknown) throw new InputError(`Nothing was changed. No setting here is called "${unknown.trim()}".`);

  const targets = hasHeadings ? headings : columns.slice(column).filter(({ key }) => key);
  const rows = block.map((cells, at) => ({ cells, line: at + 1 })).slice(Number(hasHeadings));
  const byBlock = targets.findIndex((target) => target?.header === 'Block');
  const places = [...indexes, ...newIndexes(memory, code, rows.length, held)];
  return rows.flatMap(({ cells, line }, at) => {
    const index = byBlock < 0 ? places[at]! : indexIn(cells[byBlock] ?? '', code, line);
    return cells.flatMap((cell, place): Entry[] => {
      const [text, target] = [cell.trim(), targets[place]];
      if (!text) return [];
      if (!target) throw new InputError(`Nothing was changed. Row ${line} has more cells than there are columns here.`);
      const last = maxCount(memory.platform, code) - 1;
      if (index > last)
        throw new InputError(`Nothing was changed. Row ${line} does not fit: the last is ${blockAddress(code, last)}.`);
      return target.key ? [{ index, key: target.key, text, place: `Row ${line}, ${target.header}` }] : [];
    });
  });
}

function indexIn(text: string, code: Code, line: number): number {
  const [, index] = new RegExp(`^${code}-(\\d{1,3})$`, 'i').exec(text.trim()) ?? [];
  if (index) return Number(index);
  throw new InputError(`Nothing was changed. Row ${line}: "${text}" is not a block such as ${blockAddress(code, 0)}.`);
}
