import type { NumberFormat } from '../../../core/format';
import type { Consequence, Meaning } from '../../../core/meaning';
import { convertUnits, degreesOf, type Degrees } from '../../../core/units';
import type { Plant } from './model';
import { modelOf, pointsOf, settingOf, storeSetting } from './points';

export const meaning: Meaning<Plant> = {
  quantities: (plant) =>
    Object.entries(modelOf(plant).settings).flatMap(([key, { units }]) => {
      const { name, format } = pointsOf(plant).get(key)!;
      return units?.includes('*') ? { key, name, raw: settingOf(plant, key), format: format as NumberFormat } : [];
    }),
  store: storeSetting,
  follow(before, draft) {
    const [was, now] = [before.units, draft.units];
    if (!was || was === now || !draft.samples?.length || draft.samples.at(-1)![1] !== before.samples?.at(-1)?.[1])
      return [];
    return [
      {
        name: 'Each recorded value',
        effect: 'changed',
        was: `in ${was}`,
        now: `the same number, in ${now ?? 'no units'}`,
      },
    ];
  },
  switchDegrees,
};

function switchDegrees(draft: Plant, degrees: Degrees): Consequence[] {
  const was = degreesOf(draft.units ?? modelOf(draft).units);
  if (!was || was === degrees) return [];
  if (degrees === modelOf(draft).units) delete draft.units;
  else draft.units = degrees;
  draft.samples &&= draft.samples.map(([time, value]) => [time, Number(convertUnits(value, was, degrees)!.toFixed(3))]);
  return [{ name: draft.name ?? draft.id, effect: 'kept', was, now: degrees }];
}
