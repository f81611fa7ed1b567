import { expect, test } from 'vitest';
import { projectOf } from '../../sim/testing/sites';
import { lab } from '../testing/lab';
import { differencesOf } from './differences';

const between = (left, right) => differencesOf(left, right).map(({ name, left, right }) => [name, left, right]);
const withSteps = (...steps) => lab({ scenarios: [{ name: 'start', steps }] });

test('projects that would be saved alike have no differences', () => {
  const reordered = lab({
    wires: lab().wires.toReversed(),
    scenarios: [{ steps: [{ wait: '1s', note: '' }], name: 'start' }],
  });
  expect(between(withSteps({ wait: '1s' }), reordered)).toEqual([]);
});

test('a reference is shown by the name of what it points at', () => {
  const named = { 'ahu/INP-00.name': 'Switch', 'ahu/INP-01.name': 'Proof' };
  expect(between(lab({}, named), lab({}, { ...named, 'ahu/OUT-00-10': 'INP-01-00-WD_VAL' }))).toEqual([
    [expect.stringContaining('Input'), 'Switch (INP-00-00-WD_VAL)', 'Proof (INP-01-00-WD_VAL)'],
  ]);
});

test('a moved wire is one difference, at its input', () => {
  const wires = lab().wires.with(0, { from: 'ahu/BO-02', to: 'fan/run' });
  expect(between(lab(), lab({ wires }))).toEqual([['Wire to fan · Run', 'from ahu · BO-01', 'from ahu · BO-02']]);
});

test('steps are compared in words, and a new one does not shift the rest', () => {
  const warm = (range) => ({ expect: { 'air/temperature': range }, within: '1h' });
  expect(
    between(withSteps({ wait: '1s' }, warm([70, 80])), withSteps({ wait: '2s' }, { wait: '1s' }, warm([70, 75]))),
  ).toEqual([
    ['Scenario "start", step 1', undefined, 'Wait 2s'],
    [
      'Scenario "start", step 3',
      'Expect air · Outdoor temperature: 70.00 to 80.00 °F, within 1h',
      'Expect air · Outdoor temperature: 70.00 to 75.00 °F, within 1h',
    ],
  ]);
});

test('a change too small for the words to show is given exactly', () => {
  const [[, left, right]] = between(
    ...[70.001, 70.002].map((value) => withSteps({ expect: { 'air/temperature': value } })),
  );
  expect([left, right]).toEqual([expect.stringContaining('70.001'), expect.stringContaining('70.002')]);
});

test('a new scenario and a checkout result are a line each', () => {
  const filled = { ...withSteps({ wait: '1s' }), checkout: { 'ahu/BO-01': { result: 'pass', initials: 'AB' } } };
  expect(between(lab(), filled)).toEqual([
    ['Checkout of ahu · BO-01', undefined, 'pass, AB'],
    ['Scenario "start"', undefined, '1 step'],
  ]);
});

test("a source's lines are counted from 1", () => {
  const program = (...source) => projectOf({ controllers: [{ id: 'fire', model: 'IO-NET', source }] });
  expect(between(program('O1 = V1', 'END'), program('O1 = V1', 'O2 = V1', 'END'))).toEqual([
    ['source, line 2', undefined, 'O2 = V1'],
  ]);
});

test("a block's name and note go by the block, and a segment by its program", () => {
  const site = (name, notes, segments) =>
    projectOf({
      controllers: [
        { id: 'ahu', model: 'ASIC/2-7540', allocation: { LOG: 3 }, objects: { LOG: { 2: { name } } }, notes },
        { id: 'oven', model: 'AC-20', programs: [{ number: 4, name: 'Cure', segments }] },
      ],
    });
  expect(
    between(
      site(undefined, undefined, [{ setpoint: 20 }, { setpoint: 100, time: 5 }]),
      site('Permit', { 'LOG-02': 'Ask first' }, [
        { setpoint: 20 },
        { setpoint: 100, time: 9 },
        { setpoint: 40, time: 2 },
      ]),
    ),
  ).toEqual(
    expect.arrayContaining([
      ['Permit (LOG-02), name', undefined, 'Permit'],
      ['Permit (LOG-02), note', undefined, 'Ask first'],
      ['program 4 (Cure), segment 1, time', '5', '9'],
      ['program 4 (Cure), segment 2', undefined, 'setpoint 40, time 2'],
    ]),
  );
});
