// Gives the project's points the values that another master reads.
import type { PointAddress } from '../../../core/address';
import { memoize } from '../../../core/memoize';
import type { Reading } from '../../../core/protocol';
import type { Neighbour, Tap } from '../../../core/session';
import { NOT_SHOWN } from '../../../core/wire';
import { countOf, unitOf, type ModbusController, type ModbusPoint } from '../model/controller';
import { powerRowOf, rowsByName } from '../model/points';
import { contains, rangeOf, rowOfAddress } from '../model/ranges';
import { powerOf, readingOf } from '../model/readings';
import { isOverdue, type Passing } from './passing';
import type { Passwords } from './passwords';

/** A point's registers must all come in one reply, or they might be halves of two values. */
function wordsIn(passing: Passing | undefined, row: ModbusPoint): number[] | undefined {
  if (!passing?.values || passing.problem || !contains(passing, rangeOf(row))) return undefined;
  return passing.values.slice(row.address - passing.address, row.address - passing.address + countOf(row));
}

/** The points that lie in a read, and those whose power of ten does. */
interface Touched {
  inside: ModbusPoint[];
  scaled: ModbusPoint[];
}

const MOST_REMEMBERED = 2000;
const rememberedFor = memoize((_: ModbusController) => new Map<string, Touched>());

/** A master makes the same few reads for ever, and a table may have thousands of points. */
function touchedBy(controller: ModbusController, passing: Passing): Touched {
  const remembered = rememberedFor(controller);
  let touched = remembered.get(passing.key);
  if (touched) return touched;
  const rows = [...rowsByName(controller).values()];
  const lies = (row: ModbusPoint | undefined): boolean => row !== undefined && contains(passing, rangeOf(row));
  touched = { inside: rows.filter(lies), scaled: rows.filter((row) => lies(powerRowOf(controller, row))) };
  if (remembered.size === MOST_REMEMBERED) remembered.clear();
  remembered.set(passing.key, touched);
  return touched;
}

export class Feed {
  /** The read that last gave each row its registers. An edited row is another object, and so starts afresh. */
  private readonly lastRead = new WeakMap<ModbusPoint, Passing>();
  /** By controller and point: the read by whose age a value goes stale. */
  private readonly fed = new Map<string, { controller: string; point: PointAddress; passing: Passing }>();

  constructor(private readonly report: Tap['report']) {}

  add(neighbours: readonly Neighbour<ModbusController>[], passing: Passing, passwords: Passwords): void {
    if (passing.kind !== 'read') return;
    const hasPassword = passwords.lieIn(passing.unit, passing);
    for (const { controller, watched } of neighbours) {
      if (unitOf(controller) !== passing.unit) continue;
      const { inside, scaled } = touchedBy(controller, passing);
      const unnamed = watched.flatMap((point) =>
        rowsByName(controller).has(point) ? [] : (rowOfAddress(point) ?? []),
      );
      for (const row of scaled) this.addScaled(controller, row, passing);
      for (const row of [...inside, ...unnamed.filter((each) => contains(passing, rangeOf(each)))]) {
        const words = wordsIn(passing, row);
        if (hasPassword && passwords.lieIn(passing.unit, rangeOf(row))) {
          this.report(controller.id, row.name, { problem: NOT_SHOWN, absent: true });
          continue;
        }
        if (!words) this.fail(controller.id, row.name, passing);
        else if (!powerRowOf(controller, row)) this.give(controller.id, row, readingOf(row, words), passing);
        if (words) this.lastRead.set(row, passing);
      }
    }
  }

  /** Marks as stale what the master no longer reads. */
  expire(now: number): void {
    for (const [key, { controller, point, passing }] of this.fed) {
      if (!isOverdue(passing, now)) continue;
      this.fed.delete(key);
      this.report(controller, point, { problem: 'The master has not read it recently' });
    }
  }

  /** Its power of ten must come in the same reply, or else be the same before and after it. */
  private addScaled(controller: ModbusController, row: ModbusPoint, passing: Passing): void {
    const source = powerRowOf(controller, row);
    const power = source && wordsIn(passing, source);
    if (!power) return;
    const [earlier, counted] = [this.lastRead.get(source), this.lastRead.get(row)];
    const isSteady =
      earlier &&
      counted &&
      earlier.time < counted.time &&
      counted.time < passing.time &&
      String(wordsIn(earlier, source)) === String(power);
    const count = wordsIn(passing, row) ?? (isSteady ? wordsIn(counted, row) : undefined);
    if (count) this.give(controller.id, row, readingOf(row, count, powerOf(source, power)), passing);
  }

  private give(controller: string, { name: point }: ModbusPoint, reading: Reading, passing: Passing): void {
    this.fed.set(`${controller}/${point}`, { controller, point, passing });
    this.report(controller, point, reading);
  }

  /** One read that fails says nothing against another that goes on giving the point its value. */
  private fail(controller: string, point: PointAddress, { key, problem = '' }: Passing): void {
    const source = this.fed.get(`${controller}/${point}`)?.passing.key ?? key;
    if (source === key) this.report(controller, point, { problem });
  }
}
