// A run holds counts: in its devices, its forces and its past. An edit of units or scales changes what those are worth.
import { joinAddress, type Address } from '../core/address';
import {
  fromEngineering,
  holdsDecimals,
  meansNoValue,
  namedValues,
  toEngineering,
  unitsOf,
  type Format,
} from '../core/format';
import { sameWorth, storedCounts } from '../core/meaning';
import { limitPassed } from '../core/number-format';
import type { Sample } from '../core/sample';
import { convertUnits, unitsClash } from '../core/units';
import type { Value } from '../core/value';
import { familyOf } from '../devices/families';
import { counterpart, follower } from '../project/follow';
import { findPoint, pointIn } from '../project/points';
import { membersOf, type Project } from '../project/project';

/** Gives the counts that stand for the same value in another format, or NaN if none do. */
export type Recount = (raw: number) => number;

/** What a point goes on with after an edit, by its address and its value before. */
export type Carried = (address: Address, raw: Value) => Value;

/** Nothing if the counts stay as they are. */
function recountOf(was: Format, now: Format, asStored: boolean): Recount | undefined {
  if (was.kind !== 'number' || now.kind !== 'number' || holdsDecimals(was) || holdsDecimals(now)) return undefined;
  if (sameWorth(was, now)) return undefined;
  const [from, to] = [was.units ?? '', now.units ?? ''];
  if (convertUnits(0, from, to) === undefined) {
    const isRelabelled = !unitsClash(from, to) && sameWorth({ ...was, units: to }, now);
    return isRelabelled ? undefined : () => NaN;
  }
  return (raw) => {
    if (meansNoValue(raw, was) || namedValues(was).some(({ value }) => value === raw)) return raw;
    const value = convertUnits(toEngineering(raw, was), from, to, was.difference)!;
    return asStored ? storedCounts(value, now) : fromEngineering(value, { ...now, real: true });
  };
}

/**
 * For a point of `from`, to show what it held by the units and the scale that it has in `to`. A chart's
 * counts are not rounded, so that an undo gives them back.
 */
export function recountBetween(from: Project, to: Project, address: Address, asStored = false): Recount | undefined {
  const [was, now] = from === to ? [] : endsOf(from, to, address);
  return was && now && recountOf(was.point.format, now.point.format, asStored);
}

export function recountedSample(sample: Sample, recount: Recount | undefined): Sample {
  if (!recount || typeof sample.value !== 'number') return sample;
  const value = recount(sample.value);
  return Number.isNaN(value) ? { quality: 'bad', problem: 'It had other units at this moment' } : { ...sample, value };
}

/** What a running point of `from` goes on with in `to`. Where the edit keeps the settings' counts, it keeps these too. */
export function runningValue(from: Project, to: Project, address: Address, raw: Value): Value {
  const [was, now] = endsOf(from, to, address);
  if (!was || !now || typeof raw !== 'number') return raw;
  const { format } = now.point;
  const counts = recountOf(was.point.format, format, true)?.(raw) ?? NaN;
  if (Number.isNaN(counts) || (format.kind === 'number' && limitPassed(counts, format))) return raw;
  const stay = familyOf(now.controller).meaning?.whyCountsStay?.(was.controller, now.controller, now.point.address);
  return stay ? raw : counts;
}

/** The same for what a terminal was driven to, which is in the units of its reading. */
export function drivenValue(from: Project, to: Project, address: Address, value: number): number {
  const [was, now] = endsOf(from, to, address).map((end) => {
    const reading = end?.point.terminal?.reading;
    const point = reading ? pointIn(end.controller, reading) : end?.point;
    return point ? unitsOf(point.format) : '';
  });
  const converted = unitsClash(was!, now!) ? convertUnits(value, was!, now!) : undefined;
  return converted === undefined ? value : Number(converted.toPrecision(6));
}

/** The main readings of `from` whose counts have another worth in `to`. */
export function readingsToRecount(from: Project, to: Project): Address[] {
  const follow = follower(from, to);
  const edited = membersOf(from).filter((member) => counterpart(member, to) !== member);
  return edited.flatMap((member) =>
    familyOf(member)
      .points(member)
      .flatMap(({ address: point, role, format }) => {
        const address = joinAddress(member.id, point);
        const now = role !== 'setting' && format.kind === 'number' && findPoint(to, follow(address) ?? '');
        return now && recountOf(format, now.point.format, true) ? address : [];
      }),
  );
}

function endsOf(from: Project, to: Project, address: Address): ReturnType<typeof findPoint>[] {
  return [findPoint(from, address), findPoint(to, follower(from, to)(address) ?? '')];
}
