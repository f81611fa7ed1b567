// What watches a value or a proof, in words: differentials, alarms and lockouts.
import { fixedValue } from '../../core/neutral/build';
import type { Duration } from '../../core/neutral/parts';
import { any, negated, type Condition } from './condition';
import type { Kind } from './graph';
import { MIRRORED } from './logic';
import { COUNTS } from './points';
import { IN_RAW_COUNTS } from './quantities';
import type { Sentences } from './sentences';
import { say, type Phrase, type Statement } from './text';
import { SWITCHED, type Verbs } from './verbs';
import { RELATIONS } from './wording';

export function hysteresisSentences(sentences: Sentences, block: Kind<'hysteresis'>, verbs: Verbs): Statement[] {
  const { left, comparator, right, band } = block;
  if (fixedValue(left) !== undefined && fixedValue(right) === undefined)
    return hysteresisSentences(
      sentences,
      { ...block, left: right, comparator: MIRRORED[comparator], right: left },
      verbs,
    );
  const { name, at } = sentences;
  const { quantities, points, logic } = sentences.wording;
  const { format: common = band.format, isRaw } = quantities.commonFormat([left, right], at);
  const format = common?.kind === 'number' ? common : COUNTS;
  const [subject, limit] = [quantities.of(left, at, format), quantities.of(right, at, format)];
  const width = sentences.wording.figure('setpoint', { ...band, format });
  const raw = isRaw && IN_RAW_COUNTS;
  const comes = say`${name} ${verbs.comes} when ${subject} is ${RELATIONS[comparator]} ${limit}${raw}`;
  if (comparator === '=') return [{ text: say`${comes}, and ${verbs.goes} when they are more than ${width} apart.` }];
  const isHigh = comparator.includes('>');
  const past = `${comparator.includes('=') ? 'more than' : 'at least'} `;
  const fixed = fixedValue(logic.resolve(right, at).signal);
  const end =
    fixed === undefined ? undefined : points.figure('setting', fixed + (isHigh ? -band.value : band.value), format);
  const back = `${comparator.includes('=') ? '' : 'at or '}${isHigh ? 'below' : 'above'}`;
  const goes = end
    ? say`${subject} is ${back} ${end.text} (a differential of ${width})`
    : say`${subject} is ${past}${width} ${isHigh ? 'below' : 'above'} ${limit}`;
  return [{ text: say`${comes}, and ${verbs.goes} when ${goes}.` }];
}

export function proofSentences(sentences: Sentences, block: Kind<'proof'>, verbs: Verbs): Statement[] {
  const { grammar } = sentences;
  const bypass = block.imposed ? sentences.read(block.imposed) : false;
  if (bypass === true) return [];
  const delay = sentences.wording.time(block.delay, 'Proof delay');
  const proved = sentences.read(block.proof);
  if (proved === true) return [{ text: ['Its proof is always made.'] }];
  return [
    proved ? grammar.sentence(['It is proved while'], proved) : { text: ['Its proof is never made.'] },
    {
      text: say`After ${delay} without proof it ${verbs.goes}${block.tries.value > 1 && `, and it tries again ${delay.text} later`}.`,
    },
    ...lockingOut(sentences, block, ['It locks out']),
    ...(bypass ? [grammar.sentence(['Neither the proof nor a lockout counts while'], bypass)] : []),
  ];
}

function lockingOut(sentences: Sentences, { tries, clear }: Kind<'proof'>, lead: Phrase): Statement[] {
  const count = {
    ...sentences.wording.figure('setting', tries),
    text: tries.value > 1 ? `${tries.value} failed tries in a row` : 'one failed try',
  };
  const cleared = sentences.read(clear);
  const text = say`${lead} after ${count}, until an operator clears that or the power is cut.`;
  return [{ text }, ...(cleared ? [sentences.grammar.sentence(['The lockout also ends when'], cleared)] : [])];
}

export function lockoutSentences(sentences: Sentences, block: Kind<'proof'>): Statement[] {
  const { name, wording, grammar } = sentences;
  const output = wording.outline.graph.outputLockedBy(block);
  if (output && wording.outline.isTerm(output))
    return [
      { text: say`${name} is on while ${wording.names.of(output, sentences.term)} is locked out on proof failure.` },
    ];
  if (!sentences.read(block.request)) return sentences.follows(false, SWITCHED);
  return [
    ...lockingOut(sentences, block, say`${name} comes on, as a lockout,`),
    grammar.sentence(['Starts are tried while'], sentences.read(block.request)),
    grammar.sentence(
      say`A try fails after a delay of ${wording.time(block.delay, 'Proof delay')} when`,
      negated(sentences.read(block.proof)),
      { unless: false },
    ),
  ];
}

export function alarmSentences(sentences: Sentences, alarm: Kind<'alarm'>): Statement[] {
  const { of, high, low, delay, returnDelay } = alarm;
  const { name, wording, at } = sentences;
  const { logic } = wording;
  const isUnset = high && low && [high, low].every((limit) => fixedValue(limit) === 0);
  const limits = [high && logic.comparisonOf(of, '>', high, at), low && logic.comparisonOf(of, '<', low, at)];
  const condition = isUnset ? false : high || low ? any(...limits.map((test) => test ?? false)) : sentences.read(of);
  if (!delay?.milliseconds || typeof condition === 'boolean') return sentences.follows(condition, SWITCHED);
  const after = (lead: Phrase, time: Duration, label: string, lasting: Condition): Statement =>
    sentences.grammar.sentence(say`${lead} after a delay of ${wording.time(time, label)} when`, lasting, {
      unless: false,
    });
  const raising = after(say`${name} comes on`, delay, 'Alarm delay', condition);
  if (!returnDelay) return [raising];
  const label = returnDelay === delay ? 'Alarm delay' : 'Return delay';
  return [raising, after(['It goes off'], returnDelay, label, negated(condition))];
}
