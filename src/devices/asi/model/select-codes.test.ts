import { produce } from 'immer';
import { expect, test } from 'vitest';
import { forgetSelect, nameSelect, unnamedCodes } from './select-codes';
import { controllerWith, inputOf, runUnit } from '../testing/rig';

const FAN = { ...inputOf(0x1200), 'OUT-00-06': 0x0111, 'OUT-00-10': 'INP-00-00-0x11' };
const uploaded = controllerWith(FAN, { layouts: { CLK: { size: 2, dynamic: 4, attributes: 30 } } });
const named = produce(uploaded, (draft) => nameSelect(draft, 'WD_VAL', 0x11));

test('an unnamed code is listed, and what it feeds is not simulated', () => {
  expect([...unnamedCodes(uploaded).keys()]).toEqual([0x11]);
  expect(runUnit(FAN).device.unsimulated('BO-01')).toContain('select code');
});

test('naming a code rewrites its handles, and forgetting it gives them back', () => {
  expect([named.objects.OUT[0].input, unnamedCodes(named).size]).toEqual(['INP-00-00-WD_VAL', 0]);
  expect(produce(named, (draft) => forgetSelect(draft, 'WD_VAL'))).toEqual(uploaded);
});

test('a name has one code, and a code one name', () => {
  expect(() => produce(named, (draft) => nameSelect(draft, 'WD_VAL', 0x12))).toThrow('already code 0x11');
  expect(() => produce(named, (draft) => nameSelect(draft, 'LB_ONLY', 0x11))).toThrow('already code 0x11');
});
