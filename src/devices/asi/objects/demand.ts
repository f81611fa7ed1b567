// Demand, object 11: a stand-in of our own, until the user defines it from its chapter.
import type { Instance } from '../model/instance';
import { defineObject } from '../model/object';
import { byte, flag, handle, highByte, MINUTES, signed, table, word, type Field, type Layout } from '../model/row';
import { fetchSigned, setField, type Source } from '../sim/scan';

const layout: Layout = { size: 2, dynamic: 1, attributes: 12 };

export const DEMAND_LEVELS = [1, 2, 3, 4, 5, 6].map((level) => `level${level}`);

const INPUT_UNITS = { formatFor: (instance: Instance) => instance.unitsOf(instance.row('input')) };

const R = table(layout, {
  value: word(0, 'Demand limit', 'The level and the group together, as a binary output takes them.', {
    format: { kind: 'bits', width: 16 },
  }),
  level: byte(0, 'Demand level', 'The highest level whose setpoint the input has reached.', { offered: true }),
  group: highByte(0, 'Rotate group', 'The group whose turn it is to be shed.', { offered: true }),
  enabled: flag(1, 0, 'Enabled', 'It works out the level only while this is set.'),
  input: handle(2, 'Input', "The building's demand.", { required: true, expects: 'analog' }),
  ...Object.fromEntries(
    DEMAND_LEVELS.map((key, place) => [
      key,
      signed(4 + place, `Level ${place + 1} from`, '0 leaves the level out.', INPUT_UNITS),
    ]),
  ),
  groups: byte(10, 'Rotate groups', 'How many groups take turns.', { format: { kind: 'number', max: 7 } }),
  rotateInterval: byte(11, 'Rotate interval', 'How long each turn lasts.', { format: MINUTES }),
});

interface Block {
  base: number;
  /** The seconds into the round of turns. */
  scratch: number;
  shown: Record<'value' | 'level' | 'group', Field>;
  enabled: boolean;
  input: Source;
  setpoints: number[];
  groups: number;
  turn: number;
}

export const demand = defineObject({
  code: 'DEM',
  layout,
  rows: R,
  fidelity: 'stand-in',
  knownAttributes: [R.value.attribute],
  implied: (instance, key) => Number(key === 'rotateInterval' && instance.is('groups')),
  scratch: 4,
  value: () => R.value,
  behaviour: {
    compile: (instance): Block => ({
      base: instance.base,
      scratch: instance.scratch,
      shown: { value: instance.row('value'), level: instance.row('level'), group: instance.row('group') },
      enabled: instance.enabled,
      input: instance.source(instance.row('input')),
      setpoints: DEMAND_LEVELS.map((key) => instance.get(key) || Infinity),
      groups: instance.get('groups'),
      turn: 60 * (instance.get('rotateInterval') || 1),
    }),
    scan(blocks, { view }) {
      for (const { base, scratch, shown, enabled, input, setpoints, groups, turn } of blocks) {
        if (!enabled) continue;
        const value = fetchSigned(view, input);
        let level = setpoints.length;
        while (level > 0 && value < setpoints[level - 1]!) level--;
        const seconds = groups && view.getUint32(scratch, true) % (groups * turn);
        view.setUint32(scratch, seconds + 1, true);
        const group = groups && 1 + Math.floor(seconds / turn);
        setField(view, base, shown.value, level | (group << 8));
        setField(view, base, shown.level, level);
        setField(view, base, shown.group, group);
      }
    },
  },
});
