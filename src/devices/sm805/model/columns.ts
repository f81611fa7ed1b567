// Table 1's columns (4.2.1). What a column is called, and what it holds, follow from the line's type.
import { choices, namedValues, type Format, type NumberFormat } from '../../../core/format';
import type { Role } from '../../../core/point';
import type { Value } from '../../../core/value';
import { LONGEST_NAME, STORED } from './accept';
import { CALCULATION_NAMES, CALCULATIONS, coded, lineOperand, operandsOf, type LineUse } from './calculations';
import { HW_TYPES, LABELS, LINES, POINT_TYPES, RESOLUTIONS, SAMPLE, UNITS } from './codes';
import { calculationOf, isActive, isCalculated, isDigital, isOutput, tracksExtremes, type Line } from './line';

export interface Cell {
  /** The manual's name for the column, on a line of this type. */
  heading: string;
  /** In plain words, for the form. */
  label: string;
  role: Role;
  format: Format;
  help?: string;
  /** False where the line's type makes no use of it. */
  applies: boolean;
  /** It holds the number of another line. */
  line?: LineUse;
}

type Details = Partial<Pick<Cell, 'help' | 'applies' | 'line'>>;

const make =
  (role: Role) =>
  (heading: string, label: string, format: Format, details?: Details): Cell => ({
    heading,
    label,
    role,
    format,
    applies: true,
    ...details,
  });
const setting = make('setting');
const reading = make('reading');

const WORD: NumberFormat = { kind: 'number', min: -32768, max: 32767 };
const TIME: Format = { kind: 'timeOfDay', secondsPerCount: 1 };
const unused = (heading = 'N.U.'): Cell => setting(heading, 'Not used', WORD, { applies: false });
const vacant = (): Cell => ({ ...unused(), role: 'reading' });
const upTo = (max: number): NumberFormat => ({ kind: 'number', min: 0, max });
const names = (all: readonly string[]): Format => ({
  kind: 'choice',
  choices: [...new Set(all)].map((name) => ({ value: name, label: name })),
});

/** The name of an analog line's units. A blank cell is the first of the list. */
export function unitsName({ Z }: Line): string {
  return typeof Z === 'string' ? Z : (UNITS[Z] ?? 'blank');
}

/** Counts, shown with the line's decimal point and units. */
export function analogFormat(line: Line): NumberFormat {
  if (!isActive(line) && isDigital(line)) return WORD;
  const units = unitsName(line);
  return { ...WORD, scale: 1 / 10 ** line.AC, decimals: line.AC, units: units === 'blank' ? undefined : units };
}

export function valueFormat(line: Line): Format {
  // An inactive line is only a place in memory, and may hold any number.
  if (!isDigital(line) || !isActive(line)) return analogFormat(line);
  const [off, on] = LABELS[Number(line.Z)] ?? LABELS[0];
  return { kind: 'flag', on, off };
}

function currentValue(line: Line): Cell {
  const help =
    isActive(line) && !isOutput(line)
      ? undefined
      : 'Typed while editing, it is the value at power-up. A line that nothing writes keeps it.';
  return isDigital(line)
    ? reading('CURSTATE', 'State', valueFormat(line), { help })
    : reading('CURVALUE', 'Value', valueFormat(line), { help });
}

function maximum(line: Line): Cell {
  if (isDigital(line)) return reading('CYCLES', 'Starts', WORD, { help: 'Changes from off to on since midnight.' });
  if (tracksExtremes(line)) return reading('MAXVAL', 'Maximum', analogFormat(line));
  if (line.Q === 'AVERAGE') return reading('MAXVAL', 'Last hour’s average', analogFormat(line));
  return reading('MAXVAL', 'Total, ten thousands', WORD, { help: 'The total is MAXVAL × 10,000 + MINVAL.' });
}

function minimum(line: Line): Cell {
  if (isDigital(line))
    return reading('DURATION', 'Time on', { ...WORD, units: 'min' }, { help: 'Whole minutes on since midnight.' });
  if (tracksExtremes(line)) return reading('MINVAL', 'Minimum', analogFormat(line));
  if (line.Q === 'AVERAGE') return reading('MINVAL', 'Used by the average', WORD, { applies: false });
  return reading('MINVAL', 'Total, last four digits', WORD);
}

function limit(line: Line, heading: string, label: string, vacantHeading: string): Cell {
  if (isDigital(line)) return unused(vacantHeading);
  return setting(heading, label, analogFormat(line), {
    applies: line.Q !== 'AI w/DBA',
    help: 'Past it the point alarms, and a CTRLR acts. Limits of 0 and 0 do neither.',
  });
}

const ENABLED: Format = {
  kind: 'flag',
  on: 'En',
  off: 'Dis',
  also: [
    { value: 1, label: 'Enabled' },
    { value: 0, label: 'Disabled' },
  ],
};

const alarmEnable = (): Cell =>
  setting('ALM ENBL', 'Alarm enabled', ENABLED, { help: 'A digital point alarms while it is on.' });

const pointType = (): Cell => setting('PT TYPE', 'Point type', names(POINT_TYPES));

function unitsOrLabels(line: Line): Cell {
  if (!isDigital(line)) return setting('UNITS', 'Units', names(UNITS));
  return setting('LabelSel', 'Labels', coded(...LABELS.map((pair) => pair.join('/'))));
}

function source(line: Line): Cell {
  if (isCalculated(line)) return setting('CALCTYPE', 'Calculation', names(CALCULATION_NAMES));
  if (line.P === 'TABLE 2')
    return setting('MOD ADDR', 'Table 2 line', upTo(255), { help: 'The station’s line in Table 2, not its address.' });
  return setting('MOD ADDR', 'Module address', upTo(255), { applies: line.P !== 'INTERNAL' });
}

function parameter(letter: 'T' | 'U' | 'V' | 'W', heading: string, ofHardware: (line: Line) => Cell) {
  return (line: Line): Cell => {
    if (!isCalculated(line)) return ofHardware(line);
    const name = calculationOf(line);
    const operand = name && operandsOf(name, line.W, isOutput(line))[letter];
    return operand ? setting(heading, operand.label, operand.format, { line: operand.line }) : unused(heading);
  };
}

function isScaled(line: Line): boolean {
  return !isDigital(line) && line.Q !== 'PWI 3-15' && line.Q !== 'CTR-IN';
}

function register({ Q }: Line): Cell {
  return setting('REG/PT', Q === 'PWI 3-15' ? 'Input bit' : Q === 'CTR-IN' ? 'Counter input' : 'Register', upTo(255));
}

function rangeOrBit(line: Line): Cell {
  if (isDigital(line)) return setting('BIT POS', 'Bit', upTo(15));
  const help = isOutput(line)
    ? 'The span that gives full output, counted from the offset. 0 sends the raw value.'
    : 'The reading at the converter’s full scale. 0 shows the raw value.';
  return setting('RANGE/FS', 'Range', analogFormat(line), { help, applies: isScaled(line) });
}

function offset(line: Line): Cell {
  if (isDigital(line)) return unused();
  const help = 'The value at a raw count of 0. For 4-20 mA it is a quarter of the span below the low end.';
  return setting('OFFSET', 'Offset', analogFormat(line), { help, applies: isScaled(line) });
}

function resolution(line: Line): Cell {
  if (isDigital(line)) return unused('Membr/LZ');
  const format = coded(...RESOLUTIONS.map(({ label }) => label));
  return setting('Resol/LZ', 'Resolution', format, { applies: isScaled(line) && !isOutput(line) });
}

function link(line: Line): Cell {
  const {
    label,
    format,
    line: use,
  } = isOutput(line)
    ? lineOperand('Takes its value from', { wants: 'own' })
    : lineOperand('Also sends its value to', { wants: 'own', writes: true });
  const help = 'Inferred: an output follows the linked line, and an input is copied to it.';
  return setting('Link Pt', label, format, { line: use, help });
}

function invert(line: Line): Cell {
  const name = calculationOf(line);
  const format: Format = { kind: 'flag', on: 'INVERT', off: 'NO-INVRT', also: [{ value: 0, label: 'NO_INVERT' }] };
  if (line.Q === 'TOTALIZE') return setting('INVERT', 'Total negative flow', format);
  if (name === 'CTRLR') return setting('INVERT', 'Invert (pump in)', format);
  const applies = name ? isDigital(line) && !!CALCULATIONS[name].inverts : isDigital(line) || isOutput(line);
  return setting('INVERT', 'Invert', format, { applies });
}

const SAMPLE_TYPES: NumberFormat = {
  ...upTo(SAMPLE.hourlyExtremesAndClear),
  named: [
    { value: 0, label: '0 = never' },
    { value: SAMPLE.event, label: '250 = on alarm or change' },
    { value: SAMPLE.minute, label: '251 = every minute' },
    { value: SAMPLE.hour, label: '252 = every hour' },
    { value: SAMPLE.hourlyExtremes, label: '253 = hourly min, max' },
    { value: SAMPLE.hourlyExtremesAndClear, label: '254 = hourly, and clear' },
  ],
};

const ALARM_ACTIONS = coded(
  'normal',
  'never unack',
  'no unack on return',
  undefined,
  'flash',
  undefined,
  'flash on alarm only',
);

const COLUMNS = {
  A: () => setting('PT.NAME', 'Name', { kind: 'text', maxLength: LONGEST_NAME }),
  B: pointType,
  C: currentValue,
  D: (line) => (isDigital(line) ? alarmEnable() : unitsOrLabels(line)),
  E: () => reading('ALARM', 'Alarm', { kind: 'flag', on: 'ALARM', off: 'Normal' }),
  F: () => reading('UNACK', 'Unacknowledged', { kind: 'flag', on: 'UNACK', off: 'No' }),
  G: maximum,
  H: minimum,
  I: (line) => (isDigital(line) ? reading('Last ON', 'Last on', TIME) : reading('LstAlarm', 'Last alarm', TIME)),
  J: (line) =>
    isDigital(line)
      ? reading('Last OFF', 'Last off', TIME)
      : reading('TimeOfMx', 'Time of maximum', TIME, { applies: tracksExtremes(line) }),
  K: (line) =>
    isDigital(line) ? vacant() : reading('TimeOfMn', 'Time of minimum', TIME, { applies: tracksExtremes(line) }),
  L: (line) => limit(line, 'HI LIMIT', 'High limit', 'NU/HILIM'),
  M: (line) => limit(line, 'LO LIMIT', 'Low limit', 'NU/LOLIM'),
  N: alarmEnable,
  O: ({ P }) =>
    reading(
      'ModulSTS',
      'Module status',
      { kind: 'flag', on: 'Comm. OK', off: 'Failed' },
      { applies: P === 'EXP I/O' || P === 'TABLE 2' },
    ),
  P: () => setting('HW TYPE', 'Hardware type', names(HW_TYPES), { help: 'Where its data comes from, or goes to.' }),
  Q: pointType,
  R: () => unused('Famly/#P'),
  S: source,
  T: parameter('T', 'IN PT 1', register),
  U: parameter('U', 'IN PT 2', rangeOrBit),
  V: parameter('V', 'IN PT 3', offset),
  W: parameter('W', 'CONST', resolution),
  X: link,
  Y: invert,
  Z: unitsOrLabels,
  AA: (line) => (isDigital(line) ? currentValue(line) : vacant()),
  AB: (line) =>
    setting(
      'M&M Reset',
      isDigital(line) ? 'Clear starts and time on' : 'Clear minimum and maximum',
      choices(...STORED.AB.spelled!),
      {
        applies: isDigital(line) || tracksExtremes(line),
      },
    ),
  AC: (line) =>
    setting('DEC.PT.', 'Decimals', STORED.AC.format, {
      applies: !isDigital(line),
      help: 'Places the point in what is shown. The unit works in whole counts, so the range and the limits are worked out again, unless another line shares those counts.',
    }),
  AD: () => setting('AlmType', 'Common alarm', coded('none', 'major', 'minor', 'both')),
  AE: () =>
    setting("AlmAct'n", 'Alarm action', ALARM_ACTIONS, {
      help: 'Only a digital output on an expansion module can flash.',
    }),
  AF: () =>
    setting('AlmDelay', 'Alarm delay', STORED.AF.format, {
      help: 'The return to normal waits as long, but at most 6 s.',
    }),
  AG: ({ AG }) =>
    setting('SmplType', 'Sample', SAMPLE_TYPES, {
      line: AG <= LINES ? { wants: 'digital' } : undefined,
      help: 'A line number samples at every scan while that line is on.',
    }),
  AH: () => setting('SmpField', 'Sample holds', coded('value', 'min and max')),
} satisfies Record<string, (line: Line) => Cell>;

export type Letter = keyof typeof COLUMNS;
export const LETTERS = Object.keys(COLUMNS) as Letter[];

/** The starred columns of 4.2.1. */
export const CONFIGURATION_MASK = 'A C P Q S T U V W X Y Z AC AD AE AF AG AH'.split(' ') as Letter[];

export function cellOf(line: Line, letter: Letter): Cell {
  return COLUMNS[letter](line);
}

/** B, D and AA show another column a second time. */
export function originalOf(line: Line, letter: Letter): Letter {
  if (letter === 'B') return 'Q';
  if (letter === 'D') return isDigital(line) ? 'N' : 'Z';
  return letter === 'AA' && isDigital(line) ? 'C' : letter;
}

/** The columns whose limits follow from the line's type. */
export const PARAMETER_LETTERS = ['T', 'U', 'V', 'W'] as const;

/** A cell takes whatever any type could hold, so this is where a value meets the limits of an active line's type. */
export function limitProblem(line: Line, letter: Letter, value: Value): string | undefined {
  const { format, applies, label } = cellOf(line, letter);
  const isParameter = PARAMETER_LETTERS.some((parameter) => parameter === letter);
  if (!isParameter || !applies || !isActive(line) || typeof value !== 'number') return undefined;
  if (format.kind === 'choice') {
    const choices = namedValues(format);
    if (choices.some((choice) => choice.value === value)) return undefined;
    return `${value} is not one of: ${choices.map((choice) => choice.label).join('; ')}`;
  }
  const { min = 0, max = 127 } = format.kind === 'number' ? format : {};
  return value >= min && value <= max
    ? undefined
    : `${value} is past the limit of ${value < min ? min : max} (${label})`;
}
