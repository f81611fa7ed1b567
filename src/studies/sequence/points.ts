// What the project says of the points that a sequence mentions: their names, units and settings.
import { joinAddress, splitAddress, type Address, type PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { engineeringValue, formatWithUnits, unitsOf, type Format } from '../../core/format';
import type { Signal } from '../../core/neutral/signal';
import { sameValue, type Point } from '../../core/point';
import type { Value } from '../../core/value';
import { familyOf } from '../../devices/families';
import { findPoint, pointIn } from '../../project/points';
import type { Project } from '../../project/project';
import { joined, lowered, say, type Figure, type Mention, type Phrase } from './text';

export const COUNTS: Format = { kind: 'number' };

export class Points {
  /** The output terminals in use. */
  readonly outputs: Point[];

  private readonly known = new Map<PointAddress, Point | undefined>();
  private readonly mainValues: Map<string, PointAddress | undefined>;
  private readonly mains: Set<PointAddress | undefined>;
  private readonly readings = {
    input: new Set<PointAddress | undefined>(),
    output: new Set<PointAddress | undefined>(),
  };

  constructor(
    readonly project: Project,
    readonly controller: Controller,
  ) {
    const family = familyOf(controller);
    this.mainValues = new Map(family.blocks(controller).map(({ address, value }) => [address, value]));
    this.mains = new Set(this.mainValues.values());
    const terminals = family.points(controller).filter(({ terminal }) => terminal?.used);
    this.outputs = terminals.filter(({ terminal }) => terminal!.direction === 'output');
    for (const point of terminals) this.readings[point.terminal!.direction].add(this.readingOf(point));
  }

  at(address: PointAddress): Point | undefined {
    if (!this.known.has(address)) this.known.set(address, pointIn(this.controller, address));
    return this.known.get(address);
  }

  /** Any point of the site. */
  find(address: Address): Point | undefined {
    const { controller, point } = splitAddress(address);
    return controller === this.controller.id ? this.at(point) : findPoint(this.project, address)?.point;
  }

  inSite(address: PointAddress): Address {
    return joinAddress(this.controller.id, address);
  }

  /** Without the id, if it is this controller's. */
  short(address: Address): string {
    const { controller, point } = splitAddress(address);
    return controller === this.controller.id ? point : address;
  }

  /** The shortest address that finds it: a block's, for the point that stands for that block. */
  labelOf(address: Address): string {
    const { controller, point } = splitAddress(address);
    const { name = '', label, block, terminal } = this.find(address) ?? {};
    const isMain = block && !terminal && !name.endsWith(` · ${label}`) && point.startsWith(block);
    return this.short(isMain ? joinAddress(controller, block) : address);
  }

  /** The point by which the program knows a terminal. */
  readingOf({ terminal, block = '' }: Point): PointAddress | undefined {
    return terminal?.reading ?? this.mainValues.get(block);
  }

  isOutput(address: PointAddress): boolean {
    return this.readings.output.has(address);
  }

  isInput(address: PointAddress): boolean {
    return this.readings.input.has(address);
  }

  isMainValue(address: PointAddress): boolean {
    return this.mains.has(address);
  }

  /** A block that only holds a value for people to set. */
  isPreset(signal: Signal): boolean {
    return signal.kind === 'point' && signal.live && signal.value.kind === 'constant' && this.mains.has(signal.address);
  }

  /** The user has given it one. */
  hasName(address: PointAddress): boolean {
    const { name = '', label, block = address } = this.at(address) ?? {};
    const letters = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
    return name !== label && letters(name) !== letters(block);
  }

  /** A terminal with no name goes by its address. */
  nameOf(address: Address): string {
    const point = this.find(address);
    if (!point || (point.terminal && point.name === point.label)) return this.short(address);
    const suffix = point.terminal && [` (${point.label})`, ` · ${point.label}`].find((end) => point.name.endsWith(end));
    return suffix ? point.name.slice(0, -suffix.length) : point.name;
  }

  /** "Stair fan (stair/O1)" */
  inFull(address: Address): Phrase {
    const label = this.labelOf(address);
    const name = this.nameOf(address);
    const mention: Mention = { kind: 'name', text: label.endsWith(`/${name}`) ? label : name, address };
    return say`${mention}${mention.text !== label && ` (${label})`}`;
  }

  formatOf(address: PointAddress): Format {
    return this.at(address)?.format ?? COUNTS;
  }

  haveSameScale(a: PointAddress, b: PointAddress): boolean {
    const [first, second] = [this.formatOf(a), this.formatOf(b)];
    return isSameScale(first, second) && unitsOf(first) === unitsOf(second);
  }

  figure(kind: Figure['kind'], value: Value, format: Format, setting?: PointAddress, label?: string): Figure {
    const point = setting === undefined ? undefined : this.at(setting);
    const text = formatWithUnits(value, format);
    return {
      kind,
      text,
      address: point && this.inSite(point.address),
      label: label ?? point?.label ?? 'Value',
      value: (format.kind === 'number' ? engineeringValue(value, format) : undefined) ?? text,
      units: unitsOf(format),
    };
  }

  /** As they are stored. Passwords are left out. */
  settings(addresses: readonly PointAddress[], which: 'all' | 'changed'): Figure[] {
    return addresses.flatMap((address) => {
      const [point, value] = [this.at(address), familyOf(this.controller).setting(this.controller, address)];
      if (!point || point.secret || value === undefined) return [];
      if (which === 'changed' && sameValue(point, value, point.initial)) return [];
      return this.figure('setting', value, point.format, address);
    });
  }
}

/** "throttling range 25 °F; algorithm: Absolute" */
export function settingList(figures: readonly Figure[]): Phrase {
  return joined(
    figures.map((figure) => say`${lowered(figure.label)}${typeof figure.value === 'string' && ':'} ${figure}`),
    '; ',
  );
}

/** One count is worth the same in both. */
export function isSameScale(a: Format, b: Format): boolean {
  const worth = (format: Format): string =>
    format.kind === 'number' ? `${format.scale ?? 1} ${format.offset ?? 0}` : '1 0';
  return worth(a) === worth(b);
}
