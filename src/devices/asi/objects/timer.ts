// Timer: chapter 21 of ASI's Object Definitions manual.
import type { Cause } from '../../../core/device';
import type { Finding } from '../../../core/finding';
import { FLAG, type Format } from '../../../core/format';
import type { Instance } from '../model/instance';
import { defineObject } from '../model/object';
import { byte, flag, handle, MINUTES, numbered, SECONDS, state, table, type Layout } from '../model/row';
import { fetchFlag, getField, getFlag, setField, setFlag, type Source } from '../sim/scan';
import type { Unit } from '../sim/unit';

const LAYOUT: Layout = { size: 1, dynamic: 3, attributes: 9 };

export type TimerType = 'One shot' | 'Integrating one shot' | 'Delayed start' | 'Delayed stop';

/** Delayed start wins over delayed stop, and both over a one shot. */
export function timerType(instance: Instance): TimerType {
  if (instance.is('delayedStart')) return 'Delayed start';
  if (instance.is('delayedStop')) return 'Delayed stop';
  return instance.is('integrate') ? 'Integrating one shot' : 'One shot';
}

export const TIMER_TYPES: readonly TimerType[] = ['Delayed start', 'Delayed stop', 'One shot', 'Integrating one shot'];

/** The firmware spreads the type over three flags. */
export function flagsOf(type: TimerType): Record<string, boolean> {
  return {
    delayedStart: type === 'Delayed start',
    delayedStop: type === 'Delayed stop',
    integrate: type === 'Integrating one shot',
  };
}

const isOneShot = (instance: Instance): boolean => !instance.is('delayedStart') && !instance.is('delayedStop');
const duration = (instance: Instance): Format => (instance.is('timerUnits') ? MINUTES : SECONDS);

const rows = table(LAYOUT, {
  output: byte(0, 'Output', 'FFh while it is on, else 0.', { format: FLAG }),
  enableStatus: flag(1, 0, 'Enable status', 'Whether the scan found it enabled.'),
  active: flag(1, 1, 'Timing', 'Whether it is counting down.', { offered: true }),
  triggerValue: state(1, 2, 'Trigger value', 'The trigger, as the last scan read it.'),
  timeRemaining: byte(2, 'Time remaining', 'Counts down to 0.', { formatFor: duration, offered: true }),
  enabled: flag(3, 0, 'Enabled', 'While it is not enabled, the output is off.'),
  delayedStart: flag(3, 5, 'Delayed start', 'The output comes on once the trigger has been on for the duration.'),
  delayedStop: flag(3, 6, 'Delayed stop', 'The output stays on for the duration after the trigger goes off.'),
  integrate: flag(3, 1, 'Integrating', 'Each new trigger starts the time afresh.', { when: isOneShot }),
  triggerOnAny: flag(3, 4, 'Trigger on any change', 'Both edges of the trigger start it.', { when: isOneShot }),
  triggerNegative: flag(3, 3, 'Trigger on falling', 'It starts as the trigger goes off, instead of on.', {
    when: (instance) => isOneShot(instance) && !instance.is('triggerOnAny'),
  }),
  timingDuration: byte(4, 'Duration', 'How long it times, up to 255.', { formatFor: duration }),
  timerUnits: flag(3, 2, 'Counts in', 'The units of the duration.', {
    format: numbered({ 0: 'Seconds', 1: 'Minutes' }),
  }),
  trigger: handle(5, 'Trigger', 'Any value but 0 is on.', { required: true, expects: 'binary' }),
});

interface TimerBlock {
  base: number;
  /** Where it counts the seconds of each minute. */
  seconds: number;
  enabled: boolean;
  delayedStart: boolean;
  delayedStop: boolean;
  integrate: boolean;
  onRising: boolean;
  onFalling: boolean;
  duration: number;
  secondsPerCount: number;
  trigger: Source;
}

function compile(instance: Instance): TimerBlock {
  const type = timerType(instance);
  const any = isOneShot(instance) && instance.is(rows.triggerOnAny);
  const negative = isOneShot(instance) ? instance.is(rows.triggerNegative) : type === 'Delayed stop';
  return {
    base: instance.base,
    seconds: instance.scratch,
    enabled: instance.enabled,
    delayedStart: type === 'Delayed start',
    delayedStop: type === 'Delayed stop',
    integrate: type !== 'One shot',
    onRising: any || !negative,
    onFalling: any || negative,
    duration: instance.get(rows.timingDuration),
    secondsPerCount: instance.is(rows.timerUnits) ? 60 : 1,
    trigger: instance.source(rows.trigger),
  };
}

function scan(blocks: readonly TimerBlock[], { view }: Pick<Unit, 'view'>): void {
  for (const block of blocks) {
    const { base, enabled } = block;
    const trigger = enabled && fetchFlag(view, block.trigger);
    let remaining = enabled ? countDown(view, block) : 0;
    const edge = enabled && trigger !== getFlag(view, base, rows.triggerValue);
    if (edge && (trigger ? block.onRising : block.onFalling) && (block.integrate || remaining === 0)) {
      remaining = block.duration;
      view.setUint8(block.seconds, 0);
    }
    if (trigger ? block.delayedStop : block.delayedStart) remaining = 0;
    const on = block.delayedStart ? trigger && remaining === 0 : remaining > 0 || (block.delayedStop && trigger);
    setField(view, base, rows.output, on ? 0xff : 0);
    setFlag(view, base, rows.enableStatus, enabled);
    setFlag(view, base, rows.active, remaining > 0);
    setFlag(view, base, rows.triggerValue, trigger);
    setField(view, base, rows.timeRemaining, remaining);
  }
}

function countDown(view: DataView, block: TimerBlock): number {
  const remaining = getField(view, block.base, rows.timeRemaining);
  if (remaining === 0) return 0;
  const seconds = (view.getUint8(block.seconds) + 1) % block.secondsPerCount;
  view.setUint8(block.seconds, seconds);
  return seconds === 0 ? remaining - 1 : remaining;
}

/** What a timer of this one's type does, scan by scan, with a given trigger and duration. */
export function respond(
  instance: Instance,
  trigger: readonly number[],
  duration: number,
): { on: boolean; remaining: number }[] {
  const view = new DataView(new ArrayBuffer(LAYOUT.attributes));
  const source = { at: rows.trigger.at, mask: 1, test: false, valid: true };
  const place = { base: 0, seconds: LAYOUT.dynamic, trigger: source };
  const block = { ...compile(instance), ...place, enabled: true, duration, secondsPerCount: 1 };
  return trigger.map((level) => {
    view.setUint8(source.at, level);
    scan([block], { view });
    return { on: getFlag(view, 0, rows.output), remaining: getField(view, 0, rows.timeRemaining) };
  });
}

function causes(instance: Instance): Cause[] {
  if (!instance.enabled) return [{ note: 'It is not enabled' }];
  if (!instance.is(rows.active)) return [instance.cause(rows.trigger)];
  const left = `${instance.get(rows.timeRemaining)} ${instance.is(rows.timerUnits) ? 'min' : 's'} left`;
  return [{ note: `${timerType(instance)}, ${left}` }];
}

function check(instance: Instance): Finding[] {
  if (instance.is(rows.delayedStart) && instance.is(rows.delayedStop))
    return [
      instance.finding('warning', rows.delayedStop, 'delayed start wins over delayed stop: use two timers in series'),
    ];
  if (isOneShot(instance) && !instance.is(rows.timingDuration))
    return [instance.finding('warning', rows.timingDuration, 'with a duration of 0, a one shot never comes on')];
  return [];
}

export const timer = defineObject({
  code: 'TIM',
  layout: LAYOUT,
  rows,
  scratch: 1,
  value: () => rows.output,
  kind: timerType,
  behaviour: { compile, scan },
  causes,
  check,
});
