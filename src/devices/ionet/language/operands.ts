import { error, LAST, type Operand, type OperandKind, type Problem, type Range } from './syntax';

type Limits = readonly [what: string, min: number, max: number];

interface Form {
  kind: OperandKind;
  pattern: RegExp;
  unit?: Limits;
  number?: Limits;
}

const OUTPUT: Limits = ['an output', 1, LAST.terminal];
const PANEL: Limits = ['a panel', 0, LAST.panel];
const CONTROLLER: Limits = ['a controller', 0, LAST.station];
const BOARD: Limits = ['a termination board', 1, 2];

const numbered = (kind: OperandKind, number: Limits): Form => ({
  kind,
  pattern: new RegExp(`^${kind}(?<number>\\d+)`, 'i'),
  number,
});

const VARIABLE = numbered('V', ['a variable', 1, LAST.variable]);
const TIMER = numbered('T', ['a timer', 1, LAST.timer]);

/** Each ends where its own shape does, since no blank need follow it: `I1/1OORV2` is `I1/1O OR V2`. */
const READ: readonly Form[] = [
  {
    kind: 'I',
    pattern: /^I(?<unit>\d+)\/(?<number>\d+)(?<state>[ONAS])/i,
    unit: CONTROLLER,
    number: ['an input', 1, LAST.terminal],
  },
  {
    kind: 'Z',
    pattern: /^Z(?:(?<unit>\d+):)?(?<number>\d+)(?<state>[AFIN])/i,
    unit: PANEL,
    number: ['a zone', 1, LAST.zone],
  },
  { kind: 'O', pattern: /^O(?<number>\d+)(?<state>[FN])/i, number: OUTPUT },
  VARIABLE,
  TIMER,
  numbered('IR', CONTROLLER),
  numbered('PR', PANEL),
  numbered('IB', BOARD),
  numbered('OB', BOARD),
  ...(['INF', 'ZNF', 'TRUE', 'FALSE'] as const).map((kind) => ({ kind, pattern: new RegExp(`^${kind}`, 'i') })),
];

const ASSIGNED: readonly Form[] = [numbered('O', OUTPUT), VARIABLE, TIMER];

const digits = (text = ''): string => text.replace(/[IL]/gi, '1').replace(/O/gi, '0');

/** Operands as a scan of the manual prints them, with 0 for O and 1 for I, or the other way about. */
const LOOKALIKES: readonly [RegExp, (match: string[]) => string][] = [
  [
    /^[I1L]([\dOIL]{1,3})\/([\dIL][\dOIL]?)([ONAS0])(?!\d)/i,
    ([, unit, number, state]) => `I${digits(unit)}/${digits(number)}${state === '0' ? 'O' : state}`,
  ],
  [/^[O0]([\dIL][\dOIL]?)([NF]|(?=\s*=))/i, ([, number, state]) => `O${digits(number)}${state}`],
  [
    /^Z([\dOIL]{1,2}):([\dIL][\dOL]{0,2})([AFIN])/i,
    ([, unit, number, state]) => `Z${digits(unit)}:${digits(number)}${state}`,
  ],
];

/** What is wrong with text that starts as an operand does. */
const SHAPES: readonly [RegExp, string][] = [
  [/^I\s*\d/i, 'an input is written as controller, slash, input and one of O, N, A, S, with no blanks: I3/15A'],
  [/^Z\s*\d/i, 'a zone is written as panel, colon, zone and one of A, F, I, N, with no blanks: Z3:1A'],
  [/^O\d/i, 'an output that is read ends in N (on) or F (off): O4N'],
];

export function shapeHint(text: string): string | undefined {
  return SHAPES.find(([pattern]) => pattern.test(text))?.[1];
}

export function rangeError(span: Range, given: string, [what, min, max]: Limits): Problem | undefined {
  if (Number(given) >= min && Number(given) <= max) return undefined;
  return error(span, `Range Error: ${what} is ${min} to ${max}, not ${given}`);
}

/** The operand that `text` starts with. A lookalike is reported, and then read as what was meant. */
export function scanOperand(
  text: string,
  at: { line: number; column: number },
  side: 'read' | 'assigned',
): { operand: Operand; problems: Problem[] } | undefined {
  const forms = side === 'read' ? READ : ASSIGNED;
  const exact = scan(forms, text, at);
  if (exact) return exact;
  for (const [pattern, repair] of LOOKALIKES) {
    const match = pattern.exec(text);
    const meant = match ? repair(match) : '';
    const found = match && scan(forms, meant, at);
    if (!found) continue;
    const { span } = found.operand;
    const unfinished = /^I\d+\/\d+0$/i.test(match[0]) ? ' Or else its last letter, O, N, A or S, is missing.' : '';
    const message =
      `Syntax Error: "${match[0]}" mixes up letters and digits (0 for O, 1 for I), as text pasted from the ` +
      `scanned manual does. Write ${meant}.${unfinished}`;
    const batch = unfinished ? undefined : 'Fix every mix-up of letters and digits';
    found.problems.unshift(error(span, message, { title: `Change to ${meant}`, span, text: meant, batch }));
    return found;
  }
  return undefined;
}

function scan(
  forms: readonly Form[],
  text: string,
  at: { line: number; column: number },
): ReturnType<typeof scanOperand> {
  for (const form of forms) {
    const match = form.pattern.exec(text);
    if (!match) continue;
    const span = { ...at, endColumn: at.column + match[0].length };
    const operand: Operand = { kind: form.kind, span };
    const problems: Problem[] = [];
    for (const part of ['unit', 'number'] as const) {
      const [given, limits] = [match.groups?.[part], form[part]];
      if (given === undefined || !limits) continue;
      operand[part] = Number(given);
      const problem = rangeError(span, given, limits);
      if (problem) problems.push(problem);
    }
    if (match.groups?.state) operand.state = match.groups.state.toUpperCase();
    return { operand, problems };
  }
  return undefined;
}
