import { expect, test } from 'vitest';
import { programOf } from '../../devices/asi/model/settings';
import { sourceOf } from './handle-source';

function sourceOfInput(inputA: string, firmware = '740E 2.8') {
  const objects = { INP: { 0: { type: 'Analog' } }, LOG: { 0: { inputA } } };
  const gate = programOf({ id: 'c', model: 'ASIC/2-7040', firmware, objects }).instance('LOG', 0)!;
  return sourceOf(gate, gate.row('inputA'));
}

test('a handle is read at the point that its select takes', () => {
  expect(sourceOfInput('INP-00-00-WD_VAL')).toBe('INP-00.value');
});

test('a select code with no name gives no value', () => {
  expect(sourceOfInput('INP-00-00-0x11')).toBeUndefined();
});

test('a handle that is not set, or dangles, reads 0', () => {
  expect([sourceOfInput(''), sourceOfInput('TIM-09-00-LB_ONLY')]).toEqual([0, 0]);
});

test('a constant reads 0 before the firmware that has constants', () => {
  expect([sourceOfInput('#55', '740E 1.9'), sourceOfInput('#55', '740E 1.8')]).toEqual([55, 0]);
});
