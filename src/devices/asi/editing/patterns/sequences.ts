// Common sequences of operation, made only of objects that the manual documents.
import { STARTERS } from '../starters';
import { block, type Pattern, type Port, type Temperature } from './pattern';

const degrees = (fahrenheit: number, celsius: number): Temperature => ({ '°F': fahrenheit, '°C': celsius });
const logic = (index: number): string => `LOG-0${index}-00-IFLoB0S`;

const OUTDOOR: Port = { label: 'Outdoor air', takes: 'temperature', names: [/out(door|side)|\bOAT?\b/i] };
const RETURN: Port = { label: 'Return air', takes: 'temperature', names: [/return|\bRAT?\b/i, /zone|space|room/i] };
const MIXED: Port = { label: 'Mixed air', takes: 'temperature', names: [/mixed|\bMAT?\b/i] };
const FAN: Port = { label: 'Fan running', takes: 'state', names: [/fan.*(proof|status|prove)|air ?flow/i] };
const KEEP_SHUT: Port = {
  label: 'Keep shut while',
  takes: 'state',
  names: [/^morning warm-up$/i],
  without: 'Never',
};
/** 20 % of the loop's 255. */
const MINIMUM_POSITION = 51;

const economiser: Pattern = {
  name: 'Economiser',
  description: 'Cools with outdoor air while that is cooler than the return, above a minimum position.',
  ports: [
    ...[OUTDOOR, RETURN, MIXED, FAN, KEEP_SHUT],
    { label: 'Damper', takes: 'analog output', names: [/(out|OA|econ|mix).*damper/i, /damper/i], from: 'LOG-04' },
  ],
  blocks: [
    block('LOG', 0, 'Outdoor is cooler', 'Input A is the return air, and input B the outdoor air.', {
      type: 'A > B',
      inputA: RETURN,
      inputB: OUTDOOR,
      hysteresis: degrees(2, 1),
    }),
    block('LOG', 1, 'Below high limit', 'Input A is the outdoor air, and input B the high limit.', {
      type: 'A < B',
      inputA: OUTDOOR,
      inputB: degrees(70, 21),
      hysteresis: degrees(2, 1),
    }),
    block('LOG', 2, 'Ventilating', 'Input A is the fan’s proof. Input B keeps the damper shut, as in a warm-up.', {
      type: 'A and not B',
      inputA: FAN,
      inputB: KEEP_SHUT,
    }),
    block('LOG', 3, 'Free cooling', 'The mixed air loop runs while this is on.', {
      type: 'A and B and C',
      inputA: logic(0),
      inputB: logic(1),
      inputC: logic(2),
    }),
    block('PID', 0, 'Mixed air loop', 'Its Minimum and its When off are both the damper’s minimum position.', {
      ...STARTERS.PID,
      controlInputHandle: MIXED,
      occupiedSetpoint: degrees(55, 13),
      throttlingRange: degrees(30, 17),
      minimumOutputLimit: MINIMUM_POSITION,
      offOutputValue: MINIMUM_POSITION,
      interlock1Enable: true,
      interlock1Handle: logic(3),
    }),
    block('LOG', 4, 'Damper position', 'Drive the damper from this. It is shut unless the unit is ventilating.', {
      type: 'Select A',
      inputA: 'PID-00-01-WD_VAL',
      inputB: '#0',
      inputC: logic(2),
    }),
  ],
};

const DEMAND: Port = { label: 'Run one while', takes: 'state', names: [/pump.*(request|demand|call)/i] };
const BOTH: Port = { label: 'Run both while', takes: 'state', names: [/\blag\b/i], without: 'Never' };
const numbered = (unit: 1 | 2): string => String.raw`(pump|fan|boiler|chiller|\bP)[ -]?(${unit}|${'AB'[unit - 1]})\b`;
const failed = (unit: 1 | 2): Port => ({
  label: `Unit ${unit} has failed`,
  takes: 'state',
  names: [new RegExp(`${numbered(unit)}.*(verify alarm|fail|fault|trip)`, 'i')],
  without: 'Never',
});
const [FAILED_1, FAILED_2] = [failed(1), failed(2)];

const leadAndLag: Pattern = {
  name: 'Lead and lag',
  description: 'Two pumps or fans take turns to lead. The other joins in, or takes over from one that fails.',
  ports: [
    ...[DEMAND, BOTH, FAILED_1, FAILED_2],
    { label: 'Unit 1', takes: 'relay', names: [new RegExp(numbered(1), 'i')], from: 'LOG-04' },
    { label: 'Unit 2', takes: 'relay', names: [new RegExp(numbered(2), 'i')], from: 'LOG-05' },
  ],
  blocks: [
    block('TIM', 0, 'Change the lead', 'On for one scan as the demand ends. Its trigger is the demand.', {
      triggerNegative: true,
      timingDuration: 1,
      trigger: DEMAND,
    }),
    block('LOG', 0, 'Second leads', 'Turns over at each stop. After a power cut, the first leads.', {
      type: 'A xor B',
      inputA: 'TIM-00-00-LB_ONLY',
      inputB: logic(0),
    }),
    block('LOG', 1, 'First leads', 'The opposite of "Second leads".', {
      type: 'not A and not B',
      inputA: logic(0),
      inputB: '#0',
    }),
    block('LOG', 2, 'First is needed', 'Input B asks for both. Input C is the failure of the second.', {
      type: 'A or B or C',
      inputA: logic(1),
      inputB: BOTH,
      inputC: FAILED_2,
    }),
    block('LOG', 3, 'Second is needed', 'Input B asks for both. Input C is the failure of the first.', {
      type: 'A or B or C',
      inputA: logic(0),
      inputB: BOTH,
      inputC: FAILED_1,
    }),
    block('LOG', 4, 'Run the first', 'Input A is the demand. Drive the first unit from this.', {
      type: 'A and B',
      inputA: DEMAND,
      inputB: logic(2),
    }),
    block('LOG', 5, 'Run the second', 'Input A is the demand. Drive the second unit from this.', {
      type: 'A and B',
      inputA: DEMAND,
      inputB: logic(3),
    }),
  ],
};

const BUTTON: Port = { label: 'Button', takes: 'state', names: [/after.?hours|override|extend|bypass/i] };
const SCHEDULE: Port = { label: 'Schedule', takes: 'state', names: [/^occupied$|schedule/i, /occup/i] };

const afterHours: Pattern = {
  name: 'After-hours button',
  description: 'A press outside the schedule gives two hours of occupancy.',
  ports: [BUTTON, SCHEDULE],
  blocks: [
    block('LOG', 0, 'Pressed out of hours', 'Input A is the button, held for a second. Input B is the schedule.', {
      type: 'A and not B',
      inputA: BUTTON,
      inputB: SCHEDULE,
    }),
    block('TIM', 0, 'After-hours time', 'Each press starts the time afresh.', {
      integrate: true,
      timerUnits: 'Minutes',
      timingDuration: 120,
      trigger: logic(0),
    }),
    block('LOG', 1, 'In use', 'Input A is the schedule. Use this in its place.', {
      type: 'A or B',
      inputA: SCHEDULE,
      inputB: 'TIM-00-00-LB_ONLY',
    }),
  ],
};

const ZONE: Port = { label: 'Zone', takes: 'temperature', names: [/zone|space|room/i, /return|\bRAT?\b/i] };
const OCCUPIED: Port = { label: 'Occupied', takes: 'state', names: [/^in use$/i, ...SCHEDULE.names] };
const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday'];

const warmUp: Pattern = {
  name: 'Morning warm-up',
  description: 'From 05:00 on weekdays, runs the unit while the zone is cold, until occupancy.',
  ports: [ZONE, OCCUPIED],
  blocks: [
    block(
      'SCH',
      0,
      'Warm-up hours',
      'Occupancy ends the warm-up, so the off time need only be later than that.',
      Object.fromEntries(WEEKDAYS.flatMap((day) => Object.entries({ [`${day}On`]: '05:00', [`${day}Off`]: '10:00' }))),
    ),
    block('LOG', 0, 'Zone is cold', 'Input A is the zone. It warms up to input B plus the hysteresis.', {
      type: 'A < B',
      inputA: ZONE,
      inputB: degrees(68, 20),
      hysteresis: degrees(2, 1),
    }),
    block('LOG', 1, 'Before occupancy', 'Input A is the occupancy.', {
      type: 'not A and B',
      inputA: OCCUPIED,
      inputB: 'SCH-00-00-WD_VAL',
    }),
    block('LOG', 2, 'Morning warm-up', 'While this is on, heat, and keep the outdoor air damper shut.', {
      type: 'A and B',
      inputA: logic(0),
      inputB: logic(1),
    }),
    block('LOG', 3, 'Unit wanted', 'Input A is the occupancy. Run the fan from this.', {
      type: 'A or B',
      inputA: OCCUPIED,
      inputB: logic(2),
    }),
  ],
};

export const SEQUENCES: readonly Pattern[] = [afterHours, warmUp, economiser, leadAndLag];
