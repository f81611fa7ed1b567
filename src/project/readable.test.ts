import { freeze } from 'immer';
import { expect, test } from 'vitest';
import { canBeRead, requirePoint } from './points';
import { blankProject } from './project';

const project = freeze(
  {
    ...blankProject('Site'),
    controllers: [
      { id: 'ahu', model: 'ASIC/2-7540' },
      { id: 'fire', model: 'IO-NET' },
      { id: 'lift', model: 'SM805' },
      { id: 'meter', model: 'Modbus', points: [{ name: 'flow', table: 'input', address: 0 }] },
    ],
    plants: [{ id: 'pump', model: 'fan' }],
  },
  true,
);

test.each([
  ['ahu/INP-00.value', true],
  ['ahu/IN-01', false],
  ['fire/I1', true],
  ['fire/O1', false],
  ['lift/C1', false],
  ['meter/flow', true],
  ['meter/power', false],
  ['pump/proof', false],
])('whether a real unit gives %s: %s', (address, expected) => {
  expect(canBeRead(requirePoint(project, address))).toBe(expected);
});
