// What a point list says of an input: its type, and the sensor that is wired to it.
import { findNamed, namedValues, unitsOf } from '../../../core/format';
import { quoted, type Cell } from '../../../core/table';
import { degreesOf } from '../../../core/units';
import { setTransmitter } from '../editing/transmitter';
import type { AsiController } from '../model/controller';
import { UNITS_CHOICE, unitsCodes, unitsFormat } from '../model/engineering-units';
import type { Instance } from '../model/instance';
import type { Row } from '../model/row';
import { configure } from '../model/settings';
import { CONVERSIONS, RAW, type Thermistor } from '../objects/input/conversions';
import {
  ANALOG,
  inputRows as R,
  NORMALLY_CLOSED,
  NORMALLY_OPEN,
  PULSE_COUNT,
  QUAD,
  TRIPLE,
  USER_ADJUST,
} from '../objects/input/rows';
import {
  describeSignal,
  parseSignal,
  parseTransmitter,
  signalIn,
  transmitterOf,
  type Range,
} from '../objects/input/transmitter';
import type { Field, ListRow } from './row';
import { plainWords } from './words';

/** A contact, of either sense. */
const CONTACT = -1;

const THERMISTOR = /\b(thermistor|ntc|(3|10) ?k(ohm|ω)?)\b/;
const TYPE_WORDS: readonly (readonly [number, RegExp])[] = [
  [PULSE_COUNT, /\b(pulsed?|counter)\b/],
  [TRIPLE, /\btriple\b/],
  [QUAD, /\bquad\b/],
  [USER_ADJUST, /\b(user adjust|potentiometer)\b/],
  [NORMALLY_OPEN, /\b(normally open|n ?o)\b/],
  [NORMALLY_CLOSED, /\b(normally closed|n ?c)\b/],
  [CONTACT, /\b([bd]i|binary|digital|contact|switch|status)\b/],
  [ANALOG, /\b(ai|analog(ue)?|temp(erature)?|transmitter|transducer)\b/],
  [ANALOG, THERMISTOR],
];

export function describeInput(input: Instance): Partial<Record<Field, Cell>> {
  if (!input.is(R.type)) return {};
  const type = input.label(R.type);
  const transmitter = transmitterOf(input);
  if (transmitter) return { type, sensor: describeSignal(transmitter), ...transmitter };
  const sensor = input.applies(R.conversion) ? input.label(R.conversion) : null;
  if (thermistorOf(input)) return { type, sensor, units: unitsOf(input.format(R.value)) };
  return { type, sensor, units: input.applies(R.units) && input.is(R.units) ? input.label(R.units) : null };
}

/** `input` is as it was before. What the row leaves empty stays as it is. */
export function readInput(draft: AsiController, input: Instance, row: ListRow): void {
  const set = (property: Row, value: number): void => void configure(draft, input.addressOf(property), value);
  const type = typeOf(input, row);
  if (!input.is(R.type)) {
    set(R.enabled, 1);
    set(R.scanInterval, input.get(R.scanInterval) || 1);
  }
  if (type === 0) return row.warn('type', 'Nothing says what is wired here. Choose its type on the input’s page');
  set(R.type, type);

  const field = sensorField(row);
  const transmitter = type === ANALOG && conversionNamed(row.text(field)) === undefined;
  if (transmitter && signalIn(row.text(field))) return readTransmitter(draft, input, row, field);
  const conversion = type === ANALOG ? conversionOf(input, row, field) : undefined;
  if (conversion !== undefined) {
    if (!input.platform.reaches(CONVERSIONS[conversion]?.since))
      row.fail(field, `Firmware ${input.platform.firmware} has no conversion for this sensor`);
    set(R.conversion, conversion);
  }
  const ranged = row.text('low') !== '' || row.text('high') !== '';
  if (ranged && type === ANALOG && !row.text('sensor') && transmitterOf(input))
    return readTransmitter(draft, input, row, field);
  if (ranged && conversion === RAW) row.fail('sensor', 'A range needs the transmitter’s signal, such as 4-20 mA');
  if (ranged) row.warn('low', 'Low and High are not used: only a transmitter has a range to set');
  if (conversion === RAW && !row.text('sensor')) row.warn('sensor', 'It has no sensor, so it reads 0 to 1023 counts');
  const counted = [ANALOG, PULSE_COUNT, USER_ADJUST].includes(type) && !CONVERSIONS[conversion ?? RAW]?.thermistor;
  if (counted && row.text('units')) set(R.units, unitsCode(input, row));
}

/** Some lists give the sensor as the type. */
function sensorField(row: ListRow): Field {
  return row.text('sensor') === '' ? 'type' : 'sensor';
}

function typeIn(text: string): number | undefined {
  if (signalIn(text) || conversionNamed(text) !== undefined) return ANALOG;
  return TYPE_WORDS.find(([, words]) => words.test(plainWords(text)))?.[0];
}

function typeOf(input: Instance, row: ListRow): number {
  const [given, sensed] = [typeIn(row.text('type')), typeIn(row.text('sensor'))];
  const anyInput = /^(ui|in|input|universal( input)?|)$/.test(plainWords(row.text('type')));
  if (given === undefined && !anyInput) {
    const known = namedValues(input.format(R.type)).slice(1);
    row.fail('type', `${quoted(row.text('type'))} is not one of: ${known.map(({ label }) => label).join(', ')}`);
  }
  const narrows = (wide?: number, narrow?: number): boolean => wide === CONTACT && narrow !== ANALOG;
  if (given && sensed && given !== sensed && !narrows(given, sensed) && !narrows(sensed, given))
    row.fail('sensor', `${quoted(row.text('sensor'))} does not go with the type ${quoted(row.text('type'))}`);
  if (!given && !sensed && row.text('sensor')) refuseSensor(row, 'sensor');

  const type = (given === CONTACT ? sensed : given) ?? given ?? sensed ?? input.get(R.type);
  if (type !== CONTACT) return type;
  if ([NORMALLY_OPEN, NORMALLY_CLOSED].includes(input.get(R.type))) return input.get(R.type);
  row.warn('type', 'It is taken as normally open. If it is not, write "Normally closed"');
  return NORMALLY_OPEN;
}

/** By its whole label, or by the manual's short name, such as T3F. */
function conversionNamed(text: string): number | undefined {
  const [short] = text.toLowerCase().split(':');
  const found = Object.entries(CONVERSIONS).find(
    ([, { label }]) => label.toLowerCase().split(':')[0] === short?.trim(),
  );
  return found && Number(found[0]);
}

function thermistorOf(input: Instance): Thermistor | undefined {
  return input.applies(R.conversion) ? CONVERSIONS[input.get(R.conversion)]?.thermistor : undefined;
}

function conversionOf(input: Instance, row: ListRow, field: Field): number {
  const named = conversionNamed(row.text(field));
  if (named === undefined && THERMISTOR.test(plainWords(row.text(field)))) return thermistorFor(input, row, field);
  if (named === undefined && field === 'sensor') refuseSensor(row, field);
  const conversion = named ?? (input.applies(R.conversion) ? input.get(R.conversion) : RAW);
  const { thermistor } = CONVERSIONS[conversion] ?? {};
  if (thermistor && (degreesIn(row) ?? thermistor.degrees) !== thermistor.degrees)
    row.fail('units', `Its conversion, ${CONVERSIONS[conversion]!.label}, does not read in ${row.text('units')}`);
  return conversion;
}

function refuseSensor(row: ListRow, field: Field): never {
  return row.fail(
    field,
    `${quoted(row.text(field))} is not a sensor that an input reads: give a signal such as 4-20 mA or 0-5 V, a 3k or 10k Type II thermistor, or a contact`,
  );
}

function degreesIn(row: ListRow): 'F' | 'C' | undefined {
  if (!row.text('units')) return undefined;
  const degrees = degreesOf(row.text('units'));
  if (degrees) return degrees === '°F' ? 'F' : 'C';
  return row.fail('units', `A thermistor reads in °F or °C, and not in ${row.text('units')}`);
}

/** The input's own conversion if it agrees with the row, and else the one that the manual leads with. */
function thermistorFor(input: Instance, row: ListRow, field: Field): number {
  const words = plainWords(row.text(field));
  const [, pullUp] = /\b([\d.]+) ?k(?:ohm|ω)? pull ?up/.exec(words) ?? [];
  const rest = words.replace(/\b[\d.]+ ?k(ohm|ω)? pull ?up/, '');
  const [, kilohms] = /\b([\d.]+) ?k/.exec(rest) ?? [];
  if (/\b(type ?(iii|3|iv|4)|t3|k ?3)\b/.test(rest)) refuseSensor(row, field);
  const present = thermistorOf(input);
  const stated = degreesIn(row) ?? /\b(?:deg ?)?([fc])$/.exec(words)?.[1]?.toUpperCase();
  const degrees = stated ?? present?.degrees ?? row.askDegrees().slice(1);
  const agrees = (code: number): boolean => {
    const { thermistor, label } = CONVERSIONS[code] ?? {};
    return (
      thermistor?.degrees === degrees &&
      thermistor.kilohms === Number(kilohms ?? present?.kilohms ?? 3) &&
      (!pullUp || thermistor.pullUp === `${pullUp}k`) &&
      (!words.includes('insertion') || label!.includes('insertion'))
    );
  };
  const usual = ['T3F', 'T3C', 'T10k10F', 'T10k10C'].map((name) => conversionNamed(name)!);
  const found = [present ? input.get(R.conversion) : RAW, ...usual, ...Object.keys(CONVERSIONS).map(Number)].find(
    agrees,
  );
  if (found === undefined) return refuseSensor(row, field);
  if (!present && !kilohms) row.warn(field, `It is taken as ${CONVERSIONS[found]!.label}`);
  return found;
}

function readTransmitter(draft: AsiController, input: Instance, row: ListRow, field: Field): void {
  const present = transmitterOf(input);
  const signal = row.at(field, () => parseSignal(row.text(field))) ?? present!;
  const transmitter = {
    ...rangeOf(row, field, present),
    rawMin: signal.rawMin,
    rawMax: signal.rawMax,
    label: signal.label,
  };
  for (const note of row.at('high', () => setTransmitter(draft, input.index, transmitter))) row.warn('sensor', note);
}

function rangeOf(row: ListRow, field: Field, present: Range | undefined): Range {
  const [low, high, units] = [row.number('low'), row.number('high'), row.text('units') || (present?.units ?? '')];
  if (low !== undefined && high !== undefined) return { low, high, units };
  if (low !== undefined || high !== undefined)
    row.fail(low === undefined ? 'low' : 'high', 'A range needs both Low and High');
  if (/(mA|V)\W+.*\d\s*(to|[-–])\s*\d/i.test(row.text(field).replace(/ or 1-5 V/i, ''))) {
    const inCell = row.at(field, () => parseTransmitter(row.text(field)));
    return { ...inCell, units: inCell.units || units };
  }
  if (present) return { ...present, units };
  row.warn('low', 'It has no Low and High, so it reads 0 to 100 % of its signal');
  return { low: 0, high: 100, units: '%' };
}

/** With no range, the units only label the counts: "0.1 psi" says what one is worth. */
function unitsCode(input: Instance, row: ListRow): number {
  const text = row.text('units');
  const codes = unitsCodes(text);
  if (codes.includes(input.get(R.units)) && transmitterOf(input)) return input.get(R.units);
  const whole = codes.find((code) => unitsFormat(code).scale === 1);
  const code = findNamed(text, UNITS_CHOICE)?.value ?? whole;
  if (code === undefined) row.warn('units', `The controller has no code for ${text}, so it shows plain counts`);
  return Number(code ?? 0);
}
