import { current, freeze } from 'immer';
import type { Consequence, KeepOptions, Meaning } from '../../../../core/meaning';
import type { AsiController } from '../../model/controller';
import type { Instance } from '../../model/instance';
import { programOf } from '../../model/settings';
import { changedInstances, isRelabelled, whyCountsStay } from './counts';
import { followInputUnits, setDefaults, suitThrottlingRange } from './defaults';
import { switchDegrees } from './degrees';
import { quantities, storeQuantity } from './quantities';
import { doubtsOfCounts, followSources } from './readers';
import { clearSharedBits } from './retype';

export const meaning: Meaning<AsiController> = {
  quantities,
  store: storeQuantity,
  whyCountsStay,
  follow,
  switchDegrees,
};

function follow(before: AsiController, draft: AsiController, options: KeepOptions): Consequence[] {
  const snapshot = (): AsiController => freeze(current(draft), true);
  const edited = snapshot();
  const changed = changedInstances(before, edited).filter(([was, now]) => was.object === now.object);
  const cleared = changed.flatMap(([was, now]) => clearSharedBits(draft, was, now, options.given ?? []));
  for (const [was] of changed) setDefaults(draft, was, options);
  const rewired = pairsOf(before, snapshot()).flatMap(([was, now]) => followSources(draft, was, now));

  // The rest goes by what each block reads, which the steps above may have changed.
  const pairs = pairsOf(before, snapshot());
  const loops = pairs.filter(([was]) => was.object.code === 'PID');
  for (const [was, now] of loops) followInputUnits(draft, was, now);
  if (isRelabelled(before, edited)) return [];
  return [
    ...cleared,
    ...rewired,
    ...loops.flatMap(([was, now]) => suitThrottlingRange(draft, was, now)),
    ...pairs.flatMap(([was, now]) => doubtsOfCounts(was, now)),
  ];
}

/** Each block that is in use both before and after. */
function pairsOf(before: AsiController, after: AsiController): [Instance, Instance][] {
  return programOf(after)
    .all()
    .flatMap((now): [Instance, Instance][] => {
      const { code } = now.object;
      const was = before.objects?.[code]?.[now.index] && programOf(before).instance(code, now.index);
      return was && was.object === now.object && after.objects?.[code]?.[now.index] ? [[was, now]] : [];
    });
}
