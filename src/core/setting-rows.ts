// For settings that the file keeps under their own names. One row gives each its type, its field in the file, its
// default, its limits and its form field.
import { InputError } from './errors';
import { namedValues, type Format } from './format';
import { omitting, whole, z } from './schema';
import { toValue, wholeNumber, type GivenValue, type Value } from './value';

export interface SettingRow<T extends GivenValue = GivenValue> {
  label: string;
  format: Format;
  help?: string;
  /** As the file would hold it. */
  initial: T;
  schema: z.ZodType<T>;
  /** It is saved even at its default, since leaving it out means something else. */
  explicit?: boolean;
}

export type SettingRows = Record<string, SettingRow>;

/** The type of the rows' values, as the file holds them. */
export type SettingsOf<R extends SettingRows> = { [K in keyof R]: R[K]['initial'] };

type Spec<T extends GivenValue> = Omit<SettingRow<T>, 'format' | 'schema'>;

export function flagRow({ on, off, ...row }: Spec<boolean> & { on?: string; off?: string }): SettingRow<boolean> {
  return { ...row, format: { kind: 'flag', on, off }, schema: z.boolean() };
}

export function wholeRow({ max, ...row }: Spec<number> & { max: number }): SettingRow<number> {
  return { ...row, format: { kind: 'number', min: 0, max }, schema: whole(0, max) };
}

/** A file may hold a longer text than can be typed. */
export function textRow({ maxLength, ...row }: Spec<string> & { maxLength: number }): SettingRow<string> {
  return { ...row, format: { kind: 'text', maxLength }, schema: z.string() };
}

export function choiceRow<const T extends Value>(
  choices: readonly (readonly [value: T, label: string])[],
  row: Spec<NoInfer<T>>,
): SettingRow<T> {
  const oneOf = z.literal(choices.map(([value]) => value));
  return {
    ...row,
    format: { kind: 'choice', choices: choices.map(([value, label]) => ({ value, label })) },
    schema: z.preprocess((given) => (typeof given === 'string' ? toValue(given) : given), oneOf),
  };
}

/** Their fields in the file, in the rows' order. */
export function fieldsOf(rows: SettingRows): z.ZodRawShape {
  const fieldOf = ({ schema, initial, explicit }: SettingRow): z.ZodType =>
    explicit ? schema.optional() : omitting(schema, initial);
  return Object.fromEntries(Object.entries(rows).map(([key, row]) => [key, fieldOf(row)]));
}

export function withDefaults<R extends SettingRows>(rows: R, stored: Partial<SettingsOf<R>> = {}): SettingsOf<R> {
  const entries = Object.entries(rows).map(([key, { initial }]) => [key, stored[key] ?? initial]);
  return Object.fromEntries(entries) as SettingsOf<R>;
}

/** What a point reads for what the file holds. */
export function rawSetting({ initial }: SettingRow, stored: GivenValue = initial): Value {
  return typeof stored === 'boolean' ? Number(stored) : stored;
}

/** The value, if the setting can hold it. */
export function acceptSetting({ format }: SettingRow, given: Value): Value {
  if (format.kind === 'number') return wholeNumber(given, format.min!, format.max!);
  if (format.kind === 'text') {
    if (String(given).length > format.maxLength!) throw new InputError(`At most ${format.maxLength} characters fit`);
    return String(given);
  }
  const choices = namedValues(format);
  if (choices.some(({ value }) => value === given)) return given;
  throw new InputError(`${JSON.stringify(given)} is not one of: ${choices.map(({ label }) => label).join(', ')}`);
}

/** Leaves a default out. */
export function storeSetting<K extends string>(
  draft: Partial<Record<K, unknown>>,
  key: K,
  row: SettingRow,
  given: Value,
): void {
  const value = acceptSetting(row, given);
  if (value === rawSetting(row) && !row.explicit) delete draft[key];
  else draft[key] = row.format.kind === 'flag' ? value === 1 : value;
}
