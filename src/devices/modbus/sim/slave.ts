import { Refused } from '../../../core/link-errors';
import {
  BROADCAST,
  crc16,
  decodeRequest,
  EXCEPTION_FLAG,
  frame,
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

/** A slave's reply to one whole frame. It is silent to a bad CRC, to another unit's address and to a broadcast. */
export function answerRequest(bytes: Uint8Array, unit: number, bank: Bank): Uint8Array | undefined {
  const [to, code = 0] = bytes;
  if (bytes.length < 4 || crc16(bytes) !== 0 || (to !== unit && to !== BROADCAST) || code >= EXCEPTION_FLAG)
    return undefined;
  let reply: Uint8Array;
  try {
    const request = decodeRequest(bytes);
    if (request.kind === 'write') {
      bank.write(request.table, request.address, request.values, request.single);
      reply = frame(...bytes.subarray(0, 6));
    } else {
      const data = pack(request.table, bank.read(request.table, request.address, request.count));
      reply = frame(unit, code, data.length, ...data);
    }
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    reply = frame(unit, code | EXCEPTION_FLAG, error.code ?? ILLEGAL_VALUE);
  }
  return to === BROADCAST ? undefined : reply;
}
