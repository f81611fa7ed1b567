import type { Cause } from '../../../core/device';
import { SETPOINT_MODES } from '../model/map';
import { COMPUTER, REMOTE } from '../model/mode-word';
import { producedBy, terminalOf } from '../model/points';
import type { Row } from '../model/row';
import { activeMode, isManual } from './loop';
import { selectedNumber } from './programmer';
import { CELL_ROWS, findCell, UNWIRED } from './state';
import type { Loop, Programmer } from './strategy';
import type { RunningAc } from './unit';

const at = (cell: number, note?: string): Cause[] =>
  cell === UNWIRED ? [] : [{ point: CELL_ROWS[cell - 1]!.address, note }];

/** `peers` are the units on its network. */
export function causesOf(unit: RunningAc, row: Row, peers: readonly RunningAc[]): Cause[] {
  const { state, strategy } = unit;
  const { cells } = state;
  const cell = findCell(row);
  if (cell === undefined || row.role === 'setting' || terminalOf(row)?.direction === 'input') return [];
  if (state.mode !== 'control')
    return [{ note: state.mode === 'test' ? 'The unit is in test mode' : 'A download has stopped the scan' }];
  const index = Number(/\d+$/.exec(row.module)?.[0]) - 1;
  if (row.module.startsWith('LOOP')) return loopCauses(unit, strategy.loops[index]!, cell);
  if (row.module.startsWith('PRG')) return programmerCauses(unit, strategy.programmers[index]!, cell);
  if (row.module === 'LAN') return sharedCauses(Number(row.key.split('.')[1]), peers);
  if (row.key === 'RTC.pulse') return [{ note: `The week has ${cells[cell] ? 'a' : 'no'} pulse in this minute` }];

  const alarm = strategy.alarms.find((each) => each.state === cell);
  const follower =
    alarm ??
    [...strategy.limits, ...strategy.analogOutputs, ...strategy.logicOutputs].find(({ value }) => value === cell);
  if (!follower) return row.role === 'command' ? [{ note: 'It holds what was last written' }] : [];
  if (follower.source === UNWIRED) return [{ note: 'Nothing is wired to it' }];
  if (alarm && cells[cell]) return [...at(alarm.source), ...at(cells[cell] === 1 ? alarm.low : alarm.high)];
  if ('delay' in follower && state.waited[cell]) return [...at(follower.source), ...at(follower.delay, 'Delayed')];
  const limit = strategy.limits.find(({ value }) => value === cell);
  if (limit && cells[cell] !== cells[limit.source])
    return [...at(limit.source), ...at(cells[cell] === cells[limit.low] ? limit.low : limit.high, 'At this limit')];
  return at(follower.source);
}

function loopCauses({ state }: RunningAc, loop: Loop, cell: number): Cause[] {
  const { cells } = state;
  if (cell === loop.hold) return at(loop.holdWhile);
  if (cell === loop.setpoint) return at(loop.target, cells[cell] === cells[loop.target] ? undefined : 'Ramping to it');
  if (cell === loop.target) {
    const mode = activeMode(state, loop);
    const source = mode === COMPUTER ? loop.computer : mode === REMOTE ? loop.remote : loop.local;
    const chosen = mode === cells[loop.computerMode] ? at(loop.computerMode) : [];
    return [...at(source, `${SETPOINT_MODES[mode]} mode`), ...chosen];
  }
  if (cell !== loop.output) return [{ note: 'It holds what was last written or keyed in' }];
  if (isManual(state, loop))
    return at(cells[loop.panelManual] ? loop.panelManual : loop.computerManual, 'In manual: it stays as it was set');
  if (loop.input === UNWIRED) return [{ note: 'The loop has no measured value' }];
  if (cells[loop.trackWhile]) return [...at(loop.trackWhile, 'Tracking'), ...at(loop.tracking)];
  if (cells[loop.hold]) return at(loop.hold);
  const limit = [loop.minimum, loop.maximum].find((each) => cells[each] === cells[cell]) ?? UNWIRED;
  return [...at(loop.input, 'Textbook PID, a stand-in'), ...at(loop.setpoint), ...at(limit, 'At this limit')];
}

function programmerCauses({ state }: RunningAc, block: Programmer, cell: number): Cause[] {
  const { cells } = state;
  const number = selectedNumber(state, block);
  if (!state.programs.has(number)) return [{ note: `There is no program ${number}` }];
  if (cell === block.hold) return cells[block.holdWhile] ? at(block.holdWhile) : [{ note: 'The front panel' }];
  if (cell === block.run) {
    if (!cells[cell] && cells[block.stopOn]) return at(block.stopOn, 'Stopped by it');
    return [
      { note: `Program ${number} ${cells[cell] ? 'was started' : cells[block.cycle] ? 'has ended' : 'is stopped'}` },
    ];
  }
  const where = cells[block.run] ? `Program ${number}, segment ${cells[block.segment]}` : undefined;
  return [
    ...at(block.run, where),
    ...(cells[block.hold] ? at(block.hold) : []),
    ...(cells[block.waiting] ? at(block.input, 'Further from the setpoint than the segment allows') : []),
  ];
}

function sharedCauses(wanted: number, peers: readonly RunningAc[]): Cause[] {
  const causes = peers.flatMap(({ controller }) =>
    producedBy(controller).flatMap(({ variable, source }) =>
      variable === wanted ? { controller: controller.id, point: source.address, note: 'Over ARCNET' } : [],
    ),
  );
  return causes.length > 0 ? causes : [{ note: 'No unit produces it' }];
}
