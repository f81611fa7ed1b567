import './testing/page';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { PLANT_ROOM, START } from '../../logs/testing/logs';
import { memberUid } from '../../project/identity';
import viewer from '../../worker/log.service';
import { sendCommand } from '../controls/points/CommandButton';
import { closeLog, goToMoment, logReference, matchLog, openLog, showLog, useOpenLog } from './log';
import { useMode, useRunMode } from './mode';
import { edit, setProject, undo } from './project';
import { readHistory, sampleOf, setSource, watchSamples } from './samples';
import { enterMode, showOnline } from './switchMode';

vi.mock('./workers', async (original) => ({ ...(await original()), startWorker: () => ({ api: viewer, stop() {} }) }));

const ROWS = ['21.5,1,7', ',0,8', '22,1,9'].map((cells, row) => `2026-01-05T06:00:0${row}+01:00,${cells}\n`);
const open = (text = `time,meter/flow,meter/pump,old/energy\n${ROWS.join('')}`) =>
  openLog({ name: 'night.csv', origin: { kind: 'file', file: new Blob([text]) } });
const WATCHED = ['meter/flow', 'meter/pump', 'meter/energy', 'boiler/flow'];
const shown = async () => (await Promise.resolve(), WATCHED.map((address) => sampleOf(address)?.value));

let stop;
beforeEach(() => {
  setProject(PLANT_ROOM);
  stop = watchSamples(WATCHED, () => {});
});
afterEach(async () => {
  stop();
  setSource(undefined);
  useRunMode.setState('edit', true);
  setProject(undefined);
});

test('every view gets the moment’s values, and none where the log has none', async () => {
  await open();
  expect(await shown()).toEqual([215, 1, undefined, undefined]);
  await goToMoment(START + 1999);
  expect(await shown()).toEqual([undefined, 0, undefined, undefined]);
  const [flow, energy] = await readHistory(['meter/flow', 'meter/energy']);
  expect([[...flow.values], energy.values.length]).toEqual([[215, NaN, 220, NaN], 0]);
  matchLog(new Map([[2, 'meter/energy']]));
  expect((await shown())[2]).toBe(8);
});

test('it follows a rename and its undo, and withholds what is now in other units', async () => {
  await open();
  edit('Rename', (draft) =>
    Object.assign(draft.controllers[0], { id: 'boiler', uid: memberUid(PLANT_ROOM.controllers[0]) }),
  );
  expect(await shown()).toEqual([undefined, undefined, undefined, 215]);
  expect(logReference().addresses).toEqual(['boiler/flow', 'boiler/pump', undefined]);
  undo();
  edit('Scale', (draft) => (draft.controllers[0].points[0].scale = 0.01));
  expect((await shown())[0]).toBe(2150);
  edit('Units', (draft) => (draft.controllers[0].points[0].units = '°F'));
  expect(sampleOf('meter/flow')).toEqual({ quality: 'bad', problem: 'It was logged in °C, and is now in °F' });
  expect(logReference().addresses[0]).toBeUndefined();
});

test('a link goes on beneath it, and neither shows the other’s values', async () => {
  const link = { watch() {}, onSamples: (listener) => (link.send = listener), history: () => [] };
  const send = () => link.send({ 'meter/energy': { value: 5, quality: 'good' } });
  showOnline(link);
  await open();
  send();
  expect([useMode.getState(), useRunMode.getState(), await shown()]).toEqual([
    'log',
    'online',
    [215, 1, undefined, undefined],
  ]);
  await expect(sendCommand('meter/pump', 0)).rejects.toThrow('nothing can be written');
  await enterMode('online');
  send();
  expect(await shown()).toEqual([undefined, undefined, 5, undefined]);
  showLog();
  expect((await shown())[0]).toBe(215);
  closeLog();
  expect([useMode.getState(), (await shown())[0]]).toEqual(['online', undefined]);
});

test('it ends with the project', async () => {
  await open();
  setProject(PLANT_ROOM);
  expect([useMode.getState(), useOpenLog.getState(), (await shown())[0]]).toEqual(['edit', {}, undefined]);
});

test('a file with a fault is refused at its line and column', async () => {
  await expect(open('time,meter/flow\n2026-01-05T06:00:00Z,warm\n')).rejects.toThrow(
    'night.csv cannot be opened. Line 2, column 2: meter/flow: "warm" is not a number',
  );
  await expect(open('time,meter/flow\n')).rejects.toThrow('It has no rows');
  expect(useMode.getState()).toBe('edit');
});
