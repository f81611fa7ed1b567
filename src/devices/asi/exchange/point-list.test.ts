import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeCsv } from '../../../project/csv';
import { importCsv } from '../../../project/import/testing/import';
import { openProject } from '../../../project/open';
import { copy, paste } from '../editing/clip';
import { asi } from '../family';
import { running } from '../testing/programs';

const BLANK = { id: 'c', model: 'ASIC/2-7540' };
const HEADINGS = 'Terminal,Name,Type,Sensor,Low,High,Units';
const airHandler = openProject(readFileSync('examples/air-handler.fieldbench.json', 'utf8')).project.controllers[0];

function imported(rows, base = BLANK, headings = HEADINGS) {
  const { controller, findings } = importCsv(base, [headings, ...rows].join('\n'));
  const said = findings.map(({ severity, span, message }) => `${severity} ${span.line}:${span.column} ${message}`);
  return { controller, said, ...controller.objects };
}
const exported = (controller) => writeCsv(asi.sheet.write(controller)).trim().split('\r\n');

const LIST = [
  'IN-01,Zone,AI,3k thermistor,,,degF',
  'IN-02,Boiler,Analog,10k Type II,,,°C',
  'in 3,CO2,,4-20 mA,0,"2,000",ppm',
  'UI-04,Static,Transmitter,0-5 Vdc,-0.25,0.25,"in. w.c."',
  'IN-05,Proof,DI,N.O.,,,',
  'IN-06,Freeze stat,Normally closed,,,,',
  'IN-07,Spare,,,,,',
  'BO-01,Fan,Start/stop,,,,',
  'DO-02,Pump,Verify,,,,',
  'AO-01,Valve,AO,2-10 V,0,100,%',
];

test('a list in the words of the trade gives terminals that read and drive as it says', () => {
  const { controller, said, INP, OUT } = imported(LIST);
  expect(said).toEqual([]);
  expect(Object.keys(INP)).toEqual(['0', '1', '2', '3', '4', '5']);
  expect([INP[0].conversion, INP[1].conversion].map((label) => label.split(':')[0])).toEqual(['T3F', 'T10k10C']);
  expect([OUT[0].type, OUT[1].type, OUT[1].compareSense]).toEqual(['Standard', 'Verify', true]);

  const unit = running(controller.objects);
  unit.scan({ 'IN-01': 512, 'IN-03': 614, 'IN-04': 1023, 'IN-05': 'closed', 'IN-06': 'closed' }).scan().scan();
  expect(['Zone', 'CO2', 'Static', 'Proof', 'Freeze stat'].map(unit.read)).toEqual([7310, 1000, 250, -1, 0]);
  expect(unit.read('AO-01')).toBe(2);
  expect(asi.point(controller, 'IN-03').terminal.resistor).toContain('249 Ω');
});

test('an export has a row for each terminal, and gives the same terminals again', () => {
  const { controller } = imported(LIST);
  const [headings, ...rows] = exported(controller);
  expect([headings, rows.length, rows[2]]).toEqual([HEADINGS, 40, 'IN-03,CO2,Analog,4-20 mA,0,2000,ppm']);
  expect(imported(rows)).toMatchObject({ controller, said: [] });
});

test.each([
  ['0-10 V', 'No pull-up; a 2:1 divider'],
  ['2-10 V', 'No pull-up; a 2:1 divider'],
  ['0-5 V', 'No pull-up'],
  ['1-5 V', 'No pull-up'],
  ['0-20 mA', 'No pull-up; 249 Ω to common for 0-20 mA'],
  ['4-20 mA or 1-5 V', 'No pull-up; 249 Ω to common for 4-20 mA'],
])('a signal of %s is exported and checked out as it was given, whatever it replaces', (sensor, resistor) => {
  const row = `IN-01,CO2,Analog,${sensor},0,2000,ppm`;
  for (const base of [BLANK, ...['0-10 V', '2-10 V'].map((was) => imported([row.replace(sensor, was)]).controller)]) {
    const { controller } = imported([row], base);
    expect(exported(controller)[1]).toBe(row);
    expect(asi.point(controller, 'IN-01').terminal).toMatchObject({ sensor, resistor });
  }
});

test('a signal follows a copy and a new range, and goes when the counts are changed by hand', () => {
  const { controller } = imported(['IN-01,CO2,Analog,0-10 V,0,2000,ppm']);
  const sensorAfter = (recipe, row = 1) =>
    exported(produce(controller, (draft) => void recipe(draft)))[row].split(',')[3];
  expect(sensorAfter((draft) => paste(draft, copy(controller, ['INP-00'])), 2)).toBe('0-10 V');
  expect(sensorAfter((draft) => asi.configure(draft, 'INP-00.valueMax', 5000))).toBe('0-10 V');
  expect(sensorAfter((draft) => asi.configure(draft, 'INP-00.rawMax', 512))).toBe('0-2.5 V');
});

test("a controller's own list changes nothing in it, and a list leaves the rest of the program alone", () => {
  expect(imported(exported(airHandler).slice(1), airHandler)).toMatchObject({ controller: airHandler, said: [] });
  const { INP, PID } = imported(['IN-01,Discharge air'], airHandler, 'Terminal,Name');
  expect([INP[0], PID]).toEqual([{ ...airHandler.objects.INP[0], name: 'Discharge air' }, airHandler.objects.PID]);
});

test('a sensor in other units takes its setpoints with it', () => {
  const { PID, said } = imported(['IN-01,Supply air,,3k thermistor,,,°C'], airHandler);
  expect(PID[0].occupiedSetpoint).toBe(1444);
  expect(said.join()).toContain('58.00 °F, is rounded to 14.44 °C');
});

test.each([
  ['IN-17,x', 'error 2:1 An ASIC/2-7540 has no terminal IN-17'],
  ['AI-01,x', 'error 2:1 "AI-01" is not a terminal'],
  [',x', 'error 2:1 This row has no terminal'],
  ['IN-01,x,Wet', 'error 2:3 "Wet" is not one of: Analog'],
  ['IN-01,x,DI,4-20 mA', 'error 2:4 "4-20 mA" does not go with the type "DI"'],
  ['IN-01,x,AI,PT1000', 'error 2:4 "PT1000" is not a sensor'],
  ['IN-01,x,AI,10k Type III', 'error 2:4 "10k Type III" is not a sensor'],
  ['IN-01,x,AI,20k thermistor', 'error 2:4 "20k thermistor" is not a sensor'],
  ['IN-01,x,AI,3k thermistor,,,psi', 'error 2:7 A thermistor reads in °F or °C'],
  ['IN-01,x,AI,T3F,,,°C', 'error 2:7 Its conversion'],
  ['IN-01,x,AI,4-20 mA,0,lots', 'error 2:6 "lots" is not a number'],
  ['IN-01,x,AI,4-20 mA,0,', 'error 2:6 A range needs both'],
  ['IN-01,x,AI,,0,100,%', 'error 2:4 A range needs the transmitter’s signal'],
  ['BO-01,x,Analog', 'error 2:3 "Analog" is not one of'],
  ['AO-01,x,,4-20 mA', 'error 2:4 An analog output gives 0 to 10 V'],
])('the row %s is left out', (row, problem) => {
  const { controller, said } = imported([row]);
  expect([controller, said.length]).toEqual([BLANK, 1]);
  expect(said[0]).toContain(problem);
});

test.each([
  [['IN-01,x'], 'Nothing says what is wired here'],
  [['IN-01,x,DI'], 'taken as normally open'],
  [['IN-01,x,Thermistor'], 'taken as T3F'],
  [['IN-01,x,AI,4-20 mA'], 'reads 0 to 100 %'],
  [['IN-01,x,AI,T3F,-30,180,°F'], 'Low and High are not used'],
  [['BO-01,x', 'BO-02,x'], 'OUT-00 is also named "x"'],
  [['BO-01,x', 'BO-01,y'], 'An earlier row is also for BO-01'],
])('what is guessed or doubtful in %j is said', (rows, words) => expect(imported(rows).said.join()).toContain(words));

test('the units of a thermistor that has none are asked for', () => {
  const list = 'Terminal,Name,Sensor\nIN-01,Zone,3k thermistor';
  expect(importCsv(BLANK, list).questions).toMatchObject([{ id: 'degrees', state: 'open', answer: '°F' }]);
  expect(importCsv(BLANK, list, { answers: { degrees: '°C' } }).controller.objects.INP[0].conversion).toMatch(/^T3C/);
});

test('a very long cell is not repeated whole in its error', () =>
  expect(imported([`IN-01,x,AI,${'z'.repeat(5000)}`]).said.join()).toMatch(/^error 2:4 "z{20,99}…" is not a sensor/));
