// Another master may read or write a password. Modbus does not mark one, so it is known only from the project.
import { memoize } from '../../../core/memoize';
import type { Neighbour, SecretKeeper } from '../../../core/session';
import type { Message } from '../../../core/wire';
import { unitOf, type ModbusController } from '../model/controller';
import { endOf, rangeOf, type Range } from '../model/ranges';
import { BROADCAST, encodeRequest } from '../protocol/frames';
import { rangeIn, readRequest } from './words';

const PASSWORD = /pass[ _-]?(word|code)/i;

const namedPasswords = memoize(({ points = [] }: ModbusController) =>
  points.filter(({ name }) => PASSWORD.test(name)).map(rangeOf),
);

/** Where the units on a line keep their passwords: by their own family's word, or in a point that is named as one. */
export class Passwords {
  private readonly units: { unit: number; holds(range: Range): boolean }[];

  constructor(neighbours: readonly Neighbour<ModbusController>[] = [], keepers: readonly SecretKeeper[] = []) {
    const named = neighbours
      .filter(({ controller }) => namedPasswords(controller).length > 0)
      .map(({ controller }) => ({
        unit: unitOf(controller),
        holds: (range: Range) => namedPasswords(controller).some((password) => overlap(password, range)),
      }));
    const known = keepers.map(({ unit, isSecret }) => ({
      unit,
      holds: ({ table, address, count }: Range) =>
        isSecret(encodeRequest({ kind: 'read', unit, table, address, count })),
    }));
    this.units = [...named, ...known];
  }

  /** Noise may then be a spoilt frame with one. */
  get areOnLine(): boolean {
    return this.units.length > 0;
  }

  lieIn(unit: number, range: Range): boolean {
    return this.unitsAt(unit).some(({ holds }) => holds(range));
  }

  /** In this request or its reply. A function that we cannot decode may reach any register. */
  mayPassWith(request: Message): boolean {
    if (this.unitsAt(request[0]!).length === 0) return false;
    const decoded = readRequest(request);
    return !decoded || this.lieIn(decoded.unit, rangeIn(decoded));
  }

  private unitsAt(address: number): Passwords['units'] {
    return this.units.filter(({ unit }) => unit === address || address === BROADCAST);
  }
}

function overlap(a: Range, b: Range): boolean {
  return a.table === b.table && a.address < endOf(b) && b.address < endOf(a);
}
