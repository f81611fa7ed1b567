// Numbers that are copied to where other units hold: into another controller, or into a block that reads something else.
import { keepMeaning, type KeepOptions, type Outcome, type Quantity } from '../../../../core/meaning';
import type { AsiController } from '../../model/controller';
import { find } from '../../model/settings';
import { readsUnknown, UNKNOWN_UNITS } from './counts';
import { quantities, storeQuantity } from './quantities';

/** `copied` has their counts. `originals` are the numbers where they came from, under their new keys. */
export function keepCopiedValues(
  originals: readonly Quantity[],
  copied: AsiController,
  options: KeepOptions = {},
): Outcome<AsiController> {
  const source = { id: '', model: '' };
  const unitless = new Set(originals.flatMap(({ key, format }) => (format.units ? [] : key)));
  return keepMeaning<AsiController>(
    {
      quantities: (holder) => (holder === source ? originals : quantities(holder)),
      store: storeQuantity,
      whyCountsStay(_source, after, key) {
        if (unitless.has(key)) return 'Its counts stay, as it had no units';
        const hasUnits = quantities(after).find((one) => one.key === key)?.format.units;
        return !hasUnits && readsUnknown(find(after, key)!.instance) ? UNKNOWN_UNITS : undefined;
      },
    },
    source,
    copied,
    { ...options, given: [] },
  );
}
