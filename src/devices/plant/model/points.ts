import { InputError, messageOf } from '../../../core/errors';
import { FLAG, type Format } from '../../../core/format';
import { memoize } from '../../../core/memoize';
import type { Point } from '../../../core/point';
import { convertUnits } from '../../../core/units';
import type { Value } from '../../../core/value';
import type { Plant, PlantModel, PortRow } from './model';
import { PLANT_MODELS } from './models';

/** Far past any process, and far short of where a model's sums would overflow. */
export const LARGEST = 1e15;

export function modelOf(plant: Plant): PlantModel {
  const model = PLANT_MODELS.find(({ id }) => id === plant.model);
  if (!model) throw new InputError(`There is no plant model "${plant.model}"`);
  return model;
}

export function settingOf(plant: Plant, key: string): number {
  return plant.settings?.[key] ?? modelOf(plant).settings[key]?.initial ?? 0;
}

/** What an input reads with no wire. A model's temperatures are in its own units, and the plant's may be others. */
export function unwiredValue(plant: Plant, input: string): number {
  const { inputs, units } = modelOf(plant);
  const { initial = 0, units: own } = inputs[input] ?? {};
  const converted = own === '*' ? convertUnits(initial, units, plant.units ?? units) : undefined;
  return converted === undefined ? initial : Number(converted.toFixed(2));
}

export function storeSetting(draft: Plant, key: string, value: number): void {
  if (value !== modelOf(draft).settings[key]?.initial) (draft.settings ??= {})[key] = value;
  else delete draft.settings?.[key];
  if (draft.settings && Object.keys(draft.settings).length === 0) delete draft.settings;
}

/** Outputs, inputs and settings, by address. */
export const pointsOf = memoize((plant: Plant): ReadonlyMap<string, Point> => {
  const model = modelOf(plant);
  const unitsOf = (units = ''): string => units.replace('*', plant.units ?? model.units);
  const named = (address: string, { label, help }: { label: string; help?: string }) =>
    ({ address, label, help, name: `${plant.name ?? plant.id} · ${label}`, place: '' }) as const;
  const port = (direction: 'input' | 'output', [address, row]: [string, PortRow]): Point => {
    const digital = row.signal === 'digital';
    const units = row.signal === 'drive' ? '%' : unitsOf(row.units);
    const format: Format = digital ? FLAG : { kind: 'number', real: true, decimals: units === '%' ? 0 : 2, units };
    const terminal = { direction, signal: digital ? 'digital' : 'analog', process: !digital, used: true } as const;
    return { ...named(address, row), role: 'reading', format, terminal };
  };
  const settings = Object.entries(model.settings).map(([address, row]): Point => {
    const format: Format = {
      kind: 'number',
      real: true,
      units: unitsOf(row.units),
      difference: row.difference,
      min: row.min,
      max: row.max,
    };
    return { ...named(address, row), role: 'setting', format, initial: row.initial };
  });
  const all = [
    ...Object.entries(model.outputs).map((entry) => port('output', entry)),
    ...Object.entries(model.inputs).map((entry) => port('input', entry)),
    ...settings,
  ];
  return new Map(all.map((point) => [point.address, point]));
});

/** The value, if the plant has such a point and the value suits it. */
export function checkedValue(plant: Plant, address: string, value: Value): number {
  const format = pointsOf(plant).get(address)?.format;
  if (!format) throw new InputError(`A ${plant.model} has no "${address}"`);
  if (typeof value !== 'number' || !Number.isFinite(value)) throw new InputError(`"${value}" is not a number`);
  const { min = -LARGEST, max = LARGEST } = format.kind === 'number' ? format : {};
  if (value < min) throw new InputError(`${value} is below the limit of ${min}`);
  if (value > max) throw new InputError(`${value} is above the limit of ${max}`);
  return value;
}

/** Why the stored value of this setting does not suit it, if it does not. */
export function settingProblem(plant: Plant, key: string): string | undefined {
  try {
    checkedValue(plant, key, settingOf(plant, key));
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
