import type { PointAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { hex } from '../../../core/value';
import { areaAt, AREAS } from './configuration';
import type { AsconController } from './controller';
import { LAST_REGISTER, MAP } from './map';
import { dynamicNames } from '../exchange/mba';
import { REAL, widthOf, WORD, type Row } from './row';
import { SHARED_VARIABLES, SIGNALS, STRATEGY, SURVEYED } from './stand-in';

const BY_NAME = new Map(
  [...MAP, ...STRATEGY, ...SIGNALS, ...SHARED_VARIABLES, ...SURVEYED].flatMap((row) => [
    [row.address.toUpperCase(), row] as const,
    [row.key.toUpperCase(), row] as const,
  ]),
);

/** The row that covers each static register: a float covers two. */
export const BY_REGISTER: ReadonlyMap<number, Row> = new Map(
  MAP.filter(({ type }) => type !== 'coil').flatMap((row) =>
    Array.from({ length: widthOf(row) }, (_, half) => [row.jbus! + half, row] as const),
  ),
);

/** A row that every unit has, by its address or its key. */
export function fixedRow(name: string): Row | undefined {
  return BY_NAME.get(name.toUpperCase());
}

/** For the keys that the code itself names. */
export function rowOf(key: string): Row {
  const row = fixedRow(key);
  if (!row) throw new RangeError(`No row has the key ${key}`);
  return row;
}

export function addressFor(key: string): PointAddress {
  return rowOf(key).address;
}

export function isDynamic({ jbus }: Row): boolean {
  return jbus !== undefined && jbus > LAST_REGISTER;
}

/** Takes `R273`, `R0273`, `R0xA008`, `C65` and `PID1.PBND`, in any letter case. */
export function findRow(controller: AsconController, address: PointAddress): Row | undefined {
  const [, letter, digits] = /^([RC])(\d+|0x[\da-f]+)$/i.exec(address) ?? [];
  if (!letter) return fixedRow(address);
  const jbus = Number(digits);
  const fixed = fixedRow(letter + jbus);
  if (fixed || letter.toUpperCase() === 'C' || jbus < 1 || BY_REGISTER.has(jbus)) return fixed;
  if (jbus > LAST_REGISTER) return dynamicRow(controller, jbus);
  return {
    ...placed(jbus),
    module: 'SYS',
    label: `Free register ${jbus}`,
    role: 'reading',
    type: 'word',
    format: WORD,
  };
}

export function requireRow(controller: AsconController, address: PointAddress): Row {
  const row = findRow(controller, address);
  if (!row) throw new InputError(`An ${controller.model} has no point "${address}"`);
  return row;
}

function placed(jbus: number): Pick<Row, 'address' | 'key' | 'jbus'> {
  return { address: `R${jbus}`, key: `R${jbus}`, jbus };
}

/**
 * A dynamic parameter is often a static one at a second address, and the two cannot be matched up. Replaying both
 * could undo a change, so it is a command: sent one at a time.
 */
function dynamicRow(controller: AsconController, jbus: number): Row | undefined {
  const area = areaAt(jbus);
  if (!area || (area === 'reals' && jbus % 2 !== 0)) return undefined;
  const named = dynamicNames(controller).get(jbus);
  const index = jbus - AREAS[area].start;
  const plain = area === 'reals' ? `Real ${index / 2}` : area === 'integers' ? `Integer ${index}` : undefined;
  const type = named?.type ?? (area === 'reals' ? 'float' : 'word');
  const writable = area !== 'netlist' && area !== 'menu' && jbus < AREAS.arcnetLow.start && named?.kind !== 'Pin';
  return {
    ...placed(jbus),
    module: 'CONFIG',
    label: named ? `${named.tag || named.moduleType} ${named.name}` : (plain ?? `Word ${hex(jbus, 4)}h`),
    role: writable ? 'command' : 'reading',
    type,
    format: type === 'float' ? REAL : WORD,
    help:
      named && `${named.kind} ${named.number} of a ${named.moduleType} module, for netlist ${controller.mba?.netlist}.`,
  };
}
