import { useState, type ReactNode } from 'react';
import { MINUTE } from '../../../core/time';
import {
  countOf,
  LONGEST_READ,
  type ModbusController,
  type ModbusPoint,
} from '../../../devices/modbus/model/controller';
import { endOf, type Range } from '../../../devices/modbus/model/ranges';
import { referenceOf } from '../../../devices/modbus/model/reference';
import { holdsBits } from '../../../devices/modbus/protocol/frames';
import { Chart } from '../../controls/charts/Chart';
import { Segmented } from '../../controls/inputs/Button';
import { Card } from '../../controls/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { ControllerScope } from '../../state/points';
import { attempt } from '../../state/toasts';
import { editPoint } from '../points/PointDialog';
import type { GridCell, Notation, Selection } from './cells';
import { BitsTable, TypesTable } from './Interpretations';
import { RegisterGrid } from './RegisterGrid';
import './explore.css';

const USUAL_STRING = 8;
const MOST_CHARTED = 4;
const VIEWS = ['Types', 'Bits', 'Chart'] as const;

interface RegisterBrowserProps {
  /** The controller that the registers are of, if the project has one. */
  controller?: ModbusController;
  range: Range;
  cells: readonly GridCell[];
  notation: Notation;
  /** Makes a point of a row that has no name yet. */
  onAdd(row: ModbusPoint): void;
}

/** A grid of registers, and under it what the selected ones can be. Give it a `key` that changes with the range. */
export function RegisterBrowser({ controller, range, cells, notation, onAdd }: RegisterBrowserProps): ReactNode {
  const [selection, onSelect] = useState<Selection>({ anchor: 0, focus: 0 });
  const [chosenView, setView] = useState<(typeof VIEWS)[number]>('Types');
  const { table } = range;
  const from = Math.min(selection.anchor, selection.focus);
  const selected = { table, address: range.address + from, count: Math.abs(selection.anchor - selection.focus) + 1 };
  const views = VIEWS.filter((view) => (view === 'Types' ? !holdsBits(table) : view === 'Bits' || controller));
  const view = views.includes(chosenView) ? chosenView : 'Bits';
  const points = (controller?.points ?? []).filter(
    (row) => row.table === table && row.address < endOf(selected) && row.address + countOf(row) > selected.address,
  );
  const words = goodWords(cells.slice(from));
  const add = (row: ModbusPoint): void => void attempt(() => onAdd(row));
  const last = referenceOf({ table, address: endOf(selected) - 1 });
  const charted = points.length > 0 ? points.map(({ name }) => name) : [`${table}:${selected.address}`];

  return (
    <ControllerScope value={controller?.id ?? ''}>
      <Card flush className="grow register-card">
        <RegisterGrid {...{ controller, range, cells, notation, selection, onSelect }} />
      </Card>
      <Card
        className={view === 'Bits' ? 'register-panel register-panel-low' : 'register-panel'}
        title={selected.count > 1 ? `${referenceOf(selected)} to ${last}` : last}
        tools={
          <>
            {points.slice(0, 2).map((row) => (
              <span key={row.name} className="row">
                <button
                  type="button"
                  className="link truncate"
                  aria-label={`Edit ${row.name}`}
                  onClick={() => editPoint(controller!, controller!.points!.indexOf(row))}
                >
                  {row.name}
                </button>
                <LiveValue point={row.name} />
              </span>
            ))}
            {points.length === 0 && view !== 'Chart' && words.length > 0 && !holdsBits(table) && (
              <span className="muted small">Click a value to make it a point.</span>
            )}
            <Segmented
              label="Show the selection as"
              value={view}
              options={views.map((value) => ({ value, label: value }))}
              onChange={setView}
            />
          </>
        }
      >
        {view === 'Chart' ? (
          <Chart height={170} span={5 * MINUTE} traces={charted.slice(0, MOST_CHARTED).map((point) => ({ point }))} />
        ) : words.length === 0 ? (
          <p className="muted">No value here: {cells[from]?.problem ?? 'not read yet'}.</p>
        ) : view === 'Types' ? (
          <TypesTable
            first={selected}
            words={words}
            length={selected.count > 1 ? selected.count : USUAL_STRING}
            onAdd={add}
          />
        ) : (
          <BitsTable first={selected} word={words[0]!} onAdd={add} />
        )}
      </Card>
    </ControllerScope>
  );
}

/** Up to the first that is not good. */
function goodWords(cells: readonly GridCell[]): number[] {
  const end = cells.findIndex(({ quality }) => quality !== 'good');
  return cells.slice(0, Math.min(end < 0 ? cells.length : end, LONGEST_READ)).map(({ word }) => word!);
}
