import { FRAMINGS } from '../core/controller';
import type { Family } from '../core/family';
import { LIMITS } from '../core/limits';
import { omitting, parsedBy, whole, z } from '../core/schema';
import { DEFAULT_START, parseDuration, parseLocalTime } from '../core/time';
import { DEGREES } from '../core/units';
import { families, plantFamily } from '../devices/families';
import { FORMAT_VERSION } from './project';

const STEP_KINDS = ['set', 'drive', 'force', 'release', 'fault', 'wait', 'expect'] as const;

const text = omitting(z.string(), '');
const duration = parsedBy(parseDuration).optional();
const start = omitting(parsedBy(parseLocalTime), DEFAULT_START);
const given = z.union([z.number(), z.string(), z.boolean()], { error: 'expected a number, a text, true or false' });
const writes = z.record(z.string(), given);
const drives = z.record(z.string(), z.union([z.number(), z.boolean()], { error: 'expected a number, true or false' }));
const expectations = z.record(
  z.string(),
  z.union([given, z.tuple([given, given])], { error: "expected a number, [min, max], true, false or a state's name" }),
);
const faults = z.record(
  z.string(),
  z.union([z.enum(['open', 'short', 'stuck', 'none']), z.looseObject({ drift: z.number() })], {
    error: 'expected "open", "short", "stuck", "none" or { "drift": number }',
  }),
);

/** The records whose order means something. All others are saved sorted. */
export const ORDERED_RECORDS: ReadonlySet<z.ZodType> = new Set<z.ZodType>([writes, drives, expectations, faults]);

export const stepSchema = z
  .looseObject({
    set: writes.optional(),
    drive: drives.optional(),
    force: writes.optional(),
    release: z.array(z.string()).optional(),
    fault: faults.optional(),
    wait: duration,
    expect: expectations.optional(),
    within: duration,
    for: duration,
    note: text,
  })
  .superRefine((step, context) => {
    if (STEP_KINDS.filter((kind) => step[kind] !== undefined).length !== 1)
      context.addIssue(`a step has exactly one of ${STEP_KINDS.join(', ')}`);
    else if (step.within && step.for) context.addIssue('a step has "within" or "for", not both');
    else if ((step.within ?? step.for) && !step.expect) context.addIssue('"within" and "for" go with "expect"');
  });

export const scenarioSchema = z.looseObject({
  name: z.string(),
  note: text,
  start,
  setup: omitting(writes, {}),
  steps: z.array(stepSchema).max(LIMITS.scenarioSteps, `a scenario has at most ${LIMITS.scenarioSteps} steps`),
});

const conditions = z.union([expectations, z.array(expectations)], {
  error: 'expected a condition, such as { "fire/Z1:1": "A" }, or a list of them',
});

export const ruleSchema = z.looseObject({
  name: z.string(),
  note: text,
  when: conditions.optional(),
  unless: conditions.optional(),
  expect: expectations,
  within: duration,
  after: duration,
  faults: omitting(z.boolean(), false),
});

const limit = z.looseObject({
  low: z.number().optional(),
  high: z.number().optional(),
  deadband: omitting(z.number(), 0),
});

const link = z.looseObject({
  via: text,
  dial: text,
  modemInit: text,
  baud: whole(50, 4_000_000).optional(),
  framing: z.enum(FRAMINGS).optional(),
  unit: whole(0, 0xffff).optional(),
  ascii: omitting(z.boolean(), false),
  echo: omitting(z.boolean(), false),
  timeout: duration,
  gap: duration,
  retries: whole(0, 100).optional(),
});

export function memberSchema(family: Family): z.ZodObject {
  return z.looseObject({
    id: z.string().regex(/^[^/]+$/, 'an id is not empty, and has no "/"'),
    uid: text,
    model: z.enum(family.models.map(({ id }) => id)),
    name: text,
    bus: text,
    link: omitting(link, {}),
    note: text,
    ...family.fields,
    notes: omitting(z.record(z.string(), z.string()), {}),
  });
}

function members(of: readonly Family[]): z.ZodArray {
  const models = of.flatMap((family) => family.models.map(({ id }) => id)).join(', ');
  const oneOf = z.discriminatedUnion('model', of.map(memberSchema) as [z.ZodObject], {
    error: `expected an object with one of these models: ${models}`,
  });
  return z.array(oneOf).max(LIMITS.controllers, `a project has at most ${LIMITS.controllers} of these`);
}

const checkoutEntry = z.looseObject({
  measured: z.number().optional(),
  shown: z.number().optional(),
  offset: z.number().optional(),
  simulated: omitting(z.boolean(), false),
  result: z.enum(['pass', 'fail']).optional(),
  sensor: text,
  initials: text,
  date: text,
  note: text,
});

/** The fields stand in the order in which they are saved. */
export const projectSchema: z.ZodType = z.looseObject({
  format: z.literal('fieldbench'),
  version: z.literal(FORMAT_VERSION),
  $schema: text,
  uid: text,
  name: text,
  description: text,
  start,
  temperatureUnits: omitting(z.enum(DEGREES), '°F'),
  controllers: members(families).default([]),
  plants: omitting(members([plantFamily]), []),
  wires: omitting(z.array(z.looseObject({ from: z.string(), to: z.string() })), []),
  disconnected: omitting(z.array(z.string()), []),
  watch: omitting(z.array(z.string()), []),
  limits: omitting(z.record(z.string(), limit), {}),
  trend: z.array(z.string()).optional(),
  checkout: omitting(z.record(z.string(), checkoutEntry), {}),
  rules: omitting(z.array(ruleSchema), []),
  scenarios: omitting(z.array(scenarioSchema), []),
  renumbered: z.record(z.string(), z.array(z.tuple([z.string(), z.string()]))).optional(),
});
