// When a number must keep its counts, although it is now shown in other units.
import { fromEngineering, unitsOf } from '../../../../core/format';
import { limitPassed } from '../../../../core/number-format';
import type { Code } from '../../model/catalog';
import type { AsiController } from '../../model/controller';
import type { Instance } from '../../model/instance';
import { handleRows } from '../../model/references';
import { find, programOf } from '../../model/settings';
import { constantFormat, constantIn } from '../../objects/constants';
import { hasOwnRange, quantities } from './quantities';

export const UNKNOWN_UNITS = 'Its counts stay, as what it reads has no known units';

export function whyCountsStay(before: AsiController, after: AsiController, key: string): string | undefined {
  const [was, now] = [find(before, key), find(after, key)];
  if (!was || !now) return undefined;
  if (now.instance.object.code === 'TRD') return 'The interval and its units are one value in two fields';
  if (isRelabelled(before, after)) return 'Only the label changed, and no counts';
  const [from, to] = [was, now].map(({ instance, row }) =>
    row.kind === 'handle' ? constantFormat(instance, row) : instance.format(row),
  );
  if (!unitsOf(to!)) return readsUnknown(now.instance) ? UNKNOWN_UNITS : undefined;
  if (unitsOf(from!)) return undefined;
  // More than 100 was meant in a loop's counts, and not in percent.
  const raw = now.row.kind === 'handle' ? constantIn(now.instance, now.row)! : now.instance.get(now.row);
  const isShare = to!.kind === 'number' && to!.units === '%' && raw > 100;
  const inCounts = isShare || readsUnknown(was.instance) || holdsCounts(after, now.instance);
  return inCounts ? 'It is taken to have been given in counts' : undefined;
}

/** One number that is far too large for its new units shows that all of the block's were given in counts. */
function holdsCounts(controller: AsiController, { address }: Instance): boolean {
  return quantities(controller).some(
    ({ key, raw, format }) =>
      key.startsWith(`${address}.`) &&
      !key.endsWith('.throttlingRange') &&
      Math.abs(raw) >= 1000 &&
      limitPassed(fromEngineering(raw, format), format) !== undefined,
  );
}

/** The instances that an edit changed, as they were and as they are. */
export function changedInstances(before: AsiController, after: AsiController): [Instance, Instance][] {
  return Object.entries(after.objects ?? {}).flatMap(([code, instances]) =>
    Object.keys(instances).flatMap((index): [Instance, Instance][] => {
      if (instances[index] === before.objects?.[code as Code]?.[index]) return [];
      const [was, now] = [before, after].map((one) => programOf(one).instance(code as Code, Number(index)));
      return was && now ? [[was, now]] : [];
    }),
  );
}

/** The edit changed Units settings alone, and none of the readings' counts can follow them. */
export function isRelabelled(before: AsiController, after: AsiController): boolean {
  const changed = changedInstances(before, after);
  const onlyLabel = ([was, now]: [Instance, Instance]): boolean => {
    const { units } = now.object.rows;
    const others = now.object.properties.filter((row) => row.role === 'setting' && row !== units);
    if (!units || was.object !== now.object || others.some((row) => was.read(row) !== now.read(row))) return false;
    return !(now.object.code === 'INP' && hasOwnRange(now) && was.is(units) && now.is(units));
  };
  return changed.length > 0 && changed.every(onlyLabel);
}

/** Whether it reads a number whose counts may be worth anything: a product, a remote point, a raw attribute. */
export function readsUnknown(instance: Instance, seen = new Set<Instance>()): boolean {
  if (seen.has(instance)) return false;
  seen.add(instance);
  return handleRows(instance).some((row) => {
    const [handle, target] = [instance.handle(row), instance.target(row)];
    if (!handle || 'constant' in handle || row.expects === 'binary') return false;
    // What it read has been removed, and its numbers are still in that block's counts.
    if (!target?.instance.used) return true;
    if (target.instance.object.code === 'INP') return false;
    const format = target.row && target.instance.format(target.row);
    if (format && (format.kind !== 'number' || format.units)) return false;
    // These two pass on what they read.
    const passesOn = ['LOG', 'PID'].includes(target.instance.object.code) && target.row?.formatFor;
    return !passesOn || readsUnknown(target.instance, seen);
  });
}
