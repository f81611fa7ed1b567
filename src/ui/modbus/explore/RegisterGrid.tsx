import { memo, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { clamp } from '../../../core/value';
import { countOf, type ModbusController } from '../../../devices/modbus/model/controller';
import type { Range } from '../../../devices/modbus/model/ranges';
import { referenceOf } from '../../../devices/modbus/model/reference';
import { holdsBits } from '../../../devices/modbus/protocol/frames';
import { TABLE_TITLES } from '../tables';
import { NOTATIONS, type GridCell, type Notation, type Selection } from './cells';

const COLUMNS = 10;
const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -COLUMNS,
  ArrowDown: COLUMNS,
  Home: -Infinity,
  End: Infinity,
};

interface RegisterGridProps {
  /** The controller that the registers are of, if the project has one. */
  controller?: ModbusController;
  range: Range;
  cells: readonly GridCell[];
  notation: Notation;
  selection: Selection;
  onSelect(selection: Selection): void;
}

/** Click or use the arrows to select. Drag, or hold Shift, to select several. */
export function RegisterGrid({
  controller,
  range,
  cells,
  notation,
  selection,
  onSelect,
}: RegisterGridProps): ReactNode {
  const { table, address: first } = range;
  const { anchor, focus } = selection;
  const names = namesByAddress(controller, range);
  const select = (index: number, extend: boolean): void => onSelect({ anchor: extend ? anchor : index, focus: index });
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    const next = clamp(focus + step, 0, cells.length - 1);
    select(next, event.shiftKey);
    event.currentTarget.querySelector<HTMLElement>(`[data-index="${next}"]`)?.focus();
  };
  const onPointer = (event: PointerEvent): void => {
    const index = (event.target as HTMLElement).dataset.index;
    if (index !== undefined && event.buttons === 1)
      select(Number(index), event.shiftKey || event.type === 'pointerover');
  };
  const rows = Array.from({ length: Math.ceil(cells.length / COLUMNS) }, (_, row) => row * COLUMNS);
  return (
    <div className="register-grid grow">
      <table role="grid" aria-label={TABLE_TITLES[table]} aria-multiselectable onKeyDown={onKeyDown}>
        <thead>
          <tr>
            <th scope="col">Reference (wire)</th>
            {Array.from({ length: COLUMNS }, (_, column) => (
              <th key={column} scope="col">
                +{column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody onPointerDown={onPointer} onPointerOver={onPointer}>
          {rows.map((start) => (
            <tr key={start}>
              <th scope="row">
                {referenceOf({ table, address: first + start })} ({first + start})
              </th>
              {cells.slice(start, start + COLUMNS).map((cell, column) => {
                const index = start + column;
                const address = first + index;
                return (
                  <Cell
                    key={column}
                    {...cell}
                    index={index}
                    reference={referenceOf({ table, address })}
                    point={controller && joinAddress(controller.id, `${table}:${address}`)}
                    text={
                      cell.word === undefined ? '–' : NOTATIONS[holdsBits(table) ? 'Unsigned' : notation](cell.word)
                    }
                    names={names.get(address)}
                    selected={index >= Math.min(anchor, focus) && index <= Math.max(anchor, focus)}
                    focused={index === focus}
                  />
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function namesByAddress(controller: ModbusController | undefined, { table }: Range): Map<number, string> {
  const names = new Map<number, string>();
  for (const row of controller?.points?.filter((each) => each.table === table) ?? [])
    for (let address = row.address; address < row.address + countOf(row); address++)
      names.set(address, names.has(address) ? `${names.get(address)}, ${row.name}` : row.name);
  return names;
}

interface CellProps extends GridCell {
  index: number;
  reference: string;
  point?: string;
  text: string;
  /** Of the points that lie here. */
  names?: string;
  selected: boolean;
  focused: boolean;
}

const Cell = memo(function Cell(props: CellProps): ReactNode {
  const { word, quality, problem, index, reference, point, text, names, selected, focused } = props;
  const [seen, setSeen] = useState<{ word?: number; before?: number; changes: number }>({ word, changes: 0 });
  if (word !== undefined && word !== seen.word)
    setSeen({ word, before: seen.word, changes: seen.word === undefined ? 0 : seen.changes + 1 });
  const title = [reference, names, seen.changes > 0 && `Changed: it was ${seen.before}`, problem];
  return (
    <td
      role="gridcell"
      tabIndex={focused ? 0 : -1}
      aria-selected={selected}
      title={title.filter(Boolean).join('\n')}
      data-index={index}
      data-named={names !== undefined}
      data-changed={seen.changes > 0}
      {...{ 'data-point': point, 'data-value': word, 'data-quality': quality }}
    >
      {/* A new element starts the flash again. */}
      <span key={seen.changes}>{text}</span>
    </td>
  );
});
