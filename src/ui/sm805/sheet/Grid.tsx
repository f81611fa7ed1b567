import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/react-virtual';
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { settingOf } from '../../../devices/sm805/model/cells';
import { cellOf } from '../../../devices/sm805/model/columns';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { isActive, tableOf } from '../../../devices/sm805/model/line';
import { seenChanges, unseenCells } from '../../../devices/sm805/protocol/key-in';
import { useMode } from '../../state/mode';
import { CellEditor } from './CellEditor';
import { cellId, GridCell } from './GridCell';
import { onGridKey } from './keys';
import { HEADER_HEIGHT, NUMBER_WIDTH, ROW_HEIGHT, useColumns, type PlacedColumn } from './layout';
import { pointerHandlers, useClipboard } from './pointer';
import type { Sheet } from './Sheet';
import { rangeOf, shownOf } from './state';
import { nameAt } from './text';

/** The selected cell stays mounted while it is scrolled away, so that its editor keeps the focus. */
function useKeeping(...kept: [number, number]): (range: Range) => number[] {
  const [first, second] = kept;
  return useCallback(
    (range) => [...new Set([first, second, ...defaultRangeExtractor(range)])].sort((a, b) => a - b),
    [first, second],
  );
}

export function Grid({ sheet, controller }: { sheet: Sheet; controller: Sm805 }): ReactNode {
  const state = useStore(sheet.store);
  const { active, corner, editing } = state;
  const mode = useMode();
  const table = tableOf(controller);
  const shown = shownOf(controller, state);
  const range = rangeOf(state, shown);
  const columns = useColumns(table, shown.letters);
  const inUnit = useMemo(
    () => new Map(seenChanges(controller).map(({ line, letter, theirs }) => [letter + line.number, String(theirs)])),
    [controller],
  );
  const grid = useRef<HTMLDivElement>(null);
  const frozen = NUMBER_WIDTH + columns[0]!.width;
  const activeRow = shown.numbers.indexOf(active.number);

  const rows = useVirtualizer({
    count: shown.numbers.length,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: HEADER_HEIGHT,
    overscan: 3,
    rangeExtractor: useKeeping(activeRow, activeRow),
  });
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => grid.current,
    estimateSize: (index) => columns[index]!.width,
    paddingStart: NUMBER_WIDTH,
    overscan: 1,
    rangeExtractor: useKeeping(0, shown.letters.indexOf(active.letter)),
  });
  const width = columns.at(-1)!.left + columns.at(-1)!.width;
  useLayoutEffect(() => across.measure(), [across, width]);

  // Whole lines and columns are selected from their headings, which must not scroll the sheet to their far end.
  const lead = {
    row: range.numbers.length === shown.numbers.length ? activeRow : shown.numbers.indexOf(corner.number),
    column:
      range.letters.length === columns.length ? undefined : columns.find(({ letter }) => letter === corner.letter),
  };
  useLayoutEffect(() => {
    if (grid.current) bringIntoView(grid.current, lead.row, lead.column, frozen);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- Only a new selection or edit scrolls.
  }, [active, corner, editing]);

  useEffect(() => {
    sheet.attach(grid.current);
    return () => sheet.attach(null);
  }, [sheet]);
  useClipboard(sheet, grid);

  const drawn = across.getVirtualItems().flatMap(({ index }) => (columns[index] ? [{ ...columns[index], index }] : []));
  const activeLine = table[active.number - 1]!;
  return (
    <div
      ref={grid}
      role="grid"
      className="table1 grow"
      tabIndex={0}
      aria-label="Table 1"
      aria-multiselectable
      aria-rowcount={shown.numbers.length + 1}
      aria-colcount={columns.length + 1}
      aria-activedescendant={cellId(active.letter, active.number)}
      data-field={sheet.addressOf(active)}
      onKeyDown={(event) =>
        onGridKey(sheet, event, Math.floor((event.currentTarget.clientHeight - HEADER_HEIGHT) / ROW_HEIGHT))
      }
      {...pointerHandlers(sheet)}
    >
      <div role="rowgroup" style={{ width, height: rows.getTotalSize() }}>
        <div role="row" className="table1-header" aria-rowindex={1} style={{ height: HEADER_HEIGHT }}>
          <div role="columnheader" className="table1-number" style={{ width: NUMBER_WIDTH }}>
            Line
          </div>
          {drawn.map(({ letter, left, width, index, resize }) => (
            <div
              key={letter}
              role="columnheader"
              className="table1-cell"
              aria-colindex={index + 2}
              data-letter={letter}
              data-selected={range.letters.includes(letter)}
              style={{ left, width }}
            >
              <span className="table1-letter">{letter}</span>
              <span className="truncate">{cellOf(activeLine, letter).heading}</span>
              <span className="table1-grip" onMouseDown={resize} />
            </div>
          ))}
        </div>
        {rows.getVirtualItems().map(({ index, start }) => {
          const line = table[shown.numbers[index]! - 1]!;
          const { number } = line;
          const selected = range.numbers.includes(number);
          const unseen = controller.seen ? unseenCells(controller.seen, number) : [];
          return (
            <div
              key={number}
              role="row"
              className="table1-row"
              aria-rowindex={index + 2}
              data-line={number}
              data-inactive={!isActive(line) || undefined}
              style={{ top: start, height: ROW_HEIGHT }}
            >
              <div
                role="rowheader"
                className="table1-number"
                data-selected={selected}
                title={unseen.length > 0 ? `Not yet seen in the unit: ${unseen.join(' ')}` : undefined}
                data-unseen={unseen.length > 0 || undefined}
                style={{ width: NUMBER_WIDTH }}
              >
                {number}
              </div>
              {drawn.map(({ letter, left, width, index: column }) => {
                const isActiveCell = number === active.number && letter === active.letter;
                return (
                  <GridCell
                    key={letter}
                    {...{ line, letter, column, left, width, mode }}
                    named={nameAt(table, settingOf(line, letter))}
                    controller={controller.id}
                    selected={selected && range.letters.includes(letter)}
                    active={isActiveCell}
                    inUnit={inUnit.get(letter + number)}
                  >
                    {isActiveCell && editing && <CellEditor {...{ sheet, editing }} />}
                  </GridCell>
                );
              })}
            </div>
          );
        })}
      </div>
    </div>
  );
}

function bringIntoView(grid: HTMLElement, row: number, column: PlacedColumn | undefined, frozen: number): void {
  const top = row * ROW_HEIGHT;
  if (row >= 0)
    grid.scrollTop = Math.min(top, Math.max(grid.scrollTop, top + ROW_HEIGHT + HEADER_HEIGHT - grid.clientHeight));
  if (column)
    grid.scrollLeft = Math.min(
      column.left - frozen,
      Math.max(grid.scrollLeft, column.left + column.width - grid.clientWidth),
    );
}
