import { omitting, whole, z } from '../../../core/schema';
import { CODES } from '../model/catalog';
import { SELECTS } from '../model/handle';
import { MOST_ATTRIBUTES, MOST_PROPERTIES, type Definition } from './definition';
import { faultsOf } from './faults';

const property = z.looseObject({
  name: z.string(),
  attribute: whole(0, MOST_ATTRIBUTES - 1),
  kind: z.enum(['handle', 'text', 'ipAddress']).optional(),
  mask: whole(1, 0xffff).optional(),
  length: whole(1, 2 * MOST_ATTRIBUTES).optional(),
  signed: omitting(z.boolean(), false),
  readOnly: omitting(z.boolean(), false),
  units: omitting(z.string(), ''),
  choices: omitting(z.record(z.string().regex(/^(0|[1-9]\d{0,4})$/, 'expected a whole number'), z.string()), {}),
  help: omitting(z.string(), ''),
});

/** As it may be brought for review: its shape is right, and it may yet have faults. */
export const draftSchema = z.looseObject({
  number: whole(0, CODES.length - 1),
  name: omitting(z.string(), ''),
  size: whole(1, 2),
  dynamic: whole(0, MOST_ATTRIBUTES),
  attributes: whole(1, MOST_ATTRIBUTES),
  partial: omitting(z.boolean(), false),
  properties: z.array(property).max(MOST_PROPERTIES),
  matches: z.record(z.string(), z.string()).optional(),
});

export const definitionsSchema = z.array(draftSchema).superRefine((definitions, context) => {
  definitions.forEach((definition, place) => {
    if (definitions.findIndex(({ number }) => number === definition.number) < place)
      context.addIssue({ code: 'custom', path: [place], message: `object ${definition.number} is defined twice` });
    for (const { message, property: at } of faultsOf(definition as Definition))
      context.addIssue({ code: 'custom', path: at === undefined ? [place] : [place, 'properties', at], message });
  });
});

export const selectCodesSchema = z.looseObject(
  Object.fromEntries(SELECTS.map((name) => [name, whole(0, 255).optional()])),
);
