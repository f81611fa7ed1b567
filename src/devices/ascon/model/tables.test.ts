import { expect, test } from 'vitest';
import { tablesOf } from './tables';

test('the report lists each program’s segments, and the week’s pulses in order', () => {
  const [program, week] = tablesOf({
    id: 'ac',
    model: 'AC-20',
    parameters: { 'RTC.Friday1': 0x8000 + 780, 'RTC.Friday2': 0x8000 + 365, 'RTC.Friday3': 60 },
    programs: [{ number: 2, name: 'Bake', segments: [{ setpoint: 20 }, { setpoint: 90, time: 165, outputs: 0x8001 }] }],
  });
  expect([program.title, program.rows[1]]).toEqual(['Program 2: Bake', [1, 'Ramp', 90, '2:45', 0, 0, '1 16', 0]]);
  expect(week.rows).toEqual([['Friday', '06:05, 13:00']]);
});
