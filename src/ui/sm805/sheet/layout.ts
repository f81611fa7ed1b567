import {
  columnResizingFeature,
  columnSizingFeature,
  columnVisibilityFeature,
  tableFeatures,
  useTable,
  type ColumnDef,
} from '@tanstack/react-table';
import { useMemo } from 'react';
import { clamp } from '../../../core/value';
import { LETTERS, type Letter } from '../../../devices/sm805/model/columns';
import type { Line } from '../../../devices/sm805/model/line';

export const ROW_HEIGHT = 24;
export const HEADER_HEIGHT = 38;
export const NUMBER_WIDTH = 36;

// prettier-ignore
const WIDTHS: Partial<Record<Letter, number>> = {
  A: 90, C: 86, E: 62, F: 62, G: 88, H: 88, L: 116, M: 116, P: 74, S: 76, T: 94, U: 104, V: 94, W: 124, X: 104, Z: 104,
  AC: 66, AE: 130, AG: 150,
};

const features = tableFeatures({ columnSizingFeature, columnResizingFeature, columnVisibilityFeature });
/** Names are mostly in capitals. Their column does not scroll, so it grows only so far. */
const NAME = { perCharacter: 7.6, padding: 14, widest: 220 };

function columnsFor(longestName: number): ColumnDef<typeof features, Line>[] {
  const name = clamp(Math.ceil(longestName * NAME.perCharacter) + NAME.padding, WIDTHS.A!, NAME.widest);
  return LETTERS.map((id) => ({ id, size: id === 'A' ? name : (WIDTHS[id] ?? 76), minSize: 48, maxSize: 400 }));
}

export interface PlacedColumn {
  letter: Letter;
  /** From the sheet's left edge. */
  left: number;
  width: number;
  /** Begins a drag of its right edge. */
  resize(event: unknown): void;
}

/** The shown columns, at the widths that the user has dragged them to. */
export function useColumns(lines: readonly Line[], letters: readonly Letter[]): PlacedColumn[] {
  const columnVisibility = useMemo(
    () => Object.fromEntries(LETTERS.map((id) => [id, letters.includes(id)])),
    [letters],
  );
  const longestName = Math.max(...lines.map(({ A }) => String(A).length));
  const columns = useMemo(() => columnsFor(longestName), [longestName]);
  const table = useTable({
    features,
    data: lines,
    columns,
    columnResizeMode: 'onChange',
    state: { columnVisibility },
  });
  return table.getFlatHeaders().map((header) => ({
    letter: header.column.id as Letter,
    left: NUMBER_WIDTH + header.getStart(),
    width: header.getSize(),
    resize: header.getResizeHandler(),
  }));
}
