import '../../state/testing/page';
import { afterEach, expect, test } from 'vitest';
import { getProject, setProject } from '../../state/project';
import { bulkActions } from './bulkActions';

afterEach(() => setProject(undefined));

test('making points writable leaves inputs and commands alone, and gives no setting a value to write', () => {
  const points = [
    { name: 'limit', table: 'holding', address: 0, value: 7 },
    { name: 'volts', table: 'input', address: 0, value: 230 },
    { name: 'reset', table: 'coil', address: 0, writable: true, command: true },
  ];
  const controller = { id: 'meter', model: 'Modbus', points };
  setProject({ format: 'fieldbench', version: 1, controllers: [controller] });
  const rows = points.map((point, index) => ({ ...point, index }));
  bulkActions(controller, rows)
    .find(({ label }) => label === 'Make 3 points writable')
    .run();
  expect(getProject().controllers[0].points).toEqual([
    { name: 'limit', table: 'holding', address: 0, writable: true },
    points[1],
    points[2],
  ]);
});
