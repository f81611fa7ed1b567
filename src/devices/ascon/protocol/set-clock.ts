// Stop, write, start (5.5, note 6).
import { Cancelled } from '../../../core/link-errors';
import type { Procedure } from '../../../core/protocol';
import { MINUTE, type LocalTime } from '../../../core/time';
import { CLOCK_ROWS, clockValues, formatDate, formatTime } from '../model/calendar';
import type { AsconController } from '../model/controller';
import { FUNCTIONS } from '../model/test-functions';
import { Registers, type AsconJob } from './registers';

const START = 0;
const STOP = 1;

/** Its result is the time that was set. */
export const setClock: Procedure<AsconController> = {
  title: 'Set the clock',
  kind: 'unbroken',
  async run(job): Promise<LocalTime> {
    const registers = await Registers.confirmed(job);
    const shown = (values: readonly number[]): string => `${formatDate(values)} ${formatTime(values)}`;
    const answer = await job.ask({
      title: 'Set the unit’s clock?',
      text: 'It is stopped, set to this computer’s time to the nearest minute, and started again.',
      list: [
        `Now: ${shown(await registers.read(CLOCK_ROWS))}`,
        `New: ${shown(clockValues(nearestMinute(job)))}`,
        'A pulse of the week may be skipped or repeated.',
      ],
      choices: ['Set the clock', 'Leave it'],
    });
    if (answer !== 'Set the clock') throw new Cancelled();
    return send(job, registers);
  },
  // The clock has no float, so the numbering that is found now is enough.
  async finish(job): Promise<string> {
    await send(job, await Registers.of(job));
    return 'The clock is set to this computer’s time, and runs again.';
  },
};

/** There is no register for seconds. */
function nearestMinute(job: AsconJob): LocalTime {
  return Math.round(job.localTime() / MINUTE) * MINUTE;
}

async function send(job: AsconJob, registers: Registers): Promise<LocalTime> {
  const time = nearestMinute(job);
  const values = clockValues(time);
  let started: number | undefined;
  job.progress('Setting the clock');
  try {
    await registers.call(FUNCTIONS.clock, STOP);
    await registers.writeTogether(CLOCK_ROWS.map((row, index) => [row, values[index]!]));
  } finally {
    [, , started] = await registers.call(FUNCTIONS.clock, START);
  }
  // A clock that stands still reads back just as well, so only the reply tells.
  if (started !== START) throw new Error(`The unit did not start its clock again: it answered ${started}`);
  const found = (await registers.read(CLOCK_ROWS)).join();
  // A unit that keeps its seconds may have reached the next minute.
  if (found !== values.join() && found !== clockValues(time + MINUTE).join())
    throw new Error('The clock does not read back as it was set');
  return time;
}
