// What an editor asks about a place in a source, as plain functions. Lines and columns are counted from 1.
import { onSameBus, type IonetController } from '../model/controller';
import { defaultOf, PARAMETERS } from './parameters';
import { everyOperand, panelOf } from './source';
import { subjectOf, type Operand, type Range } from './syntax';
import { addressOf } from '../model/points';
import { programOf } from '../model/program';
import { originOf, stationAt, type Origin } from '../model/references';

export interface Position {
  line: number;
  column: number;
}

type Peers = readonly IonetController[];

const covers = (span: Range, { line, column }: Position): boolean =>
  span.line === line && span.column <= column && column <= span.endColumn;

function operandAt(controller: IonetController, at: Position): Operand | undefined {
  return everyOperand(programOf(controller).source).findLast(({ span }) => covers(span, at));
}

/** The point, in whichever controller, that the text here stands for. */
export function originAt(controller: IonetController, peers: Peers, at: Position): Origin | undefined {
  const operand = operandAt(controller, at);
  return operand && originOf(controller, onSameBus(controller, peers), operand);
}

/** The equations that set what is named here. */
export function definitionsAt(controller: IonetController, at: Position): Range[] {
  const targets = programOf(controller).source.equations.map(({ target }) => target.span);
  return usesAt(controller, at).filter((use) => targets.some((target) => covers(target, use)));
}

/** Wherever the same point is named, in any state. */
export function usesAt(controller: IonetController, at: Position): Range[] {
  const program = programOf(controller);
  const keyOf = (operand: Operand): string => addressOf(program, operand) ?? subjectOf(operand);
  const operand = operandAt(controller, at);
  const key = operand && keyOf(operand);
  return everyOperand(program.source).flatMap((other) => (keyOf(other) === key ? other.span : []));
}

export const NEW_ALARM =
  'New alarm: TRUE from when any operand of the list goes TRUE, until the first operand next goes TRUE';

export function hoverAt(
  controller: IonetController,
  peers: Peers,
  at: Position,
): { span: Range; text: string } | undefined {
  const { source, modem } = programOf(controller);
  const operand = operandAt(controller, at);
  if (operand) return { span: operand.span, text: inWords(controller, onSameBus(controller, peers), operand) };
  const alarm = source.equations.flatMap(({ alarms }) => alarms).find(({ span }) => covers(span, at));
  if (alarm) return { span: alarm.span, text: NEW_ALARM };
  const parameter = [...source.parameters.values()].find(({ span }) => covers(span, at));
  if (!parameter) return undefined;
  const { help, standard } = PARAMETERS[parameter.name]!;
  const usual = standard === undefined ? '' : ` (usually ${defaultOf(parameter.name, modem)} on this network)`;
  return { span: parameter.span, text: help + usual };
}

export const STATE_WORDS: Record<string, Record<string, string>> = {
  I: { N: 'normal', A: 'in alarm', S: 'short circuit', O: 'open circuit' },
  Z: { N: 'normal', A: 'in alarm and not isolated', F: 'in fault and not isolated', I: 'isolated' },
  O: { N: 'on', F: 'off' },
};

const CONDITIONS = {
  INF: 'network fault: a controller that this program needs is not heard',
  ZNF: 'zone data fault: a panel that this program needs is not heard',
  TRUE: 'always true',
  FALSE: 'always false',
};

/** "input 7 of controller 3, Stair 2 smoke, in alarm" */
export function inWords(controller: IonetController, bus: Peers, operand: Operand): string {
  const { source } = programOf(controller);
  const { kind, unit, number, state = '' } = operand;
  const origin = originOf(controller, bus, operand);
  const parts = (what: string, more = STATE_WORDS[kind]?.[state]): string =>
    [what, origin?.controller.names?.[origin.point], more].filter(Boolean).join(', ');
  switch (kind) {
    case 'I':
      return parts(`input ${number} of controller ${unit}`);
    case 'Z':
      return parts(`zone ${number} of ${unit === undefined ? 'the local panel' : `panel ${panelOf(source, operand)}`}`);
    case 'O':
      return parts(`output ${number}`);
    case 'V':
      return parts(`variable ${number}`);
    case 'T': {
      const delays = source.equations.find(({ target }) => subjectOf(target) === subjectOf(operand))?.delays;
      return parts(`timer ${number}`, delays && `start delay ${delays.start} s, stretch delay ${delays.stretch} s`);
    }
    case 'IR': {
      const peer = stationAt(bus, number);
      return `controller ${number}${peer ? `, ${peer.name ?? peer.id},` : ''} was heard recently (it blinks, so use a timer)`;
    }
    case 'PR':
      return `panel ${number} was heard recently (it blinks, so use a timer)`;
    case 'IB':
    case 'OB':
      return `${kind === 'IB' ? 'input' : 'output'} termination board ${number} is present`;
    default:
      return CONDITIONS[kind];
  }
}
