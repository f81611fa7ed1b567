// A table whose rows stay in the worker. Only those in view are fetched, so any number of them costs the page the same.
import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { ListedRow, Listing } from '../../project/import/session';
import '../controls/tables/DataTable.css';
import { textWidthIn } from '../controls/tables/textWidth';
import type { ImportJob } from './job';

export interface ListedColumn {
  header: ReactNode;
  cell(row: ListedRow): ReactNode;
  /** In pixels. A longer text widens it, while there is room. */
  least?: number;
  /** It is the last to be cut short. */
  names?: boolean;
  dimmed?: boolean;
}

interface ListedTableProps {
  label: string;
  job: ImportJob;
  listing: Listing;
  count: number;
  columns: readonly ListedColumn[];
  /** The index of a row to highlight and bring into view. */
  current?: number;
}

const ROW_HEIGHT = 26;
/** Rows are fetched in blocks of this many, so that a small scroll asks for nothing. */
const BLOCK = 100;
const PADDING = 20;
/** A heading is bold, and figures are drawn wider than they measure. */
const SPARE = 1.06;
/** Where room is short, the widest columns give way, down to this. */
const SQUEEZED = 150;
/** Where that is not enough, the table scrolls sideways, and only a text longer than this is cut. */
const SCROLLED = 250;

export function ListedTable({ label, job, listing, count, columns, current }: ListedTableProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const items = virtualizer.getVirtualItems();
  const [first, last] = [items[0]?.index ?? 0, items.at(-1)?.index ?? 0];
  const { from, rows } = useRows(job, listing, first - (first % BLOCK), last - (last % BLOCK) + BLOCK);
  useEffect(() => {
    if (current !== undefined) virtualizer.scrollToIndex(current, { align: 'center' });
  }, [current, virtualizer]);

  const widths = widthsOf(columns, rows, (virtualizer.scrollRect?.width ?? Infinity) - PADDING);
  return (
    <div ref={scroller} className="data-table import-table grow" tabIndex={0} role="group" aria-label={label}>
      <table aria-label={label} aria-rowcount={count + 1} style={{ minWidth: sum(widths) }}>
        <thead>
          <tr>
            {columns.map(({ header }, at) => (
              <th key={at} style={{ width: at < columns.length - 1 ? widths[at] : undefined }}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {first > 0 && <tr aria-hidden style={{ height: first * ROW_HEIGHT }} />}
          {items.map(({ index }) => {
            const row = rows[index - from];
            return (
              <tr key={index} aria-rowindex={index + 2} data-mark={row?.mark} data-current={index === current}>
                {columns.map(({ cell, dimmed }, at) => {
                  const content = row && cell(row);
                  return (
                    <td
                      key={at}
                      className={dimmed ? 'muted' : undefined}
                      title={typeof content === 'string' ? content : undefined}
                    >
                      {content}
                    </td>
                  );
                })}
              </tr>
            );
          })}
          {last < count - 1 && <tr aria-hidden style={{ height: (count - 1 - last) * ROW_HEIGHT }} />}
        </tbody>
      </table>
    </div>
  );
}

function useRows(job: ImportJob, listing: Listing, from: number, to: number): { from: number; rows: ListedRow[] } {
  const summary = useStore(job.store, (state) => state.summary);
  const [fetched, setFetched] = useState({ from, rows: [] as ListedRow[] });
  useEffect(() => {
    let wanted = true;
    job.list(listing, from, to).then(
      (rows) => wanted && setFetched({ from, rows }),
      // The dialog shows why the worker ended.
      () => undefined,
    );
    return () => void (wanted = false);
  }, [job, summary, listing, from, to]);
  return fetched;
}

function widthsOf(columns: readonly ListedColumn[], rows: readonly ListedRow[], room: number): number[] {
  const widthOf = textWidthIn(document.body);
  const wanted = columns.map(({ header, cell, least = 0 }) => {
    const longest = Math.max(
      ...[header, ...rows.map(cell)].map((text) => (typeof text === 'string' ? widthOf(text) : 0)),
    );
    return Math.max(least, Math.ceil(longest * SPARE) + PADDING);
  });
  const capped = (cap: number): number[] =>
    wanted.map((width, at) => Math.max(columns[at]!.least ?? 0, Math.min(width, columns[at]!.names ? 2 * cap : cap)));
  if (sum(capped(SQUEEZED)) > room) return capped(SCROLLED);
  let cap = Math.max(...wanted);
  while (cap > SQUEEZED && sum(capped(cap)) > room) cap = Math.max(SQUEEZED, cap * 0.95);
  return capped(cap);
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
