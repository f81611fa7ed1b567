// Finds out, by reads alone, how a unit numbers its registers and orders its floats.
import { formatValue } from '../../../core/format';
import { Forbidden, Refused } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import type { Dialect } from '../model/controller';
import { ASCON_CODE } from '../model/map';
import { LOOPS } from '../model/modules';
import { describeRow } from '../model/points';
import { each, fromWords, REAL } from '../model/row';
import { rowOf } from '../model/rows';
import { Registers, unlessAbsent, type AsconJob } from './registers';

const MANUFACTURER = rowOf('SYS.manufacturer');
const SAMPLING_TIME = rowOf('SYS.TS');
const PLAUSIBLE_SAMPLING = { least: 0.005, most: 1000 };
/** Floats that an engineer is likely to know, or can look up at the front panel. */
const FAMILIAR = [...each(LOOPS, (n) => [`PID${n}.PBND`, `SDV${n}.local`]), 'AI1.value', 'SYS.TS'].map(rowOf);
const NEITHER = 'Neither';

/** Register 157 is 600. In the other numbering that wire address holds two letters, which cannot be 600. */
export async function findNumbering(channel: Channel, likely: Dialect['numbering']): Promise<Dialect['numbering']> {
  for (const numbering of [likely, likely === 'JBUS' ? 'Modbus' : 'JBUS'] as const) {
    const registers = new Registers(channel, { numbering, swapFloat: false });
    const [code] = (await unlessAbsent(registers.read([MANUFACTURER]))) ?? [];
    if (code === ASCON_CODE) return numbering;
  }
  throw new Refused(`Register 157 is not ${ASCON_CODE} in either numbering: this is not an AC, or it is in test mode`);
}

/** The order in which the sampling time makes sense, if it does so in just one. */
export async function inferSwap(channel: Channel, numbering: Dialect['numbering']): Promise<boolean | undefined> {
  const registers = new Registers(channel, { numbering, swapFloat: false });
  const words = await unlessAbsent(registers.readWords(SAMPLING_TIME.jbus!, 2));
  const orders = [false, true].filter((swapFloat) => {
    const seconds = words ? fromWords(SAMPLING_TIME, words, swapFloat) : NaN;
    return seconds >= PLAUSIBLE_SAMPLING.least && seconds <= PLAUSIBLE_SAMPLING.most;
  });
  return orders.length === 1 ? orders[0] : undefined;
}

/** For finishing work that was cut off, which must go on in the dialect that it began in. */
export async function requireDialect(channel: Channel, { numbering, swapFloat }: Dialect): Promise<void> {
  const same =
    (await findNumbering(channel, numbering)) === numbering && (await inferSwap(channel, numbering)) !== !swapFloat;
  if (!same)
    throw new Forbidden(
      `This began with ${numbering} numbering and Sw. Float = ${swapFloat ? 'Yes' : 'No'}. Set the unit so again, to finish it`,
    );
}

/** Shows one float in both orders, and gives the order that the user recognises. */
export async function confirmSwap(job: AsconJob, dialect: Dialect): Promise<boolean> {
  const registers = new Registers(job, dialect);
  const orders = [dialect.swapFloat, !dialect.swapFloat];
  for (const row of FAMILIAR) {
    const words = await unlessAbsent(registers.readWords(row.jbus!, 2));
    const shown = orders.map((swapFloat) => words && formatValue(fromWords(row, words, swapFloat), REAL));
    if (shown[0] === undefined || shown[1] === undefined || shown[0] === shown[1]) continue;
    const answer = await job.ask({
      title: 'Confirm the order of floats',
      text: `Which is the unit’s “${describeRow(job.controller, row).name}”? If in doubt, look at its front panel.`,
      list: [
        `Register 157 reads ${ASCON_CODE} in ${dialect.numbering} numbering.`,
        ...orders.map((swapFloat, index) => `With Sw. Float = ${swapFloat ? 'Yes' : 'No'}, it is ${shown[index]}.`),
      ],
      choices: [shown[0], shown[1], NEITHER],
    });
    const chosen = orders[shown.indexOf(String(answer))];
    if (chosen === undefined) throw new Forbidden('The order of floats is not confirmed, so writing stays locked');
    return chosen;
  }
  throw new Forbidden('No float in the unit tells the two orders apart. Key in a local setpoint, and unlock again');
}
