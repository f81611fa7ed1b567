// Columns as bytes, with nothing lost. Most readings are a few decimals and move little, so each is kept as the step
// from the one before, counted in its last decimal: about a byte a sample, and less while it stands still.
//
// A column is a byte with its number of decimals, and then varints. An even one is a step, zigzagged and doubled.
// An odd one is `count * 8 + kind`, for a run.
import type { Column } from '../log';

const REPEAT = 1;
const NO_VALUE = 3;
/** The eight bytes of one number follow. */
const DOUBLE = 5;
const POWERS = Array.from({ length: 10 }, (_, power) => Number(`1e${power}`));
/** A step between two such counts takes at most seven bytes. */
const LARGEST_COUNT = 2 ** 45;
const MOST_BYTES = 9;

export interface Packed {
  rows: number;
  bytes: Uint8Array;
  /** Where each column begins. */
  starts: number[];
  /** For each column that has text: the rows at which that changes, and to what. */
  texts: Record<number, [row: number, text: string | undefined][]>;
}

export function pack(columns: readonly Column[]): Packed {
  const rows = columns[0]?.numbers.length ?? 0;
  const output = new Output(columns.length * (1 + rows * MOST_BYTES));
  const starts = columns.map(({ numbers }) => packNumbers(numbers, output));
  const texts = columns.flatMap(({ texts }, column) => (texts ? [[column, changesIn(texts, rows)] as const] : []));
  return { rows, bytes: output.bytes.slice(0, output.at), starts, texts: Object.fromEntries(texts) };
}

export function unpack({ rows, bytes, starts, texts }: Packed, column: number): Column {
  const numbers = unpackNumbers(bytes, starts[column]!, rows);
  const changes = texts[column];
  if (!changes) return { numbers };
  const spread = new Array<string | undefined>(rows);
  changes.forEach(([row, text], index) => spread.fill(text, row, changes[index + 1]?.[0]));
  return { numbers, texts: spread };
}

/** About what it takes in storage. */
export function sizeOf({ bytes, starts, texts }: Packed): number {
  const changes = Object.values(texts).flat();
  return changes.reduce((size, [, text = '']) => size + text.length + 10, bytes.length + 4 * starts.length + 100);
}

class Output {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  at = 0;

  constructor(room: number) {
    this.bytes = new Uint8Array(room);
    this.view = new DataView(this.bytes.buffer);
  }

  varint(whole: number): void {
    for (; whole >= 128; whole = Math.floor(whole / 128)) this.bytes[this.at++] = (whole & 127) | 128;
    this.bytes[this.at++] = whole;
  }
}

function packNumbers(numbers: Float64Array, output: Output): number {
  const start = output.at;
  const decimals = decimalsOf(numbers);
  const power = POWERS[decimals]!;
  output.varint(decimals);
  let before = 0;
  for (let row = 0; row < numbers.length;) {
    const value = numbers[row]!;
    let end = row + 1;
    if (Number.isNaN(value)) {
      while (end < numbers.length && Number.isNaN(numbers[end])) end++;
      output.varint((end - row) * 8 + NO_VALUE);
    } else {
      while (end < numbers.length && numbers[end] === value) end++;
      if (isCount(value, power)) {
        const step = Math.round(value * power) - before;
        output.varint(step < 0 ? -4 * step - 2 : 4 * step);
        before += step;
      } else {
        output.varint(DOUBLE);
        output.view.setFloat64(output.at, value);
        output.at += 8;
      }
      if (end > row + 1) output.varint((end - row - 1) * 8 + REPEAT);
    }
    row = end;
  }
  return start;
}

function unpackNumbers(bytes: Uint8Array, at: number, rows: number): Float64Array {
  const numbers = new Float64Array(rows);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const power = POWERS[bytes[at++]!]!;
  let count = 0;
  for (let row = 0; row < rows;) {
    const first = bytes[at++]!;
    let token = first & 127;
    for (let byte = first, weight = 128; byte >= 128; weight *= 128) token += ((byte = bytes[at++]!) & 127) * weight;
    if ((first & 1) === 0) {
      count += first & 2 ? -(token + 2) / 4 : token / 4;
      numbers[row++] = count / power;
    } else if (token === DOUBLE) {
      numbers[row++] = view.getFloat64(at);
      at += 8;
    } else {
      numbers.fill((first & 7) === REPEAT ? numbers[row - 1]! : NaN, row, row + (token >> 3));
      row += token >> 3;
    }
  }
  return numbers;
}

function isCount(value: number, power: number): boolean {
  const count = Math.round(value * power);
  return count / power === value && Math.abs(count) < LARGEST_COUNT;
}

/** The fewest that suit every value which any would suit. */
function decimalsOf(numbers: Float64Array): number {
  let decimals = 0;
  for (let row = 0; row < numbers.length; row++) {
    const value = numbers[row]!;
    if (Number.isNaN(value) || value === numbers[row - 1]) continue;
    let needed = decimals;
    while (needed < POWERS.length && !isCount(value, POWERS[needed]!)) needed++;
    if (needed < POWERS.length) decimals = needed;
  }
  return decimals;
}

function changesIn(texts: readonly (string | undefined)[], rows: number): Packed['texts'][number] {
  const changes: Packed['texts'][number] = [];
  for (let row = 0; row < rows; row++) if (texts[row] !== texts[row - 1]) changes.push([row, texts[row]]);
  return changes;
}
