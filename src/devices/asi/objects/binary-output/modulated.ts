import { clamp } from '../../../../core/value';
import { fetchFlag, fetchSigned, fetchWord, getField, getFlag, setField, setFlag } from '../../sim/scan';
import type { Unit } from '../../sim/unit';
import { outputRows as R } from './rows';
import type { OutputBlock } from './block';
import { FIRST, SECOND, STOP } from './relay';

const OPEN = FIRST;
const CLOSE = SECOND;
const CLOSING = 3;
const CLOSED = 2;

/** Within the working state. */
const LATCH = 1;
const COUNT = 2;

/** One scan of a tri-state pair. Gives whether it drives open. */
export function driveTriState(block: OutputBlock, view: DataView): boolean {
  const { base } = block;
  setField(view, base, R.auxiliaryValue, block.auxiliaryEnabled ? fetchWord(view, block.auxiliary) : 0);
  setFlag(view, base, R.request, block.enabled && fetchFlag(view, block.input));
  let drive = STOP;
  if (getFlag(view, base, R.overridden)) drive = getFlag(view, base, R.overrideSense) ? OPEN : CLOSE;
  else if (block.enabled && block.input.valid)
    drive = block.mode === 'feedback' ? followFeedback(block, view) : followTimeBase(block, view);
  if (block.mode === 'timeBase' && drive !== STOP) {
    const position = getField(view, base, R.driveTimer) + (drive === OPEN ? 1 : -1);
    setField(view, base, R.driveTimer, clamp(position, 0, Math.max(block.baseTime, position - 1)));
  }
  setField(view, base, R.pairStatus, drive);
  return drive === OPEN;
}

function followFeedback(block: OutputBlock, view: DataView): number {
  const { base } = block;
  const feedback = fetchSigned(view, block.input);
  const reference = block.auxiliaryEnabled ? fetchSigned(view, block.auxiliary) : block.setpoint;
  setField(view, base, R.feedbackValue, feedback);
  setField(view, base, R.feedbackReference, reference);
  return toward(reference - feedback, block.hysteresis + 1, getField(view, base, R.pairStatus));
}

function followTimeBase(block: OutputBlock, view: DataView): number {
  const { base } = block;
  const target = share(block, fetchWord(view, block.input), block.baseTime);
  setField(view, base, R.driveSetpoint, target);
  const auxiliary = getFlag(view, base, R.auxiliaryValue);
  const stroke = forcedStroke(block, view, auxiliary && !block.senseHigh);
  if (stroke !== STOP || (auxiliary && !block.senseHigh)) return stroke;
  const drive = toward(
    target - getField(view, base, R.driveTimer),
    block.hysteresis,
    getField(view, base, R.pairStatus),
  );
  return auxiliary && drive === (block.miscellaneous ? OPEN : CLOSE) ? STOP : drive;
}

/** A whole base time in one direction, which nothing but an override interrupts. The latch holds the direction. */
function forcedStroke(block: OutputBlock, view: DataView, forcing: boolean): number {
  const { base, scratch } = block;
  let direction = view.getUint8(scratch + LATCH);
  let left = view.getUint16(scratch + COUNT, true);
  const closing = getField(view, base, R.forcedClosing);
  const asked = closing === 1 || (closing === CLOSING && direction !== CLOSE);
  if (asked || (forcing && direction === STOP)) {
    direction = asked || block.miscellaneous ? CLOSE : OPEN;
    left = block.baseTime;
  }
  if (left === 0 && !forcing) direction = STOP;
  view.setUint8(scratch + LATCH, direction);
  view.setUint16(scratch + COUNT, Math.max(left - 1, 0), true);
  setField(view, base, R.forcedClosing, direction !== CLOSE ? 0 : left > 0 ? CLOSING : CLOSED);
  return left > 0 ? direction : STOP;
}

/** A drive goes on until the error is gone, and starts only once the error has reached `threshold`. */
function toward(error: number, threshold: number, driving: number): number {
  if (error === 0) return STOP;
  const direction = error > 0 ? OPEN : CLOSE;
  return direction === driving || Math.abs(error) >= threshold ? direction : STOP;
}

function share(block: OutputBlock, value: number, whole: number): number {
  return Math.trunc((Math.min(value, block.fullScale) * whole) / block.fullScale);
}

/** One scan of a pulse-width output, whose times are in tenths of a second. Gives whether it is on. */
export function modulatePulseWidth(block: OutputBlock, unit: Unit): boolean {
  const { view } = unit;
  const { base, scratch } = block;
  const overridden = getFlag(view, base, R.overridden);
  const running = getField(view, base, R.pairStatus) !== STOP;
  let elapsed = running ? getField(view, base, R.pulseTimer) + 10 : 0;
  let active = getFlag(view, base, R.pulsing);

  if (overridden) active &&= elapsed < getField(view, base, R.pulseOnTime);
  else {
    const value = block.enabled ? fetchWord(view, block.input) : 0;
    const onTime = share(block, value, block.baseTime);
    const spent = block.miscellaneous && value !== 0 && (view.getUint8(scratch + LATCH) !== 0 || elapsed >= onTime);
    if (elapsed >= block.baseTime) elapsed = 0;
    active = value !== 0 && !spent;
    view.setUint8(scratch + LATCH, Number(spent));
    setFlag(view, base, R.request, value !== 0);
    setField(view, base, R.pulseOnTime, onTime);
    setField(view, base, R.pulseOffTime, block.baseTime - onTime);
  }

  const left = active ? getField(view, base, R.pulseOnTime) - elapsed : 0;
  if (left > 0 && left < 10) unit.wakeAt(left);
  setFlag(view, base, R.pulsing, active);
  setField(view, base, R.pulseTimer, active ? elapsed : 0);
  setField(view, base, R.pairStatus, left > 0 ? FIRST : active ? SECOND : STOP);
  return left > 0;
}

/** Whether the pulse ends at this tenth of the second. */
export function endPulse({ base }: OutputBlock, view: DataView, tenth: number): boolean {
  const left = getField(view, base, R.pulseOnTime) - getField(view, base, R.pulseTimer);
  if (getField(view, base, R.pairStatus) !== FIRST || left !== tenth) return false;
  setField(view, base, R.pairStatus, SECOND);
  return true;
}

/** One scan of a base time modulated output. Once off, it stays off until the next base time. */
export function modulateBaseTime(block: OutputBlock, view: DataView, was: boolean): boolean {
  const { base, scratch } = block;
  const value = block.enabled ? fetchWord(view, block.input) : 0;
  let left = Math.max(getField(view, base, R.timer) - 1, 0);
  const starting = left === 0;
  if (starting) view.setUint16(scratch + COUNT, (left = block.baseTime), true);
  const baseTime = view.getUint16(scratch + COUNT, true);
  const onTime = share(block, value, baseTime);
  setField(view, base, R.auxiliaryValue, value);
  setFlag(view, base, R.request, value !== 0);
  setField(view, base, R.timer, block.enabled ? left : 0);
  setField(view, base, R.modulatedOnTime, onTime);
  if (getFlag(view, base, R.overridden)) return getFlag(view, base, R.overrideSense);
  return (starting || was) && baseTime - left < onTime;
}
