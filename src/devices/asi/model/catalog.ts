import type { Platform, Release } from './models';

/** Every object, in the order of its number: code, title, and the release that added it. */
const OBJECTS = [
  ['ALO', 'Allocation'],
  ['SYS', 'System'],
  ['REM', 'Remote Point'],
  ['OUT', 'Binary Output'],
  ['SCH', 'Schedule'],
  ['INP', 'Input'],
  ['BLR', 'Boiler'],
  ['TWR', 'Cooling Tower'],
  ['STA', 'State'],
  ['AFT', 'Afterhours'],
  ['OPT', 'Optimum Start'],
  ['DEM', 'Demand'],
  ['CLK', 'Clock'],
  ['POL', 'Poll List'],
  ['ALR', 'Alarm'],
  ['ANO', 'Analog Output'],
  ['UTL', 'Utility'],
  ['MGR', 'Poll Manager'],
  ['PID', 'PID'],
  ['BRD', 'Broadcast'],
  ['LOG', 'Logic'],
  ['TIM', 'Timer'],
  ['CAL', 'Calculated Point'],
  ['TRD', 'Trend'],
  ['DSM', 'Display Manager'],
  ['DSL', 'Display List'],
  ['CNT', 'Counter'],
  ['STD', 'Static Trend'],
  ['EVM', 'Event Manager'],
  ['EVL', 'Event Log'],
  ['FUN', 'Function'],
  ['SEQ', 'Sequence'],
  ['LG2', 'Logic 2'],
  ['MON', 'Monitor'],
  ['DIL', 'Dial Manager', '740D 1.0'],
  ['ENC', 'Encode', '740C 1.0'],
  ['CDR', 'Calendar', '740C 1.0'],
  ['NOT', 'Notify', '740E 1.0'],
  ['NLG', 'Notify Log', '740E 1.0'],
  ['MBM', 'Modbus Master', '754A 1.4'],
] as const satisfies readonly (readonly [string, string, Release?])[];

export type Code = (typeof OBJECTS)[number][0];

/** An object's number is its place here. */
export const CODES: readonly Code[] = OBJECTS.map(([code]) => code);

const codes = (list: string): Code[] => list.split(' ') as Code[];

/** "Order of Calculation". Broadcast is listed for the SINC/3 alone, where it follows Remote Point. */
export const SCAN_ORDER: readonly Code[] = codes(
  'CLK TRD STD SCH DEM INP AFT OPT STA FUN PID TWR BLR CAL TIM LOG LG2 CNT SEQ ALR OUT ANO SYS MGR REM BRD DSM EVM MON ENC CDR NOT DIL',
);

const SINC_OBJECTS: Record<number, readonly Code[]> = {
  2000: codes('ALO SYS CLK UTL'),
  3000: codes('ALO SYS REM SCH CLK POL ALR UTL MGR BRD LOG TIM CAL TRD CNT STD EVM EVL LG2 MON DIL ENC CDR NOT NLG'),
};

/** An index is one byte of a handle. */
export const MAX_INSTANCES = 256;

export function isCode(text: string): text is Code {
  return (CODES as readonly string[]).includes(text);
}

export function titleOf(code: Code): string {
  return OBJECTS[CODES.indexOf(code)]![1];
}

export function hasObject(platform: Platform, code: Code): boolean {
  const inModel = SINC_OBJECTS[platform.model.number]?.includes(code) ?? true;
  return inModel && platform.reaches(OBJECTS[CODES.indexOf(code)]![2]);
}

/** The standard allocation. */
export function factoryCount({ model }: Platform, code: Code): number {
  const counts: Partial<Record<Code, number>> = {
    ALO: CODES.length,
    SYS: 1,
    OUT: model.relays + model.leds,
    INP: model.inputs,
    CLK: 1,
    ANO: model.analogOutputs,
    UTL: 4,
  };
  return counts[code] ?? 0;
}

/** The objects that stand for hardware cannot have more instances than there is of it. */
export function maxCount(platform: Platform, code: Code): number {
  return code === 'UTL' ? MAX_INSTANCES : factoryCount(platform, code) || MAX_INSTANCES;
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

/** `PID-00` */
export function blockAddress(code: Code, index: number): string {
  return `${code}-${twoDigits(index)}`;
}
