// The project file's JSON Schema, for editors. It gives the file's shape; `fieldbench check` judges its values too.
import { defaultOf, z } from '../../src/core/schema';
import { projectSchema } from '../../src/project/schema';

export const SCHEMA_FILE = 'fieldbench.schema.json';

type Json = z.core.JSONSchema.BaseSchema;

export function jsonSchema(): string {
  const schema = z.toJSONSchema(projectSchema, {
    target: 'draft-7',
    io: 'input',
    reused: 'ref',
    override: ({ zodSchema, jsonSchema }) => {
      if (zodSchema instanceof z.ZodPipe) allowText(jsonSchema, z.toJSONSchema(zodSchema.out));
      const fallback = defaultOf(zodSchema as z.ZodType);
      if (fallback !== undefined) jsonSchema.default = fallback;
    },
  });
  return `${JSON.stringify({ title: 'Fieldbench project', ...schema }, undefined, 1)}\n`;
}

/** A whole number may be written as hex text, and a numbered choice as its digits. */
function allowText(schema: Json, { $schema: _, ...own }: Json): void {
  if (own.type === 'string') return;
  const pattern = own.type === 'integer' ? '^0[xX][0-9a-fA-F]+$' : '^(0[xX][0-9a-fA-F]+|[0-9.]+)$';
  for (const key of Object.keys(schema)) delete schema[key];
  schema.anyOf = [own, { type: 'string', pattern }];
}
