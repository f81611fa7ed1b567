// Utility, object 16: a stand-in of our own, until the user defines it from its chapter.
import { defineObject } from '../model/object';
import { numbered, table, word, type Layout } from '../model/row';

/** The Input chapter puts coefficients and tables from attribute 5 on. Where RAM ends is assumed. */
const layout: Layout = { size: 2, dynamic: 5, attributes: 40 };

export const STATES = { 1: 'Unoccupied', 2: 'Occupied', 3: 'Night setback', 4: 'Morning ready' };

/** The state messages of the Broadcast chapter. */
export const OVERRIDE_TO_OCCUPIED = 5;
export const OVERRIDE_TO_UNOCCUPIED = 6;

const FIRST = { when: ({ index }: { index: number }) => index === 0, offered: true };

export const utilityRows = table(layout, {
  stateOverride: word(0, 'State override', 'A state message puts its state here.', {
    ...FIRST,
    format: numbered({
      0: 'None',
      ...STATES,
      [OVERRIDE_TO_OCCUPIED]: 'Override to occupied',
      [OVERRIDE_TO_UNOCCUPIED]: 'Override to unoccupied',
    }),
  }),
  demandLimit: word(
    2,
    'Demand limit',
    'A demand message puts the level in the low byte and the group in the high.',
    FIRST,
  ),
});

/** It only holds values. The file keeps them by attribute number, as the manual gives them. */
export const utility = defineObject({
  code: 'UTL',
  layout,
  rows: utilityRows,
  fidelity: 'stand-in',
  knownAttributes: Array.from({ length: layout.attributes }, (_, attribute) => attribute),
});
