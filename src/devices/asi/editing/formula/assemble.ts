// Gives a term its variables, its registers and its steps.
import { InputError } from '../../../../core/errors';
import { STEP_ATTRIBUTES, VARIABLES } from '../../objects/calculated-point/steps';
import { isOperation, leavesOf, type Constant, type Operand, type Term } from '../../objects/calculated-point/term';

const REGISTERS = ['Intermediate', 'Result'];
const WORDS = REGISTERS.flatMap((register) => [`${register} low`, `${register} high`]);
const SPLIT = 'Work a part of it out in another calculated point, and name that here';

type Step = [name: string, parameter1: string, parameter2: string, destination: string];

/** Every variable and step of a Calculated Point whose Result low is the term, as the project file has them. */
export function assemble(term: Term): Record<string, string> {
  const variables = variablesFor(term);
  const summary = isSummary(term);
  const steps: Step[] = summary
    ? [['Min, max, average', 'None', 'None', 'None']]
    : stepsFor(spelledOut(term), variables);
  if (steps.length > STEP_ATTRIBUTES.length)
    throw new InputError(`It takes ${steps.length} steps, and there are ${STEP_ATTRIBUTES.length}. ${SPLIT}`);
  return Object.fromEntries([
    ...VARIABLES.map((letter) => [`variable${letter}`, variables.get(letter) ?? '']),
    ...STEP_ATTRIBUTES.flatMap((_, at) =>
      ['Function', 'Parameter1', 'Parameter2', 'Destination'].map((key, part) => [
        `step${at + 1}${key}`,
        steps[at]?.[part] ?? 'None',
      ]),
    ),
  ]);
}

/** The firmware averages all its variables in one step, and counts each once. */
function isSummary(term: Term): boolean {
  if (term.kind !== 'Average') return false;
  const handles = term.of.map((part) => (isOperation(part) ? '' : handleOf(part)));
  return !handles.includes('') && new Set(handles).size === handles.length;
}

/** With each average as a sum and a division. */
export function spelledOut(term: Term): Term {
  if (!isOperation(term)) return term;
  const of = term.of.map(spelledOut);
  if (term.kind !== 'Average') return { kind: term.kind, of };
  const sum = of.reduce((all, next) => ({ kind: 'Add', of: [all, next] }));
  return { kind: 'Divide', of: [sum, { kind: 'constant', counts: of.length }] };
}

function handleOf(leaf: Operand | Constant): string {
  return leaf.kind === 'constant' ? `#${leaf.counts}` : leaf.handle;
}

/** Each letter's handle. A variable that the formula names by its letter stays where it is. */
function variablesFor(term: Term): Map<string, string> {
  const leaves = leavesOf(isSummary(term) ? term : spelledOut(term));
  const variables = new Map(leaves.flatMap((leaf) => (leaf.variable ? [[leaf.variable, handleOf(leaf)]] : [])));
  const pointsFirst = leaves.toSorted((a, b) => Number(a.kind === 'constant') - Number(b.kind === 'constant'));
  const others = new Set(pointsFirst.map(handleOf)).values();
  const wanted = [...others].filter((handle) => ![...variables.values()].includes(handle));
  const free = VARIABLES.filter((letter) => !variables.has(letter));
  if (wanted.length > free.length)
    throw new InputError(
      `It needs ${variables.size + wanted.length} points and constants, and there are ${VARIABLES.length} variables. ${SPLIT}`,
    );
  wanted.forEach((handle, at) => variables.set(free[at]!, handle));
  return variables;
}

/** A dividend may have 32 bits, and so may what is added up to one. Everything else is taken as a word. */
export function takesDouble(parent: Term, position: number, parentIsDouble: boolean): boolean {
  if (parent.kind === 'Divide') return position === 0;
  return parentIsDouble && ['Add', 'Subtract', 'Negate'].includes(parent.kind);
}

export function givesDouble({ kind }: Term): boolean {
  return ['Add', 'Subtract', 'Negate', 'Multiply'].includes(kind);
}

function stepsFor(whole: Term, variables: ReadonlyMap<string, string>): Step[] {
  const steps: Step[] = [];
  const busy = new Set<string>();
  const wordsOf = (place: string): string[] => WORDS.filter((word) => word.startsWith(`${place} `) || word === place);
  const size = (term: Term): number => leavesOf(term).length;

  /** Gives the variable or the register that holds the term. */
  function work(term: Term, double: boolean): string {
    if (!isOperation(term)) return term.variable ?? [...variables].find(([, held]) => held === handleOf(term))![0];
    // The larger part goes first, while most registers are free.
    const order = [...term.of.keys()].sort((a, b) => size(term.of[b]!) - size(term.of[a]!));
    const parameters: string[] = [];
    for (const at of order) parameters[at] = work(term.of[at]!, takesDouble(term, at, double));
    for (const word of parameters.flatMap(wordsOf)) busy.delete(word);
    const places = term === whole ? ['Result'] : double && givesDouble(term) ? REGISTERS : WORDS;
    const place = places.find((candidate) => wordsOf(candidate).every((word) => !busy.has(word)));
    if (!place) throw new InputError(`It needs more intermediate results than the two registers hold. ${SPLIT}`);
    for (const word of wordsOf(place)) busy.add(word);
    steps.push([term.kind, parameters[0]!, parameters[1] ?? 'None', place]);
    return place;
  }

  const place = work(whole, false);
  return isOperation(whole) ? steps : [['Put', place, 'None', 'Result']];
}
