// Delays, cycles, counters and minimum times, in words.
import { negated } from './condition';
import type { Kind } from './graph';
import { COUNTS } from './points';
import type { Sentences } from './sentences';
import { listed, say, type Statement } from './text';
import type { Verbs } from './verbs';

export function delaySentences(sentences: Sentences, { of, on, off }: Kind<'delay'>, verbs: Verbs): Statement[] {
  const { name, wording } = sentences;
  const condition = sentences.read(of);
  const [wait, stretch] = [
    on?.milliseconds && wording.time(on, 'On delay'),
    off?.milliseconds && wording.time(off, 'Off delay'),
  ];
  if (condition === true && wait) return [{ text: say`${name} ${verbs.comes} ${wait} after power-up.` }];
  if (typeof condition === 'boolean') return sentences.follows(condition, verbs);
  const lead = wait ? say`${name} ${verbs.comes} after a delay of ${wait} when` : say`${name} ${verbs.comes} when`;
  return [
    sentences.grammar.sentence(lead, condition, { unless: !wait }),
    { text: say`It ${verbs.goes} ${stretch ? say`${stretch} after` : 'as soon as'} that ends.` },
  ];
}

export function cycleSentences(
  sentences: Sentences,
  { enable, on, off, finishes }: Kind<'cycle'>,
  verbs: Verbs,
): Statement[] {
  const { name, wording } = sentences;
  const condition = sentences.read(enable);
  if (!condition || on?.milliseconds === 0) return sentences.follows(false, verbs);
  const cycleTimes = on
    ? say`${name} cycles, ${wording.time(on, 'Time on')} on and ${wording.time(off, 'Time off')} off`
    : say`${name} is on for one scan in every ${wording.time(off, 'Interval')}`;
  if (condition === true) return [{ text: say`${cycleTimes}.` }];
  const ending = finishes ? [{ text: ['When that ends, the time that is running still runs out.'] }] : [];
  return [sentences.grammar.sentence(say`${cycleTimes}, while`, condition), ...ending];
}

export function counterSentences(
  sentences: Sentences,
  { pulse, count, enable }: Kind<'counter'>,
  verbs: Verbs,
): Statement[] {
  const { name, grammar, wording } = sentences;
  const [counts, times] = [sentences.read(pulse), wording.quantities.of(count, sentences.at, COUNTS, true)];
  const what = counts === true ? ['It counts every scan.'] : counts ? undefined : ['Nothing makes it count.'];
  const counting = what ? { text: what } : grammar.sentence(['It counts one each time'], counts);
  if (!enable)
    return [{ text: say`${name} ${verbs.is} for one scan at a count of ${times}, and then starts again.` }, counting];
  const enabled = sentences.read(enable);
  if (!enabled) return sentences.follows(false, verbs);
  const reset =
    enabled === true ? [] : [grammar.sentence([`It ${verbs.goes}, and its count stays at 0, while`], negated(enabled))];
  return [{ text: say`${name} ${verbs.comes} at a count of ${times}.` }, counting, ...reset];
}

export function minimumTimesSentences(sentences: Sentences, { on, off, imposed }: Kind<'minimumTimes'>): Statement[] {
  const { wording } = sentences;
  const [bypass, times] = [
    sentences.read(imposed),
    [['on', on] as const, ['off', off] as const].filter(([, { milliseconds }]) => milliseconds > 0),
  ];
  if (bypass === true || times.length === 0) return [];
  const stays = times.map(([state, time]) => say`${state} for at least ${wording.time(time, `Minimum time ${state}`)}`);
  const text = say`After a change it stays ${listed(stays, 'or')}`;
  return [bypass ? sentences.grammar.sentence(say`${text}, except while`, bypass) : { text: say`${text}.` }];
}
