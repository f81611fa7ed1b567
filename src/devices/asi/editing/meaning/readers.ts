// What an edit of one block does to the blocks that read it.
import type { NumberFormat } from '../../../../core/format';
import { sameWorth, type Consequence } from '../../../../core/meaning';
import type { AsiController } from '../../model/controller';
import { countOf } from '../../model/engineering-units';
import type { Instance } from '../../model/instance';
import { handleRows, handleTo } from '../../model/references';
import type { Row } from '../../model/row';
import { configure } from '../../model/settings';
import { typeOf } from '../../objects/binary-output/rows';
import { survivesConversion } from '../../objects/calculated-point/units';

/** `was` and `now` are one reader, before the edit and after it. */
export function followSources(draft: AsiController, was: Instance, now: Instance): Consequence[] {
  return handleRows(now).flatMap((row): Consequence[] => {
    const [from, to] = [was.target(row), now.target(row)];
    if (!from?.row || !to?.instance.used || !was.applies(row) || was.read(row) !== now.read(row)) return [];
    const name = `${now.title} · ${row.label}`;
    const source = to.instance;
    const main = source.object.value?.(source);
    if (from.row === from.instance.object.value?.(from.instance) && main && main !== to.row) {
      const handle = handleTo(source.memory.controller, source.addressOf(main));
      if (!handle || handle === now.read(row)) return [];
      configure(draft, now.addressOf(row), handle);
      const why = `It goes on reading the whole output of ${source.title}`;
      return [{ name, effect: 'kept', was: String(was.read(row)), now: handle, why }];
    }
    if (from.row.label !== to.row?.label)
      return [{ name, effect: 'doubt', why: `It reads ${from.row.label}, which ${source.title} no longer has` }];
    return [];
  });
}

/** A reader that takes bare counts has nothing that could follow their new worth. */
export function doubtsOfCounts(was: Instance, now: Instance): Consequence[] {
  const row = handleRows(now).find((handle) => takesCounts(now, handle) && changedWorth(was, now, handle));
  if (!row) return [];
  const [from, to] = [was, now].map((reader) => countOf(reader.unitsOf(row) as NumberFormat));
  const why = `It works on the counts of ${now.target(row)!.instance.title}, which were ${from} and are now ${to}`;
  return [{ name: now.title, effect: 'doubt', why }];
}

function changedWorth(was: Instance, now: Instance, row: Row): boolean {
  const [from, to] = [was.unitsOf(row), now.unitsOf(row)] as [NumberFormat, NumberFormat];
  return was.read(row) === now.read(row) && !!from.units && !!now.target(row)?.instance.used && !sameWorth(from, to);
}

function takesCounts(reader: Instance, { key }: Row): boolean {
  switch (reader.object.code) {
    case 'CAL':
      return !survivesConversion(reader);
    case 'OUT':
      return key === 'input' && ['timeBase', 'pulseWidth', 'baseTime'].includes(typeOf(reader).mode ?? '');
    case 'TRD':
      return key === 'source' && reader.is('multiplier');
    // Other controllers get the counts, and nothing of their units.
    case 'REM':
      return key === 'source';
    case 'BRD':
      return key === 'data';
    default:
      return false;
  }
}
