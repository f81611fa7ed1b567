// What Table 1's coded cells can hold, spelled as the unit shows them.

export const LINES = 180;

/** The manual shows the first three. It does not print what the unit calls the last two. */
export const HW_TYPES = ['INACTIVE', 'INTERNAL', 'CALC-PT', 'EXP I/O', 'TABLE 2'] as const;
export type HwType = (typeof HW_TYPES)[number];

/** 4.3.3 */
export const POINT_TYPES = [
  'DIG IN',
  'DIG OUT',
  'ANL IN',
  'ANL OUT',
  'AVERAGE',
  'TOTALIZE',
  'PWI 3-15',
  'AI w/DBA',
  'CTR-IN',
] as const;
export type PointType = (typeof POINT_TYPES)[number];

/** 4.5.3, where GPM is listed twice. */
// prettier-ignore
export const UNITS = [
  'MV', 'MA', 'VOLT', 'AMP', 'KV', 'KW', 'KVAR', 'KWHR', 'WATT', 'blank', 'FEET', 'INCH', 'PSI', 'GAL.', 'KGal', 'GPM',
  'MGal', 'GPM', 'MGD', 'SEC', 'DEG', 'DEG F', 'DEG C', 'R HUM', 'WndSp', 'InH20', 'MB', 'RPM', '%', 'x10', 'x100',
  'x1K', 'x10k',
] as const;

/** 4.5.4: the words for 0 and 1, by LabelSel. */
export const LABELS = [
  ['OFF', 'ON'],
  ['OPEN', 'CLOSE'],
  ['STOP', 'RUN'],
  ['ManOFF', 'Man ON'],
  ['MANUAL', 'AUTO'],
  ['Normal', 'High'],
  ['Normal', 'Low'],
  ['UP', 'DOWN'],
  ['DisArm', 'Armed'],
] as const;

/** 4.5, by Resol/LZ. */
export const RESOLUTIONS = [
  { label: '10 bit bipolar', lowest: -512, fullScale: 512 },
  { label: '10 bit unipolar', lowest: 0, fullScale: 1023 },
  { label: '12 bit bipolar', lowest: -2047, fullScale: 2047 },
  { label: '12 bit unipolar', lowest: 0, fullScale: 4095 },
] as const;

/** 4.4.2.13: the columns that COPY reaches, by IN PT 2. */
export const COPY_COLUMNS = ['C', 'G', 'H', 'L', 'M'] as const;

/** 4.7.2: SmplType past the line numbers. */
export const SAMPLE = { event: 250, minute: 251, hour: 252, hourlyExtremes: 253, hourlyExtremesAndClear: 254 } as const;

/** The bits of AlmType. */
export const ALARM_GROUP = { major: 1, minor: 2 } as const;

/** The bits of AlmAct'n. */
export const ALARM_ACTION = { neverUnack: 1, noUnackOnReturn: 2, flash: 4 } as const;

/** For comparing words as people type them: `Calc Pt`, `calc-pt` and `CALC_PT` are one. */
export function plainWord(text: string): string {
  return text
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^\p{L}\p{N}%#]/gu, '');
}
