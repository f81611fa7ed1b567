// Each kind of test in words, and what all the sentences of one controller share.
import { counted } from '../../core/counted';
import { formatValue, toEngineering, type Format } from '../../core/format';
import { BIT } from '../../core/neutral/build';
import type { Duration } from '../../core/neutral/parts';
import type { Constant, Signal } from '../../core/neutral/signal';
import { describeDuration, SECOND } from '../../core/time';
import {
  isStateTest,
  isTest,
  negated,
  opposite,
  type Condition,
  type Relation,
  type StateTest,
  type Test,
} from './condition';
import { Grammar, type Clause } from './grammar';
import { isFlag, type Kind } from './graph';
import type { Logic, Position } from './logic';
import type { Names } from './names';
import type { Outline } from './outline';
import { COUNTS, type Points } from './points';
import { IN_RAW_COUNTS, Quantities } from './quantities';
import { listed, plain, say, type Figure, type Phrase } from './text';
import { roundedUp } from './times';

export const RELATIONS: Record<Relation, string> = {
  '<': 'below',
  '<=': 'at or below',
  '=': 'equal to',
  '≠': 'not',
  '>=': 'at or above',
  '>': 'above',
};

/** How something comes to be in a state. */
const CHANGES: Record<string, [singular: string, plural: string]> = {
  on: ['comes on', 'come on'],
  off: ['goes off', 'go off'],
  closed: ['closes', 'close'],
  open: ['opens', 'open'],
  'in alarm': ['goes into alarm', 'go into alarm'],
  'not in alarm': ['comes out of alarm', 'come out of alarm'],
};

export class Wording {
  readonly quantities = new Quantities(this);

  constructor(
    readonly outline: Outline,
    readonly logic: Logic,
    readonly names: Names,
    readonly points: Points,
  ) {}

  grammarAt({ term }: Position): Grammar {
    return new Grammar((test) => this.clauseOf(test, { term, scans: 0, lag: 0 }));
  }

  /** A time is said as it is set, where a count is only a little more than the second that it stands for. */
  time({ milliseconds: exact, value, format = COUNTS, setting }: Duration, label: string): Figure {
    const set = Math.round(toEngineering(value, format) * SECOND);
    const milliseconds = Math.abs(set - exact) <= exact / 100 ? set : exact;
    const figure = this.points.figure('time', milliseconds / SECOND, { kind: 'number', units: 's' }, setting, label);
    return { ...figure, text: describeDuration(milliseconds), value: milliseconds / SECOND };
  }

  figure(kind: Figure['kind'], { value, format = COUNTS, setting }: Constant, label?: string): Figure {
    return this.points.figure(kind, value, format, setting, label);
  }

  /** A latch or a toggle that is no output: it is said to be set, or clear. */
  isLatch(signal: Signal): boolean {
    const isOutput = signal.kind === 'point' && this.points.isOutput(signal.address);
    return !isOutput && this.logic.memoryOf(signal) !== undefined;
  }

  private clauseOf(test: Test, at: Position): Clause {
    const { subject, lag } = test;
    if (test.kind === 'limit') return this.comparison(subject, test.relation, test.limit, at, lag);
    const isOn = test.states.includes(1);
    const isSpelt = !this.outline.isTerm(subject);
    if (isSpelt && subject.kind === 'compare') {
      const [left, right] = subject.operands as [Signal, Signal];
      return this.comparison(left, isOn ? subject.comparator : opposite(subject.comparator), right, at, lag);
    }
    if (isSpelt && subject.kind === 'edge') return this.edge(subject, isOn, at, lag);
    const special = isSpelt ? this.circumstance(subject, isOn) : undefined;
    if (special) return { ...special, singular: say`${special.singular}${ago(lag)}` };
    return being(this.subjectOf(subject, at), this.stateOf(test, at), lag);
  }

  private subjectOf(signal: Signal, at: Position): Phrase {
    const { outline, names, points, quantities } = this;
    if (points.isPreset(signal)) return quantities.spell(signal, at);
    if (outline.isTerm(signal) || names.addressOf(signal)) return [names.of(signal, at.term)];
    return quantities.spell(signal, at, undefined, true);
  }

  private stateOf({ subject, states, among }: StateTest, at: Position): Phrase {
    const others = Array.from({ length: among[1] - among[0] + 1 }, (_, place) => among[0] + place).filter(
      (state) => !states.includes(state),
    );
    const name = (state: number): Phrase => [this.stateName(subject, state, at)];
    if (others.length === 1 && states.length > 1) return say`not ${name(others[0]!)}`;
    return listed(states.map(name), 'or');
  }

  private stateName(subject: Signal, state: number, at: Position): string {
    const { outline, names, points } = this;
    if (isFlag(subject) && outline.isTerm(subject))
      return (this.isLatch(subject) ? ['clear', 'set'] : ['off', 'on'])[state]!;
    const address = names.addressOf(subject);
    const format: Format =
      (address && points.find(address)?.format) || this.quantities.commonFormat([subject], at).format || COUNTS;
    const isCoded = format.kind === 'choice' && typeof format.choices[0]?.value === 'string';
    const value = isCoded ? format.choices[state]?.value : subject.kind === 'input' ? subject.values?.[state] : state;
    const label = formatValue(value ?? state, format);
    if (/^(alarm|fault)$/i.test(label)) return `in ${label.toLowerCase()}`;
    return label.replace(/^[A-Z](?=[a-z ]+$)/, (letter) => letter.toLowerCase());
  }

  private comparison(left: Signal, relation: Relation, right: Signal, at: Position, lag: number): Clause {
    const { quantities } = this;
    const { format, isRaw } = quantities.commonFormat([left, right], at);
    const word = relation === '=' && right.kind === 'constant' ? '' : `${RELATIONS[relation]} `;
    const state = say`${word}${quantities.of(right, at, format)}${isRaw && IN_RAW_COUNTS}`;
    const { subject, singular } = being(quantities.of(left, at, format), state, lag);
    return { subject, singular, limit: lag === 0 ? state : undefined };
  }

  private edge(edge: Kind<'edge'>, happens: boolean, at: Position, lag: number): Clause {
    const { of, on } = edge;
    const flag = this.logic.changes.get(edge) ?? this.logic.conditionOf(of, at);
    const change = this.change(on === 'fall' ? negated(flag) : flag, on === 'change', at);
    if (happens && lag === 0) return change;
    const moment = `is ${happens ? '' : 'not '}${lag > 0 ? `${counted(lag, 'scan')} after ` : ''}the moment at which`;
    return { subject: ['it'], singular: say`${moment} ${change.subject} ${change.singular}` };
  }

  /** The moment at which a condition comes to hold or, with `eitherWay`, to hold or to fail. */
  change(condition: Condition, eitherWay: boolean, at: Position): Clause {
    const clause = isTest(condition) && condition.lag === 0 ? this.clauseOf(condition, at) : undefined;
    const state = clause?.plural && /^are (.*)/s.exec(plain(clause.plural))?.[1];
    const isTwoWay = isStateTest(condition) && condition.among[1] === BIT[1];
    if (!clause || !state || (eitherWay && !isTwoWay)) {
      const words = this.grammarAt(at).bracketed(condition);
      return { subject: ['it'], singular: say`becomes true${eitherWay && ', or false,'} that (${words})` };
    }
    const known = Object.hasOwn(CHANGES, state) ? CHANGES[state] : undefined;
    const usual = state.startsWith('not ')
      ? [`stops being ${state.slice(4)}`, `stop being ${state.slice(4)}`]
      : [`becomes ${state}`, `become ${state}`];
    const [singular, plural] = eitherWay ? ['changes', 'change'] : (known ?? usual);
    return { subject: clause.subject, singular: [singular!], plural: [plural!] };
  }

  /** What the controller knows of itself and of its network. */
  private circumstance(subject: Signal, isOn: boolean): Clause | undefined {
    const it = (isSo: boolean, words: string): Clause => ({
      subject: ['it'],
      singular: [`is ${isSo ? '' : 'not '}${words}`],
    });
    switch (subject.kind) {
      case 'previous': {
        const scans = this.logic.firstScans.get(subject)!;
        return it(
          Number(isOn) === subject.initial,
          `${scans > 1 ? `one of the first ${scans} scans` : 'the first scan'} after power-up`,
        );
      }
      case 'blink':
        return it(
          !isOn,
          `in the off time${subject.longestGap < Infinity ? ` (up to ${roundedUp(subject.longestGap)})` : ''} that follows each check`,
        );
      case 'watchdog': {
        const [, who] = /^(.*) is not heard$/s.exec(subject.name) ?? [];
        const verb = who ? `is ${isOn ? 'not ' : ''}communicating` : 'is communicating';
        const noticed = ` (a loss is detected within ${roundedUp(subject.raises)})`;
        return {
          subject: [who ?? (isOn ? 'no other controller' : 'some other controller')],
          singular: [verb + noticed],
        };
      }
      case 'received':
        if (subject.source.kind !== 'constant') return undefined;
        return { subject: [isOn ? 'a' : 'no'], singular: ['value has come since power-up'] };
      default:
        return undefined;
    }
  }
}

function being(subject: Phrase, state: Phrase, lag: number): Clause {
  const [one, many] = lag === 0 ? ['is', 'are'] : ['was', 'were'];
  return { subject, singular: say`${one} ${state}${ago(lag)}`, plural: say`${many} ${state}${ago(lag)}` };
}

function ago(lag: number): string {
  return lag === 0 ? '' : lag === 1 ? ' in the scan before' : ` ${lag} scans before`;
}
