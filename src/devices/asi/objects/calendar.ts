// Calendar, object 36: a stand-in of our own, until the user defines it from its chapter.
import type { Instance } from '../model/instance';
import { defineObject } from '../model/object';
import { byte, flag, highByte, table, type Layout } from '../model/row';
import { setField } from '../sim/scan';
import { coveredDates, coversToday, DAY_OF_MONTH, isDate, LENGTH, MONTH, type DateSpan } from './dates';

const layout: Layout = { size: 2, dynamic: 1, attributes: 4 };

const R = table(layout, {
  value: byte(0, 'Special day now', 'Its special day while today is within it, and otherwise 0.'),
  enabled: flag(1, 0, 'Enabled', 'It counts only while this is set.'),
  specialDay: highByte(1, 'Special day', "Which of a schedule's seven special days it is.", {
    format: { kind: 'number', max: 7 },
  }),
  month: byte(2, 'Month', 'It comes back every year.', MONTH),
  day: highByte(2, 'Day', 'Its first day.', DAY_OF_MONTH),
  days: byte(3, 'Length', 'How many days it lasts.', LENGTH),
});

function spanOf(instance: Instance): DateSpan {
  return { month: instance.get('month'), day: instance.get('day'), days: instance.get('days') };
}

/** Each instance makes some dates a special day. */
export const calendar = defineObject({
  code: 'CDR',
  layout,
  rows: R,
  fidelity: 'stand-in',
  implied: (instance, key) => Number(key === 'days' && instance.is('month')),
  value: () => R.value,
  behaviour: {
    compile: (instance) => ({
      base: instance.base,
      value: instance.row('value'),
      specialDay: instance.enabled ? instance.get('specialDay') : 0,
      dates: coveredDates([spanOf(instance)]),
    }),
    scan(blocks, { view, clock }) {
      for (const { base, value, specialDay, dates } of blocks)
        setField(view, base, value, coversToday(dates, clock) ? specialDay : 0);
    },
  },
  causes: (instance) => [{ note: `Today is ${instance.is('value') ? 'within' : 'not one of'} its dates` }],
  check(instance) {
    if (!isDate(spanOf(instance)))
      return [instance.finding('warning', instance.row('day'), 'its month and day are not a date')];
    const clock = instance.memory.instance('CLK', 0);
    if (clock && (clock.object.fidelity !== 'stand-in' || clock.is('specialDayEnable'))) return [];
    return [
      instance.finding(
        'warning',
        instance.row('enabled'),
        'schedules ignore it until special days are enabled in the Clock',
      ),
    ];
  },
});
