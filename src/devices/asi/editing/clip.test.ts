import { produce } from 'immer';
import { expect, test } from 'vitest';
import { asi } from '../family';
import { A, B, controllerWith, running } from '../testing/programs';
import { copy, paste } from './clip';
import { keepCopiedValues } from './meaning/copies';
import { RECIPES } from './patterns/recipes';

const SWITCH = { name: 'Switch', enabled: true, type: 'Normally open', scanInterval: 1 };
const source = controllerWith({
  INP: { 0: SWITCH, 1: { ...SWITCH, name: 'Smoke' } },
  LOG: { 0: { name: 'Run', enabled: true, inputA: 'TIM-00-00-LB_ONLY', inputB: 'INP-01-00-WD_VAL' } },
  TIM: { 0: { name: 'Delay', enabled: true, timingDuration: 5, trigger: 'INP-00-00-WD_VAL' } },
});

function pasted(controller, clip) {
  let result;
  const after = produce(controller, (draft) => void (result = paste(draft, clip)));
  return { ...result, after, objects: after.objects };
}

test('handles within the set follow the copies, and the others stay', () => {
  const { objects } = pasted(source, copy(source, ['LOG-00', 'TIM-00']));
  expect(objects.LOG[1]).toMatchObject({ name: 'Run 2', inputA: 'TIM-01-00-LB_ONLY', inputB: 'INP-01-00-WD_VAL' });
  expect(objects.LOG[0]).toEqual(source.objects.LOG[0]);
});

test('in another controller, a handle goes to the block of the same name, or is cleared', () => {
  const other = controllerWith({ INP: { 1: { ...SWITCH, name: 'Something else' }, 7: SWITCH } }, { id: 'other' });
  const { objects, cleared } = pasted(other, copy(source, ['LOG-00', 'TIM-00']));
  expect(objects.TIM[0].trigger).toBe('INP-07-00-WD_VAL');
  expect(objects.LOG[0].inputB).toBeUndefined();
  expect(cleared).toEqual(['Run · Input B']);
});

test('in another controller, an input takes the table of the same name', () => {
  const sensor = { enabled: true, type: 'Analog', conversion: 'LK1: lookup table', utilityIndex: 1 };
  const from = controllerWith({ INP: { 0: sensor }, UTL: { 1: { name: 'Flow curve' } } });
  const to = controllerWith({ UTL: { 1: { name: 'Setpoints' }, 3: { name: 'Flow curve' } } }, { id: 'other' });
  expect(pasted(to, copy(from, ['INP-00'])).objects.INP[0].utilityIndex).toBe(3);
});

test('a stand-in is not pasted over the layout of a real unit, nor the reverse', () => {
  const guessed = controllerWith({ ANO: { 0: { enabled: true, input: A } } });
  const layouts = { ANO: { size: 2, dynamic: 4, attributes: 12 } };
  const uploaded = controllerWith({ ANO: { 0: { attributes: { 4: 7 } } } }, { id: 'real', layouts });
  expect(() => pasted(uploaded, copy(guessed, ['ANO-00']))).toThrow('Analog Output is laid out differently in real');
  expect(() => pasted(guessed, copy(uploaded, ['ANO-00']))).toThrow('laid out differently');
  expect(pasted(uploaded, copy(uploaded, ['ANO-00'])).objects.ANO[1]).toEqual({ attributes: { 4: 7 } });
});

test('a pair of outputs stays a pair', () => {
  const pair = controllerWith({
    OUT: { 0: { type: 'Standard, pulse on' }, 1: { type: 'Standard, pulse off' }, 3: { type: 'Standard' } },
  });
  expect(pasted(pair, copy(pair, ['OUT-00', 'OUT-01'])).indexes).toEqual([4, 5]);
});

test('a blank block that something still points at is not taken', () => {
  const dangling = controllerWith({ LOG: { 1: { enabled: true, inputA: 'LOG-00-00-IFLoB0S' } } });
  expect(pasted(dangling, copy(source, ['LOG-00'])).indexes).toEqual([2]);
});

test("what does not fit the model's memory is refused", () => {
  const small = controllerWith({}, { model: 'ASIC/2-8040' });
  const blocks = Array.from({ length: 70 }, (_, index) => ({ code: 'PID', index, settings: { enabled: true } }));
  expect(() => pasted(small, { blocks })).toThrow(/static memory, and this model has 8176/);
});

test('a copy keeps its values where the sensor of the same name is in other units', () => {
  const zone = (conversion) => ({ INP: { 0: { name: 'Zone', enabled: true, type: 'Analog', conversion } } });
  const source = controllerWith({
    ...zone(50),
    PID: { 0: { controlInputHandle: 'INP-00-00-WD_VAL', occupiedSetpoint: 6800 } },
  });
  const clip = copy(source, ['PID-00']);
  const { after } = pasted(controllerWith(zone(51), { id: 'other' }), clip);
  expect(keepCopiedValues(clip.blocks[0].quantities, after).result.objects.PID[0].occupiedSetpoint).toBe(2000);
});

/** The pattern in a blank controller, with its open handles set. It must then have no problems. */
function pattern(name, settings) {
  const { after } = pasted(
    controllerWith({}),
    RECIPES.find((one) => one.name === name),
  );
  const wired = produce(after, (draft) =>
    Object.entries(settings).forEach(([point, value]) => asi.configure(draft, point, value)),
  );
  expect(asi.check(wired, [])).toEqual([]);
  return running(wired.objects);
}

const share = (trace) => [...trace].filter((level) => level === '1').length / trace.length;

test('the latch stays on until it is reset', () => {
  const unit = pattern('Latch', { 'LOG-00.inputA': A, 'LOG-01.inputB': B });
  expect(unit.trace('0100', 'Latch')).toBe('0111');
  expect(unit.scan({ B: 1 }).scan({ B: 0 }).read('Latch')).toBe(0);
});

test('sample and hold keeps its last sample', () => {
  const unit = pattern('Sample and hold', { 'LOG-00.inputB': B, 'LOG-00.inputC': A });
  expect(unit.scan({ A: 1, B: 7452 }).scan({ A: 0, B: 1 }).scan().read('Held value')).toBe(7452);
});

test('minimum on and off stretch a short request and a short rest', () => {
  const unit = pattern('Minimum on and off', {
    'LOG-00.inputA': A,
    'TIM-00.timingDuration': 3,
    'TIM-01.timingDuration': 2,
  });
  expect(unit.trace('0100001111', 'Run')).toBe('0111100011');
});

test('the duty cycles are on for their share of each minute', () => {
  const fixed = pattern('Duty cycle', {}).scan();
  expect(share(fixed.trace('0'.repeat(120), 'Duty'))).toBe(0.25);
  const unit = pattern('Proportional duty cycle', { 'CAL-00.variableX': B }).scan();
  expect([0, 102, 255].map((B) => share(unit.scan({ B }).trace('0'.repeat(60), 'Duty')))).toEqual([0, 0.4, 1]);
});

test("the calculations give the manual's figures", () => {
  const split = pattern('Two-stage split', { 'CAL-00.variableX': A }).scan({ A: 150 });
  expect([split.read('CAL-00-03'), split.read('CAL-00-00')]).toEqual([255, 45]);
  expect(pattern('Linear conversion', { 'CAL-00.variableX': A }).scan({ A: 300 }).read('CAL-00-00')).toBe(84);
});
