// The limits that a user sets on analog points. They belong to the project, and are never sent to a unit.
import { engineeringValue, unitsOf } from '../core/format';
import type { Finding } from '../core/finding';
import type { Point } from '../core/point';
import type { Value } from '../core/value';
import { findPoint, type SitePoint } from './points';
import type { Limit, Project } from './project';

export type Side = 'low' | 'high';

export interface LimitedPoint extends SitePoint {
  limit: Limit;
}

export function takesLimits({ format, secret }: Point): boolean {
  return format.kind === 'number' && !secret;
}

export function whyWrong({ low = -Infinity, high = Infinity, deadband = 0 }: Limit): string | undefined {
  if (low >= high) return 'The low limit must be below the high limit';
  if (deadband < 0) return 'The deadband cannot be negative';
  return deadband >= high - low ? 'The deadband must be less than the distance between the limits' : undefined;
}

/** Those that can be watched. The project's check reports the others. */
export function limitedPoints(project: Project): LimitedPoint[] {
  return Object.entries(project.limits ?? {}).flatMap(([address, limit]) => {
    const found = findPoint(project, address);
    return found && takesLimits(found.point) && !whyWrong(limit) ? { ...found, limit } : [];
  });
}

/** The limit that a raw value is past. One that it `was` past holds until the value is back inside by the deadband. */
export function sidePassed(point: Point, limit: Limit, raw: Value, was?: Side): Side | undefined {
  const { low = -Infinity, high = Infinity, deadband = 0 } = limit;
  const value = Number(engineeringValue(raw, point.format));
  if (Number.isNaN(value)) return was;
  if (value > high - (was === 'high' ? deadband : 0)) return 'high';
  return value < low + (was === 'low' ? deadband : 0) ? 'low' : undefined;
}

/** "above the high limit of 85 °F" */
export function describeSide({ format }: Point, limit: Limit, side: Side): string {
  return `${side === 'high' ? 'above' : 'below'} the ${side} limit of ${limit[side]} ${unitsOf(format)}`.trim();
}

/** But for their addresses, which are checked with all others. */
export function checkLimits(project: Project): Finding[] {
  return Object.entries(project.limits ?? {}).flatMap(([address, limit]): Finding[] => {
    const point = findPoint(project, address)?.point;
    const problem = point && !takesLimits(point) ? 'It is not an analog point' : whyWrong(limit);
    const message = `The limits of ${address} are not watched. ${problem}.`;
    return problem ? [{ severity: 'warning', message, path: ['limits', address] }] : [];
  });
}
