import { omitting, z } from '../../../core/schema';
import { fieldsOf } from '../../../core/setting-rows';
import { LINES } from './codes';
import { CARDS } from './controller';
import { BLANK_LINE, STORED_LETTERS, storedForm } from './line';
import { SETTING_GROUPS } from './station';

// A cell with a wrong value still opens, so that it can be fixed in the sheet.
const cell = z.union([z.string(), z.number(), z.boolean()], { error: 'expected a number or a text' });
const lineNumber = z.string().refine((key) => /^[1-9]\d*$/.test(key) && Number(key) <= LINES, {
  error: `expected a line number from 1 to ${LINES}`,
});

const line = z.looseObject(
  Object.fromEntries(STORED_LETTERS.map((letter) => [letter, omitting(cell, storedForm(letter, BLANK_LINE[letter]))])),
);
const seenLine = z.looseObject(Object.fromEntries(STORED_LETTERS.map((letter) => [letter, cell.optional()])));

export const FIELDS = {
  card: z.enum(CARDS).optional(),
  station: z.looseObject(fieldsOf(SETTING_GROUPS.station)).optional(),
  history: z.looseObject(fieldsOf(SETTING_GROUPS.history)).optional(),
  lines: z.record(lineNumber, line).optional(),
  terminal: z
    .looseObject({
      logOn: z.string().optional(),
      logOff: z.string().optional(),
      codePage437: omitting(z.boolean(), false),
    })
    .optional(),
  seen: z.looseObject({ date: z.string(), lines: z.record(lineNumber, seenLine) }).optional(),
  backups: z.array(z.looseObject({ name: z.string(), date: z.string(), base64: z.base64() })).optional(),
};
