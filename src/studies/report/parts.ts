/** What a report can hold, in its order. */
export const REPORT_PARTS = {
  points: 'Point list',
  sequence: 'Sequence of operation',
  settings: 'Settings and schedules',
  diagrams: 'Diagrams',
  matrix: 'Cause and effect',
  checkout: 'Checkout sheet',
  scenarios: 'Scenarios',
  rules: 'Rules and proofs',
} as const;

export type ReportPart = keyof typeof REPORT_PARTS;
