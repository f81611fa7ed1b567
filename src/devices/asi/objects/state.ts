// State, object 8: a stand-in of our own, until the user defines it from its chapter.
import type { Instance } from '../model/instance';
import { defineObject } from '../model/object';
import { flag, handle, numbered, table, word, type Field, type Layout } from '../model/row';
import { fetchFlag, fetchWord, setField, type Source } from '../sim/scan';
import { OVERRIDE_TO_OCCUPIED, OVERRIDE_TO_UNOCCUPIED, STATES } from './utility';

const layout: Layout = { size: 2, dynamic: 1, attributes: 10 };

export const UNOCCUPIED = 1;
export const OCCUPIED = 2;
export const NIGHT_SETBACK = 3;
export const MORNING_READY = 4;

const R = table(layout, {
  value: word(0, 'State', 'Loops choose their setpoints by it.', { format: numbered({ 0: 'None', ...STATES }) }),
  enabled: flag(1, 0, 'Enabled', 'It works out the state only while this is set.'),
  override: handle(2, 'Override', 'A state here goes before all else. State messages arrive in UTL-00-00.'),
  occupied: handle(4, 'Occupied', 'Usually a schedule.', { expects: 'binary' }),
  morningReady: handle(6, 'Morning ready', 'It counts while the building is not occupied.', { expects: 'binary' }),
  nightSetback: handle(8, 'Night setback', 'It counts last. With nothing on, the state is unoccupied.', {
    expects: 'binary',
  }),
});

interface Block {
  base: number;
  value: Field;
  enabled: boolean;
  override: Source;
  occupied: Source;
  morningReady: Source;
  nightSetback: Source;
}

export const state = defineObject({
  code: 'STA',
  layout,
  rows: R,
  fidelity: 'stand-in',
  knownAttributes: [R.value.attribute],
  value: () => R.value,
  behaviour: {
    compile,
    scan(blocks, { view }) {
      for (const block of blocks) if (block.enabled) setField(view, block.base, block.value, stateOf(block, view));
    },
  },
  causes(instance, _row, { view }) {
    if (!instance.enabled) return [{ note: 'It is not enabled' }];
    if (overriding(compile(instance), view)) return [instance.cause(instance.row('override'))];
    const handles = ['occupied', 'morningReady', 'nightSetback']
      .map((key) => instance.row(key))
      .filter((row) => instance.handle(row));
    const deciding = handles.find((row) => fetchFlag(view, instance.source(row)));
    return (deciding ? [deciding] : handles).map((row) => instance.cause(row));
  },
});

function compile(instance: Instance): Block {
  return {
    base: instance.base,
    value: instance.row('value'),
    enabled: instance.enabled,
    override: instance.source(instance.row('override')),
    occupied: instance.source(instance.row('occupied')),
    morningReady: instance.source(instance.row('morningReady')),
    nightSetback: instance.source(instance.row('nightSetback')),
  };
}

function overriding(block: Block, view: DataView): number {
  const asked = fetchWord(view, block.override);
  if (asked === OVERRIDE_TO_OCCUPIED) return OCCUPIED;
  if (asked === OVERRIDE_TO_UNOCCUPIED) return UNOCCUPIED;
  return asked <= MORNING_READY ? asked : 0;
}

function stateOf(block: Block, view: DataView): number {
  const override = overriding(block, view);
  if (override !== 0) return override;
  if (fetchFlag(view, block.occupied)) return OCCUPIED;
  if (fetchFlag(view, block.morningReady)) return MORNING_READY;
  return fetchFlag(view, block.nightSetback) ? NIGHT_SETBACK : UNOCCUPIED;
}
