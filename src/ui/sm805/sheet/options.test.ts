import { expect, test } from 'vitest';
import { analogIn, calculated, controllerOf } from '../../../devices/sm805/testing/rtu';
import { matching } from './options';

const controller = controllerOf({
  1: analogIn(0, { A: 'PUMP 1' }),
  2: analogIn(1, { A: 'PUMP 2' }),
  3: calculated('DIG IN', 'CTRLR'),
});

test.each([
  ['Q', 1, 'AI', 'ANL IN'],
  ['Q', 1, 'do', 'DIG OUT'],
  ['Q', 1, 'ai w', 'AI w/DBA'],
  ['N', 1, 'N', 'Dis'],
  ['N', 1, 'y', 'En'],
  ['Y', 3, 'n', 'NO-INVRT'],
  ['Z', 1, 'deg', 'DEG'],
  ['S', 3, 'ctr', 'CTRLR'],
  ['T', 3, 'pump 2', 'PUMP 2'],
  ['Z', 3, 'manu', '4 = MANUAL/AUTO'],
])('in column %s of line %i, %j means %s', (letter, number, text, label) =>
  expect(matching(controller, { letter, number, text }).meant.label).toBe(label),
);

test.each([
  ['Q', 1, 'dig'],
  ['S', 3, 'ch'],
  ['T', 3, 'pump'],
  ['Z', 3, 'ma'],
])('in column %s of line %i, %j could be several things', (letter, number, text) => {
  const { question, meant } = matching(controller, { letter, number, text });
  expect([question, meant]).toEqual([expect.stringContaining(`"${text}" could be`), undefined]);
});
