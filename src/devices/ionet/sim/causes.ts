import { POWER } from '../../../core/address';
import type { Cause } from '../../../core/device';
import { NO_PANEL, panelOf } from '../language/source';
import {
  INPUT_STATES,
  spell,
  subjectOf,
  ZONE_STATES,
  type Expression,
  type NewAlarm,
  type Operand,
} from '../language/syntax';
import { addressOf, PANEL_LINK, type PointLocation } from '../model/points';
import { boardOf } from '../model/program';
import type { Board } from './board';
import { slotOf } from './gates';
import type { Station } from './station';

/** The whole seconds that a timer's delay has left, if one is running. */
export function secondsLeft({ logic, host, state }: Board, timer: number): number | undefined {
  const expiry = logic.expiries[timer - 1] ?? Infinity;
  return expiry < Infinity ? Math.max(0, Math.ceil((state.startedAt + expiry - host.now) / 1000)) : undefined;
}

export function causesOf(board: Board, location: PointLocation): Cause[] {
  const { kind, number, unit } = location;
  const { program, supervision } = board;
  const { lostStations, lostPanels } = supervision.state;
  if (kind === 'I' || kind === PANEL_LINK || (kind === 'Z' && unit === program.panel)) return [];
  if (kind === 'IB' || kind === 'OB') return [];
  if (program.halted) return [{ note: `${program.halted}, so it does not run` }];
  if (kind === 'Z') return [zoneCause(board, unit!, number)];
  if (kind === 'LED') return [{ point: 'INF' }, { point: 'ZNF' }];
  if (kind === 'O' && !board.hasBoard('OB', boardOf(number))) return [{ point: `OB${boardOf(number)}` }];
  if (kind === 'O' || kind === 'V' || kind === 'T') return equationCauses(board, location);
  if (supervision.starting) return [{ note: 'The first minute after power-up' }];
  if (kind === 'IR') return [stationCause(board, number)];
  if (kind === 'PR') return [panelCause(board, number)];
  if (!board.condition(kind)) return [{ note: 'All that it needs was heard at the last check' }];
  if (kind === 'INF')
    return lostStations.length > 0
      ? lostStations.map((lost) => stationCause(board, lost))
      : [{ note: 'It hears no other controller' }];
  const twin = supervision.duplicatePanel ? [{ note: `Another controller also sends panel ${program.panel}` }] : [];
  return [...lostPanels.map((lost) => panelCause(board, lost)), ...twin];
}

function equationCauses(board: Board, { address, kind, number }: PointLocation): Cause[] {
  const equation = board.program.source.equations.findLast(({ target }) => subjectOf(target) === address);
  if (!equation?.value) return [{ note: 'No equation sets it' }];
  const causes = decide(board, equation.value).causes.map((cause) =>
    cause.point === address && !cause.controller ? { note: 'It holds itself' } : cause,
  );
  const left = kind === 'T' ? secondsLeft(board, number) : undefined;
  if (left !== undefined)
    causes.unshift({ note: `${decide(board, equation.value).value ? 'Start' : 'Stretch'} delay, ${left} s left` });
  return [...new Map(causes.map((cause) => [JSON.stringify(cause), cause])).values()];
}

/** A true OR is decided by its true sides, and a false AND by its false ones. Otherwise both count. */
function decide(board: Board, expression: Expression): { value: boolean; causes: Cause[] } {
  if (expression.kind === 'NA') return decideAlarm(board, expression);
  if (expression.kind === 'NOT') {
    const { value, causes } = decide(board, expression.operand);
    return { value: !value, causes };
  }
  if (!('left' in expression))
    return { value: board.logic.value(expression), causes: [operandCause(board, expression)] };
  const sides = [decide(board, expression.left), decide(board, expression.right)] as const;
  const [a, b] = [sides[0].value, sides[1].value];
  const value = expression.kind === 'AND' ? a && b : expression.kind === 'OR' ? a || b : a !== b;
  const deciding = sides.filter((side) => expression.kind === 'XOR' || side.value === value);
  return { value, causes: deciding.flatMap(({ causes }) => causes) };
}

function decideAlarm(board: Board, alarm: NewAlarm): { value: boolean; causes: Cause[] } {
  const { logic } = board;
  const value = logic.bits[logic.circuit.latches.get(alarm)!.slot] === 1;
  const active = alarm.sets.filter((operand) => logic.value(operand));
  const note = value
    ? `NA has latched, until ${spell(alarm.reset)} next goes TRUE`
    : 'NA has had no new alarm since its reset or power-up';
  return {
    value,
    causes: [{ note }, ...(active.length > 0 ? active : alarm.sets).map((set) => operandCause(board, set))],
  };
}

function operandCause(board: Board, operand: Operand): Cause {
  const { kind, unit, number = 0 } = operand;
  if (kind === 'I') return inputCause(board, unit!, number);
  if (kind === 'Z') return zoneCause(board, panelOf(board.program.source, operand)!, number);
  const point = addressOf(board.program, operand);
  if (!point) return { note: `The constant ${kind}` };
  // A variable that is used twice ends the pass with another value than the one that was read here.
  const setters = board.program.source.equations.filter(({ target }) => kind === 'V' && subjectOf(target) === point);
  const earlier = setters.findLast(({ target }) => target.span.line < operand.span.line);
  if (!earlier || earlier === setters.at(-1) || board.state.held.has(slotOf(operand)!)) return { point };
  return {
    note: `${point} is ${board.logic.value(operand) ? 'TRUE' : 'FALSE'} here, as line ${earlier.target.span.line} sets it`,
  };
}

function inputCause(board: Board, address: number, number: number): Cause {
  const [point, seen] = [`I${number}`, board.input(address, number)];
  const words = INPUT_STATES[seen].toLowerCase();
  if (address === board.program.address) {
    if (!board.hasBoard('IB', boardOf(number))) return { point: `IB${boardOf(number)}` };
    return board.inputs.state.field[number - 1] === seen ? { point } : { point, note: `Still read as ${words}` };
  }
  const [sender] = board.network.at(board.station, address);
  if (!sender) return { note: `Controller ${address} is not on the network, so its input ${number} stays ${words}` };
  const current = sender.state.turns && sender.state.status[number - 1] === seen;
  return { point, controller: sender.id, ...(!current && { note: `Last heard as ${words}` }) };
}

function zoneCause(board: Board, panel: number, number: number): Cause {
  const [point, seen] = [`Z${panel}:${number}`, board.zone(panel, number)];
  const stale = { note: `Last heard as ${ZONE_STATES[seen].toLowerCase()}` };
  if (board.state.forces.has(point)) return { point };
  if (panel === board.program.panel) return { point, ...(board.panel.zone(number) !== seen && stale) };
  const [relay] = board.network.relaysOf(board.station, panel);
  if (!relay) return panelCause(board, panel);
  return { point, controller: relay.id, ...(relay.owner.zoneAtPanel(number) !== seen && stale) };
}

function stationCause(board: Board, address: number): Cause {
  const [sender] = board.network.at(board.station, address);
  if (!sender) return { note: `Controller ${address} is not on the network` };
  return (
    absence(sender) ?? { note: `Controller ${address} sends its inputs every ${sender.program.refreshTime / 1000} s` }
  );
}

function panelCause(board: Board, panel: number): Cause {
  if (panel === board.program.panel) return { point: PANEL_LINK };
  const [relay] = board.network.relaysOf(board.station, panel);
  if (!relay)
    return { note: panel === NO_PANEL ? 'It has no local panel' : `No controller transmits panel ${panel} to it` };
  return absence(relay) ?? { point: PANEL_LINK, controller: relay.id };
}

function absence({ id, program, running, state }: Station): Cause | undefined {
  if (program.halted) return { point: 'LED', controller: id };
  if (!running) return { point: POWER, controller: id };
  return state.turns ? undefined : { note: `Controller ${program.address} is not given the token` };
}
