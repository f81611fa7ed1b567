import { expect, test } from 'vitest';
import { applyTransfers, planTransfers } from './apply';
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
function applied(addresses, from = source, to = target, byAddress = false) {
  const { transfers } = planTransfers(from, to, byAddress);
  return applyTransfers(
    from,
    to,
    transfers.filter((one) => addresses?.includes(one.from) ?? true),
  ).result;
}

test('every setting goes but the addresses, the description and the input offsets', () => {
  expect(applied()).toEqual(controllerWith({ ...own(32_102, -35), ...SCHEDULED }));
});

test('only the chosen settings go, and a handle brings room for its target', () => {
  expect(applied(['OUT-00.input'])).toEqual(controllerWith({ ...own(32_102, -35), 'OUT-00-10': 'SCH-01-00-WD_VAL' }));
});

const loop = (index, name, setpoint, input = '00') => ({
  [`PID-0${index}.name`]: name,
  [`PID-0${index}.controlInputHandle`]: `INP-${input}-00-WD_VAL`,
  [`PID-0${index}.occupiedSetpoint`]: setpoint,
});
const cooling = controllerWith({ ...inputOf(0x0132), 'INP-00.name': 'Zone', ...loop(0, 'Cooling', 7100) });

test('a setting goes to the block of the same name, in its units, and a handle to the same source', () => {
  const zone = { ...inputOf(0x0133, 0, '03'), 'INP-03.name': 'Zone' };
  const other = controllerWith({ ...zone, ...loop(0, 'Static pressure', 1500), ...loop(1, 'Cooling', 2400, '03') });
  const { PID } = applied(['PID-00.occupiedSetpoint', 'PID-00.controlInputHandle'], cooling, other).objects;
  expect(PID[0]).toEqual(other.objects.PID[0]);
  expect(PID[1]).toEqual({ name: 'Cooling', controlInputHandle: 'INP-03-00-WD_VAL', occupiedSetpoint: 2167 });
});

test('a block of another name is left out and named, unless it is matched by address', () => {
  const other = controllerWith({ ...inputOf(0x0132), ...loop(0, 'Static pressure', 1500) });
  expect(planTransfers(cooling, other)).toEqual({ transfers: [], unmatched: ['Cooling (Static pressure)'] });
  expect(planTransfers(cooling, other, true).transfers).toMatchObject([
    { name: 'Cooling · Setpoint', into: 'Static pressure', has: '15.00 °F', gets: '71.00 °F' },
  ]);
});
