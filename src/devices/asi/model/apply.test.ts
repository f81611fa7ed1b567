import { produce } from 'immer';
import { expect, test } from 'vitest';
import { applySettings } from './apply';
import { asi } from '../family';
import { controllerWith, inputOf } from '../testing/rig';

const own = (address, offset) => ({
  ...inputOf(0x0132),
  'SYS-00-12': address,
  'INP-00-16': offset,
  'UTL-00-06': address,
});
const SCHEDULED = {
  'SCH-01-04': 0x389c,
  'SCH-01.name': 'Occupied',
  'OUT-00-06': 0x0111,
  'OUT-00-10': 'SCH-01-00-WD_VAL',
};
const [source, target] = [controllerWith({ ...own(32_101, 20), ...SCHEDULED }), controllerWith(own(32_102, -35))];
const applied = (addresses) => produce(target, (draft) => applySettings(draft, source, addresses));

test('every setting goes but the addresses, the description and the input offsets', () => {
  expect(applied(asi.settings(source))).toEqual(controllerWith({ ...own(32_102, -35), ...SCHEDULED }));
});

test('only the chosen settings go, and a handle brings room for its target', () => {
  expect(applied(['OUT-00.input'])).toEqual(controllerWith({ ...own(32_102, -35), 'OUT-00-10': 'SCH-01-00-WD_VAL' }));
});
