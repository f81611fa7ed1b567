import { produce } from 'immer';
import { expect, test } from 'vitest';
import { checkProject } from '../../project/check/project';
import { duplicateMember } from '../../project/edits';
import { projectOf, siteOf } from '../../sim/testing/sites';

test('copies get station numbers of their own, and none of the original’s backups', () => {
  const backups = [{ name: 'a.rtu', date: '2026-01-05T00:00:00', base64: '' }];
  const project = projectOf({ controllers: [{ id: 'rtu', model: 'SM805', station: { number: 239 }, backups }] });
  const copied = produce(project, (draft) => void duplicateMember(draft, 'rtu', 3));
  expect(copied.controllers.map(({ station }) => station?.number ?? 1)).toEqual([239, 240, 1, 2]);
  expect(copied.controllers.filter((each) => each.backups)).toHaveLength(1);
  expect(checkProject(copied)).toEqual([]);
});

test('two units with one station number are a problem, unless their buses differ', () => {
  const problems = (bus) =>
    checkProject(
      projectOf({
        controllers: [
          { id: 'a', model: 'SM805' },
          { id: 'b', model: 'SM805', bus },
        ],
      }),
    );
  expect(problems(undefined)[0].message).toBe('Duplicate station number: b is also station 1');
  expect(problems('radio 2')).toEqual([]);
});

test('a line with a parameter outside its limits is not run', () => {
  const sum = (U) => ({ P: 'CALC-PT', Q: 'ANL IN', S: 'ADD', U, W: 7 });
  const { read, wait } = siteOf({ controllers: [{ id: 'rtu', model: 'SM805', lines: { 1: sum(0), 2: sum(999) } }] });
  wait('1s');
  expect([read('rtu/C1'), read('rtu/C2')]).toEqual([7, 0]);
});
