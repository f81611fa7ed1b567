import type { PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import type { Family } from '../../core/family';
import { formatWithUnits } from '../../core/format';
import { sameValue, type Point } from '../../core/point';
import type { Assignment } from '../../core/protocol';
import type { Value } from '../../core/value';
import type { Difference, Upload } from '../state';
import { settingsIn } from './upload';

/** The settings for which the controller holds a value. */
export function assignmentsOf(family: Family, controller: Controller): Assignment[] {
  return settingsIn(family, controller).flatMap((point) => {
    const value = family.setting(controller, point);
    return value === undefined ? [] : [{ point, value }];
  });
}

/** Equal for two points when what was read as the one is also the other's raw value. */
export function meaningOf(point: Point | undefined): string {
  const power = point?.format.kind === 'number' ? point.format.scaleFrom : undefined;
  return JSON.stringify(point && [point.location, point.storage, power !== undefined]) ?? '';
}

/** What was read under a name says nothing of the register, or the scale, that the name has been given since. */
export function withoutChangedPoints(family: Family, upload: Upload, target: Controller): Upload {
  const reading = (point: Point | undefined): string => meaningOf(point) + JSON.stringify([point?.role, point?.format]);
  const changed = settingsIn(family, target).filter(
    (address) => reading(family.point(upload.controller, address)) !== reading(family.point(target, address)),
  );
  const kept = Object.entries(upload.settings).filter(
    ([address]) => family.point(target, address)?.role === 'setting' && !changed.includes(address),
  );
  const unknown = Object.fromEntries(changed.map((address) => [address, 'Edited since: compare again']));
  return { ...upload, settings: Object.fromEntries(kept), unknown: { ...upload.unknown, ...unknown } };
}

/** Every setting on which the unit and `wanted` differ, or which could not be read. */
export function compare(
  family: Family,
  upload: Upload,
  target: Controller,
  wanted: readonly Assignment[],
): Difference[] {
  const values = new Map(wanted.map(({ point, value }) => [point, value]));
  const inUnit = new Map(Object.entries(upload.settings));
  const problems = new Map(Object.entries(upload.unknown));
  const absent = new Set(upload.absent);
  const shown = (controller: Controller, address: PointAddress, value: Value | undefined): string | undefined => {
    const format = family.point(controller, address)?.format;
    return value === undefined ? undefined : format ? formatWithUnits(value, format) : String(value);
  };

  return [...new Set([...values.keys(), ...inUnit.keys(), ...problems.keys()])].flatMap((address): Difference[] => {
    const point = family.point(target, address) ?? family.point(upload.controller, address);
    if (!point) return [];
    const [held, value] = [inUnit.get(address), values.get(address)];
    const row = {
      point: address,
      name: point.name,
      unit: shown(upload.controller, address, held),
      wanted: shown(target, address, value),
    };
    const problem = problems.get(address);
    if (problem !== undefined) return [{ ...row, problem }];
    // Where one side lacks a whole block, its defaults say nothing.
    if (sameValue(point, held ?? point.initial, value ?? point.initial)) return [];
    if (absent.has(address)) return [{ ...row, problem: 'The unit has no such point' }];
    if (row.unit !== row.wanted) return [row];
    return [{ ...row, unit: `${row.unit} (raw ${held})`, wanted: `${row.wanted} (raw ${value})` }];
  });
}
