import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alarm, Schedule } from './schedule';

test('however timers are set, moved and cleared, they come out by time and then by rank', () => {
  const moves = fc.array(fc.tuple(fc.nat(19), fc.oneof(fc.nat(9), fc.constant(Infinity))), {
    maxLength: 80,
    size: 'max',
  });
  fc.assert(
    fc.property(moves, (moves) => {
      const schedule = new Schedule();
      const alarms = Array.from({ length: 20 }, (_, rank) =>
        Object.assign(new Alarm(schedule, null, () => {}), { rank }),
      );
      for (const [index, time] of moves) alarms[index].at(time);
      const expected = [...new Map(moves)]
        .filter(([, time]) => time < Infinity)
        .sort((a, b) => a[1] - b[1] || a[0] - b[0]);
      const found = [];
      for (; schedule.next; schedule.next.at(Infinity)) found.push([schedule.next.rank, schedule.next.due]);
      expect(found).toEqual(expected);
    }),
    { seed: 1 },
  );
});
