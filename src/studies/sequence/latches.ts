// A flag that remembers, in words.
import { isTest, negated, testsIn, type Condition } from './condition';
import type { Memory } from './logic';
import type { Sentences } from './sentences';
import { say, type Phrase, type Statement } from './text';
import { isMomentary, LATCHED, type Verbs } from './verbs';

export function memorySentences(
  sentences: Sentences,
  { kind, set, clear, atPowerUp }: Memory,
  verbs: Verbs,
): Statement[] {
  const { name, grammar, term } = sentences;
  const start = sentences.retains && term.kind === 'point' && term.initial !== 0;
  const powerUp = [
    ...(start ? [{ text: [`It starts out ${verbs.is.replace(/^is /, '').replace('runs', 'running')}.`] }] : []),
    ...(atPowerUp === true && !start ? [{ text: [`It ${verbs.comes} at power-up too.`] }] : []),
    ...(typeof atPowerUp === 'object' ? [grammar.sentence([`At power-up it ${verbs.comes} if`], atPowerUp)] : []),
  ];
  if (kind === 'toggle') {
    if (set === true) return [{ text: say`${name} changes over in every scan.` }, ...powerUp];
    const lead = say`${name} changes over ${isMomentary(set) ? 'each time' : 'in every scan in which'}`;
    return [grammar.sentence(lead, set), ...powerUp];
  }
  const when = (lead: Phrase, condition: Condition): Statement =>
    condition === true ? { text: say`${lead} in the next scan.` } : grammar.sentence(say`${lead} when`, condition);
  if (kind === 'other')
    return [
      when(say`While it is off, ${name} comes on`, set),
      when(['While it is on, it goes off'], clear),
      { text: ['So it can change over in every scan.'] },
      ...powerUp,
    ];
  const latches = verbs === LATCHED ? verbs.comes : `${verbs.comes}, and stays on,`;
  const sets = set ? when(say`${name} ${latches}`, set) : { text: say`Nothing turns ${name} on.` };
  return [sets, clearing(sentences, set, clear, verbs), ...powerUp];
}

function clearing(sentences: Sentences, set: Condition, clear: Condition, verbs: Verbs): Statement {
  const { grammar } = sentences;
  if (clear === false)
    return { text: [sentences.retains ? 'Nothing in the program clears it.' : 'Only a power cut clears it.'] };
  const idle = negated(set);
  const cause = sentences.wording.logic.simplifier.simplify(clear, idle);
  if (typeof cause === 'boolean' || testsIn(cause).length >= testsIn(clear).length)
    return grammar.sentence([`It ${verbs.goes} when`], clear);
  const once =
    isTest(idle) && !isMomentary(set)
      ? grammar.inline(idle)!
      : [`nothing is ${verbs === LATCHED ? 'setting it' : 'turning it on'}`];
  const words = grammar.inline(cause);
  return words
    ? { text: say`It ${verbs.goes} when ${words}, provided that ${once}.` }
    : grammar.sentence(say`Provided that ${once}, it ${verbs.goes} when`, cause);
}
