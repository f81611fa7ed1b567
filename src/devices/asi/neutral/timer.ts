// Timer, object 21.
import { and, countdown, not, OFF, ON, or, part, previous } from '../../../core/neutral/build';
import type { Duration } from '../../../core/neutral/parts';
import type { Signal } from '../../../core/neutral/signal';
import { edge, hasLasted } from '../../../core/neutral/timing';
import { MINUTE, SECOND } from '../../../core/time';
import { timerType } from '../objects/timer';
import type { Block, Reading } from './block';

interface Outputs {
  output: Signal;
  active: Signal;
}

export function timer(block: Block): Reading[] {
  const { instance } = block;
  const trigger = instance.enabled ? block.flag('trigger') : OFF;
  const time = block.duration('timingDuration', instance.is('timerUnits') ? MINUTE : SECOND);
  const { output, active } = instance.enabled ? outputsOf(block, trigger, time) : { output: OFF, active: OFF };
  return [
    { row: instance.row('output'), value: output, on: 0xff },
    { row: instance.row('enableStatus'), value: instance.enabled ? ON : OFF },
    { row: instance.row('active'), value: active },
    { row: instance.row('triggerValue'), value: trigger },
  ];
}

function outputsOf({ instance }: Block, trigger: Signal, time: Duration): Outputs {
  const type = timerType(instance);
  if (type === 'Delayed start') {
    const output = part({ kind: 'delay', of: trigger, on: time }, hasLasted(trigger, time.milliseconds));
    return { output, active: and(trigger, not(output)) };
  }
  if (type === 'Delayed stop') {
    const wasOn = previous(() => trigger);
    const stopped = time.milliseconds > 0 ? and(wasOn, not(trigger)) : OFF;
    const running = countdown(time.milliseconds, () => ({ start: stopped, cancel: trigger }));
    const output = part({ kind: 'delay', of: trigger, off: time }, or(trigger, stopped, running));
    return { output, active: and(output, not(trigger)) };
  }
  const retriggers = type === 'Integrating one shot';
  const changed = edge(
    trigger,
    instance.is('triggerOnAny') ? 'change' : instance.is('triggerNegative') ? 'fall' : 'rise',
  );
  const running = countdown(time.milliseconds, () => ({ start: retriggers ? changed : and(changed, not(running)) }));
  const on = time.milliseconds > 0 ? or(changed, running) : OFF;
  const output = part({ kind: 'pulse', trigger: changed, length: time, retriggers }, on);
  return { output, active: output };
}
