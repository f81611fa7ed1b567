import { expect, test } from 'vitest';
import { PANEL, station } from '../devices/ionet/testing/sources';
import { checkProject } from '../project/check/project';
import { convertMembers } from '../project/meaning';
import { findPoint } from '../project/points';
import { applySetup } from '../project/setup';
import { projectOf } from '../sim/testing/sites';
import { checkoutRows, checkoutTable, proposeOffset, reportedPoint, tallyOf, withMeasurement } from './checkout';
import { lab } from './testing/lab';

const offset = { format: { kind: 'number', scale: 0.01, units: '°F', min: -32768, max: 32767 } };

test('the sheet lists the terminals in use, or all of them', () => {
  const project = lab();
  const labels = (spares) => checkoutRows(project, project.controllers[0], spares).map(({ label }) => label);
  expect(labels(false)).toEqual(['IN-01', 'IN-02', 'BO-01']);
  expect(labels(true)).toContain('IN-16');
});

test('on site, a relay that its unit does not report is shown by the block that drives it', () => {
  const project = lab();
  const shown = (address) => reportedPoint(project, findPoint(project, address)).address;
  expect(['ahu/BO-01', 'ahu/INP-00.value'].map(shown)).toEqual(['ahu/OUT-00.value', 'ahu/INP-00.value']);
});

test('a reversed relay is not shown by its block, which is on while the relay is off', () => {
  const { project } = applySetup(lab(), { name: 'S', setup: { 'ahu/OUT-00.reversed': true }, steps: [] });
  expect(reportedPoint(project, findPoint(project, 'ahu/BO-01')).address).toBe('ahu/BO-01');
});

test('an unnamed input or zone is listed if it is only read elsewhere, wired or filled in', () => {
  const project = projectOf({
    controllers: [station(0, ...PANEL), { ...station(1), outputBoards: 0 }, station(2, 'O1 = I0/7A OR Z3:12A')],
    wires: [{ from: 'c2/O1', to: 'c0/Z3:9' }],
    checkout: { 'c0/Z3:100': { result: 'pass' } },
  });
  const labels = checkoutRows(project, project.controllers[0]).map(({ label }) => label);
  expect(labels).toEqual(['I7', 'Z3:9', 'Z3:12', 'Z3:100']);
});

test('the proposed offset adds the error to the offset that was in force', () => {
  expect(proposeOffset({ offset, entry: { measured: 71.5, shown: 72.25, offset: 100 } })).toEqual({
    raw: 25,
    text: '+0.25 °F',
  });
});

test('no offset is proposed from a reading that is unknown, or past what the setting holds', () => {
  expect(proposeOffset({ offset, entry: { measured: 71.5, offset: 0 } })).toBeUndefined();
  expect(proposeOffset({ offset, entry: { measured: 71.5, shown: 70 } })).toBeUndefined();
  expect(proposeOffset({ offset, entry: { measured: 715, shown: 70, offset: 0 } })).toEqual({
    problem: 'Too far out for an offset',
  });
});

test('a blank sheet keeps the names and hides the results, and a simulated result says so', () => {
  const project = lab({ checkout: { 'ahu/BO-01': { result: 'fail', initials: 'AB', simulated: true } } });
  const [ahu] = project.controllers;
  const lastRow = (filled) => checkoutTable(ahu, checkoutRows(project, ahu), filled).rows.at(-1).filter(Boolean);
  expect(lastRow(false)).toEqual(['BO-01', 'Digital output']);
  expect(lastRow(true)).toEqual(['BO-01', 'Digital output', 'FAIL', 'AB', 'Simulated, not a site test.']);
});

test('a corrected measurement keeps the reading, and the offset that it was taken with', () => {
  const entry = { measured: 55.4, shown: 54.1, offset: 0 };
  const corrected = { ...entry, ...withMeasurement(55.5, { offset: 130 }, entry) };
  expect(proposeOffset({ offset, entry: corrected }).text).toBe('+1.40 °F');
  expect(withMeasurement(55.5, { shown: 55.4, offset: 130 }, entry)).toEqual({
    measured: 55.5,
    shown: 55.4,
    offset: 130,
  });
});

test('what stands as a date and is none is a problem, and is marked in print', () => {
  const project = lab({ checkout: { 'ahu/BO-01': { result: 'pass', date: '31/02/banana' } } });
  const [ahu] = project.controllers;
  expect(checkoutTable(ahu, checkoutRows(project, ahu), true).rows.at(-1)).toContain('31/02/banana (not a date)');
  expect(checkProject(project)).toMatchObject([{ path: ['checkout', 'ahu/BO-01', 'date'] }]);
});

test('a pass speaks for the sensor that was signed, in whatever units or decimals its range is shown', () => {
  const line = { A: 'ROOM', P: 'INTERNAL', Q: 'ANL IN', U: 212, W: 3, Z: 'DEGF' };
  const siteWith = (edited, checkout) =>
    projectOf({ controllers: [{ id: 'rtu', model: 'SM805', lines: { 1: { ...line, ...edited } } }], checkout });
  const rowsOf = (project) => checkoutRows(project, project.controllers[0]);
  const [{ address, terminal }] = rowsOf(siteWith({}));
  const signed = { [address]: { result: 'pass', sensor: terminal.sensor } };
  const converted = convertMembers(siteWith({}, signed), ['rtu'], '°C').result;
  expect(rowsOf(converted)[0].terminal.sensor).not.toBe(terminal.sensor);
  for (const same of [converted, siteWith({ U: 2120, AC: 1 }, signed)])
    expect([tallyOf(rowsOf(same)).passed, checkProject(same)]).toEqual([1, []]);

  const other = siteWith({ U: 300 }, signed);
  expect(tallyOf(rowsOf(other)).passed).toBe(0);
  expect(checkProject(other)[0].message).toContain('signed for another sensor (0 to 212');
  expect(checkoutTable(other.controllers[0], rowsOf(other), true).rows[0][7]).toMatch(/^Pass, with another sensor/);
});
