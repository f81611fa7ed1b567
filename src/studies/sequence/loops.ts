// A control loop and its setpoint, in words.
import type { Constant } from '../../core/neutral/signal';
import type { Kind } from './graph';
import { settingList } from './points';
import type { Sentences } from './sentences';
import { listed, say, type Figure, type Phrase, type Statement } from './text';

export function loopSentences(sentences: Sentences, loop: Kind<'loop'>): Statement[] {
  const { name, wording, grammar, at } = sentences;
  const { outline, quantities } = wording;
  const [runs, paused] = [sentences.read(loop.runs), sentences.read(loop.paused)];
  const off = wording.figure('setting', loop.off);
  if (!runs) return [{ text: say`${name} is a control loop that never runs, so it stays at ${off}.` }];
  const input = quantities.of(loop.input, at);
  const setpoint = outline.graph.see(loop.setpoint);
  const isOwn = setpoint.kind === 'setpoint' && outline.isAbsorbed(setpoint);
  const [least, most] = [wording.figure('setting', loop.minimum), wording.figure('setting', loop.maximum)];
  const target = isOwn ? 'its setpoint' : quantities.of(setpoint, at);
  return [
    { text: say`${name} is a control loop that modulates to hold ${input} at ${target}.` },
    {
      text: say`It rises as ${input} ${loop.direct ? 'rises (direct' : 'falls (reverse'} acting), from ${least} to ${most}.`,
    },
    ...(isOwn ? setpointSentences(sentences, setpoint, ['The setpoint']) : []),
    ...(runs === true
      ? []
      : [grammar.sentence(['The loop runs while'], runs), { text: say`Otherwise its output is ${off}.` }]),
    ...(paused ? [grammar.sentence(['Its output is held while'], paused)] : []),
    { text: say`Tuning: ${settingList(loop.tuning.map((each) => wording.figure('setting', each)))}.`, apart: true },
  ];
}

export function setpointSentences(
  sentences: Sentences,
  { choices, reset, demand }: Kind<'setpoint'>,
  subject: Phrase,
): Statement[] {
  const { wording, grammar, at } = sentences;
  const figure = (constant: Constant): Figure => wording.figure('setpoint', constant);
  const added = (constant: Constant): Phrase => say`${constant.value > 0 && '+'}${figure(constant)}`;
  const open = choices.map(({ when, value }) => ({ when: sentences.read(when), value })).filter(({ when }) => when);
  const only = open.length === 1 ? open[0]!.value : undefined;
  const before = (reset || demand) && ' before any reset';
  const statements: Statement[] = [
    only
      ? { text: say`${subject} is ${figure(only)}${before}.` }
      : {
          text: say`${subject} is one of these${before}:`,
          items: open.map(({ when, value }) => grammar.sentence(say`${figure(value)}, while`, when)),
        },
  ];
  if (reset) {
    const { low, high } = reset;
    const input = wording.quantities.of(reset.input, at);
    const by = (adds: Constant): Phrase =>
      say`by ${added(adds)}${only && `, to ${figure({ ...only, value: only.value + adds.value }).text},`}`;
    const text =
      low.at.value < high.at.value
        ? say`${by(low.adds)} at ${figure(low.at)} or below; ${by(high.adds)} at ${figure(high.at)} or above; and linearly in between`
        : say`${by(high.adds)} at ${figure(high.at)} or above, and ${by(low.adds)} below that`;
    statements.push({ text: say`${input} resets it ${text}.` });
  }
  if (demand) {
    const levels = demand.adds.map((adds, place) => say`${added(adds)} at ${`${place + 1}`}`);
    const level = wording.quantities.of(demand.level, at);
    statements.push({ text: say`The demand level, ${level}, resets it by ${listed(levels)} or more.` });
  }
  return statements;
}
