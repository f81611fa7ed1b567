import { Refused } from '../../../core/link-errors';
import type { Message } from '../../../core/wire';
import {
  BROADCAST,
  decodeRequest,
  EXCEPTION_FLAG,
  ILLEGAL_VALUE,
  pack,
  type Table,
  type WritableTable,
} from '../protocol/frames';

/** A slave's memory, by wire address. To refuse, throw `exception(code)`. */
interface Bank {
  read(table: Table, address: number, count: number): readonly number[];
  /** `single` is function 05 or 06. */
  write(table: WritableTable, address: number, values: readonly number[], single: boolean): void;
}

/** A slave's reply to one request. It is silent to another unit's address and to a broadcast. */
export function answerRequest(bytes: Message, unit: number, bank: Bank): Message | undefined {
  const [to, code = 0] = bytes;
  if (bytes.length < 2 || (to !== unit && to !== BROADCAST) || code >= EXCEPTION_FLAG) return undefined;
  let reply: Message;
  try {
    const request = decodeRequest(bytes);
    if (request.kind === 'write') {
      bank.write(request.table, request.address, request.values, request.single);
      reply = bytes.slice(0, 6);
    } else {
      const data = pack(request.table, bank.read(request.table, request.address, request.count));
      reply = Uint8Array.of(unit, code, data.length, ...data);
    }
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    reply = Uint8Array.of(unit, code | EXCEPTION_FLAG, error.code ?? ILLEGAL_VALUE);
  }
  return to === BROADCAST ? undefined : reply;
}
