import { current } from 'immer';
import { formatWithUnits } from '../../../core/format';
import { sameWorth, type Meaning } from '../../../core/meaning';
import type { ModbusController } from './controller';
import { describeRow, placeOf, rowsByName } from './points';
import { givenValue } from './values';

/** A value goes by its register, so that it is followed through a change of name. */
export const meaning: Meaning<ModbusController> = {
  quantities: ({ points = [] }) =>
    points.flatMap((row) => {
      const [raw, { format }] = [givenValue(row), describeRow(row)];
      const isPlain = typeof raw === 'number' && format.kind === 'number' && !format.scaleFrom;
      // A state's code stands for its name, whatever the scale.
      if (!isPlain || format.named?.some(({ value }) => value === raw)) return [];
      return { key: placeOf(row), name: row.name, raw, format };
    }),
  store(draft, key, raw) {
    for (const row of draft.points ?? []) if (row.value !== undefined && placeOf(row) === key) row.value = raw;
  },
  whyCountsStay(before, after, key) {
    const [was, now] = [before, after].map(({ points }) =>
      points?.find((row) => placeOf(row) === key || row.name === key),
    );
    const relabelled = (was?.scale ?? 1) === (now?.scale ?? 1) && (was?.offset ?? 0) === (now?.offset ?? 0);
    return relabelled ? 'The device decides what its registers count in, so only the label changed' : undefined;
  },
  follow: (before, draft) =>
    (current(draft).points ?? []).flatMap((row) => {
      const old = rowsByName(before).get(row.name);
      if (!old || old === row || row.value === undefined || row.value !== old.value) return [];
      const [from, to] = [describeRow(old).format, describeRow(row).format];
      if (from.kind !== 'number' || to.kind !== 'number') return [];
      const isPlain = typeof givenValue(row) === 'number' && !from.scaleFrom && !to.scaleFrom;
      if (isPlain || (sameWorth(from, to) && from.scaleFrom === to.scaleFrom)) return [];
      const [was, now] = [from, to].map((format) => formatWithUnits(givenValue(row)!, format));
      return was === now ? [] : { name: row.name, effect: 'changed' as const, was, now };
    }),
};
