import { messageOf } from '../../../core/errors';
import { whole, z } from '../../../core/schema';
import { toValue, type GivenValue } from '../../../core/value';
import { CODES, MAX_INSTANCES, type Code } from './catalog';
import { SELECTS } from './handle';
import { Memory } from '../sim/memory';
import { MODELS } from './models';
import type { AsiObject } from './object';
import type { Row } from './row';

const BYTE_KEY = z.string().regex(/^(0|[1-9]\d?|1\d\d|2[0-4]\d|25[0-5])$/, 'expected a number from 0 to 255');

/** A blank controller of each model, on which a value is tried. */
const blanks = MODELS.map(({ id }) => new Memory({ id: '', model: id }));

function property(memory: Memory, object: AsiObject, row: Row): z.ZodType {
  const error = 'expected a number, true, false or a text';
  return z.union([z.number(), z.string(), z.boolean()], { error }).superRefine((given: GivenValue, context) => {
    try {
      memory.setCount(object.code, Math.max(1, memory.count(object.code)));
      memory.instance(object.code, 0)!.write(row, row.kind === 'number' ? toValue(given) : String(given));
    } catch (problem) {
      context.addIssue({ code: 'custom', message: messageOf(problem) });
    }
  });
}

function instances(code: Code): z.ZodType {
  const shape: Record<string, z.ZodType> = { name: z.string().optional() };
  for (const memory of blanks) {
    const object = memory.object(code);
    for (const row of object.properties)
      if (row.role === 'setting') shape[row.key] ??= property(memory, object, row).optional();
  }
  shape.attributes = z.record(BYTE_KEY, whole(-0x8000, 0xffff)).optional();
  return z.record(BYTE_KEY, z.looseObject(shape));
}

function byObject(schemaOf: (code: Code) => z.ZodType): z.ZodType {
  const codes = CODES.filter((code) => code !== 'ALO');
  return z.looseObject(Object.fromEntries(codes.map((code) => [code, schemaOf(code).optional()]))).optional();
}

const layout = z
  .looseObject({ size: whole(1, 2), dynamic: whole(0, 256), attributes: whole(1, 256) })
  .refine(({ dynamic, attributes }) => dynamic <= attributes, 'it has more dynamic attributes than attributes');

export const fields: z.ZodRawShape = {
  firmware: z.string().optional(),
  localBus: z.string().optional(),
  localBus2: z.string().optional(),
  selectCodes: z.looseObject(Object.fromEntries(SELECTS.map((name) => [name, whole(0, 255).optional()]))).optional(),
  allocation: byObject(() => whole(0, MAX_INSTANCES)),
  layouts: byObject(() => layout),
  objects: byObject(instances),
};
