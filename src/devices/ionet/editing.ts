// What an editor asks about a source, as plain functions. Lines and columns are counted from 1.
import { diffArrays } from 'diff';
import { onSameBus, type IonetController } from './controller';
import { isVersion1 } from './language/compiler-checks';
import { defaultOf, PARAMETERS } from './language/parameters';
import { panelOf, type Source } from './language/source';
import { INPUT_STATES, spell, subjectOf, type Operand, type Range } from './language/syntax';
import { addressOf, pointsOf, spotOf } from './points';
import { programOf } from './program';
import { originOf, stationAt, type Origin } from './references';

export interface Position {
  line: number;
  column: number;
}

type Peers = readonly IonetController[];

const covers = (span: Range, { line, column }: Position): boolean =>
  span.line === line && span.column <= column && column <= span.endColumn;

function everyOperand({ equations }: Source): Operand[] {
  return equations.flatMap(({ target, operands }) => [target, ...operands]);
}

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

const NEW_ALARM = 'New alarm: TRUE from when any operand of the list goes TRUE, until the first operand next goes TRUE';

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

const STATE_WORDS: Record<string, Record<string, string>> = {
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
function inWords(controller: IonetController, bus: Peers, operand: Operand): string {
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
      return `controller ${number}${peer ? `, ${peer.name ?? peer.id},` : ''} was heard lately (it blinks, so use a timer)`;
    }
    case 'PR':
      return `panel ${number} was heard lately (it blinks, so use a timer)`;
    case 'IB':
    case 'OB':
      return `${kind === 'IB' ? 'input' : 'output'} termination board ${number} is present`;
    default:
      return CONDITIONS[kind];
  }
}

interface Completion {
  text: string;
  detail: string;
  kind: 'point' | 'keyword' | 'parameter';
  /** In place of `text`, with `${1:…}` where the user goes on typing. */
  snippet?: string;
}

const keyword = (text: string, detail: string, snippet?: string): Completion => ({
  text,
  detail,
  kind: 'keyword',
  snippet,
});

/** What may follow `before`, the line up to the cursor. Each replaces the last `typed` characters. */
export function completionsFor(
  controller: IonetController,
  peers: Peers,
  before: string,
): { typed: number; items: Completion[] } {
  const typed = /[A-Z\d/:]*$/i.exec(before.slice(-40))![0].length;
  const head = before.slice(0, before.length - typed);
  if (head.replace(/NA\s*\([^;()]*;/gi, '').includes(';')) return { typed, items: [] };
  if (!head.trim()) return { typed, items: lineStarts(controller) };
  if (!/^\s*[OV]\d+\s*=|^\s*T\d+.*=/i.test(head)) return { typed, items: [] };
  if (/([=(;,.+^]|AND|OR|NOT)\s*$/i.test(head))
    return { typed, items: operands(controller, onSameBus(controller, peers)) };
  return { typed, items: [keyword('AND', 'also .'), keyword('OR', 'also +'), keyword('XOR', 'one, but not both')] };
}

function lineStarts(controller: IonetController): Completion[] {
  const program = programOf(controller);
  const { equations, parameters, end } = program.source;
  const assigned = new Set(equations.map(({ target }) => subjectOf(target)));
  const free = (kind: string): string => {
    let number = 1;
    while (assigned.has(`${kind}${number}`)) number++;
    return `${kind}${number}`;
  };
  const named = Object.keys(controller.names ?? {}).filter(
    (address) => /^[OVT]\d/.test(address) && !assigned.has(address),
  );
  const targets = [...new Set([...named, free('O'), free('V'), free('T')])]
    .filter((text) => spotOf(program, text) && !(text[0] === 'T' && isVersion1(program)))
    .map((text): Completion => ({
      text,
      detail: controller.names?.[text] ?? 'the next free one',
      kind: 'point',
      snippet: text[0] === 'T' ? `${text}[\${1:10},\${2:0}] = ` : `${text} = `,
    }));
  const missing = Object.entries(PARAMETERS)
    .filter(([name]) => !parameters.has(name))
    .map(([text, { help }]): Completion => ({ text, detail: help, kind: 'parameter', snippet: `${text} = ` }));
  return [...targets, ...missing, ...(end ? [] : [keyword('END', 'ends the program')])];
}

function operands(controller: IonetController, bus: Peers): Completion[] {
  const program = programOf(controller);
  const nowhere = { line: 0, column: 0, endColumn: 0 };
  const found: Omit<Operand, 'span'>[] = [];
  for (const owner of [controller, ...bus]) {
    const theirs = programOf(owner);
    const own = owner === controller;
    for (const { address, terminal } of pointsOf(owner)) {
      const { kind, unit, number } = spotOf(theirs, address)!;
      // Every input of a large network would be 16,000 lines, so of the others only those with names are offered.
      if (kind === 'I' && (own || owner.names?.[address]))
        found.push(...Object.keys(INPUT_STATES).map((state) => ({ kind, unit: theirs.address, number, state })));
      else if (kind === 'Z' || (kind === 'O' && own && terminal?.used))
        found.push(...Object.keys(STATE_WORDS[kind]!).map((state) => ({ kind, unit, number, state })));
      else if (own && (kind === 'V' || kind === 'T')) found.push({ kind, number });
    }
    if (isVersion1(program)) continue;
    if (!own) found.push({ kind: 'IR', number: theirs.address });
    if (theirs.panel !== undefined) found.push({ kind: 'PR', number: theirs.panel });
  }
  for (const kind of ['IB', 'OB'] as const) found.push({ kind, number: 1 }, { kind, number: 2 });
  for (const kind of ['INF', 'ZNF', 'TRUE', 'FALSE'] as const) found.push({ kind });
  return [
    keyword('NOT', 'also ^'),
    keyword('NA', NEW_ALARM, 'NA(${1:reset}; ${2:alarm})'),
    ...found.map((operand): Completion => ({
      text: spell(operand),
      detail: inWords(controller, bus, { ...operand, span: nowhere }),
      kind: 'point',
    })),
  ];
}

interface BurnedChange {
  /** The first line of the source that differs, or the one before which lines are gone. */
  line: number;
  added: number;
  removed: string[];
}

/** How the source differs from the one that is marked as burned. */
export function changesSinceBurn({ burned, source = [] }: IonetController): BurnedChange[] {
  const changes: BurnedChange[] = [];
  let line = 1;
  for (const { added, removed, value } of burned ? diffArrays(burned.source, source) : []) {
    const last = changes.at(-1);
    if (removed) changes.push({ line, added: 0, removed: value });
    else if (added && last?.line === line) last.added = value.length;
    else if (added) changes.push({ line, added: value.length, removed: [] });
    if (!removed) line += value.length;
  }
  return changes;
}
