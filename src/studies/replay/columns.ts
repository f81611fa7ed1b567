// What replay does with each column of a log, and each one's values in the rows around the one that is being judged.
import { joinAddress, POWER, type Address } from '../../core/address';
import { holdsDecimals } from '../../core/format';
import type { Value } from '../../core/value';
import { familyOf } from '../../devices/families';
import type { Block, Column } from '../../logs/log';
import { rawOf } from '../../logs/values';
import { findPoint, type SitePoint } from '../../project/points';
import { peersOf, type Project } from '../../project/project';
import { plottable } from '../../sim/track';

/** A number in three rows: NaN where it has no value. */
export class ThreeRows {
  before = NaN;
  now = NaN;
  next = NaN;

  /** Returns whether any of the three changed. */
  push(value: number): boolean {
    const { before, now, next } = this;
    if (value === next && next === now && now === before) return false;
    this.before = now;
    this.now = next;
    this.next = value;
    return true;
  }
}

/** One point's column. */
export class PointColumn {
  /** The raw value in the newest row, and that as a chart takes it. */
  raw: Value | undefined;
  number = NaN;
  private logged: Value = NaN;

  constructor(
    readonly at: SitePoint,
    readonly column: number,
  ) {}

  /** Returns whether it differs from the row before. */
  read({ numbers, texts }: Column, row: number): boolean {
    const number = numbers[row]!;
    const logged = Number.isNaN(number) ? (texts?.[row] ?? NaN) : number;
    if (Object.is(logged, this.logged)) return false;
    const { format } = this.at.point;
    this.logged = logged;
    this.raw = Number.isNaN(logged) ? undefined : rawOf(logged, format);
    this.number = plottable(this.raw, format);
    return true;
  }
}

/** A column whose values go to the simulation. */
export interface Given {
  at: SitePoint;
  column: number;
  /** The input terminal that it stands for, where it is only that terminal's reading. */
  terminal?: Address;
}

export interface LeftOut {
  address: Address;
  reason: string;
}

export interface Plan {
  given: Given[];
  compared: { at: SitePoint; column: number }[];
  leftOut: LeftOut[];
}

export function planOf(project: Project, addresses: readonly Address[]): Plan {
  const plan: Plan = { given: [], compared: [], leftOut: [] };
  const points = addresses.map((address) => findPoint(project, address));
  const columns = new Map(points.flatMap((at, column) => (at ? [[at.address, column] as const] : [])).reverse());
  const terminals = new Map<Address, Address>();
  for (const controller of new Set(points.flatMap((at) => at?.controller ?? [])))
    for (const { address, terminal } of familyOf(controller).points(controller)) {
      const own = joinAddress(controller.id, address);
      if (terminal?.direction === 'input' && terminal.reading && !columns.has(own))
        terminals.set(joinAddress(controller.id, terminal.reading), own);
    }
  const isInput = inputTest(project);

  points.forEach((at, column) => {
    const leave = (reason: string): void => void plan.leftOut.push({ address: addresses[column]!, reason });
    if (!at) leave('it is not a point of this project');
    else if (!project.controllers.includes(at.controller)) leave('it belongs to a simulated plant');
    else if (columns.get(at.address) !== column) leave(`it is a second column for ${at.address}`);
    else if (terminals.has(at.address)) plan.given.push({ at, column, terminal: terminals.get(at.address) });
    else plan[isInput(at) ? 'given' : 'compared'].push({ at, column });
  });
  return plan;
}

/** An input is whatever no program works out: the field, an operator's command, a register of plain memory. */
function inputTest(project: Project): (at: SitePoint) => boolean {
  const programs = new Map(
    project.controllers.map((controller) => {
      const family = familyOf(controller);
      const make = family.neutral ?? family.outline;
      let program: ReturnType<NonNullable<typeof make>> | undefined;
      return [controller, () => (program ??= make?.(controller, peersOf(project, controller)))];
    }),
  );
  return ({ controller, point }) => {
    if (point.address === POWER || point.terminal?.direction === 'input') return true;
    const program = programs.get(controller)!();
    const signal = program?.signal(point.address);
    if (signal?.kind === 'input') return true;
    if (point.role === 'setting') return familyOf(controller).setting(controller, point.address) === undefined;
    return !program || (point.role === 'command' && !signal);
  };
}

/** The least difference that its raw values show. */
export function resolutionOf({ point: { format } }: SitePoint, value: number): number {
  const isReal = format.kind === 'number' && (format.real || holdsDecimals(format));
  return isReal ? Math.max(Math.abs(value) * 1e-3, 1e-3) : 1;
}

/** 1 for each row that differs from the one before it, and for the first. */
export function changedRows({ times, columns }: Block): Uint8Array {
  const changed = new Uint8Array(times.length).fill(1, 0, 1);
  for (const { numbers, texts } of columns)
    for (let row = 1; row < numbers.length; row++) {
      const before = numbers[row - 1]!;
      const now = numbers[row]!;
      if (before === now) continue;
      if (!Number.isNaN(before) || !Number.isNaN(now) || texts?.[row - 1] !== texts?.[row]) changed[row] = 1;
    }
  return changed;
}
