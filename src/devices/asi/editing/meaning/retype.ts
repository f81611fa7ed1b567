// A block's types share its attributes, so a new type would find the old one's bits in its settings.
import { formatWithUnits, fromEngineering, toEngineering } from '../../../../core/format';
import type { Consequence } from '../../../../core/meaning';
import type { AsiController } from '../../model/controller';
import type { Instance } from '../../model/instance';
import { overlap, type Row } from '../../model/row';
import { configure } from '../../model/settings';
import { initialOf, storedRows } from '../../model/stored';

/** Blanks each setting that has come to apply over another's bits. One of the same name takes its value over. */
export function clearSharedBits(
  draft: AsiController,
  was: Instance,
  now: Instance,
  given: readonly string[],
): Consequence[] {
  const { code, properties } = now.object;
  const owners = storedRows(was, was.memory.controller.objects?.[code]?.[was.index]).filter(
    (row) => was.read(row) !== initialOf(was, row) && !now.applies(row),
  );
  const heirs = properties.filter(
    (row) =>
      row.role === 'setting' &&
      now.applies(row) &&
      !was.applies(row) &&
      was.read(row) === now.read(row) &&
      !given.includes(now.addressOf(row)),
  );
  return owners.flatMap((owner): Consequence[] => {
    const sharing = heirs.filter((heir) => overlap(owner, heir));
    if (sharing.length === 0) return [];
    for (const heir of sharing) configure(draft, now.addressOf(heir), initialOf(now, heir));
    const lost = { name: `${now.title} · ${owner.label}`, was: formatWithUnits(was.read(owner), was.format(owner)) };
    const successor = sharing.find(({ label }) => label === owner.label);
    if (successor && takeOver(draft, was, owner, now, successor)) return [];
    const labels = sharing.map(({ label }) => label).join(' and ');
    return [{ ...lost, effect: 'changed', now: 'cleared', why: `Its place in the controller now holds ${labels}` }];
  });
}

function takeOver(draft: AsiController, was: Instance, owner: Row, now: Instance, heir: Row): boolean {
  const [from, to] = [was.format(owner), now.format(heir)];
  if (from.kind !== 'number' || to.kind !== 'number' || from.units !== to.units) return false;
  const value = toEngineering(was.get(owner), from);
  const raw = fromEngineering(value, to);
  if (raw > to.max! || Math.abs(toEngineering(raw, to) - value) > 1e-9) return false;
  return configure(draft, now.addressOf(heir), raw);
}
