import { expect, test } from 'vitest';
import { A, problemsIn, running } from '../testing/programs';

const timer = (settings) => running({ TIM: { 0: { enabled: true, timingDuration: 3, trigger: A, ...settings } } });

const TRIGGER = '01010000111110000';

test.each([
  ['a one shot ignores a trigger while it runs', {}, '01110000111000000'],
  ['an integrating one shot starts afresh', { integrate: true }, '01111100111000000'],
  ['a negative trigger starts it on the fall', { triggerNegative: true }, '00111000000001110'],
  ['either edge can start it', { triggerOnAny: true, integrate: true }, '01111110111001110'],
  ['a delayed start waits out its duration', { delayedStart: true }, '00000000000110000'],
  ['a delayed stop holds on for its duration', { delayedStop: true }, '01111110111111110'],
  ['delayed start wins over delayed stop', { delayedStart: true, delayedStop: true }, '00000000000110000'],
  ['one that is not enabled stays off', { enabled: false }, '00000000000000000'],
])('%s', (_, settings, expected) => expect(timer(settings).trace(TRIGGER, 'TIM-00-00')).toBe(expected));

test('a trigger that is on at power-up starts it, and its attributes show the count', () => {
  const unit = timer({ trigger: '#1' }).scan().scan();
  expect(['00', '01', '02'].map((attribute) => unit.read(`TIM-00-${attribute}`))).toEqual([0xff, 0b111, 2]);
  expect(unit.causes('TIM-00')).toEqual(['One shot, 2 s left']);
});

test('in minutes, it counts whole minutes from its trigger', () => {
  const unit = timer({ timerUnits: 'Minutes', delayedStart: true }).scan({ A: 1 });
  unit.wait('179s');
  expect([unit.read('TIM-00-00'), unit.read('TIM-00-02')]).toEqual([0, 1]);
  expect(unit.scan().read('TIM-00-00')).toBe(0xff);
});

test('asking for both delays is reported', () => {
  const both = { enabled: true, trigger: A, delayedStart: true, delayedStop: true };
  expect(problemsIn({ TIM: { 0: both } })).toEqual([expect.stringContaining('two timers in series')]);
});
