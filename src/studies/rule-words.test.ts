import { expect, test } from 'vitest';
import { station } from '../devices/ionet/testing/sources';
import { projectOf } from '../sim/testing/sites';
import { describeRule } from './rule-words';

test('with no "when", "within" is not told as a time to recover in', () => {
  const project = projectOf({ controllers: [station(0, 'O1 = I0/1S')] });
  const rule = { name: '', expect: { 'c0/O1': true }, within: '10s' };
  expect(describeRule(project, rule)).toMatch(
    /is On\. It has 10 s to get there after power-up, and may not lapse later\.$/,
  );
  expect(describeRule(project, { ...rule, when: { 'c0/I1': 'S' } })).toMatch(/is On within 10 s\.$/);
});
