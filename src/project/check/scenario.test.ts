import { expect, test } from 'vitest';
import { runScenario } from '../../sim/scenario';
import { projectOf } from '../../sim/testing/sites';
import { checkProject } from './project';

const steps = [{ expect: { 'ahu/BO-01': false }, for: '5s' }];
const objects = { OUT: { 0: { name: 'Fan' } } };
const findings = (scenario, fields = {}) =>
  checkProject(
    projectOf({
      controllers: [{ id: 'ahu', model: 'ASIC/2-8040', objects, ...fields }],
      scenarios: [{ name: 'S', steps, ...scenario }],
    }),
  ).map(({ severity, message, path }) => `${severity} ${path.join('.')} ${message}`);

test('what a setup brings in is an error if no unit could hold it, and else a warning', () => {
  expect(findings({ setup: { 'ahu/PID-200-25': 1 } })).toContainEqual(
    expect.stringMatching(/^error scenarios.0.setup .*with its setup, ahu: .*static memory/),
  );
  expect(findings({ setup: { 'ahu/OUT-00-06': 0x0111, 'ahu/OUT-00-10': 'SCH-03-00-WD_VAL' } })).toEqual([
    expect.stringMatching(/^warning scenarios.0.setup .*dangling handle/),
  ]);
});

test('a problem of the project itself is not told again for each setup', () =>
  expect(findings({ setup: { 'ahu/SYS-00.systemBusAddress': 7 } }, { firmware: 'none' })).toHaveLength(1));

test('an unknown field is told once, by its step', () =>
  expect(findings({ steps: [...steps, { expect: { 'ahu/BO-01': false }, For: '5s' }] })).toEqual([
    'warning scenarios.0.steps.1.For Scenario "S": step 2: "For" is not a field of a step: write "for"',
  ]));

test('an unknown field of a drift is a warning, and the scenario still runs', () => {
  const project = projectOf({
    plants: [
      { id: 'air', model: 'weather' },
      { id: 'room', model: 'room' },
    ],
    wires: [{ from: 'air/temperature', to: 'room/outdoor' }],
    scenarios: [
      {
        name: 'S',
        steps: [{ fault: { 'room/outdoor': { drift: 2, per: 'day' } } }, { expect: { 'room/power': true } }],
      },
    ],
  });
  expect(checkProject(project)).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('step 1: "per" is not a field of a drift') },
  ]);
  expect(runScenario(project, project.scenarios[0]).failure).toBeUndefined();
});

test('a range that takes in negative values by going past the top of a signed word is a warning', () => {
  const problems = (range) => {
    const expected = { 'ahu/INP-00.value': range };
    const controllers = [{ id: 'ahu', model: 'ASIC/2-7540' }];
    const [scenario, rule] = [{ steps: [{ expect: expected }] }, { expect: expected }].map((each) => ({
      name: 'A',
      ...each,
    }));
    const project = projectOf({ controllers, scenarios: [scenario], rules: [rule] });
    return checkProject(project).filter(({ message }) => message.includes('takes in negative values'));
  };
  expect(
    [
      [800, 65535],
      [800, 32767],
      [65000, 65535],
    ].map((range) => problems(range).length),
  ).toEqual([2, 0, 0]);
});

test('an output that is checked before any scan is a warning', () =>
  expect(findings({ steps: [{ expect: { 'ahu/BO-01': false } }] })).toEqual([
    expect.stringContaining('no time passes'),
  ]));

test('a step that sets a value past its limit is a warning', () => {
  const problems = (band) =>
    checkProject(
      projectOf({
        controllers: [{ id: 'oven', model: 'AC-20' }],
        scenarios: [{ name: 'S', steps: [{ set: { 'oven/PID1.PBND': band } }, { expect: { 'oven/R1': 0 } }] }],
      }),
    ).map(({ message }) => message);
  expect([problems(5), problems(-5)]).toEqual([
    [],
    [expect.stringMatching(/step 1 sets oven.PID1.PBND to -5.* past the limit/)],
  ]);
});
