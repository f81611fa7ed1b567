import { expect, test } from 'vitest';
import { eventsOfLog } from '../../../logs/events';
import { readLog } from '../../../logs/csv/read';
import { inPieces } from '../../../logs/testing/logs';
import { example } from '../../../studies/replay/testing/logging';
import { whyRuleIsUnjudged } from './unjudged';

test('a rule on terminals says which points to use instead, and one on unlogged points names them', () => {
  const rules = [
    { name: 'terminals', when: { 'ahu/IN-05': 'closed' }, expect: { 'ahu/BO-01': false } },
    { name: 'values', when: { 'ahu/INP-04.value': true }, expect: { 'ahu/OUT-00.value': false } },
  ];
  const project = { ...example('air-handler'), rules };
  expect(whyRuleIsUnjudged(project, 'terminals')).toBe(
    'a real unit does not report ahu/IN-05, ahu/BO-01. Write the rule on ahu/INP-04.value, ahu/OUT-00.value instead',
  );
  expect(whyRuleIsUnjudged(project, 'values')).toBe('some of its points have no value now');
  expect(whyRuleIsUnjudged(project, 'values', new Map([['ahu/INP-04.value', 0]]))).toBe(
    'the log lacks ahu · Supply fan',
  );
});

test('the air handler’s rules are judged in a log of points that a unit reports', async () => {
  const project = example('air-handler');
  const points = ['INP-03', 'INP-04', 'SCH-00', 'OUT-00', 'OUT-01', 'OUT-02'].map((block) => `ahu/${block}.value`);
  const rows = Array.from({ length: 20 }, (_, at) => `2026-01-05T08:00:${10 + at}+00:00,1,1,1,1,0,1\n`);
  const log = await readLog(inPieces(`time,${points}\n${rows.join('')}`), project);
  const { events, unjudged } = (await eventsOfLog(project, log))({ kinds: ['rule'] });
  expect([events.map(({ text }) => text), unjudged]).toEqual([
    ['On, which breaks the rule “the freeze stat stops the fan and lights the lamp”'],
    [],
  ]);
});
