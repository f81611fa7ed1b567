// The condition under which a flag is on, and what a flag that reads itself amounts to.
import { BIT, compare, fixedValue, OFF } from '../../core/neutral/build';
import { isWithin, operate } from '../../core/neutral/operate';
import type { Comparator, Signal } from '../../core/neutral/signal';
import { edge } from '../../core/neutral/timing';
import {
  all,
  assuming,
  either,
  flagTest,
  group,
  isStateTest,
  isTest,
  negated,
  parity,
  rebuilt,
  stateTest,
  testsIn,
  type Condition,
  type StateTest,
} from './condition';
import { isFlag, type Kind, type Named } from './graph';
import type { Outline } from './outline';
import type { Points } from './points';
import { Simplifier } from './simplify';

/** What turns a flag on while it is off, and off while it is on. */
export interface Memory {
  /** In a latch the two never hold together, and in a toggle they are one. */
  kind: 'latch' | 'toggle' | 'other';
  set: Condition;
  clear: Condition;
  /** It is on after the first scan while this holds, though `set` may not. */
  atPowerUp: Condition;
}

/** Where the reading of a term's own signals has got to. */
export interface Position {
  term: Signal;
  /** The scans gone back, and those of them that are put into words. */
  scans: number;
  lag: number;
  isFirstScan?: boolean;
}

/** With more values than this, a number is tested against limits. */
const MOST_STATES = 8;
export const MIRRORED = { '<': '>', '<=': '>=', '=': '=', '>=': '<=', '>': '<' } as const;

export function startOf(term: Signal): Position {
  return { term, scans: 0, lag: 0 };
}

export class Logic {
  readonly simplifier = new Simplifier();
  /** Each `previous` that tells only that the first so many scans are, or are not, over. */
  readonly firstScans = new Map<Signal, number>();
  /** By term: the points that it reads and that never change. */
  readonly fixedPoints = new Map<Signal, Set<Named>>();

  /** By each edge that was found made of gates: what comes to hold. */
  readonly changes = new Map<Signal, StateTest>();

  private readonly memories = new Map<Signal, Memory | undefined>();

  constructor(
    private readonly outline: Outline,
    private readonly points: Points,
  ) {}

  /** Simplified. With `isOwn`, the signal is spelt out even if it is a term. */
  conditionOf(signal: Signal, at: Position, isOwn = false): Condition {
    return this.withEdges(this.simplifier.simplify(isOwn ? this.spell(signal, at) : this.read(signal, at)));
  }

  comparisonOf(left: Signal, comparator: Comparator, right: Signal, at: Position): Condition {
    return this.spell(compare(left, comparator, right), at);
  }

  memoryOf(term: Signal): Memory | undefined {
    if (!this.outline.holders.has(term) || !isFlag(term)) return undefined;
    if (!this.memories.has(term)) this.memories.set(term, this.remembered(term));
    return this.memories.get(term);
  }

  /** A number as it is named: past copies, and past the lags that say nothing. */
  resolve(given: Signal, at: Position): { signal: Signal; at: Position } {
    const { outline } = this;
    const signal = outline.graph.see(given);
    if (outline.isTerm(signal)) return { signal, at: signal === at.term ? { ...at, lag: at.scans } : at };
    if (signal.kind === 'previous') return this.resolve(signal.of, this.before(signal, at));
    if (signal.kind === 'bits' && signal.shift === 0) {
      const whole = this.resolve(signal.operands[0]!, at);
      if (isWithin(whole.signal.range, signal.range)) return whole;
    }
    if (signal.kind !== 'point' || this.points.isPreset(signal)) return { signal, at };
    const contents = outline.graph.contentsOf(signal);
    if (contents.kind === 'constant') this.noteFixed(signal, at);
    return outline.graph.see(contents) === signal ? { signal: contents, at } : this.resolve(contents, at);
  }

  private remembered(term: Signal): Memory | undefined {
    const { simplifier } = this;
    const next = this.spell(term, startOf(term));
    const isOwnState = ({ subject, lag }: StateTest): boolean => subject === term && lag === 1;
    if (!testsIn(next).some((test) => isStateTest(test) && isOwnState(test))) return undefined;
    const from = (state: number): Condition => assuming(next, (test) => (isOwnState(test) ? state : undefined));
    const [set, clear] = [simplifier.simplify(from(0)), simplifier.simplify(negated(from(1)))];
    if (simplifier.areSame(set, negated(clear))) return undefined;
    const kind = !simplifier.canHold(all(set, clear)) ? 'latch' : simplifier.areSame(set, clear) ? 'toggle' : 'other';

    const atFirst = ({ subject }: StateTest): number | undefined => {
      if (subject.kind === 'previous') return subject.initial;
      return this.outline.holders.has(subject) ? 0 : undefined;
    };
    const first = simplifier.simplify(this.spell(term, { ...startOf(term), isFirstScan: true }));
    const isUnsaid = simplifier.canHold(assuming(all(first, negated(set)), atFirst));
    return { kind, set: this.withEdges(set), clear: this.withEdges(clear), atPowerUp: isUnsaid && first };
  }

  /** "Is on, and was not on in the scan before" becomes "comes on". */
  private withEdges(condition: Condition): Condition {
    if (typeof condition === 'boolean' || isTest(condition)) return condition;
    const parts = condition.parts.map((part) => this.withEdges(part));
    if (condition.kind !== 'all' && condition.kind !== 'any') return rebuilt(condition, parts);
    const asNeeded = (part: Condition): Condition => (condition.kind === 'all' ? part : negated(part));
    for (const now of parts.filter(isStateTest).filter(({ lag }) => lag === 0)) {
      const { states } = negated(now) as StateTest;
      const isBefore = (part: Condition): boolean =>
        isStateTest(part) && part.subject === now.subject && part.lag === 1 && `${part.states}` === `${states}`;
      if (!parts.some(isBefore)) continue;
      parts[parts.indexOf(now)] = asNeeded(flagTest(this.edgeOf(asNeeded(now) as StateTest)));
      parts.splice(parts.findIndex(isBefore), 1);
    }
    return rebuilt(condition, parts);
  }

  private edgeOf(test: StateTest): Signal {
    const [known] =
      [...this.changes].find(
        ([, { subject, states }]) => subject === test.subject && `${states}` === `${test.states}`,
      ) ?? [];
    const found = known ?? edge(test.subject, 'rise');
    this.changes.set(found, test);
    return found;
  }

  private read(given: Signal, at: Position): Condition {
    const signal = this.outline.graph.see(given);
    if (!isFlag(signal)) return negated(this.compared(signal, '=', OFF, at)!);
    if (!this.outline.isTerm(signal)) return this.spell(signal, at);
    return flagTest(signal, signal === at.term && this.outline.holders.has(signal) ? at.scans : at.lag);
  }

  private spell(signal: Signal, at: Position): Condition {
    const read = (source: Signal): Condition => this.read(source, at);
    const operands = (): Condition[] => ('operands' in signal ? signal.operands.map(read) : []);
    switch (signal.kind) {
      case 'constant':
        return signal.value !== 0;
      case 'point':
        return this.spellPoint(signal, at);
      case 'latch':
        return read(signal.definition);
      case 'previous':
        return at.isFirstScan ? signal.initial !== 0 : this.earlier(signal, at);
      case 'not':
        return negated(operands()[0]!);
      case 'and':
      case 'or':
        return group(signal.kind === 'and' ? 'all' : 'any', operands());
      case 'xor':
        return parity('odd', operands());
      case 'select':
        return either(...(operands() as [Condition, Condition, Condition]));
      case 'compare':
        return (
          this.compared(signal.operands[0]!, signal.comparator, signal.operands[1]!, at) ??
          this.compared(signal.operands[1]!, MIRRORED[signal.comparator], signal.operands[0]!, at) ??
          flagTest(signal, at.lag)
        );
      case 'edge':
        return this.spellEdge(signal, at);
      default: {
        const fixed = fixedValue(signal);
        return fixed === undefined ? flagTest(signal, at.lag) : fixed !== 0;
      }
    }
  }

  private spellPoint(point: Named, at: Position): Condition {
    const { graph } = this.outline;
    if (point !== at.term && this.points.isPreset(point)) return flagTest(point);
    const contents = graph.contentsOf(point);
    if (contents.kind === 'constant') this.noteFixed(point, at);
    return graph.see(contents) === point && contents !== point ? this.spell(contents, at) : this.read(contents, at);
  }

  /** What never changes can make an edge only at power-up, as its definition tells. */
  private spellEdge(change: Kind<'edge'>, at: Position): Condition {
    const flag = this.read(change.of, at);
    if (typeof flag !== 'boolean') return flagTest(change, at.lag);
    const previous = firstPrevious(change.definition);
    if (!previous || Number(flag) === previous.initial || change.on === (flag ? 'fall' : 'rise')) return false;
    this.firstScans.set(previous, 1);
    return stateTest(previous, at.lag, BIT, (state) => state === previous.initial);
  }

  private earlier(previous: Kind<'previous'>, at: Position): Condition {
    const before = this.read(previous.of, this.before(previous, at));
    const start = isStateTest(before) && before.subject.kind === 'previous' ? before.subject : undefined;
    const atFirst = start ? (before as StateTest).states.includes(start.initial) : !before;
    if (start && Number(atFirst) !== previous.initial) return { ...(before as StateTest), lag: at.lag + 1 };
    if (!start && (typeof before !== 'boolean' || Number(before) === previous.initial)) return before;
    this.firstScans.set(previous, start ? this.firstScans.get(start)! + 1 : 1);
    return flagTest(previous, at.lag);
  }

  private before(previous: Signal, at: Position): Position {
    return { ...at, scans: at.scans + 1, lag: at.lag + Number(this.outline.lags.has(previous)) };
  }

  /** `undefined` if the right side can change. */
  private compared(left: Signal, comparator: Comparator, right: Signal, from: Position): Condition | undefined {
    const limit = this.resolve(right, from).signal;
    const value = fixedValue(limit);
    if (value === undefined) return undefined;
    const { signal: subject, at } = this.resolve(left, from);
    const holds = (state: number): boolean => operate({ kind: 'compare', comparator }, [state, value]) === 1;
    const isSpelt = !this.outline.isTerm(subject);
    const [min, max] = subject.range;
    if (min === max && !this.points.isPreset(subject) && !this.points.isPreset(limit)) return holds(min);
    if (isFlag(subject) && min < max) return either(this.read(subject, at), holds(1), holds(0));
    if (subject.kind === 'select' && isSpelt) {
      const [choice, ...values] = subject.operands;
      const [whenSo, otherwise] = values.map((each) => this.compared(each, comparator, right, at)!);
      return either(this.read(choice!, at), whenSo!, otherwise!);
    }
    // Whether a word equals a small number does not depend on its sign.
    const isUnsigned = subject.kind === 'bits' && subject.shift === 0 && subject.width === 16;
    if (isUnsigned && isSpelt && comparator === '=' && value >= 0 && value < 0x8000)
      return this.compared(subject.operands[0]!, comparator, right, at);
    if (min < max && max - min < MOST_STATES && !this.points.isPreset(limit))
      return stateTest(subject, at.lag, subject.range, holds);
    return { kind: 'limit', subject, lag: at.lag, relation: comparator, limit };
  }

  private noteFixed(point: Named, { term }: Position): void {
    if (point !== term) this.fixedPoints.set(term, (this.fixedPoints.get(term) ?? new Set<Named>()).add(point));
  }
}

/** The past that an edge compares with. There is none if its first scan compares the flag with itself. */
function firstPrevious(definition: Signal): Kind<'previous'> | undefined {
  if (definition.kind === 'previous') return definition;
  const isGate = definition.kind === 'and' || definition.kind === 'xor' || definition.kind === 'not';
  return isGate ? firstPrevious(definition.operands.at(-1)!) : undefined;
}
