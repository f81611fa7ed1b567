import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PANEL, station } from '../../devices/ionet/testing/sources';
import { analogIn, calculated, digitalIn } from '../../devices/sm805/testing/rtu';
import { runScenario } from '../../sim/scenario';
import { airHandler, CASES, fanFollows, RIVALS } from './testing/cases';
import { verdictOn } from './testing/verdicts';

const example = (name: string) => JSON.parse(readFileSync(`examples/${name}.fieldbench.json`, 'utf8'));
const ionet = (...lines: string[]) => ({ controllers: [station(0, ...lines)] });
const sm805 = (lines: object) => ({ controllers: [{ id: 'rtu', model: 'SM805', lines }] });

/** A counterexample must fail on the whole site, by the rule, and by working the field alone. */
function kindOf(fields: object, rule: object) {
  const verdict = verdictOn(fields, rule);
  if (verdict.kind === 'broken') {
    const { project, scenario } = verdict;
    expect(runScenario(project, scenario).failure?.rule).toBe(project.rules[0].name);
    expect(['set', 'drive', 'force', 'wait']).toEqual(expect.arrayContaining(scenario.steps.flatMap(Object.keys)));
  }
  return verdict.kind;
}

describe('the examples', () => {
  // A proof takes ASCON's points to be free, so the oven has no rules.
  const names = readdirSync('examples').flatMap((file) => /^(?!oven)(.+)\.fieldbench\.json$/.exec(file)?.[1] ?? []);

  test.each(names)('%s has rules, and they hold', (name) => {
    const fields = example(name);
    expect(fields.rules.length).toBeGreaterThan(0);
    // The site's other rules are those of its parts.
    for (const rule of name === 'site' ? fields.rules.slice(0, 1) : fields.rules)
      expect(verdictOn(fields, rule), rule.name).toMatchObject({ kind: 'holds', warnings: [] });
  });

  test('a fault that every scenario misses is found', () => {
    const planted = JSON.stringify(example('smoke-control')).replace(
      'AND NOT T1"',
      'AND NOT T1 AND NOT (I0/3S AND I0/4S)"',
    );
    const fields = JSON.parse(planted);
    const { project, story, scenario } = verdictOn(fields, fields.rules[0]);
    expect(project.scenarios.flatMap((each) => runScenario(project, each).failure ?? [])).toEqual([]);
    expect(story).toMatch(/Reset button goes to Short circuit.*Silence button goes to Short circuit.*Stair fan is Off/);
    expect(runScenario(project, scenario).failure.rule).toBe('the stair fan runs in a fire');
    const fixed = verdictOn(example('smoke-control'), fields.rules[1]).project;
    expect(runScenario({ ...fixed, rules: project.rules }, scenario).failure).toBeUndefined();
  });
});

test.each(Object.keys(CASES).filter((name) => !/24 zones|seven/.test(name)))('%s', (name) => {
  const [fields, rule, expected] = CASES[name];
  expect(kindOf(fields, rule)).toBe(expected);
});

test('a delay of 30 ticks of 1.008 s takes more than 30 s, and less than 32 s with the input scan', () => {
  const fields = ionet('T1[30,0] = I0/1S', 'O1 = T1');
  const kinds = ['30s', '32s'].map((within) =>
    kindOf(fields, { when: { 'c0/I1': 'S' }, expect: { 'c0/O1': true }, within }),
  );
  expect(kinds).toEqual(['broken', 'holds']);
});

test('nothing is judged before "after"', () => {
  const fields = ionet('T1[90,0] = TRUE', 'O1 = T1');
  expect(['1min', '2min'].map((after) => kindOf(fields, { expect: { 'c0/O1': true }, after }))).toEqual([
    'broken',
    'holds',
  ]);
});

test('an input keeps its state for 2 s, and no longer than that is assumed', () => {
  const latchesOnShortPress = (seconds: number) =>
    ionet('V1 = V1 OR V2 AND NOT I0/1S AND NOT T1', 'V2 = I0/1S', `T1[${seconds},0] = I0/1S`, 'O1 = V1');
  expect([1, 4].map((seconds) => kindOf(latchesOnShortPress(seconds), { expect: { 'c0/O1': false } }))).toEqual([
    'holds',
    'broken',
  ]);
});

test('a verdict that takes a contact to give two of its terminal’s counts says so', () => {
  const assumed = (fields: object, rule: object) => verdictOn(fields, rule).assumptions.join(' ');
  expect(assumed(airHandler(RIVALS), fanFollows())).toContain('A contact is open or closed');
  const follows = { when: { 'c0/I1': 'S' }, expect: { 'c0/O1': true }, within: '2s' };
  expect(assumed(ionet('O1 = I0/1S'), follows)).not.toContain('A contact');
});

test('power and links fail only in a rule that says so', () => {
  const fields = { controllers: [station(0, ...PANEL, 'O1 = TRUE'), station(1, 'O1 = Z3:1A')] };
  const rule = { when: { 'c0/Z3:1': 'A', 'c1/power': true }, expect: { 'c1/O1': true }, within: '10s' };
  expect([false, true].map((faults) => kindOf(fields, { ...rule, faults }))).toEqual(['holds', 'broken']);
});

test('a threshold on an analog input is exact to the count', () => {
  const fields = sm805({ 1: analogIn(0, { U: 1000, L: 800, M: 200 }), 2: calculated('DIG IN', 'CTRLR', 1, 1) });
  const from = (least: number) =>
    kindOf(fields, { when: { 'rtu/C1': [least, 1000] }, expect: { 'rtu/C2': true }, within: '1s' });
  expect([799, 801].map(from)).toEqual(['broken', 'holds']);
});

test('a difference of two analog inputs is tried at the limits of the rule', () => {
  const fields = sm805({
    1: analogIn(0, { U: 1000 }),
    2: analogIn(1, { U: 1000 }),
    3: calculated('ANL IN', 'SUB', 1, 2, 0, 0, { L: 100, M: 50 }),
    4: calculated('DIG IN', 'CTRLR', 3, 3),
  });
  const when = { 'rtu/C1': [550, 1000], 'rtu/C2': [0, 500] };
  expect(kindOf(fields, { when, expect: { 'rtu/C4': true }, within: '1s' })).toBe('broken');
});

test('a long counterexample is told in short, and kept whole', () => {
  const fields = sm805({ 1: digitalIn(0), 2: calculated('DIG IN', 'CTDWN', 1, 0, 0, 10) });
  const { story, scenario } = verdictOn(fields, { expect: { 'rtu/C2': false } });
  expect(story).toContain('Inputs change 13 more times.');
  expect(scenario.steps.filter(({ set }) => set)).toHaveLength(19);
});

test('a condition that can never hold is warned of, and so is one that never lasts', () => {
  const fields = ionet('V1 = I0/1S', 'V2 = NOT V1', 'T1[5,0] = V1', 'V3 = V1 AND NOT T1', 'O1 = V1');
  const when = [{ 'c0/V1': true }, { 'c0/V1': true, 'c0/V2': true }, { 'c0/V3': true }];
  expect(verdictOn(fields, { when, expect: { 'c0/O1': true }, within: '10s' }).warnings).toEqual([
    expect.stringMatching(/Variable 1 is True and .*Variable 2 is True\) can never hold, so/),
    expect.stringMatching(/Variable 3 is True\) can never hold for 10 s, so/),
  ]);
});

test('a rule on a device with no neutral form can still be broken', () => {
  expect(kindOf(example('oven'), { when: { 'oven/C1': true }, expect: { 'oven/C33': false }, within: '10s' })).toBe(
    'broken',
  );
});

describe('a rule is undecided', () => {
  test('if it hangs on a device with no neutral form, however many runs keep it', () => {
    const rule = { when: { 'oven/R1': [210, 290] }, expect: { 'oven/C35': true }, within: '1min' };
    expect(verdictOn(example('oven'), rule, 300)).toMatchObject({
      kind: 'undecided',
      reason: expect.stringContaining('AC-20'),
    });
  });

  test('if time runs out', () => {
    const [fields, rule] = CASES['IO-NET, an interlock by unreachability'];
    expect(verdictOn(fields, rule, 1)).toMatchObject({
      kind: 'undecided',
      reason: expect.stringContaining('within 1ms'),
    });
  });

  test('if it names a point that is not there', () => {
    expect(verdictOn(ionet('O1 = TRUE'), { expect: { 'c9/O1': true } })).toMatchObject({
      kind: 'undecided',
      reason: expect.stringContaining('c9'),
    });
  });
});
