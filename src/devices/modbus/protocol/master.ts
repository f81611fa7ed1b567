import { Refused } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import type { Message } from '../../../core/wire';
import {
  BROADCAST,
  encodeRequest,
  exception,
  EXCEPTION_FLAG,
  unpack,
  type Request,
  type Table,
  type WritableTable,
} from './frames';

type Way = Pick<Channel, 'unit' | 'exchange'>;

/** Bits or registers from a wire address. An exception is thrown as `Refused`, with its code. */
export async function readValues(channel: Way, table: Table, address: number, count: number): Promise<number[]> {
  if (channel.unit === BROADCAST) throw new Refused('Address 0 is for broadcasts, and cannot be read');
  const reply = await ask(channel, { kind: 'read', unit: channel.unit, table, address, count });
  return unpack(table, reply.subarray(3), count);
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

async function ask(channel: Way, request: Request): Promise<Message> {
  const reply = await channel.exchange(encodeRequest(request));
  const [, code = 0, reason = 0] = reply;
  if (code & EXCEPTION_FLAG) throw exception(reason);
  return reply;
}
