import { onSameBus, type IonetController } from '../model/controller';
import { pointsOf, locationOf } from '../model/points';
import { programOf } from '../model/program';
import { isVersion1 } from './compiler-checks';
import { inWords, NEW_ALARM, STATE_WORDS } from './editing';
import { PARAMETERS } from './parameters';
import { INPUT_STATES, spell, subjectOf, type Operand } from './syntax';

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
  peers: readonly IonetController[],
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
    .filter((text) => locationOf(program, text) && !(text[0] === 'T' && isVersion1(program)))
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

function operands(controller: IonetController, bus: readonly IonetController[]): Completion[] {
  const program = programOf(controller);
  const nowhere = { line: 0, column: 0, endColumn: 0 };
  const found: Omit<Operand, 'span'>[] = [];
  for (const owner of [controller, ...bus]) {
    const theirs = programOf(owner);
    const own = owner === controller;
    for (const { address, terminal } of pointsOf(owner)) {
      const { kind, unit, number } = locationOf(theirs, address)!;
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
