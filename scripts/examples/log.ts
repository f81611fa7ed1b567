// The air handler's example log: a night with two things to find. docs/night-fault.md tells what they are.
import { readFileSync } from 'node:fs';
import { HOUR, MINUTE, parseLocalTime, SECOND } from '../../src/core/time';
import { writeLog } from '../../src/logs/csv/write';
import { openProject } from '../../src/project/open';
import { applySetup } from '../../src/project/setup';
import { simulatedLog, type Change } from './simulated-log';

const POINTS = [
  ...[0, 1, 2, 3, 4, 5].map((index) => `INP-0${index}.value`),
  ...[0, 1, 2].map((index) => `OUT-0${index}.value`),
  'ANO-00.value',
];
const MONDAY = parseLocalTime('2026-01-05T00:00:00');
const START = 17 * HOUR;
/** By the time since Monday began. The freeze stat trips in the night, and is reset in the morning. */
const CHANGES: Change[] = [
  [27 * HOUR + 12 * MINUTE, 'ahu/IN-05', 'closed'],
  [27 * HOUR + 16 * MINUTE, 'ahu/IN-05', 'open'],
  [31 * HOUR + 40 * MINUTE - 10 * SECOND, 'ahu/IN-06', 'closed'],
  [31 * HOUR + 40 * MINUTE + 10 * SECOND, 'ahu/IN-06', 'open'],
];

export async function exampleLog(): Promise<string> {
  const { project } = openProject(readFileSync('examples/air-handler.fieldbench.json', 'utf8'));
  // Somebody has changed the unit to 22:30, and not the project.
  const unit = applySetup(project!, { name: '', steps: [], setup: { 'ahu/SCH-00.mondayOff': 180 } }).project;
  const log = simulatedLog(
    unit,
    POINTS.map((point) => `ahu/${point}`),
    {
      start: MONDAY + START,
      from: HOUR,
      length: 14.5 * HOUR,
      every: 30 * SECOND,
      changes: CHANGES.map(([time, ...change]) => [time - START, ...change]),
    },
  );
  let text = '';
  for await (const piece of writeLog(log)) text += piece;
  return text;
}
