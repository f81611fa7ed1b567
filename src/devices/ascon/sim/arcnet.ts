// ARCNET's type A protocol (7.3): a producer broadcasts its variables, and each consumer keeps a copy.
import type { Network } from '../../../core/device';
import { pack, unpack } from '../../modbus/protocol/frames';
import { FIRST_FLOAT_VARIABLE, LAST_VARIABLE } from '../model/controller';
import { fromWords, toWords, widthOf, type Row } from '../model/row';

export type Shared = readonly [variable: number, value: number];

export interface Station {
  readonly bus: string | undefined;
  hear(variables: readonly Shared[]): void;
}

const TYPE_A = 0;
const SEPARATOR = 0xffff;

const typeOf = (variable: number): Pick<Row, 'type'> => ({ type: variable < FIRST_FLOAT_VARIABLE ? 'word' : 'float' });

export function encodePacket(variables: readonly Shared[]): Uint8Array {
  const values = variables.flatMap(([variable, value]) => toWords(typeOf(variable), value, false));
  return Uint8Array.of(TYPE_A, ...pack('holding', [...variables.map(([variable]) => variable), SEPARATOR, ...values]));
}

/** A packet that is not whole is dropped (7.5). */
export function decodePacket(packet: Uint8Array): Shared[] | undefined {
  if (packet[0] !== TYPE_A || packet.length % 2 === 0) return undefined;
  const words = unpack('holding', packet.subarray(1), packet.length >> 1);
  const count = words.indexOf(SEPARATOR);
  const variables = words.slice(0, count);
  if (count < 0 || variables.some((variable) => variable > LAST_VARIABLE)) return undefined;
  const data = words.slice(count + 1);
  if (variables.reduce((size, variable) => size + widthOf(typeOf(variable)), 0) !== data.length) return undefined;
  return variables.map((variable) => {
    const row = typeOf(variable);
    return [variable, fromWords(row, data.splice(0, widthOf(row)), false)];
  });
}

/** At 2.5 Mbit/s a packet takes under a millisecond, so none is ever in flight and there is nothing to snapshot. */
export class Arcnet<S extends Station = Station> implements Network {
  private readonly stations: S[] = [];

  join(station: S): void {
    this.stations.push(station);
  }

  /** Those on its bus, itself included. */
  neighbours({ bus }: Station): S[] {
    return this.stations.filter((station) => station.bus === bus);
  }

  broadcast(from: Station, packet: Uint8Array): void {
    const variables = decodePacket(packet) ?? [];
    for (const station of this.neighbours(from)) station.hear(variables);
  }

  snapshot(): undefined {}

  restore(): void {}
}
