import { produce } from 'immer';
import { expect, test } from 'vitest';
import { checkProject } from '../project/check/project';
import { changeId } from '../project/edits';
import { RuleWatcher } from './rule-watcher';
import { Run } from './run';
import { runScenario } from './scenario';
import { Site } from './site';
import { chanceOf, seeds } from './testing/chance';
import { BITS, bitsProject, breachTimes, compiled, randomRule, randomTimeline } from './testing/rules';

const withRule = (rule) => produce(bitsProject, (draft) => void (draft.rules = [rule]));
const cases = (count) =>
  seeds(count).map((seed) => {
    const chance = chanceOf(seed);
    const [rule, timeline] = [randomRule(chance), randomTimeline(chance, 60, 0.08)];
    return { seed, rule, timeline, times: breachTimes(rule, timeline) };
  });
const changesAt = (timeline, time) =>
  BITS.filter((address) => timeline[time][address] !== timeline[time - 1]?.[address]);

test('a watcher that hears only of changes finds each breach that the definition gives, at its first moment', () => {
  const all = cases(600);
  for (const { seed, rule, timeline, times } of all) {
    let now = 0;
    const watcher = new RuleWatcher([compiled(rule)], (address) => () => timeline[now][address]);
    const found = [...timeline.keys()].flatMap((time) =>
      changesAt(timeline, time).length ? watcher.see((now = time)) : [],
    );
    found.push(...watcher.judge(timeline.length - 1));
    expect(
      found.map(({ time }) => time),
      `seed ${seed}`,
    ).toEqual(times);
  }
  expect(all.filter(({ times }) => times.length > 1).length).toBeGreaterThan(100);
  expect(all.filter(({ times }) => times.length === 0).length).toBeGreaterThan(100);
});

test('a scenario fails at the first moment that the definition gives, and else passes', () => {
  for (const { seed, rule, timeline } of cases(60)) {
    // A scenario's old values still stand in the millisecond of a step, until the step is taken.
    const first = timeline.findIndex((_, time) => {
      const before = [...timeline.slice(0, time), timeline[Math.max(time - 1, 0)]];
      return breachTimes(rule, before).length + breachTimes(rule, timeline.slice(0, time + 1)).length > 0;
    });
    const steps = timeline.slice(1).flatMap((set) => [{ wait: '1ms' }, { set }]);
    const { failure } = runScenario(withRule(rule), { name: '', setup: timeline[0], steps });
    expect(failure && [failure.rule, failure.elapsed], `seed ${seed}`).toEqual(first < 0 ? undefined : ['r', first]);
  }
});

const RULE = { name: 'b follows a', when: { 'u/a': true }, expect: { 'u/b': true }, within: '10s' };

function runWithA() {
  const run = new Run(Site.start(withRule(RULE), 0));
  run.advance(1000);
  run.apply({ kind: 'write', address: 'u/a', value: 1 });
  run.advance(6000);
  return run;
}

test('a rule’s time goes on through a rename and a rewind, and starts again when the rule is edited', () => {
  const run = runWithA();
  run.apply({ kind: 'edit', project: produce(run.project, (draft) => changeId(draft, 'u', 'v')) });
  run.advance(20_000);
  expect(run.breaches).toMatchObject([{ time: 11_000, since: 1000, address: 'v/b', found: 0 }]);
  run.rewind(10_999);
  expect(run.breaches).toEqual([]);
  run.rewind(11_000);
  expect(run.breaches).toHaveLength(1);

  const edited = runWithA();
  edited.apply({ kind: 'edit', project: withRule({ ...RULE, within: '9s' }) });
  edited.advance(20_000);
  expect(edited.breaches).toMatchObject([{ time: 15_000 }]);
});

test('a breach follows its rule to a new name, and is not told again', () => {
  const run = runWithA();
  run.advance(20_000);
  run.apply({ kind: 'edit', project: withRule({ ...RULE, name: 'renamed' }) });
  run.advance(40_000);
  expect(run.breaches).toMatchObject([{ rule: 'renamed', time: 11_000 }]);
});

test('a counterexample is played to its own rule, past any other', () => {
  const others = [
    { name: 'sooner', expect: { 'u/c': true } },
    { name: 'unfinished', expect: {} },
  ];
  const project = { ...bitsProject, rules: [...others, RULE] };
  const scenario = { name: '', steps: [{ set: { 'u/a': true } }, { wait: '1min' }] };
  expect(runScenario(project, scenario, { rule: RULE.name }).failure).toMatchObject({
    rule: RULE.name,
    elapsed: 10_000,
  });
});

test.each([
  [{ expect: {} }, '"expect" names no point'],
  [{ unless: {} }, '"unless" names no point'],
  [{ when: [{ 'u/a': true }, {}] }, '"when" names no point'],
  [{ expect: { 'u/e': true } }, 'has no point "e"'],
  [{ expect: { 'u/b': 'Open' } }, 'is not one of its states'],
  [{ unles: { 'u/c': true } }, 'unless'],
])('a rule with %j is an error, and no scenario passes over it', (fields, words) => {
  const project = withRule({ ...RULE, ...fields });
  expect(checkProject(project).filter(({ severity }) => severity === 'error')).toMatchObject([
    { message: expect.stringContaining(words) },
  ]);
  expect(runScenario(project, { name: '', steps: [{ wait: '1s' }] }).failure.message).toContain(words);
});
