import type { Cause } from '../../../core/device';
import type { Finding } from '../../../core/finding';
import { CODES, titleOf, type Code } from './catalog';
import type { Definition } from '../definitions/definition';
import type { Instance } from './instance';
import type { Platform } from './models';
import { bitsIn, masked, placeRow, type Layout, type Row } from './row';
import type { Unit } from '../sim/unit';

/**
 * How an object runs. `B` is an instance compiled to a plain record of one shape, which holds no state: all that
 * changes lives in the unit's memory. An instance whose every byte is 0 is neither compiled nor scanned.
 */
interface Behaviour<B> {
  /** It runs even while it is blank. */
  always?: boolean;
  /** Called again whenever any setting of the object or the allocation change. It writes nothing. */
  compile(instance: Instance): B;
  /** Once a second, by rising index. It allocates nothing. A force splits the instances over several calls. */
  scan(blocks: readonly B[], unit: Unit): void;
  /** Between two scans, at a tenth of a second that `scan` asked for with `unit.wakeAt`. */
  wake?(blocks: readonly B[], unit: Unit, tenth: number): void;
}

/** A defined object has a layout and no behaviour, a stand-in's behaviour is ours, and a raw object has neither. */
type Fidelity = 'documented' | 'defined' | 'stand-in' | 'raw';

interface Spec<B> {
  code: Code;
  layout: Layout;
  /** The key `enabled`, if there is one, is the Index Enable. */
  rows: Readonly<Record<string, Row>>;
  fidelity?: Fidelity;
  /** The user's, which says where its properties lie in a unit. A stand-in's others lie past that one's attributes. */
  definition?: Definition;
  /** Of a stand-in: the attributes whose place and meaning the other chapters give. */
  knownAttributes?: readonly number[];
  /** Of a stand-in: what it takes a setting for that is left at 0, as no real unit can be expected to. */
  implied?(instance: Instance, key: string): number;
  /** How many attributes a firmware really has, where some have fewer than the layout. */
  attributesIn?(platform: Platform): number;
  /**
   * Bytes of working state that no attribute shows, from `instance.scratch` on. A power-up clears them.
   * A reading may show them, from an attribute past the layout's last. No handle or real unit has it.
   */
  scratch?: number;
  /** The reading that stands for an instance in lists and diagrams. */
  value?(instance: Instance): Row;
  /** What sort of instance it is, for people: "AND", "Delayed start". */
  kind?(instance: Instance): string;
  behaviour?: Behaviour<B>;
  /** For every instance, before the first scan. Its dynamic attributes are 0, unless a scenario has set them. */
  powerUp?(instance: Instance, unit: Unit): void;
  /** Carries out an action, just before the object's scan. It may change settings, with `instance.set`. */
  act?(instance: Instance, action: number, unit: Unit): void;
  /** What decides one of its readings now. Left out, it is every handle that applies. */
  causes?(instance: Instance, row: Row, unit: Unit): Cause[];
  /** Its own faults, for an instance that is enabled. Handles, ranges and firmware are checked for all objects. */
  check?(instance: Instance): Finding[];
}

export interface AsiObject extends Spec<unknown> {
  number: number;
  title: string;
  fidelity: Fidelity;
  /** The rows, in order. */
  properties: readonly Row[];
  /** For each static attribute that has any, the bits that no property names. The key is `attribute9`. */
  unnamed: readonly Row[];
}

export function defineObject<B>(spec: Spec<B>): AsiObject {
  const properties = Object.values(spec.rows);
  return {
    fidelity: 'documented',
    ...spec,
    number: CODES.indexOf(spec.code),
    title: titleOf(spec.code),
    properties,
    unnamed: bitsBeside(spec.definition ?? spec.layout, properties).map(([attribute, mask]) =>
      spareRow(spec.layout, `attribute${attribute}`, attribute, mask),
    ),
  };
}

/** Whether its properties are known to lie where a real unit has them. */
export function isLaidOut({ fidelity, definition }: AsiObject): boolean {
  return fidelity === 'documented' || definition !== undefined;
}

/** Whether only the stand-in has this property, or has it in this place. */
export function isGuessed({ fidelity, definition, properties }: AsiObject, row: Row): boolean {
  if (definition) return row.attribute >= definition.attributes;
  return fidelity === 'stand-in' && properties.includes(row);
}

/** Whether a handle to this attribute would read something else in a real unit. */
export function isGuessedPlace({ fidelity, definition, knownAttributes }: AsiObject, attribute: number): boolean {
  if (definition) return attribute >= definition.attributes;
  return fidelity === 'stand-in' && !knownAttributes?.includes(attribute);
}

/** For each static attribute that has any, the bits that none of these rows holds. */
export function bitsBeside(layout: Layout, rows: readonly Row[]): [attribute: number, mask: number][] {
  const held = new Uint8Array(layout.size * layout.attributes);
  for (const row of rows) for (let at = row.at; at < row.at + row.bytes; at++) held[at]! |= bitsIn(row, at);
  const left: [number, number][] = [];
  for (let attribute = layout.dynamic; attribute < layout.attributes; attribute++) {
    const at = attribute * layout.size;
    const mask = layout.size === 2 ? 0xffff & ~(held[at]! | (held[at + 1]! << 8)) : 0xff & ~held[at]!;
    if (mask !== 0) left.push([attribute, mask]);
  }
  return left;
}

/** Bits of an attribute, where they lie, that mean nothing to the instance. */
export function spareRow(layout: Layout, key: string, attribute: number, mask: number): Row {
  const width = layout.size * 8;
  const spec =
    mask === 2 ** width - 1
      ? masked(attribute, mask, `Attribute ${attribute}`, 'No property names it. It is kept as it is.')
      : masked(attribute, mask, `Spare bits of attribute ${attribute}`, 'They are kept as they are.', {
          format: { kind: 'bits', width },
        });
  return placeRow(layout, key, { ...spec, shift: 0 });
}
