import { messageOf } from '../../../core/errors';
import { whole, z } from '../../../core/schema';
import { toValue, type GivenValue } from '../../../core/value';
import { CODES, MAX_INSTANCES, type Code } from './catalog';
import { definitionsSchema, selectCodesSchema } from '../definitions/schema';
import { isBuiltIn } from '../objects/list';
import { Memory } from '../sim/memory';
import { MODELS } from './models';
import type { AsiObject } from './object';
import type { Row } from './row';

const BYTE_KEY = z.string().regex(/^(0|[1-9]\d?|1\d\d|2[0-4]\d|25[0-5])$/, 'expected a number from 0 to 255');

/** A blank controller of each model, on which a value is tried. */
const blanks = MODELS.map(({ id }) => new Memory({ id: '', model: id }));

const given = z.union([z.number(), z.string(), z.boolean()], { error: 'expected a number, true, false or a text' });

function property(memory: Memory, object: AsiObject, row: Row): z.ZodType {
  return given.superRefine((value: GivenValue, context) => {
    try {
      memory.setCount(object.code, Math.max(1, memory.count(object.code)));
      memory.instance(object.code, 0)!.write(row, row.kind === 'number' ? toValue(value) : String(value));
    } catch (problem) {
      context.addIssue({ code: 'custom', message: messageOf(problem) });
    }
  });
}

/** The properties of an object that is not built in depend on its definition, so they are left to the checks. */
function instances(code: Code): z.ZodType {
  const shape: Record<string, z.ZodType> = { name: z.string().optional() };
  for (const memory of blanks) {
    const object = memory.object(code);
    for (const row of object.properties)
      if (row.attribute >= object.layout.dynamic && row.attribute < object.layout.attributes && row.role !== 'command')
        shape[row.key] ??= (isBuiltIn(code) ? property(memory, object, row) : given).optional();
  }
  if (code === 'INP') shape.signal = z.string().optional();
  shape.attributes = z.record(BYTE_KEY, whole(-0x8000, 0xffff)).optional();
  return z.record(BYTE_KEY, isBuiltIn(code) ? z.looseObject(shape) : z.object(shape).catchall(z.any()));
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
  selectCodes: selectCodesSchema.optional(),
  allocation: byObject(() => whole(0, MAX_INSTANCES)),
  layouts: byObject(() => layout),
  objects: byObject(instances),
  definitions: definitionsSchema.optional(),
};
