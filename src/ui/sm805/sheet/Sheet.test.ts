import '../../state/testing/page';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { writeSheet } from '../../../devices/sm805/exchange/sheet';
import { checkProject } from '../../../project/check/project';
import { writeCsv } from '../../../project/csv';
import { openProject } from '../../../project/open';
import { projectOf } from '../../../sim/testing/sites';
import { getProject, setProject, undo } from '../../state/project';
import { answering } from '../../state/testing/dialogs';
import { deleteLines, insertLines } from './lines';
import { Sheet } from './Sheet';

const LEVEL = { A: 'LEVEL', L: 900, M: 100, P: 'INTERNAL', Q: 'ANL IN', R: 5, T: 1, U: 1200, W: 3 };
const project = projectOf({
  controllers: [{ id: 'rtu', model: 'SM805', lines: { 1: LEVEL, 2: { A: 'FLOAT', P: 'INTERNAL' } } }],
  scenarios: [{ name: 'High level', steps: [{ expect: { 'rtu/C2': false }, for: '1s' }] }],
});
const { project: station } = openProject(readFileSync('examples/lift-station.fieldbench.json'));

let sheet;
const lines = () => sheet.controller.lines;
const at = () => `${sheet.active.letter}${sheet.active.number}`;

beforeEach(() => {
  setProject(project);
  sheet = new Sheet('rtu');
});
afterEach(() => vi.restoreAllMocks());

test('the keys move among the columns in sight, and Enter goes back to where the tabs began', () => {
  sheet.move(-1, 1);
  expect(at()).toBe('C1');
  sheet.tab(1);
  sheet.tab(1);
  expect(at()).toBe('Q1');
  sheet.enter(1);
  expect(at()).toBe('C2');
  sheet.select({ number: 1, letter: 'A' });
  sheet.jump(1, 0, false);
  expect(at()).toBe('A2');
  sheet.jump(1, 0, false);
  expect(at()).toBe('A180');
});

test('a cell that cannot hold what was typed stays in editing, and a reading cannot be typed', () => {
  sheet.select({ number: 1, letter: 'P' });
  sheet.beginEdit('x');
  expect(() => sheet.commit('EXTERNAL')).toThrow('EXTERNAL');
  expect([getProject(), sheet.store.getState().editing.text]).toEqual([project, 'x']);
  sheet.select({ number: 1, letter: 'G' });
  expect(() => sheet.beginEdit()).toThrow('worked out by the unit');
});

test('a whole line is cut and pasted with the limits that the mask hides', async () => {
  sheet.selectLines(1, 1);
  const cut = sheet.copy();
  await sheet.clear();
  expect(lines()[1]).toBeUndefined();
  sheet.select({ number: 7, letter: 'A' });
  await sheet.pasteText(cut);
  expect([lines()[7], sheet.store.getState().masked]).toEqual([LEVEL, true]);
});

test('filling whole lines down takes their limits too, and part of a line takes only what is selected', async () => {
  sheet.select({ number: 1, letter: 'A' }, { number: 3, letter: 'A' });
  await sheet.fillDown();
  expect(lines()[3]).toEqual({ A: 'LEVEL' });
  undo();
  sheet.selectLines(1, 3);
  await sheet.fillDown();
  expect(lines()[3]).toEqual(LEVEL);
});

test.each([
  ['copied from the sheet', (from) => (from.selectLines(1, 180), from.copy())],
  ['exported, from a spreadsheet', ({ controller }) => writeCsv(writeSheet(controller).slice(1), '\t')],
  ['exported, with its headings, from a text editor', ({ controller }) => writeCsv(writeSheet(controller))],
])('a whole table that was %s is pasted back as it was', async (_, copy) => {
  setProject(station);
  const text = copy(new Sheet('lift'));
  setProject(projectOf({ controllers: [{ id: 'rtu', model: 'SM805' }] }));
  sheet = new Sheet('rtu');
  await sheet.pasteText(text);
  expect(lines()).toEqual(station.controllers[0].lines);
});

test('an exported row goes to the selected line', async () => {
  sheet.select({ number: 9, letter: 'A' });
  await sheet.pasteText(writeCsv([writeSheet(sheet.controller)[1]], '\t'));
  expect(lines()[9]).toEqual(LEVEL);
});

test('a block with a wrong cell, or that does not fit, changes nothing', async () => {
  await expect(sheet.pasteText('OTHER\t\tEXTERNAL')).rejects.toThrow('Nothing was changed');
  sheet.select({ number: 180, letter: 'A' });
  await expect(sheet.pasteText('ONE\nTWO')).rejects.toThrow('does not fit');
  expect(getProject()).toBe(project);
});

test.each([
  ['deleting', () => deleteLines(sheet)],
  ['clearing', () => sheet.clear()],
])('%s a line that only a scenario names asks first, and leaves a problem', async (_, remove) => {
  sheet.selectLines(2, 2);
  const asked = answering(false);
  await remove();
  expect([asked, getProject()]).toEqual([[expect.stringContaining('Scenario "High level": FLOAT')], project]);
  answering(true);
  await remove();
  expect(checkProject(getProject())).toMatchObject([{ message: expect.stringMatching(/High level.*not in use/) }]);
});

test('a line that is inserted is never the deleted one that a scenario still names', async () => {
  answering(true);
  sheet.selectLines(2, 2);
  await deleteLines(sheet);
  await insertLines(sheet);
  expect(getProject().scenarios[0].steps[0].expect).toEqual({ 'rtu/C180': false });
});

test('find goes on from the selected cell, and round', () => {
  const found = [1, 1, 1].map((step) => sheet.find('internal', step) && at());
  expect([found, sheet.find('nowhere', 1)]).toEqual([['P1', 'P2', 'P1'], false]);
});
