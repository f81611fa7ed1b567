import {
  createSortedRowModel,
  rowSortingFeature,
  sortFn_alphanumeric,
  sortFn_basic,
  tableFeatures,
  useTable,
  type ColumnDef,
} from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp } from 'lucide-react';
import {
  useEffect,
  useImperativeHandle,
  useMemo,
  useRef,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  type Ref,
} from 'react';
import { Checkbox } from '../inputs/inputs';
import { openMenu, type MenuItem } from '../overlays/Menu';
import { fitColumns } from './fitColumns';
import './DataTable.css';

export interface Column<R> {
  /** Unique in the table. */
  header: string;
  /** Read out, and not shown: for a column of buttons. */
  hideHeader?: boolean;
  /** To edit in place, give a `Setting` or any input, with its `label`. */
  cell(row: R): ReactNode;
  sortBy?(row: R): string | number;
  /** In pixels. Columns with none share the rest. */
  width?: number;
  align?: 'end';
  /** It stays in view while the table scrolls sideways. One column at most. */
  pinned?: boolean;
}

interface DataTableProps<R> {
  label: string;
  rows: readonly R[];
  columns: readonly Column<R>[];
  rowKey(row: R): string;
  /** Adds a column of tick boxes. */
  selection?: { keys: ReadonlySet<string>; onChange(keys: Set<string>): void };
  /** The key of the row to highlight and keep in view. */
  current?: string;
  onRowClick?(row: R): void;
  rowMenu?(row: R): readonly MenuItem[];
  /** Shown in place of the table while there are no rows. */
  empty?: ReactNode;
  /** Takes the rest of a `fill` page. Otherwise it is as tall as its rows, up to `maxHeight`. */
  fill?: boolean;
  maxHeight?: number;
  /** Scrolls sideways rather than cut a text short. */
  wide?: boolean;
  /** Is given the rows in the order in which they are shown. */
  shown?: Ref<readonly R[]>;
}

const ROW_HEIGHT = matchMedia('(pointer: coarse)').matches ? 44 : 32;
const FLEXIBLE_WIDTH = 120;
/** A table up to this long is rendered whole, so that the browser's Find sees all of it. */
const SHORT = 64;
const features = tableFeatures({ rowSortingFeature, sortedRowModel: createSortedRowModel() });

export function DataTable<R>(props: DataTableProps<R>): ReactNode {
  const { label, rows, rowKey, selection, current, onRowClick, rowMenu, empty, fill, maxHeight = 640 } = props;
  const { columns, wide } = props;
  const table = useSorting(rows, columns);
  const sorted = table.getRowModel().rows.map(({ original }) => original.row);
  useImperativeHandle(props.shown, () => sorted);
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: sorted.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    scrollMargin: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    overscan: sorted.length <= SHORT ? SHORT : 12,
  });
  const currentIndex = current === undefined ? -1 : sorted.findIndex((row) => rowKey(row) === current);
  useEffect(() => {
    if (currentIndex >= 0) virtualizer.scrollToIndex(currentIndex);
  }, [currentIndex, virtualizer]);

  if (rows.length === 0 && empty) return empty;
  const items = virtualizer.getVirtualItems();
  const first = items[0]?.index ?? 0;
  const minWidth = columns.reduce((sum, { width = FLEXIBLE_WIDTH }) => sum + width, selection ? ROW_HEIGHT : 0);
  const select = (keys: string[], selected: boolean): void => {
    const next = new Set(selection?.keys);
    for (const key of keys) next[selected ? 'add' : 'delete'](key);
    selection?.onChange(next);
  };

  return (
    <div
      ref={scroller}
      className={fill ? 'data-table grow' : 'data-table'}
      style={{ '--row-height': `${ROW_HEIGHT}px`, ...(!fill && { maxHeight }) } as CSSProperties}
      tabIndex={0}
    >
      <div style={{ height: (sorted.length + 1) * ROW_HEIGHT, minWidth: wide ? undefined : minWidth }}>
        <table
          ref={fitColumns}
          data-wide={wide}
          aria-label={label}
          aria-rowcount={sorted.length + 1}
          onKeyDown={moveBetweenRows}
        >
          <thead>
            <tr>
              {selection && (
                <th className="tick">
                  <Checkbox
                    label="Select all"
                    checked={rows.length > 0 && rows.every((row) => selection.keys.has(rowKey(row)))}
                    onChange={(selected) => select(rows.map(rowKey), selected)}
                  />
                </th>
              )}
              {columns.map((column) => {
                const sorting = table.getColumn(column.header);
                const order = sorting?.getIsSorted();
                return <Heading key={column.header} {...{ column, order }} onSort={() => sorting?.toggleSorting()} />;
              })}
            </tr>
          </thead>
          <tbody>
            {first > 0 && <tr aria-hidden style={{ height: first * ROW_HEIGHT }} />}
            {sorted.slice(first, first + items.length).map((row, offset) => {
              const key = rowKey(row);
              return (
                <tr
                  key={key}
                  aria-rowindex={first + offset + 2}
                  data-current={key === current || selection?.keys.has(key)}
                  onClick={onRowClick && (() => onRowClick(row))}
                  onContextMenu={rowMenu && ((event) => openMenu(event, rowMenu(row)))}
                >
                  {selection && (
                    <td className="tick">
                      <Checkbox
                        label={`Select ${key}`}
                        checked={selection.keys.has(key)}
                        onChange={(on) => select([key], on)}
                      />
                    </td>
                  )}
                  {columns.map(({ header, cell, align, pinned }) => (
                    <td key={header} data-align={align} data-pinned={pinned}>
                      {cell(row)}
                    </td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </div>
  );
}

function useSorting<R>(rows: readonly R[], columns: readonly Column<R>[]) {
  const data = useMemo(() => rows.map((row) => ({ row })), [rows]);
  const definitions = useMemo(
    () =>
      columns.map(({ header, sortBy }): ColumnDef<typeof features, { row: R }> => ({
        id: header,
        accessorFn: ({ row }) => sortBy?.(row),
        sortDescFirst: false,
        sortFn: (a, b, id) => (typeof a.getValue(id) === 'number' ? sortFn_basic : sortFn_alphanumeric)(a, b, id),
      })),
    [columns],
  );
  return useTable({ features, data, columns: definitions });
}

interface HeadingProps<R> {
  column: Column<R>;
  order?: false | 'asc' | 'desc';
  onSort(): void;
}

function Heading<R>({ column, order, onSort }: HeadingProps<R>): ReactNode {
  const { header, hideHeader, sortBy, width, align, pinned } = column;
  const Arrow = order === 'asc' ? ArrowUp : ArrowDown;
  return (
    <th style={{ width }} data-align={align} data-pinned={pinned} aria-sort={order ? `${order}ending` : undefined}>
      {sortBy ? (
        <button type="button" onClick={onSort}>
          {header}
          {order && <Arrow aria-hidden />}
        </button>
      ) : (
        <span className={hideHeader ? 'visually-hidden' : undefined}>{header}</span>
      )}
    </th>
  );
}

/** Up and down go to the same column of the next row. A list keeps its arrows. */
function moveBetweenRows(event: KeyboardEvent): void {
  const target = event.target as Element;
  const cell = target.closest('td');
  if (!cell || event.defaultPrevented || event.altKey || target.matches('select, textarea')) return;
  const row = cell.parentElement;
  const next = { ArrowUp: row?.previousElementSibling, ArrowDown: row?.nextElementSibling }[event.key];
  const control = next?.children[cell.cellIndex]?.querySelector<HTMLElement>('input, select, button, a');
  if (!control) return;
  event.preventDefault();
  control.focus();
}
