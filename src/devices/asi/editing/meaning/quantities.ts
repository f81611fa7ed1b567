// The stored numbers of a program that are in the units of something else.
import type { Format, NumberFormat } from '../../../../core/format';
import { sameWorth, type Quantity } from '../../../../core/meaning';
import { memoize } from '../../../../core/memoize';
import { signedWord } from '../../../../core/value';
import { twoDigits } from '../../model/catalog';
import type { AsiController } from '../../model/controller';
import type { Instance } from '../../model/instance';
import type { Row } from '../../model/row';
import { configure, find, programOf } from '../../model/settings';
import { FULL_SCALE } from '../../objects/analog-output';
import { constantFormat, constantIn, isOperand } from '../../objects/constants';
import {
  FIRST_COEFFICIENT,
  LOOKUP_1,
  LOOKUP_3,
  LOOKUP_ENTRIES,
  SENSOR_1,
  SENSOR_2,
} from '../../objects/input/conversions';
import { EACH_DAY, TREND_ROWS } from '../../objects/trend/rows';

/** While none of its switches is on, a 0 in one of these settings is a blank, and no temperature. */
const SWITCHED_BY: Readonly<Record<string, readonly string[]>> = {
  'INP.lowLimit': ['lowLimitEnable'],
  'INP.highLimit': ['highLimitEnable'],
  'INP.lowAlarmSetpoint': ['lowAlarmEnable'],
  'INP.highAlarmSetpoint': ['highAlarmEnable'],
  'INP.defaultValue': ['failToDefault', 'overrideToDefault'],
  'PID.unoccupiedSetpoint': ['unoccupiedEnable'],
  'PID.nightSetbackSetpoint': ['nightSetbackEnable'],
  'PID.morningReadySetpoint': ['morningReadyEnable'],
};

/** By a trend's Interval Units. */
const INTERVALS: readonly Partial<NumberFormat>[] = [
  { units: 's' },
  { units: 'min' },
  { units: 'h', scale: 0.5 },
  { units: 'h' },
];

export const quantities = memoize((controller: AsiController): Quantity[] => {
  const all = programOf(controller)
    .all()
    .filter(({ object, index }) => controller.objects?.[object.code]?.[index])
    .flatMap((instance) => [
      ...instance.object.properties.flatMap((row) => quantityIn(instance, row)),
      ...tableOf(instance),
    ]);
  return [...new Map(all.map((quantity) => [quantity.key, quantity])).values()];
});

export function storeQuantity(draft: AsiController, key: string, raw: number): void {
  configure(draft, key, find(draft, key)?.row.kind === 'handle' ? `#${raw}` : raw);
}

function quantityIn(instance: Instance, row: Row): Quantity[] {
  const isInterval = row === TREND_ROWS.interval && instance.get(TREND_ROWS.intervalUnits) < EACH_DAY;
  const follows = row.kind === 'handle' ? isOperand(instance, row) : row.formatFor || isInterval;
  if (row.role !== 'setting' || !follows || !instance.applies(row)) return [];
  const raw = row.kind === 'handle' ? constantIn(instance, row) : instance.get(row);
  if (raw === undefined || (raw === 0 && isBlank(instance, row))) return [];
  const own: Format = row.kind === 'handle' ? constantFormat(instance, row) : instance.format(row);
  if (own.kind !== 'number') return [];
  // The 255 of a new analog output waits for a loop's full scale, and is no value to be kept.
  if (row.key === 'inputHigh' && raw === FULL_SCALE && !own.units) return [];
  const format = isInterval ? { ...own, ...INTERVALS[instance.get(TREND_ROWS.intervalUnits)] } : own;
  const essential = row.key === 'valueMin' || row.key === 'valueMax';
  return [{ key: instance.addressOf(row), name: `${instance.title} · ${row.label}`, raw, format, essential }];
}

function isBlank(instance: Instance, row: Row): boolean {
  const { code } = instance.object;
  if (code === 'ANO') return !instance.is('inputLow') && !instance.is('inputHigh');
  const switches = SWITCHED_BY[`${code}.${row.key}`];
  return code === 'DEM' || (!!switches && !switches.some((key) => instance.is(key)));
}

/** Whether an input's own settings say what its counts are worth, so that they can follow its units. */
export function hasOwnRange(input: Instance): boolean {
  const conversion = input.applies(input.row('conversion')) ? input.get('conversion') : 0;
  return conversion === SENSOR_2 || tableOf(input).length > 0;
}

/** The values of a two-point or a lookup conversion in Utility, unless an input in other units shares them. */
function tableOf(input: Instance): Quantity[] {
  if (input.object.code !== 'INP' || !input.applies(input.row('utilityIndex'))) return [];
  const lookup = [LOOKUP_1, LOOKUP_3].includes(input.get('conversion'));
  const places = lookup ? [...Array(LOOKUP_ENTRIES).keys()] : input.get('conversion') === SENSOR_1 ? [1, 3] : [];
  const formatOf = (one: Instance): NumberFormat => one.format(one.row('value')) as NumberFormat;
  const sharing = input.memory
    .instances('INP')
    .filter(
      (other) => other.applies(other.row('utilityIndex')) && other.get('utilityIndex') === input.get('utilityIndex'),
    );
  if (!sharing.every((other) => sameWorth(formatOf(other), formatOf(input)))) return [];
  return places.flatMap((place) => {
    const key = `UTL-${twoDigits(input.get('utilityIndex'))}-${twoDigits(FIRST_COEFFICIENT + place)}`;
    const { instance, row } = find(input.memory.controller, key) ?? {};
    if (!instance || !row) return [];
    const label = lookup ? `Entry ${place + 1}` : `Value ${place === 1 ? 'minimum' : 'maximum'}`;
    return {
      key,
      name: `${input.title} · ${label}`,
      raw: signedWord(instance.get(row)),
      format: formatOf(input),
      essential: true,
    };
  });
}
