// A stored number is counts, and other settings say what a count is worth. When an edit changes that, the number is
// worked out again so that it stands for the same value; where it cannot be, the edit says so.
// This is for edits that people make. A file, an upload and a scenario's setup give counts, and are taken as they are.
import { produce } from 'immer';
import { formatWithUnits, fromEngineering, toEngineering, type NumberFormat } from './format';
import { limitPassed } from './number-format';
import { convertUnits, degreesOf, unitsName, type Degrees } from './units';

/** A stored number whose meaning rests on other settings. */
export interface Quantity {
  /** The same before and after an edit: its address, if it has one. */
  key: string;
  name: string;
  raw: number;
  format: NumberFormat;
  /** Others rest on it, as limits do on a range. If it cannot keep its value, all keep their counts. */
  essential?: boolean;
}

export type Keeping = 'values' | 'counts';

/** What an edit did to something that it did not name. */
export interface Consequence {
  name: string;
  /** `kept`: it stands for what it did. `doubt`: it was left alone, and a person must look at it. */
  effect: 'kept' | 'rounded' | 'changed' | 'doubt';
  was?: string;
  now?: string;
  why?: string;
  /** What could have been kept instead. */
  instead?: Keeping;
}

export interface KeepOptions {
  /** The keys that the edit itself gave a value, which may happen to be the counts that they had. */
  given?: readonly string[];
  /** Overrules `Meaning.whyCountsStay`. */
  keep?: Keeping;
  /** For what is new. */
  degrees?: Degrees;
  /** What earlier edits rounded, by key, so that going back gives the first value again. It is read and written. */
  exact?: Map<string, Exact>;
}

/** What a family knows of its stored numbers. */
export interface Meaning<T> {
  quantities(holder: T): readonly Quantity[];
  store(draft: T, key: string, raw: number): void;
  /** The reason, where other counts would change the control: only a label changed, or the new units are unknown. */
  whyCountsStay?(before: T, after: T, key: string): string | undefined;
  /** Puts right whatever else changed its sense, and names what it cannot. It runs first. */
  follow?(before: T, draft: T, options: KeepOptions): Consequence[];
  /** Switches the settings that give the units of temperatures. The quantities then follow as after any edit. */
  switchDegrees?(draft: T, degrees: Degrees): Consequence[];
}

export interface Outcome<T> {
  result: T;
  consequences: Consequence[];
}

/** `stored` stands for `meant`, as nearly as it can. */
export interface Exact {
  stored: Quantity;
  meant: Quantity;
}

/** A value that would be further off than this share of itself is not the same value. */
const TOO_COARSE = 0.1;
const REAL_DIGITS = 6;

export function keepMeaning<T>(meaning: Meaning<T>, before: T, edited: T, options: KeepOptions = {}): Outcome<T> {
  if (edited === before) return { result: edited, consequences: [] };
  let followed: Consequence[] = [];
  const after = produce(edited, (draft) => void (followed = meaning.follow?.(before, draft as T, options) ?? []));
  const earlier = new Map(meaning.quantities(before).map((quantity) => [quantity.key, quantity]));
  const given = new Set(options.given);
  const affected = meaning.quantities(after).flatMap((now) => {
    const was = earlier.get(now.key);
    if (!was || was.raw !== now.raw || given.has(now.key) || sameWorth(was.format, now.format)) return [];
    const known = options.exact?.get(now.key);
    const meant = known?.stored.raw === was.raw && sameWorth(known.stored.format, was.format) ? known.meant : was;
    return { was, now, meant, raw: countsFor(meant, now.format) };
  });
  const blocked = affected.some(({ now, raw }) => now.essential && raw === undefined);

  const consequences: Consequence[] = [];
  const result = produce(after, (draft) => {
    for (const { was, now, meant, raw } of affected) {
      const possible = raw !== undefined && !blocked;
      // Units that were lost on the way here are still known.
      const recalled = meant !== was && !was.format.units;
      const reason = options.keep || recalled ? undefined : meaning.whyCountsStay?.(before, after, now.key);
      const keep = options.keep ?? (reason ? 'counts' : 'values');
      const why = possible ? reason : 'The value does not fit in the new units';
      const stored = possible && keep === 'values' ? { ...now, raw } : now;
      if (stored.raw !== now.raw) meaning.store(draft as T, now.key, stored.raw);
      const effect = effectOf(meant, stored);
      if (meant.format.units && (effect !== 'changed' || !now.format.units))
        options.exact?.set(now.key, { stored, meant });
      if (effect === 'kept' && was.raw === 0 && stored.raw === 0) continue;
      consequences.push({
        ...{ name: now.name, effect, was: show(was), now: show(stored) },
        ...(possible && raw !== now.raw && { instead: keep === 'values' ? 'counts' : 'values' }),
        ...(why && effect === 'changed' && { why }),
      });
    }
  });
  return { result, consequences: [...followed, ...consequences] };
}

/** Whether a count stands for the same in both. */
export function sameWorth(a: NumberFormat, b: NumberFormat): boolean {
  return (
    (a.scale ?? 1) === (b.scale ?? 1) &&
    (a.offset ?? 0) === (b.offset ?? 0) &&
    (a.units === b.units || unitsName(a.units ?? '') === unitsName(b.units ?? ''))
  );
}

/** In the other format's units. Nothing if both have units, and these do not convert. */
function valueIn({ raw, format }: Quantity, { units }: NumberFormat): number | undefined {
  const value = toEngineering(raw, format);
  return format.units && units ? convertUnits(value, format.units, units, format.difference) : value;
}

/** For a value that was worked out: a real number is rounded too. */
export function storedCounts(value: number, format: NumberFormat): number {
  const counts = fromEngineering(value, format);
  return format.real ? Number(counts.toPrecision(REAL_DIGITS)) : counts;
}

/** Where the units do not convert, the number is kept. Nothing if the format cannot hold it. */
function countsFor(meant: Quantity, format: NumberFormat): number | undefined {
  const value = valueIn(meant, format) ?? toEngineering(meant.raw, meant.format);
  const raw = storedCounts(value, format);
  // The zero of a temperature is arbitrary, so a share of one says nothing.
  const hasZero = !degreesOf(format.units) || format.difference;
  const coarse = hasZero && Math.abs(toEngineering(raw, format) - value) > TOO_COARSE * Math.abs(value);
  return coarse && format.units ? undefined : limitPassed(raw, format) === undefined ? raw : undefined;
}

function effectOf(meant: Quantity, stored: Quantity): Consequence['effect'] {
  const value = valueIn(meant, stored.format);
  if (value === undefined) return 'changed';
  const miss = Math.abs(toEngineering(stored.raw, stored.format) - value);
  const step = stored.format.real ? Math.abs(value) * 1e-5 : Math.abs(stored.format.scale ?? 1);
  // What converts to new units is kept if it comes back as it was.
  const back = valueIn(stored, meant.format)!;
  if (miss <= 1e-9 || (miss <= step && fromEngineering(back, meant.format) === meant.raw)) return 'kept';
  if (stored.format.real && miss <= step) return 'kept';
  return miss <= step / 2 + 1e-9 ? 'rounded' : 'changed';
}

function show({ raw, format }: Quantity): string {
  return formatWithUnits(raw, format);
}

/** One consequence, as a sentence. */
export function describeConsequence({ name, effect, was, now, why }: Consequence): string {
  const reason = why ? ` ${why}.` : '';
  if (effect === 'doubt') return `Check ${name}.${reason}`;
  if (effect === 'changed') return `${name} was ${was}, and is now ${now}.${reason}`;
  if (effect === 'rounded') return `${name}, ${was}, is rounded to ${now}.`;
  return `${name} is kept: ${was} is now ${now}.${reason}`;
}
