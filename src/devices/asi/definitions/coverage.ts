import type { Instance } from '../model/instance';
import { isGuessed } from '../model/object';
import type { Row } from '../model/row';
import { initialOf } from '../model/stored';
import { standInFor } from '../objects/list';

/** The properties of a simulated object that only its definition has. */
export function beyondStandIn({ object }: Instance): Row[] {
  const standIn = object.fidelity === 'stand-in' && object.definition && standInFor(object.code);
  return standIn ? object.properties.filter(({ key }) => !(key in standIn.rows)) : [];
}

/** A reading that a real unit works out, and the stand-in leaves at 0. */
export function isLeftOut(instance: Instance, row: Row): boolean {
  return row.role === 'reading' && !instance.isStatic(row) && beyondStandIn(instance).includes(row);
}

/** The settings that are set, and that the stand-in takes no notice of. */
export function ignoredSettings(instance: Instance): Row[] {
  return beyondStandIn(instance).filter(
    (row) => row.role === 'setting' && row.kind !== 'text' && instance.applies(row) && isSet(instance, row),
  );
}

/** The instance does its work by settings that the stand-in cannot see, so what it shows would mislead. */
export function lacksMatches(instance: Instance): boolean {
  if (ignoredSettings(instance).length === 0) return false;
  const { object } = instance;
  const own = Object.keys(standInFor(object.code)!.rows).map((key) => instance.row(key));
  const settings = own.filter(({ role }) => role === 'setting');
  const isMissed = (row: Row): boolean => isGuessed(object, row) && !isSet(instance, row);
  return settings.every(isMissed) || settings.some((row) => (row.key === 'enabled' || row.required) && isMissed(row));
}

function isSet(instance: Instance, row: Row): boolean {
  return instance.read(row) !== initialOf(instance, row);
}
