import { produce } from 'immer';
import { expect, test } from 'vitest';
import { describeConsequence, keepMeaning } from '../../../../core/meaning';
import { asi } from '../../family';
import { controllerWith, problemsIn, running } from '../../testing/programs';
import { fill } from '../fill';
import { STARTERS } from '../starters';
import { meaning } from './meaning';

const [T3F, T3C, G15, SN2] = [50, 51, 17, 71];
const analog = (name, conversion, more = {}) => ({ name, enabled: true, type: 'Analog', conversion, ...more });
const contact = (name) => ({ name, enabled: true, type: 'Normally open' });
const ZONE = 'INP-00-00-WD_VAL';

/** Makes each change as the page does. Gives the objects, and what the last change said. */
function edited(objects, changes, options = {}) {
  let [controller, said] = [controllerWith(objects), []];
  const exact = new Map();
  for (const [address, value] of Array.isArray(changes) ? changes : Object.entries(changes)) {
    const next = produce(controller, (draft) => void asi.configure(draft, address, value));
    const { result, consequences } = keepMeaning(meaning, controller, next, { given: [address], exact, ...options });
    [controller, said] = [result, consequences.map(describeConsequence)];
  }
  return { ...controller.objects, said };
}

test('a setpoint that is typed before the sensor is chosen keeps its value, whichever comes last', () => {
  const objects = { INP: { 0: analog('Zone', 0) }, PID: { 0: { name: 'Loop', ...STARTERS.PID } } };
  const [typing, wiring, choosing] = [
    ['PID-00.occupiedSetpoint', 70],
    ['PID-00.controlInputHandle', ZONE],
    ['INP-00.conversion', T3F],
  ];
  for (const order of [
    [typing, wiring, choosing],
    [choosing, typing, wiring],
  ]) {
    const { PID, said } = edited(objects, order);
    expect(PID[0]).toMatchObject({ occupiedSetpoint: 7000, throttlingRange: 1500 });
    expect(said).toEqual(['Loop · Setpoint is kept: 70 is now 70.00 °F.']);
  }
});

test("so do a comparison's constant and its hysteresis", () => {
  const objects = { INP: { 0: analog('Zone', T3F) }, LOG: { 0: { type: 'A > B', inputB: '#70', hysteresis: 2 } } };
  expect(edited(objects, { 'LOG-00.inputA': ZONE }).LOG[0]).toMatchObject({ inputB: '#7000', hysteresis: 200 });
});

test('numbers that were plainly given as counts stay, and that is said', () => {
  const objects = { INP: { 0: analog('Zone', T3F) }, LOG: { 0: { type: 'A > B', inputB: '#7000', hysteresis: 200 } } };
  const { LOG, said } = edited(objects, { 'LOG-00.inputA': ZONE });
  expect(LOG[0]).toMatchObject({ inputB: '#7000', hysteresis: 200 });
  expect(said[1]).toBe('LOG-00 · Hysteresis was 200, and is now 2.00 °F. It is taken to have been given in counts.');
});

const LOOP = {
  INP: { 0: analog('Zone', T3F, { offset: 90, lowAlarmEnable: true }), 1: analog('Other', T3F) },
  PID: {
    0: { ...STARTERS.PID, controlInputHandle: ZONE, occupiedSetpoint: 5800, throttlingRange: 1800, units: '0.01 °F' },
  },
  LOG: {
    0: { type: 'A > B', inputA: 'PID-00-05-WD_VAL', inputB: '#900' },
    1: { type: 'A < B', inputA: 'CAL-00-00-WD_VAL', inputB: '#5000' },
  },
  CAL: {
    0: { variableX: ZONE, variableA: '#180', attributes: { 6: 0x6511 } },
    1: { name: 'Scaled', variableX: ZONE, variableA: '#3', attributes: { 6: 0x6515 } },
  },
};

test('all that follows a sensor is converted with it: levels with their zero, and distances without', () => {
  const { INP, PID, LOG, CAL, said } = edited(LOOP, { 'INP-00.conversion': T3C });
  expect(INP[0]).toMatchObject({ offset: 50, lowAlarmSetpoint: -1778 });
  expect(INP[0].highAlarmSetpoint).toBeUndefined();
  expect(PID[0]).toMatchObject({ occupiedSetpoint: 1444, throttlingRange: 1000, units: '0.01 °C' });
  expect([LOG[0].inputB, LOG[1].inputB, CAL[0].variableA, CAL[1].variableA]).toEqual(['#500', '#1000', '#100', '#3']);
  expect(said).toContain('PID-00 · Setpoint, 58.00 °F, is rounded to 14.44 °C.');
  expect(said).toContain('Check Scaled. It works on the counts of Zone, which were 0.01 °F and are now 0.01 °C.');
});

test('going there and back loses nothing, even by way of no units at all', () => {
  const before = { ...LOOP, PID: { 0: { ...LOOP.PID[0], occupiedSetpoint: 5855, units: undefined } } };
  const there = [T3C, 0, G15, T3F].map((conversion) => ['INP-00.conversion', conversion]);
  expect(edited(before, there).PID[0]).toMatchObject({ occupiedSetpoint: 5855, throttlingRange: 1800 });
});

test('a label never changes the control, unless the user asks for the values', () => {
  const objects = { INP: { 0: analog('Damp', G15) }, PID: { 0: { controlInputHandle: ZONE, occupiedSetpoint: 500 } } };
  const { PID, said } = edited(objects, { 'INP-00.units': '0.1 %RH' });
  expect([PID[0].occupiedSetpoint, said]).toEqual([
    500,
    ['PID-00 · Setpoint was 500, and is now 50.0 %RH. Only the label changed, and no counts.'],
  ]);
  expect(edited(objects, { 'INP-00.units': '0.1 %RH' }, { keep: 'values' }).PID[0].occupiedSetpoint).toBe(5000);
});

test("a transmitter's range and what follows it are scaled together, or not at all", () => {
  const objects = (valueMax) => ({
    INP: { 0: analog('Main', SN2, { units: '0.1 psi', rawMax: 1023, valueMax }) },
    PID: { 0: { controlInputHandle: ZONE, occupiedSetpoint: 600 } },
  });
  const after = (valueMax) => edited(objects(valueMax), { 'INP-00.units': '0.01 psi' });
  expect([after(1000).INP[0].valueMax, after(1000).PID[0].occupiedSetpoint]).toEqual([10_000, 6000]);
  expect([after(5000).INP[0].valueMax, after(5000).PID[0].occupiedSetpoint]).toEqual([5000, 600]);
});

test('a range that is typed is taken as it is typed, though its counts are the old ones', () => {
  const type = (controller, text) => fill(controller, 'INP', [{ index: 0, key: 'transmitter', text }], {}, {}).result;
  const celsius = type(type(controllerWith({}), '4-20 mA, 0-100 °F'), '4-20 mA, 0-100 °C');
  expect(celsius.objects.INP[0]).toMatchObject({ valueMax: 10_000, units: '0.01 °C' });
  expect(celsius.objects.INP[0].valueMin).toBeUndefined();
});

test('a source of unknown units leaves the counts alone', () => {
  const { PID, said } = edited(
    { ...LOOP, LOG: {}, PID: { 0: { controlInputHandle: ZONE, occupiedSetpoint: 5800 } } },
    { 'PID-00.controlInputHandle': 'CAL-01-00-WD_VAL' },
  );
  expect([PID[0].occupiedSetpoint, said]).toEqual([
    5800,
    ['PID-00 · Setpoint was 58.00 °F, and is now 5800. Its counts stay, as what it reads has no known units.'],
  ]);
});

test("a loop's full scale takes its limits and its valve with it, and a new valve spans the whole output", () => {
  const objects = { PID: { 0: STARTERS.PID }, ANO: { 0: { enabled: true, inputHigh: 255 } } };
  const wiring = ['ANO-00.input', 'PID-00-01-WD_VAL'];
  expect(edited(objects, [wiring]).ANO[0].inputHigh).toBe(255);
  const { PID, ANO } = edited(objects, [wiring, ['PID-00.maximumRange', 1000]]);
  expect([PID[0].maximumOutputLimit, ANO[0].inputHigh]).toEqual([1000, 1000]);
});

test('a timer keeps its duration in other units where it can, and says so where it cannot', () => {
  const after = (timingDuration) => edited({ TIM: { 0: { timingDuration } } }, { 'TIM-00.timerUnits': 1 });
  expect(after(120).TIM[0].timingDuration).toBe(2);
  expect(after(5).said).toEqual([
    'TIM-00 · Duration was 5 s, and is now 5 min. The value does not fit in the new units.',
  ]);
});

test("a new type does not take the old one's bits for its settings, even by way of a third", () => {
  const objects = { OUT: { 0: { name: 'Fan', type: 'Standard', minimumOnTime: 300 } } };
  for (const types of [['Verify'], ['Interlock', 'Verify']]) {
    const { OUT, said } = edited(
      objects,
      types.map((type) => ['OUT-00.type', type]),
    );
    expect(OUT[0]).toMatchObject({ verifyDelay: 30, verifyMaxTries: 3 });
    expect(said[0]).toMatch(/^Fan · Minimum on time was 300 s, and is now cleared/);
  }
  const pulsed = { OUT: { 0: { type: 'Base time modulated', modulatedBaseTime: 60 } } };
  expect(edited(pulsed, { 'OUT-00.type': 'Pulse width' }).OUT[0].pulseWidthBaseTime).toBe(600);
});

test('a Verify output, as it comes, runs with its proof and stops without', () => {
  const objects = { INP: { 0: contact('Proof') }, OUT: { 0: { enabled: true, type: 'Standard', input: '#1' } } };
  const { said, ...made } = edited(objects, { 'OUT-00.type': 'Verify', 'OUT-00.auxiliary': ZONE });
  const lockedOut = (state) => {
    const unit = running(made).scan({ 'IN-01': state });
    unit.wait('5min');
    return [unit.read('BO-01'), unit.read('OUT-00.verifyAlarm')];
  };
  expect([lockedOut('closed'), lockedOut('open')]).toEqual([
    [1, 0],
    [0, 1],
  ]);
  expect(problemsIn({ ...made, OUT: { 0: { ...made.OUT[0], compareSense: false } } })[0]).toContain(
    'runs while Proof is Off',
  );
});

test('what reads a Logic block goes on reading all of it when its type changes', () => {
  const objects = { LOG: { 0: { name: 'Pick', type: 'A and B' }, 1: { type: 'A > B', inputA: 'LOG-00-00-IFLoB0S' } } };
  expect(edited(objects, { 'LOG-00.type': 'Highest' }).LOG[1].inputA).toBe('LOG-00-00-2_BYTE');
  expect(
    edited(objects, [
      ['LOG-00.type', 'Highest'],
      ['LOG-00.type', 'A or B'],
    ]).LOG[1].inputA,
  ).toBe('LOG-00-00-IFLoB0S');
});

test('an input that becomes analog is a thermistor in the preferred units', () => {
  const { INP } = edited({ INP: { 0: contact('New') } }, { 'INP-00.type': 'Analog' }, { degrees: '°C' });
  expect(INP[0].conversion).toMatch(/^T3C/);
});

test('a comparison of °F with °C is a problem', () => {
  const LOG = { 0: { enabled: true, type: 'A > B', inputA: ZONE, inputB: 'INP-01-00-WD_VAL' } };
  expect(problemsIn({ INP: { 0: analog('a', T3F), 1: analog('b', T3C) }, LOG })).toEqual([
    'warning: LOG-00: input A counts in 0.01 °F and input B in 0.01 °C',
  ]);
});
