// Nothing in Modbus says which settings the unit is reached by. A point's `connection` does; else its words and its value.
import type { Assignment, ConnectionChange, Reached } from '../../../core/protocol';
import type { Value } from '../../../core/value';
import { isFlag, type ModbusController, type ModbusPoint } from '../model/controller';
import { requireRow, roleOf } from '../model/points';

const ADDRESS = /\b(add?r\w*|slave|station|node|unit|id)\b/;
const BUS = /\b(modbus|mb|slave|rs ?485|rs ?232|serial|comms?|communications?|bus)\b/;
const BAUD = /\b(baud\w*|bit ?rate|bps)\b/;
const CHARACTER = /\b(parity|stop ?bits?|data ?bits?|framing|protocol|rtu)\b/;
const BUS_ADDRESS = /\b(add?r\w*|id)\b/;
const BUS_SPEED = /\b(speed|rate)\b/;
const BUS_MODE = /\b(mode|format|config\w*|settings?|enabled?)\b/;

export function connectionChange(
  controller: ModbusController,
  { point, value }: Assignment,
  now: Reached,
): ConnectionChange | undefined {
  const row = requireRow(controller, point);
  const kind = row.connection ?? kindByWords(row, now) ?? kindByValue(row, value, now);
  if (roleOf(row) !== 'setting' || kind === undefined || kind === 'none') return undefined;
  if (kind === 'perhaps') return { isLikely: false };
  if (kind === 'address') return { isLikely: true, unit: isAddress(value) ? value : undefined };
  return { isLikely: true, baud: kind === 'baud' ? baudMeantBy(row, value, now) : undefined };
}

function kindByWords({ name, description = '' }: ModbusPoint, { held, unit }: Reached): ModbusPoint['connection'] {
  const words = `${name} ${description}`
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^a-z\d]+/gi, ' ')
    .toLowerCase();
  const isOfBus = BUS.test(words);
  if (ADDRESS.test(words) && held === unit) return 'address';
  if (BAUD.test(words) || (isOfBus && BUS_SPEED.test(words))) return 'baud';
  return CHARACTER.test(words) || (isOfBus && (BUS_MODE.test(words) || BUS_ADDRESS.test(words))) ? 'other' : undefined;
}

/** A plain number that holds the address or the baud rate in use. Many settings hold 1 by chance. */
function kindByValue(
  row: ModbusPoint,
  value: Value,
  { held, unit, baud }: Reached,
): 'address' | 'baud' | 'perhaps' | undefined {
  if (isFlag(row) || row.units || row.scale !== undefined || row.states) return undefined;
  if (held === baud) return 'baud';
  if (held !== unit || !isAddress(value)) return undefined;
  return unit === 1 ? 'perhaps' : 'address';
}

function isAddress(value: Value): value is number {
  return Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 255;
}

/** From the name of its state, as "19200" or "19.2k"; or from the value, where that is the rate or a tenth or a hundredth of it. */
function baudMeantBy({ states }: ModbusPoint, value: Value, { held, baud }: Reached): number | undefined {
  const [, digits, thousands] = /(\d[\d,.]*) ?(k)?/i.exec(states?.[value] ?? '') ?? [];
  if (digits)
    return thousands ? Math.round(Number(digits.replace(',', '.')) * 1000) : Number(digits.replace(/[,.]/g, ''));
  const factor = [1, 10, 100].find((each) => Number(held) * each === baud);
  return factor && Number(value) >= 300 / factor ? Number(value) * factor : undefined;
}
