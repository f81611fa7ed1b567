import { InputError, messageOf } from '../../../core/errors';
import { z } from '../../../core/schema';
import { lastAttributeOf, type Definition } from './definition';
import { draftSchema, selectCodesSchema } from './schema';

const FORMAT = 'fieldbench-asi-definitions';
const VERSION = 1;

export const DEFINITIONS_FILE_NAME = 'objects.fieldbench-asi-definitions.json';

/** What users pass from one project to another. */
export interface Library {
  objects: Definition[];
  selectCodes?: Record<string, number>;
}

const schema = z.looseObject({
  format: z.literal(FORMAT, { error: `it does not say "format": "${FORMAT}"` }),
  version: z.literal(VERSION, { error: 'a newer Fieldbench wrote it' }),
  selectCodes: selectCodesSchema.optional(),
  objects: z.array(draftSchema.partial({ dynamic: true, attributes: true })),
});

export function writeLibrary({ objects, selectCodes }: Library): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, selectCodes, objects }, undefined, 2)}\n`;
}

export function isLibrary(text: string): boolean {
  return /^\s*\{/.test(text);
}

/** Its definitions may have faults. One that does not count its attributes has those that its properties need, all static. */
export function readLibrary(text: string): Library {
  const parsed = schema.safeParse(jsonIn(text));
  if (!parsed.success) {
    const { path, message } = parsed.error.issues[0]!;
    throw new InputError(`These are not object definitions: ${placeOf(path)}${message.replace(/^Invalid \w+: /, '')}`);
  }
  const objects = (parsed.data.objects as Partial<Definition>[]).map((given) => {
    const needed = Math.max(0, ...given.properties!.map((property) => lastAttributeOf(property, given.size!))) + 1;
    return { ...given, dynamic: given.dynamic ?? 0, attributes: given.attributes ?? needed } as Definition;
  });
  return { objects, selectCodes: parsed.data.selectCodes as Library['selectCodes'] };
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`The definitions are damaged: ${messageOf(error)}`);
  }
}

/** "definition 2, property 5, mask: " */
function placeOf([list, object, ...rest]: readonly PropertyKey[]): string {
  if (list === 'selectCodes') return `the code of ${String(object)}: `;
  if (list !== 'objects' || typeof object !== 'number') return list === 'objects' ? 'its list of objects: ' : '';
  const within =
    rest[0] === 'properties' && rest.length > 1 ? [`property ${Number(rest[1]) + 1}`, ...rest.slice(2)] : rest;
  return `${[`definition ${object + 1}`, ...within.map(String)].join(', ')}: `;
}
