import * as z from 'zod';
import { messageOf } from './errors';

// The content security policy forbids the code that zod would otherwise generate.
z.config({ jitless: true });

export { z };

const defaults = new WeakMap<z.ZodType, unknown>();

/** An optional field that is left out of the file while it holds `value`. Readers apply the default. */
export function omitting<T extends z.ZodType>(schema: T, value: z.input<T>): z.ZodOptional<T> {
  const optional = schema.optional();
  defaults.set(optional, value);
  return optional;
}

export function defaultOf(schema: z.ZodType): unknown {
  return defaults.get(schema);
}

export function holdsDefault(schema: z.ZodType, value: unknown): boolean {
  return defaults.has(schema) && JSON.stringify(defaults.get(schema)) === JSON.stringify(value);
}

/** A whole number within limits, which a file may also give in hex, as `"0x1100"`. Opening turns it into a number. */
export function whole(min: number, max: number): z.ZodType<number> {
  const error = `expected a whole number from ${min} to ${max}`;
  return z.preprocess(
    (given) => (typeof given === 'string' && /^0x[\da-f]+$/i.test(given) ? Number(given) : given),
    z.int({ error }).min(min, { error }).max(max, { error }),
  );
}

/** Text that `parse` accepts. */
export function parsedBy(parse: (text: string) => unknown): z.ZodString {
  return z.string().superRefine((text, context) => {
    try {
      parse(text);
    } catch (error) {
      context.addIssue(messageOf(error));
    }
  });
}
