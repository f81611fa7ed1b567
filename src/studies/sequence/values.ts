// A term that is a number, in words.
import type { Signal } from '../../core/neutral/signal';
import { any, negated, type Condition } from './condition';
import type { Position } from './logic';
import { COUNTS } from './points';
import { IN_RAW_COUNTS } from './quantities';
import type { Sentences } from './sentences';
import { capitalised, say, type Phrase, type Statement } from './text';
import { roundedUp } from './times';

export function numberSentences(sentences: Sentences, signal: Signal): Statement[] {
  const { outline, logic, points } = sentences.wording;
  const head = outline.headOf(signal);
  if (head.kind !== 'point' && head.kind !== 'previous') return valueSentences(sentences, head, sentences.at, true);
  if (head.kind === 'point' && points.isPreset(head)) return valueSentences(sentences, head.value, sentences.at, true);
  const source = logic.resolve(head.kind === 'point' ? outline.graph.contentsOf(head) : head, sentences.at);
  return valueSentences(sentences, source.signal, source.at, false);
}

/** A chain of choices becomes a list. */
export function valueSentences(sentences: Sentences, signal: Signal, at: Position, isOwn: boolean): Statement[] {
  const { name, term, wording } = sentences;
  const { quantities, logic, outline, points, names } = wording;
  if (signal.kind === 'received') {
    const { most } = signal.healthy;
    const within = most < Infinity && `, within ${roundedUp(most)} while the network is healthy`;
    return [{ text: say`${name} comes over the network from ${points.inFull(names.addressOf(signal)!)}${within}.` }];
  }
  const own = term.kind === 'point' ? points.formatOf(term.address) : undefined;
  const result = own && (own.kind === 'number' || own.kind === 'choice' ? own : COUNTS);
  const { format, isRaw } = isOwn
    ? quantities.formatWithin(signal, at, result)
    : quantities.commonFormat([signal], at, result);
  const cases: { condition: Condition; value: Phrase }[] = [];
  let [rest, spelt, before] = [{ signal: signal as Signal, at }, isOwn, false as Condition];
  while (rest.signal.kind === 'select' && (spelt || !outline.isTerm(rest.signal))) {
    const [choice, whenSo, otherwise] = rest.signal.operands as [Signal, Signal, Signal];
    const given = logic.conditionOf(choice, rest.at);
    const condition = before ? logic.simplifier.simplify(given, negated(before)) : given;
    if (typeof condition === 'object') cases.push({ condition, value: quantities.of(whenSo, rest.at, format) });
    [rest, spelt, before] = [
      logic.resolve(condition === true ? whenSo : otherwise, rest.at),
      false,
      any(before, given),
    ];
    if (condition === true) break;
  }
  const last = spelt
    ? quantities.spell(rest.signal, rest.at, format)
    : quantities.resolved(rest.signal, rest.at, format);
  const raw = isRaw && IN_RAW_COUNTS;
  if (cases.length === 0) return [{ text: say`${name} is ${last}${raw}.` }];
  const words = cases.length === 1 && sentences.grammar.inline(cases[0]!.condition);
  if (words) return [{ text: say`${name} is ${cases[0]!.value} while ${words}, and otherwise ${last}${raw}.` }];
  const items = cases.map(({ condition, value }) =>
    sentences.grammar.sentence(say`${capitalised(value)}, while`, condition),
  );
  return [
    {
      text: say`${name} is the first of these that applies${raw}:`,
      items: [...items, { text: say`Otherwise ${last}.` }],
    },
  ];
}
