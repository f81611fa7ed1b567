import type { Procedure } from '../../../core/protocol';
import { MINUTE, type LocalTime } from '../../../core/time';
import { CLOCK_ROWS, clockValues } from '../calendar';
import type { AsconController } from '../controller';
import { FUNCTIONS } from '../test-functions';
import { Registers } from './registers';

/** Stop, write, start (5.5, note 6). There is no register for seconds, so it takes the nearest minute, and gives that. */
export const setClock: Procedure<AsconController> = {
  title: 'Set the clock',
  kind: 'unbroken',
  async run(job): Promise<LocalTime> {
    const registers = await Registers.of(job);
    const time = Math.round(job.localTime() / MINUTE) * MINUTE;
    const values = clockValues(time);
    job.progress('Setting the clock');
    try {
      await registers.call(FUNCTIONS.clock, 1);
      await registers.writeTogether(CLOCK_ROWS.map((row, index) => [row, values[index]!]));
    } finally {
      await registers.call(FUNCTIONS.clock, 0);
    }
    const found = (await registers.read(CLOCK_ROWS)).join();
    // A unit that keeps its seconds may have reached the next minute.
    if (found !== values.join() && found !== clockValues(time + MINUTE).join())
      throw new Error('The clock does not read back as it was set');
    return time;
  },
};
