// The points that stand for a controller: what is recorded, watched for events, and shown on the Site overview.
import { joinAddress, type PointAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { engineeringValue } from '../core/format';
import { memoize } from '../core/memoize';
import type { Point } from '../core/point';
import type { Value } from '../core/value';
import { familyOf } from '../devices/families';
import { findPoint, pointIn } from './points';
import type { Project } from './project';

export interface AlarmPoint {
  point: Point;
  normal: Value;
}

/** The terminals that it uses, in engineering units, and then the value of each block. */
export const programPoints = memoize((member: Controller): PointAddress[] => {
  const family = familyOf(member);
  const points = family.points(member);
  const spare = new Set(points.flatMap(({ terminal, block }) => (terminal?.used === false ? block : [])));
  const terminals = points.flatMap(({ address, terminal }) => (terminal?.used ? (terminal.reading ?? address) : []));
  const blocks = family.blocks(member).flatMap(({ address, value }) => (value && !spare.has(address) ? value : []));
  return [...new Set([...terminals, ...blocks])];
});

/** A unit with no program to show, such as a meter, has only its list of points. */
const mainPoints = memoize((controller: Controller): Point[] => {
  const family = familyOf(controller);
  const listed = family.blocks(controller).length === 0 ? family.points(controller) : [];
  const addresses = [
    ...programPoints(controller),
    ...listed.flatMap(({ address, terminal }) => (terminal ? [] : address)),
  ];
  return addresses
    .flatMap((address) => pointIn(controller, address) ?? [])
    .filter((point) => point.role !== 'command' && !point.secret && !family.disuse?.(controller, point));
});

export function isDigital({ format }: Point): boolean {
  return format.kind === 'flag' || format.kind === 'choice';
}

export const digitalPoints = memoize((controller: Controller): Point[] => mainPoints(controller).filter(isDigital));

export const alarmPoints = memoize((controller: Controller): AlarmPoint[] => {
  const family = familyOf(controller);
  return (family.alarms?.(controller) ?? []).flatMap(({ point: address, normal }) => {
    const point = family.point(controller, address);
    return point && !family.disuse?.(controller, point) ? { point, normal } : [];
  });
});

export function isInAlarm({ point, normal }: AlarmPoint, value: Value): boolean {
  return engineeringValue(value, point.format) !== normal;
}

/** All its points of the watch list; and then, up to `most`, some of its measurements, its outputs and the rest. */
export function mainValues(project: Project, controller: Controller, most: number): Point[] {
  const watched = (project.watch ?? []).flatMap((address) => {
    const found = address.startsWith(joinAddress(controller.id, '')) && findPoint(project, address);
    return found ? found.point : [];
  });
  const alarms = new Set(alarmPoints(controller).map(({ point }) => point.address));
  const terminals = familyOf(controller).points(controller);
  const directions = new Map(
    terminals.map(({ address, terminal }) => [terminal?.reading ?? address, terminal?.direction]),
  );
  const candidates = mainPoints(controller).filter(
    ({ address, format }) => !alarms.has(address) && format.kind !== 'text',
  );
  const measured = candidates.filter((point) => directions.get(point.address) === 'input' && !isDigital(point));
  const outputs = candidates.filter(({ address }) => directions.get(address) === 'output');
  const readings = candidates.filter(({ role }) => role === 'reading');
  const inOrder = [...watched, ...measured.slice(0, most / 2), ...outputs, ...measured, ...readings];
  return [...new Map(inOrder.map((point) => [point.address, point])).values()].slice(0, Math.max(most, watched.length));
}
