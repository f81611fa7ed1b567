import type { JsonPath } from '../core/finding';
import { holdsDefault, z } from '../core/schema';
import { ORDERED_RECORDS } from './schema';

type Json = Record<string, unknown>;

const natural = new Intl.Collator('en', { numeric: true }).compare;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A copy with its fields in the schema's order, unknown ones last, and defaults left out. */
export function tidy(outer: z.ZodType, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const schema = concrete(outer, value);
  if (Array.isArray(value))
    return schema instanceof z.ZodArray ? value.map((item) => tidy(schema.element as z.ZodType, item)) : value;
  const keys = Object.keys(value);
  if (schema instanceof z.ZodObject) {
    const order = ranksOf(schema);
    keys.sort((a, b) => (order.get(a) ?? order.size) - (order.get(b) ?? order.size));
  } else if (schema instanceof z.ZodRecord && !ORDERED_RECORDS.has(schema)) keys.sort(natural);
  return Object.fromEntries(
    keys.flatMap((key) => {
      const field = fieldOf(schema, key);
      const item = field ? tidy(field, (value as Json)[key]) : (value as Json)[key];
      return item === undefined || (field && holdsDefault(field, item)) ? [] : [[key, item]];
    }),
  );
}

const unknownIn = new WeakMap<object, JsonPath[]>();

/** The path of each field that the schema does not name. */
export function unknownFields(outer: z.ZodType, value: unknown): JsonPath[] {
  if (typeof value !== 'object' || value === null) return [];
  const cached = unknownIn.get(value);
  if (cached) return cached;
  const schema = concrete(outer, value);
  const paths = Object.entries(value).flatMap(([name, item]): JsonPath[] => {
    const key = Array.isArray(value) ? Number(name) : name;
    const field = schema instanceof z.ZodArray ? (schema.element as z.ZodType) : fieldOf(schema, name);
    if (field) return unknownFields(field, item).map((path) => [key, ...path]);
    return schema instanceof z.ZodObject ? [[key]] : [];
  });
  if (Object.isFrozen(value)) unknownIn.set(value, paths);
  return paths;
}

const ranks = new WeakMap<z.ZodObject, Map<string, number>>();

function ranksOf(schema: z.ZodObject): Map<string, number> {
  let order = ranks.get(schema);
  if (!order) ranks.set(schema, (order = new Map(Object.keys(schema.shape).map((key, rank) => [key, rank]))));
  return order;
}

function fieldOf(schema: z.ZodType, key: string): z.ZodType | undefined {
  if (schema instanceof z.ZodRecord) return schema.valueType as z.ZodType;
  if (!(schema instanceof z.ZodObject)) return undefined;
  if (Object.hasOwn(schema.shape, key)) return schema.shape[key];
  // An object that takes any field knows them all. A loose one only lets them ride along.
  return schema.def.catchall instanceof z.ZodAny ? schema.def.catchall : undefined;
}

/** Looks through wrappers and unions for the schema that describes this value. */
function concrete(schema: z.ZodType, value: unknown): z.ZodType {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodLazy)
    return concrete(schema.unwrap() as z.ZodType, value);
  if (schema instanceof z.ZodPipe) return concrete(schema.out as z.ZodType, value);
  if (!(schema instanceof z.ZodUnion)) return schema;
  const tag = schema instanceof z.ZodDiscriminatedUnion ? schema.def.discriminator : undefined;
  const chosen = (schema.options as z.ZodType[]).find((option) =>
    tag && isObject(value) ? fieldOf(option, tag)?.safeParse(value[tag]).success : option.safeParse(value).success,
  );
  return chosen ? concrete(chosen, value) : schema;
}
