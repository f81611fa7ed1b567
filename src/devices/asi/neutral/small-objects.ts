// System's flags, and the stand-ins that a program reads.
import {
  add,
  arithmetic,
  BIT,
  compare,
  constant,
  converted,
  OFF,
  ON,
  previous,
  select,
} from '../../../core/neutral/build';
import type { Signal } from '../../../core/neutral/signal';
import { bitsAt, placeRow, word } from '../model/row';
import { scaled, scalingOf } from '../objects/analog-output';
import { DEMAND_LEVELS } from '../objects/demand';
import { MORNING_READY, NIGHT_SETBACK, OCCUPIED, UNOCCUPIED } from '../objects/state';
import { asicRows } from '../objects/system/rows';
import { OVERRIDE_TO_OCCUPIED, OVERRIDE_TO_UNOCCUPIED } from '../objects/utility';
import type { Block, Reading } from './block';

const FIRST_TIME = previous(() => OFF, BIT, 1);
/** On in the first two scans. */
export const SECOND_TIME = previous(() => FIRST_TIME, BIT, 1);

export function system(): Reading[] {
  return [
    { row: asicRows.firstTime, value: FIRST_TIME, initial: 1 },
    { row: asicRows.secondTime, value: SECOND_TIME, initial: 1 },
    { row: asicRows.synchronized, value: ON, initial: 1 },
  ];
}

/** Its RAM is 0, but for what a message may set. */
export function utility({ instance, messages }: Block): Reading[] {
  const { layout } = instance.object;
  return Array.from({ length: layout.dynamic }, (_, attribute) => attribute)
    .filter((attribute) => !messages.sets(instance, attribute))
    .map((attribute) => {
      const row = placeRow(layout, '', word(attribute, '', ''));
      return { row, field: bitsAt(row.at, 256 ** layout.size - 1), value: OFF, piece: 'WD_VAL' };
    });
}

export function state(block: Block): Reading[] {
  const { instance } = block;
  const row = instance.row('value');
  if (!instance.enabled) return [{ row, value: OFF }];
  const asked = block.unsigned('override');
  const choices: [Signal, number][] = [
    ...[UNOCCUPIED, OCCUPIED, NIGHT_SETBACK, MORNING_READY].map((each): [Signal, number] => [
      compare(asked, '=', each),
      each,
    ]),
    [compare(asked, '=', OVERRIDE_TO_OCCUPIED), OCCUPIED],
    [compare(asked, '=', OVERRIDE_TO_UNOCCUPIED), UNOCCUPIED],
    [block.flag('occupied'), OCCUPIED],
    [block.flag('morningReady'), MORNING_READY],
    [block.flag('nightSetback'), NIGHT_SETBACK],
  ];
  const value = choices.reduceRight(
    (rest: Signal, [when, each]) => select(when, constant(each), rest),
    constant(UNOCCUPIED),
  );
  return [{ row, value }];
}

export function demand(block: Block): Reading[] {
  const { instance } = block;
  if (!instance.enabled) return [{ row: instance.row('value'), value: OFF }];
  const input = block.signed('input');
  const level = DEMAND_LEVELS.reduce(
    (below: Signal, key, place) =>
      instance.is(key) ? select(compare(input, '>=', block.setting(key)), constant(place + 1), below) : below,
    OFF,
  );
  const groups = instance.get('groups');
  const group =
    groups > 1 ? block.opaque('The turn', [1, groups], instance.addressOf(instance.row('group'))) : constant(groups);
  return [
    { row: instance.row('level'), value: level },
    { row: instance.row('group'), value: group },
    { row: instance.row('value'), value: add(level, arithmetic('multiply', group, constant(0x100))) },
  ];
}

export function analogOutput(block: Block): Reading[] {
  const { instance } = block;
  const row = instance.row('value');
  if (!instance.enabled) return [{ row, value: OFF }];
  const settings = block.addresses('inputLow', 'inputHigh', 'outputLow', 'outputHigh');
  const scaling = scalingOf(instance);
  return [
    { row, value: converted(block.signed('input'), 'Output scaling', settings, (input) => scaled(scaling, input)) },
  ];
}
