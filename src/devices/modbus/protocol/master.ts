import { NoReply, Refused } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import { schemeOf } from '../../../core/via';
import type { Message } from '../../../core/wire';
import { partsOf } from '../model/ranges';
import {
  ACKNOWLEDGE,
  BROADCAST,
  DEVICE_BUSY,
  encodeRequest,
  exception,
  EXCEPTION_FLAG,
  unpack,
  type Request,
  type Table,
  type WritableTable,
} from './frames';
import type { Span } from './spans';

type Way = Pick<Channel, 'controller' | 'unit' | 'exchange'>;

const PASSES_IN_PIECES = 4;

/** In Modbus TCP, address 0 is the device that has the connection. */
export function broadcasts({ unit, controller }: Way): boolean {
  return unit === BROADCAST && schemeOf(controller.link?.via) !== 'modbus-tcp';
}

/** Bits or registers from a wire address. An exception is thrown as `Refused`, with its code. */
export async function readValues(channel: Way, table: Table, address: number, count: number): Promise<number[]> {
  if (broadcasts(channel)) throw new Refused('Address 0 is for broadcasts, and cannot be read');
  const reply = await ask(channel, { kind: 'read', unit: channel.unit, table, address, count });
  return unpack(table, reply.subarray(3), count);
}

/**
 * One value that is longer than a read may be. It may change between its pieces, so they are read until two passes
 * differ in one at most: the others then held still while that one was read.
 */
export async function readInPieces(channel: Way, span: Span, most: number): Promise<number[]> {
  let before: number[][] | undefined;
  for (let pass = 0; pass < PASSES_IN_PIECES; pass++) {
    const now: number[][] = [];
    for (const { table, address, count } of partsOf(span, most))
      now.push(await readValues(channel, table, address, count));
    if (span.isLoose) return now.flat();
    const changed = now.flatMap((piece, index) => (String(piece) === String(before?.[index]) ? [] : index));
    if (before && changed.length <= 1) return (changed[0] === 0 ? now : before).flat();
    before = now;
  }
  throw new NoReply('It kept changing while its registers were read one after another');
}

/** One value goes by function 05 or 06 unless `single` is false; more go by 15 or 16. */
export async function writeValues(
  channel: Way,
  table: WritableTable,
  address: number,
  values: readonly number[],
  single = values.length === 1,
): Promise<void> {
  await ask(channel, { kind: 'write', unit: channel.unit, table, address, values, single });
}

/** Whether the unit would refuse the same request again, and is not just busy. */
export function isLasting(error: unknown): error is Refused {
  return error instanceof Refused && error.code !== ACKNOWLEDGE && error.code !== DEVICE_BUSY;
}

async function ask(channel: Way, request: Request): Promise<Message> {
  const reply = await channel.exchange(encodeRequest(request));
  const [, code = 0, reason = 0] = reply;
  if (code & EXCEPTION_FLAG) throw exception(reason);
  return reply;
}
