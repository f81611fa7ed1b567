import { FLAG, type Format } from '../../../../core/format';
import { asDifference } from '../../model/engineering-units';
import type { Instance } from '../../model/instance';
import {
  action,
  alarm,
  byte,
  flag,
  handle,
  HI,
  highByte,
  masked,
  numbered,
  SECONDS,
  signed,
  state,
  storedName,
  table,
  word,
  type Layout,
} from '../../model/row';

export const OUTPUT_LAYOUT: Layout = { size: 2, dynamic: 6, attributes: 27 };

/** What decides an output. The types of a mode differ only in how they work the relays. */
export type Mode =
  'standard' | 'verify' | 'interlock' | 'dutyCycle' | 'feedback' | 'timeBase' | 'pulseWidth' | 'baseTime';

const AUXILIARY_NAMES: Partial<Record<Mode, string>> = {
  interlock: 'Interlock',
  verify: 'Proof',
  feedback: 'Reference',
  timeBase: 'Limit or force',
};

function auxiliaryName(instance: Instance): string | undefined {
  const { mode } = typeOf(instance);
  return mode && AUXILIARY_NAMES[mode];
}

interface OutputType {
  label: string;
  mode?: Mode;
  /** It also drives the next output, which should have this type. */
  partner?: number;
}

export const OUTPUT_TYPES: readonly OutputType[] = [
  { label: 'Not used' },
  { label: 'Verify', mode: 'verify' },
  { label: 'Verify, pulse on', mode: 'verify', partner: 3 },
  { label: 'Verify, pulse off' },
  { label: 'Interlock', mode: 'interlock' },
  { label: 'Interlock, pulse on', mode: 'interlock', partner: 6 },
  { label: 'Interlock, pulse off' },
  { label: 'Sequence', mode: 'interlock' },
  { label: 'Sequence, pulse on', mode: 'interlock', partner: 9 },
  { label: 'Sequence, pulse off' },
  { label: 'Duty cycle', mode: 'dutyCycle' },
  { label: 'Duty cycle, pulse on', mode: 'dutyCycle', partner: 12 },
  { label: 'Duty cycle, pulse off' },
  { label: 'Tri-state feedback, open', mode: 'feedback', partner: 14 },
  { label: 'Tri-state feedback, close' },
  { label: 'Tri-state time base, open', mode: 'timeBase', partner: 16 },
  { label: 'Tri-state time base, close' },
  { label: 'Standard', mode: 'standard' },
  { label: 'Standard, pulse on', mode: 'standard', partner: 19 },
  { label: 'Standard, pulse off' },
  { label: 'Pulse width', mode: 'pulseWidth' },
  { label: 'Base time modulated', mode: 'baseTime' },
];

export function typeOf(instance: Instance): OutputType {
  return OUTPUT_TYPES[instance.get('type')] ?? OUTPUT_TYPES[0]!;
}

/** The output before this one, if that drives both. This one's own settings are then ignored. */
export function pairLeader(instance: Instance | undefined): Instance | undefined {
  const previous = instance?.index ? instance.memory.instance('OUT', instance.index - 1) : undefined;
  return previous && typeOf(previous).partner && !pairLeader(previous) ? previous : undefined;
}

export function drivesRelay(instance: Instance): boolean {
  const leader = pairLeader(instance) ?? instance;
  return leader.enabled && typeOf(leader).mode !== undefined;
}

const modeIs =
  (...modes: Mode[]) =>
  (instance: Instance): boolean =>
    modes.includes(typeOf(instance).mode!);
export const isBinary = modeIs('standard', 'verify', 'interlock', 'dutyCycle');
const isTriState = modeIs('feedback', 'timeBase');
const isMaintained = (instance: Instance): boolean => isBinary(instance) && !typeOf(instance).partner;
const hasAuxiliary = modeIs('verify', 'interlock', 'feedback', 'timeBase');
const isModulated = modeIs('pulseWidth', 'baseTime');

const TENTHS: Format = { kind: 'number', scale: 0.1, units: 's' };
const LEVEL: Format = { kind: 'number', max: 7, named: [{ value: 0, label: 'Ignore' }] };
const STANDARD = { when: modeIs('standard'), format: SECONDS };
const DUTY_CYCLE = { when: modeIs('dutyCycle'), format: SECONDS };
const VERIFY = { when: modeIs('verify') };
const FEEDBACK = {
  when: modeIs('feedback'),
  formatFor: (instance: Instance) => instance.unitsOf(instance.row('input')),
};
const TIME_BASE = { when: modeIs('timeBase'), format: SECONDS };
const PULSE_WIDTH = { when: modeIs('pulseWidth'), format: TENTHS };
const BASE_TIME = { when: modeIs('baseTime'), format: SECONDS };
const DEMAND = { when: (instance: Instance) => isBinary(instance) && instance.is('demandLimitEnable') };
const FULL_SCALE = { format: { kind: 'number', named: [{ value: 0, label: '255 (default)' }] } } as const;
const REVERSED_HELP = 'The relay is energised while the output is off.';

export const outputRows = table(OUTPUT_LAYOUT, {
  value: word(0, 'Output', 'Whether the output is on.', { format: FLAG }),
  auxiliaryValue: signed(
    1,
    'Auxiliary value',
    'What the auxiliary handle reads. For base time modulation, the input.',
    {
      when: (instance) => !PULSE_WIDTH.when(instance),
    },
  ),
  pulseOnTime: word(1, 'On time', 'How long the pulse lasts.', PULSE_WIDTH),
  pairStatus: masked(2, 3, 'Drive', 'Which output of the pair, or which part of the pulse, is on now.', {
    formatFor: (instance) =>
      numbered(
        isTriState(instance) ? { 0: 'Stop', 1: 'Open', 2: 'Close' } : { 0: 'Off', 1: 'Pulse on', 2: 'Pulse off' },
      ),
    when: (instance) => !!typeOf(instance).partner || PULSE_WIDTH.when(instance),
  }),
  interlocked: flag(2, 2, 'Interlock made', 'The interlock lets the output come on.', { when: modeIs('interlock') }),
  usingDefault: flag(2, 3, 'Using default', 'The default value decides the output.', { when: isBinary }),
  verifyAlarm: alarm(2, 4, 'Verify alarm', 'Every try failed. The output stays off until this is cleared.', VERIFY),
  overrideSense: state(2, 5, 'Override sense', 'Which way it is overridden.'),
  overridden: flag(2, 6, 'Overridden', 'An override decides the output, and not the program.'),
  previousValue: state(2, 7, 'Previous output', 'The output one scan ago.'),
  forcedClosing: masked(2, 0x0300, 'Forced closing', 'It drives closed for a whole base time. Write 1 to start that.', {
    when: TIME_BASE.when,
    format: numbered({ 0: 'No', 1: 'Asked', 2: 'Done', 3: 'Closing' }),
  }),
  pulsing: flag(2, HI + 2, 'Pulse active', 'A pulse, or a train of them, is under way.'),
  demandLimited: flag(2, HI + 3, 'Demand limited', 'The demand limit has shed it.', { ...DEMAND, offered: true }),
  inMinimum: flag(2, HI + 4, 'In minimum time', 'It may not switch yet.', { when: modeIs('standard', 'dutyCycle') }),
  outputState: state(2, HI + 5, 'Output state', 'The same as the output.'),
  request: state(2, HI + 6, 'Request', 'Whether the input asks for the output.'),
  outputsDisabled: flag(2, HI + 7, 'Outputs disabled', "System's Output Disable keeps the relay off."),
  timer: word(3, 'Time left', 'Of the minimum time, or of this part of the cycle.', {
    when: modeIs('standard', 'dutyCycle', 'baseTime'),
    format: SECONDS,
  }),
  verifyTimer: byte(3, 'Verify timer', 'The time left to wait, for proof or for the next try.', {
    ...VERIFY,
    format: SECONDS,
  }),
  verifyTries: highByte(3, 'Failed tries', 'How many starts in a row had no proof.', VERIFY),
  feedbackReference: signed(3, 'Reference', 'What the feedback is driven toward.', FEEDBACK),
  driveTimer: word(3, 'Position', 'The net time for which it has driven open.', { ...TIME_BASE, offered: true }),
  pulseTimer: word(3, 'Pulse timer', 'How far into the base time it is.', PULSE_WIDTH),
  action: action(4, { 1: 'Override on', 2: 'Override off', 3: 'Clear override', 4: 'Clear verify alarm' }),
  overrideOnTime: word(1, 'Pulse length', 'While it is overridden, the length of the next pulse.', {
    ...PULSE_WIDTH,
    role: 'command',
  }),
  overridePulse: flag(2, HI + 2, 'Start a pulse', 'While it is overridden, one pulse of that length.', {
    when: PULSE_WIDTH.when,
    role: 'command',
  }),
  feedbackValue: signed(5, 'Feedback', 'What the input reads.', FEEDBACK),
  driveSetpoint: word(5, 'Target position', "The input's share of the base time.", TIME_BASE),
  pulseOffTime: word(5, 'Off time', 'The rest of the base time.', PULSE_WIDTH),
  modulatedOnTime: word(5, 'On time', "The input's share of the base time.", BASE_TIME),

  enabled: flag(6, HI, 'Enabled', 'The program drives the output only while this is set.'),
  type: byte(6, 'Type', 'A pulsed or tri-state type also takes the next output.', {
    format: numbered(OUTPUT_TYPES.map(({ label }) => label)),
    choicesSince: { 21: '740A 1.8' },
  }),
  input: handle(10, 'Input', 'What asks for the output. For tri-state feedback, the measured value.', {
    when: (instance) => typeOf(instance).mode !== undefined,
  }),
  auxiliaryEnable: flag(6, HI + 1, 'Auxiliary enable', 'Use the auxiliary input.', {
    when: hasAuxiliary,
    labelFor: (instance) => `Use ${auxiliaryName(instance)?.toLowerCase() ?? 'auxiliary input'}`,
  }),
  auxiliary: handle(
    12,
    'Auxiliary input',
    'The auxiliary input: a proof, an interlock, a reference or a limit switch, by type.',
    {
      labelFor: auxiliaryName,
      when: (instance) => hasAuxiliary(instance) && instance.is('auxiliaryEnable'),
      required: true,
    },
  ),
  compareSense: flag(
    6,
    HI + 2,
    'Compare sense',
    'High: proof is a non-zero value. For a time base, High stops the drive and Low forces it.',
    {
      when: modeIs('verify', 'timeBase'),
      format: { kind: 'flag', on: 'High', off: 'Low' },
    },
  ),
  miscellaneousEnable: flag(
    6,
    HI + 6,
    'Miscellaneous enable',
    'Yes: the auxiliary input closes it, or stops it opening. No: the reverse.',
    {
      when: TIME_BASE.when,
    },
  ),
  oneShot: flag(6, HI + 6, 'One shot', 'One pulse, and no other until the input has been 0.', {
    when: PULSE_WIDTH.when,
  }),
  minimumTimesEnable: flag(
    6,
    HI + 5,
    'Minimum times',
    'Once it has switched, it stays so for the on or the off time.',
    {
      when: modeIs('standard', 'dutyCycle'),
    },
  ),
  minimumOnTime: word(7, 'Minimum on time', 'The shortest run.', STANDARD),
  minimumOffTime: word(8, 'Minimum off time', 'The shortest rest.', STANDARD),
  cycleOnTime: word(7, 'Cycle on time', 'How long it is on in each cycle.', DUTY_CYCLE),
  cycleOffTime: word(8, 'Cycle off time', 'How long it is off in each cycle.', DUTY_CYCLE),
  verifyDelay: byte(7, 'Verify delay', 'How long it waits for proof, and then before it tries again.', {
    ...VERIFY,
    format: SECONDS,
  }),
  verifyMaxTries: highByte(7, 'Maximum tries', 'After this many failed starts it locks out.', VERIFY),
  feedbackSetpoint: signed(
    7,
    'Feedback setpoint',
    'The reference, while the auxiliary input is not enabled.',
    FEEDBACK,
  ),
  feedbackHysteresis: word(16, 'Hysteresis', 'Once stopped, it waits for an error larger than this.', {
    when: FEEDBACK.when,
    formatFor: (instance) => asDifference(FEEDBACK.formatFor(instance)),
    since: '740C 1.0',
  }),
  triStateBaseTime: word(9, 'Base time', 'How long the actuator takes from closed to open.', TIME_BASE),
  triStateMaximum: word(8, 'Full scale', 'The input that means fully open.', { ...FULL_SCALE, when: TIME_BASE.when }),
  driveHysteresis: word(16, 'Hysteresis', 'Once stopped, it waits until it is this far off.', {
    ...TIME_BASE,
    since: '740C 1.0',
  }),
  pulseWidthBaseTime: word(8, 'Base time', 'The time from one pulse to the next.', PULSE_WIDTH),
  modulatedBaseTime: word(8, 'Base time', 'The time from one pulse to the next.', BASE_TIME),
  maximumValue: word(16, 'Full scale', 'The input that means always on.', { ...FULL_SCALE, when: isModulated }),
  defaultEnable: flag(6, HI + 3, 'Default enable', 'Use the default value while disabled or without an input.', {
    when: isBinary,
  }),
  defaultValue: state(6, HI + 4, 'Default value', 'Also the state in which the demand limit leaves it.', {
    when: isBinary,
  }),
  reversed: flag(17, 0, 'Reversed', REVERSED_HELP, { when: isMaintained, since: '740E 2.1' }),
  earlyReversed: flag(9, HI + 7, 'Reversed', REVERSED_HELP, {
    when: isMaintained,
    only: (platform) => platform.reaches('740E 1.9') && !platform.reaches('740E 2.1'),
  }),
  demandLimitEnable: flag(6, HI + 7, 'Demand limit enable', 'The demand level may shed it.', { when: isBinary }),
  demandLimit: handle(
    14,
    'Demand limit',
    'The level, with the rotating group in the high byte. 255 clears a verify alarm.',
    {
      ...DEMAND,
      required: true,
    },
  ),
  shedLevel: masked(9, 0x000f, 'Shed level', 'From this level up it is always shed.', { ...DEMAND, format: LEVEL }),
  rotateLevel: masked(9, 0x00f0, 'Rotate level', "From this level up it is shed in its group's turn.", {
    ...DEMAND,
    format: LEVEL,
  }),
  rotateGroup: masked(9, 0x0f00, 'Rotate group', 'The group that it is shed with.', { ...DEMAND, format: LEVEL }),
  storedName: storedName(19),
});
