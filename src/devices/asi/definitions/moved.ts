import type { Remap } from '../../../core/family';
import { blockAddress, isCode, twoDigits } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { findSelect } from '../model/handle';
import { programOf } from '../model/settings';
import { placeAfter, successor } from './redefine';

/** Follows a property's address, by its attribute or by its key, over a change of the controller's definitions. */
export function relocation(before: AsiController, after: AsiController): Remap | undefined {
  if (before.definitions === after.definitions) return undefined;
  return (address) => {
    const [, name = '', index, attribute, given, key] =
      /^(\w{3})-(\d+)(?:-(\d+)(?:-(\w+))?|\.(\w+))$/.exec(address) ?? [];
    const code = name.toUpperCase();
    const old = isCode(code) ? programOf(before).instance(code, Number(index)) : undefined;
    const to = old && programOf(after).object(old.object.code);
    if (!old || !to || to === old.object) return address;
    const block = blockAddress(to.code, old.index);
    if (key) {
      const row = old.object.rows[key];
      const renamed =
        row && !to.rows[key] && (successor(row, old, to) ?? programOf(after).instance(to.code, old.index)?.rowAt(row));
      return renamed ? `${block}.${renamed.key}` : address;
    }
    const select = findSelect(given ?? 'WD_VAL');
    const place = select && placeAfter(old, to, { attribute: Number(attribute), select });
    if (!place || place === 'unknown' || (place.attribute === Number(attribute) && place.select === select))
      return address;
    return `${block}-${twoDigits(place.attribute)}${given || place.select !== 'WD_VAL' ? `-${place.select}` : ''}`;
  };
}
