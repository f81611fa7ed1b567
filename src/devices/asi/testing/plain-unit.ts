// An ASIC/2-7540 as plain memory. It uses none of the product's code, and runs no program.
import { CODES } from './made-up';

/** By object: the bytes in an attribute, its dynamic attributes, and all of them. 8, 12, 15, 16 and 26 are made up. */
export const SIZES = {
  ...{ 0: [2, 6, 7], 1: [2, 10, 46], 2: [2, 5, 12], 3: [2, 6, 27], 4: [2, 3, 27], 5: [2, 8, 31] },
  ...{ 18: [2, 18, 80], 19: [1, 5, 29], 20: [1, 2, 18], 21: [1, 3, 9], 22: [2, 5, 26], 23: [2, 137, 144] },
  ...{ 8: [1, 1, 10], 12: [1, 7, 50], 15: [2, 3, 10], 16: [2, 5, 41], 26: [2, 1, 5] },
};
const COUNTS = { 0: 40, 1: 1, 3: 16, 4: 2, 5: 16, 8: 1, 12: 1, 15: 8, 16: 4, 18: 2, 20: 8, 21: 4, 22: 2, 26: 1 };

const total = (bytes) => bytes.reduce((sum, byte) => sum + byte, 0) % 256;

/** It holds a small program: a fan by a schedule and a timer, and a valve that follows a loop. */
export class PlainUnit {
  /** By object, index and attribute. */
  memory = [];
  requests = [];
  /** The most data that it answers a read with. */
  buffer = Infinity;

  constructor(readonly sizes = SIZES) {
    this.allocate((object) => COUNTS[object] ?? 0);
    this.put(1, 0, { 11: 7540, 12: 32_101, 15: 9600, 16: 9600 });
    this.put(5, 0, { 8: 0x0121, 9: 1, 11: 1 });
    this.put(4, 0, { 4: 0x3890 });
    this.put(18, 0, {
      18: 3,
      19: 1,
      22: 5500,
      25: 1000,
      26: 60,
      28: 1,
      29: 1,
      34: 10,
      35: 10,
      36: 255,
      37: 255,
      39: 1,
    });
    this.put(18, 0, { 52: 5, 53: CODES.WD_VAL << 8 });
    this.put(21, 0, { 3: 0x41, 4: 90, 5: 4, 8: CODES.WD_VAL });
    this.put(20, 0, { 2: 0x83, 4: 21, 7: CODES.LB_ONLY, 8: 4, 11: CODES.WD_VAL });
    this.put(3, 0, { 6: 0x0111, 10: 20, 11: CODES.IFLoB0S << 8 });
    this.put(3, 1, { 6: 0x0111, 10: 3, 11: 2 | (CODES.IFLoB4S << 8) });
    this.put(15, 0, { 3: 18, 4: 1 | (CODES.WD_VAL << 8), 6: 0x2000, 7: 0xff00, 8: 255 });
    this.put(12, 0, { 20: 7, 21: 4 });
    this.put(16, 0, { 5: 0x4841 });
  }

  put(object, index, values) {
    Object.assign(this.memory[object][index], values);
  }

  /** What is not 0 among an instance's settings, by attribute. */
  settings(object, index) {
    const held = [...this.memory[object][index].entries()];
    return Object.fromEntries(held.filter(([attribute, value]) => attribute >= this.sizes[object][1] && value !== 0));
  }

  /** Each as `object-index-attribute`. */
  get writes() {
    return this.requests
      .filter(({ isWrite }) => isWrite)
      .map(({ object, index, first }) => `${object}-${index}-${first}`);
  }

  /** After a new count, the program is whatever lay in its new place. */
  cyclePower() {
    const [table, system] = this.memory;
    if (table.every((entry) => entry[1] === entry[6])) return;
    this.allocate((object) => table[object][6]);
    this.memory[1] = system;
    system[0][10] |= 0x1000;
    this.put(5, 3, { 12: 0x5a5a });
  }

  /** The length of the request that these bytes start with. */
  static lengthOf(bytes) {
    return bytes[5] === 0x90 ? 15 + (bytes[12] ?? 0) : 15;
  }

  answer = (request) => {
    if (request[1] * 256 + request[2] !== this.memory[1][0][12]) return undefined;
    const isWrite = request[5] === 0x90;
    const body = [...request.subarray(isWrite ? 6 : 7)];
    const [size, object, index, first, , count] = body;
    this.requests.push({ isWrite, object, index, first, count });
    const held = this.memory[object]?.[index];
    const isThere = held && size === this.sizes[object][0] && first + count <= held.length;
    if (isWrite) {
      for (let place = 0; isThere && place < count; place++)
        held[first + place] = body[8 + size * place] + (size === 2 ? 256 * body[9 + size * place] : 0);
      return undefined;
    }
    if (size * count > this.buffer) return undefined;
    const values = isThere ? held.slice(first, first + count) : [];
    const data = values.flatMap((value) => [value % 256, value >> 8].slice(0, size));
    const reply = [
      2,
      request[3],
      request[4],
      request[1],
      request[2],
      6,
      0x91,
      ...body.slice(0, 6),
      data.length,
      0x77,
      ...data,
    ];
    return Uint8Array.from([...reply, total(reply)]);
  };

  private allocate(countOf) {
    const sizesOf = (object) => this.sizes[object] ?? [2, 0, 0];
    const counts = Array.from({ length: 40 }, (_, object) => countOf(object));
    this.memory = counts.map((length, object) => Array.from({ length }, () => Array(sizesOf(object)[2]).fill(0)));
    counts.forEach((count, object) => {
      const [size, dynamic, all] = sizesOf(object);
      this.put(0, object, [size, count, dynamic, all - dynamic, 0x0400, 0x8010, count]);
    });
  }
}
