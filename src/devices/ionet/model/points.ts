import type { PointAddress } from '../../../core/address';
import type { Alarm, Disuse } from '../../../core/family';
import { FLAG, type Format } from '../../../core/format';
import { memoize } from '../../../core/memoize';
import type { Block, Point } from '../../../core/point';
import type { Value } from '../../../core/value';
import { everyOperand, firstOfEach, NO_PANEL, panelOf, panelsRead, stationsRead } from '../language/source';
import { INPUT_STATES, LAST, subjectOf, ZONE_STATES, type Operand } from '../language/syntax';
import type { IonetController } from './controller';
import { boardOf, programOf, TERMINALS, zoneCount, type Program } from './program';
import { settingPoint } from './settings';

export const PANEL_LINK = 'panelLink';

/** What an address names. */
export interface PointLocation {
  kind: Exclude<Operand['kind'], 'TRUE' | 'FALSE'> | 'LED' | typeof PANEL_LINK;
  /** A zone's panel. */
  unit?: number;
  number: number;
  address: PointAddress;
}

const LAST_NUMBER: Record<string, number> = {
  I: LAST.terminal,
  O: LAST.terminal,
  V: LAST.variable,
  T: LAST.timer,
  IB: 2,
  OB: 2,
};

/** Any point but a setting. IR, PR and another panel's zones exist only where the program reads them. */
export function locationOf(program: Program, given: PointAddress): PointLocation | undefined {
  if (given === PANEL_LINK) return program.panel === undefined ? undefined : { kind: given, number: 0, address: given };
  const text = given.toUpperCase();
  if (text === 'INF' || text === 'ZNF' || text === 'LED') return { kind: text, number: 0, address: text };
  const [, letters = '', panel, digits] = /^([A-Z]+)(?:(\d+):)?(\d+)$/.exec(text) ?? [];
  const [kind, number] = [letters as Operand['kind'] & PointLocation['kind'], Number(digits)];
  const unit = panel === undefined ? undefined : Number(panel);
  const location = { kind, unit, number, address: subjectOf({ kind, unit, number }) };
  const upTo = (last: number): PointLocation | undefined => (number >= 1 && number <= last ? location : undefined);
  if (unit !== undefined) {
    if (kind !== 'Z') return undefined;
    return upTo(unit === program.panel ? zoneCount(program) : panelsRead(program.source).has(unit) ? LAST.zone : 0);
  }
  if (kind === 'IR') return stationsRead(program.source).has(number) ? location : undefined;
  if (kind === 'PR') return panelsRead(program.source).has(number) ? location : undefined;
  return upTo(LAST_NUMBER[kind] ?? 0);
}

const statesOf = (states: Record<string, string>): Format => ({
  kind: 'choice',
  choices: Object.entries(states).map(([value, label]) => ({ value, label })),
});
const flag = (on: string, off: string): Format => ({ kind: 'flag', on, off });
const LOGICAL = flag('True', 'False');

const LED_CADENCES = {
  normal: 'Normal: two flashes',
  fault: 'Fault: one flash',
  halted: 'Halted: rapid flashes',
  dark: 'Dark',
};
export type Cadence = keyof typeof LED_CADENCES;

const ROWS: Record<PointLocation['kind'], [label: string, format: Format, place: string, help: string]> = {
  I: ['Input %', statesOf(INPUT_STATES), '', 'A new state is accepted after two scans, 300 ms apart.'],
  O: ['Output %', FLAG, '', 'It follows its equation at the end of each pass.'],
  V: ['Variable %', LOGICAL, 'source', 'It keeps what its last equation gave it, and is FALSE at power-up.'],
  T: ['Timer %', LOGICAL, 'source', 'It follows its input after the start delay, or after the stretch delay.'],
  Z: ['Zone %', statesOf(ZONE_STATES), 'zones', 'A panel reports a change within 2.5 s.'],
  IR: ['Controller % responding', LOGICAL, 'network', 'It goes FALSE every DRQT seconds, until that one is heard.'],
  PR: ['Panel % responding', LOGICAL, 'network', 'It goes FALSE every 32 s, until that panel is heard.'],
  IB: ['Input board %', flag('Present', 'Missing'), '', 'While it is missing, its inputs read open circuit.'],
  OB: ['Output board %', flag('Present', 'Missing'), '', 'While it is missing, its outputs drive nothing.'],
  INF: ['Network fault', flag('Fault', 'OK'), '', 'A controller that the program needs is not heard.'],
  ZNF: ['Zone data fault', flag('Fault', 'OK'), '', 'A panel that the program needs is not heard.'],
  LED: ['Status LED', statesOf(LED_CADENCES), '', 'Two flashes every 2 s while all is well, and one for INF or ZNF.'],
  [PANEL_LINK]: ['Panel link', flag('Working', 'Failed'), 'zones', 'The RZDU line from the fire panel.'],
};

const BLOCK_KINDS: Record<string, string> = { O: 'Output', V: 'Variable', T: 'Timer' };

const RESISTORS = { high: '3K3 end of line, 830R for alarm', low: '27K end of line, 6K8 for alarm' };

/** The address, in this controller, of what an operand reads. An input of another controller has none. */
export function addressOf(program: Program, operand: Operand): PointAddress | undefined {
  const { kind, unit, number } = operand;
  if (kind === 'I') return unit === program.address ? `I${number}` : undefined;
  if (kind === 'TRUE' || kind === 'FALSE') return undefined;
  const panel = kind === 'Z' ? panelOf(program.source, operand) : undefined;
  return panel === NO_PANEL ? undefined : subjectOf({ kind, number, unit: panel });
}

const usedBy = memoize((controller: IonetController): Set<PointAddress> => {
  const program = programOf(controller);
  return new Set([
    ...everyOperand(program.source).flatMap((operand) => addressOf(program, operand) ?? []),
    ...(program.programmed ? [] : TERMINALS.map((number) => `I${number}`)),
    ...Object.keys(controller.names ?? {}),
  ]);
});

export function pointOf(controller: IonetController, given: PointAddress): Point | undefined {
  const program = programOf(controller);
  const location = locationOf(program, given);
  return location ? describe(controller, program, usedBy(controller), location) : settingPoint(given);
}

function describe(
  controller: IonetController,
  program: Program,
  used: Set<PointAddress>,
  location: PointLocation,
): Point {
  const { kind, unit, number, address } = location;
  const [words, format, place, help] = ROWS[kind];
  const label = words.replace('%', unit === undefined ? String(number) : `${unit}:${number}`);
  const point: Point = {
    address,
    name: controller.names?.[address] ?? label,
    label,
    role: 'reading',
    format,
    place,
    help,
  };
  const terminal = { direction: 'input', signal: 'digital', used: used.has(address) } as const;
  const onBoard = (boards: number): boolean => terminal.used && boardOf(number) <= boards;
  if (kind === 'I')
    point.terminal = { ...terminal, used: onBoard(program.inputBoards), resistor: RESISTORS[program.pullup] };
  if (kind === 'O') point.terminal = { ...terminal, direction: 'output', used: onBoard(program.outputBoards) };
  if (kind === 'Z' && unit === program.panel) point.terminal = { ...terminal, sensor: `Zone of panel ${unit}` };
  else if (kind === 'Z') Object.assign(point, { place: 'source', help: 'As last heard from the network.' });
  if (kind in BLOCK_KINDS) point.block = address;
  return point;
}

export const pointsOf = memoize((controller: IonetController): Point[] => {
  const [program, used] = [programOf(controller), usedBy(controller)];
  const always = ['I', 'O'].flatMap((kind) => TERMINALS.map((number) => `${kind}${number}`));
  const rest = [...used].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return [...new Set([...always, ...rest, 'INF', 'ZNF', 'LED', PANEL_LINK])].flatMap((address) => {
    const location = locationOf(program, address);
    const heardOnly = location?.kind === 'Z' && location.unit !== program.panel;
    return location?.address === address && !heardOnly ? describe(controller, program, used, location) : [];
  });
});

/** Each thing that an equation sets. */
export const blocksOf = memoize((controller: IonetController): Block[] => {
  const targets = programOf(controller).source.equations.map(({ target }) => target);
  return [...firstOfEach(targets, subjectOf)].flatMap(([address, { kind }]) => {
    const point = pointOf(controller, address);
    return point ? { address, name: point.name, kind: BLOCK_KINDS[kind]!, place: 'source', value: address } : [];
  });
});

/** Its panel's zones, and its own faults. An input's Alarm state is none: a switch or an airflow proof gives it too. */
export function alarmsOf(controller: IonetController): Alarm[] {
  const normals: Record<string, Value> = { Z: 'N', INF: 0, ZNF: 0, [PANEL_LINK]: 1 };
  return pointsOf(controller).flatMap(({ address }) => {
    const normal = normals[locationOf(programOf(controller), address)!.kind];
    return normal === undefined ? [] : { point: address, normal };
  });
}

/** An output, a variable or a timer that no equation sets. */
export function disuseOf(controller: IonetController, { block }: Point): Disuse | undefined {
  return block && !blocksOf(controller).some(({ address }) => address === block) ? 'empty' : undefined;
}
