import { expect, test } from 'vitest';
import { projectOf } from '../../sim/testing/sites';
import { checkProject } from './project';

const rtu = (Z) => ({ id: 'to', model: 'SM805', lines: { 1: { P: 'INTERNAL', Q: 'ANL IN', U: 100, Z } } });
const ahu = (units) => ({ id: 'to', model: 'ASIC/2-7540', objects: { INP: { 0: { enabled: true, units } } } });
const clashes = (units, fields, input) =>
  checkProject(
    projectOf({
      ...fields,
      plants: [{ id: 'air', model: 'weather', units }, ...(fields.plants ?? [])],
      wires: [{ from: 'air/temperature', to: `to/${input}` }],
    }),
  ).flatMap(({ message }) => /carries (.*) to an input that reads (.*),/.exec(message)?.slice(1) ?? []);

test('a plant that is wired to an input with other units is a problem', () => {
  expect(clashes('°F', { controllers: [ahu('0.01 °C')] }, 'IN-01')).toEqual(['°F', '°C']);
  expect(clashes('°C', { controllers: [rtu('DEG F')] }, 'AI.0')).toEqual(['°C', 'DEG F']);
  expect(clashes('°C', { controllers: [rtu('PSI')] }, 'AI.0')).toEqual(['°C', 'PSI']);
  expect(clashes('°C', { plants: [{ id: 'to', model: 'room' }] }, 'outdoor')).toEqual(['°C', '°F']);
});

test('another spelling of the same units is not, nor are units that say nothing', () => {
  for (const Z of ['DEG F', 'DEG', 'blank']) expect(clashes('°F', { controllers: [rtu(Z)] }, 'AI.0')).toEqual([]);
});
