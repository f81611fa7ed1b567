import { expect, test } from 'vitest';
import { standingOf, withOutcome } from './standing';

const rule = { name: 'Rule 1', expect: { 'c0/O1': true }, within: '10s' };
const project = { controllers: [], rules: [rule] };
const verdict = { rule: 'Rule 1', kind: 'broken', story: '', scenario: { name: 'Rule 1', steps: [] } };
const outcomes = [{ project, rule, verdict }];
const renamed = { ...rule, name: 'the fan runs', note: 'Clause 4' };

test('a verdict outlives a new name and a note, and its counterexample takes the name', () => {
  expect(standingOf(outcomes, project, renamed)).toMatchObject({
    kind: 'broken',
    rule: 'the fan runs',
    scenario: { name: 'the fan runs' },
  });
});

test('any other edit of the rule or of the program outdates it', () => {
  for (const edit of [{ within: '5s' }, { faults: true }, { expect: { 'c0/O1': false } }])
    expect(standingOf(outcomes, project, { ...rule, ...edit }).kind).toBe('stale');
  expect(standingOf(outcomes, { ...project, controllers: [] }, renamed).kind).toBe('stale');
});

test('a new verdict takes the place of one under an earlier name', () => {
  const latest = { project, rule: renamed, verdict: { rule: renamed.name, kind: 'undecided', reason: '' } };
  expect(withOutcome(outcomes, latest, { ...project, rules: [renamed] })).toEqual([latest]);
});
