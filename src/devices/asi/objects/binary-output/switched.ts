import { fetchFlag, fetchWord, getField, getFlag, setField, setFlag } from '../../sim/scan';
import { outputRows as R } from './rows';
import type { OutputBlock } from './block';
import { FIRST, FIRST_OF_PAIR, SECOND, STOP } from './relay';

/** On the demand limit handle, this is no level: it clears the verify alarm. */
export const VERIFY_RESET = 255;

const STATUS = R.request.at;
const REQUEST = R.request.mask;
const SHED = R.demandLimited.mask;
const USING_DEFAULT = R.usingDefault.mask;

/** One scan of a standard, verified, interlocked or duty-cycled output. Gives whether it is on. */
export function switchOutput(block: OutputBlock, view: DataView, was: boolean): boolean {
  const { base } = block;
  const driven = block.enabled && block.input.valid;
  const request = driven && fetchFlag(view, block.input);
  const shed = driven && block.demandEnabled && isShed(block, view);
  const status = view.getUint16(base + STATUS, true);
  const overridden = (status & R.overridden.mask) !== 0;
  const auxiliary = block.auxiliaryEnabled ? fetchWord(view, block.auxiliary) : 0;
  const usingDefault = !driven && !overridden && block.defaultEnabled;
  const flags = (request ? REQUEST : 0) | (shed ? SHED : 0) | (usingDefault ? USING_DEFAULT : 0);
  view.setUint16(base + R.auxiliaryValue.at, auxiliary, true);
  view.setUint16(base + STATUS, (status & ~(REQUEST | SHED | USING_DEFAULT)) | flags, true);

  const imposed = overridden || shed || !driven;
  let on = request;
  if (overridden) on = getFlag(view, base, R.overrideSense);
  else if (shed) on = block.shedValue;
  else if (!driven) on = block.defaultEnabled && block.defaultValue;

  if (block.mode === 'standard') on = keepMinimum(block, view, was, on, imposed);
  else if (block.mode === 'interlock') {
    const made = !block.auxiliaryEnabled || auxiliary !== 0;
    setFlag(view, base, R.interlocked, made);
    on &&= imposed || made;
  } else if (block.mode === 'verify') on = verify(block, view, was, on, imposed, auxiliary !== 0);
  else if (imposed) setField(view, base, R.timer, 0);
  else on = cycle(block, view, was, request);

  if (block.wiring === FIRST_OF_PAIR) {
    setField(view, base, R.pairStatus, on === was ? STOP : on ? FIRST : SECOND);
    setFlag(view, base, R.pulsing, on !== was);
  }
  return on;
}

export function clearVerifyAlarm(view: DataView, base: number): void {
  setFlag(view, base, R.verifyAlarm, false);
  setField(view, base, R.verifyTries, 0);
}

function isShed(block: OutputBlock, view: DataView): boolean {
  const demand = fetchWord(view, block.demand);
  const level = demand & 0xff;
  if (level === VERIFY_RESET && block.mode === 'verify') {
    clearVerifyAlarm(view, block.base);
    return false;
  }
  if (block.shedLevel !== 0 && level >= block.shedLevel) return true;
  return (
    block.rotateLevel !== 0 &&
    block.rotateGroup !== 0 &&
    level >= block.rotateLevel &&
    demand >> 8 === block.rotateGroup
  );
}

function keepMinimum(block: OutputBlock, view: DataView, was: boolean, wanted: boolean, imposed: boolean): boolean {
  const timer = view.getUint16(block.base + R.timer.at, true);
  if (timer === 0 && was === wanted) return was;
  let left = block.minimumTimes ? Math.max(timer - 1, 0) : 0;
  const on = left > 0 && !imposed ? was : wanted;
  if (on !== was && block.minimumTimes) left = on ? block.onTime : block.offTime;
  setField(view, block.base, R.timer, left);
  setFlag(view, block.base, R.inMinimum, left > 0);
  return on;
}

function cycle(block: OutputBlock, view: DataView, was: boolean, request: boolean): boolean {
  let left = request || block.minimumTimes ? Math.max(getField(view, block.base, R.timer) - 1, 0) : 0;
  let on = was;
  if (left === 0) {
    on = request && block.onTime > 0 && (!was || block.offTime === 0);
    left = on ? block.onTime : was && (request || block.minimumTimes) ? block.offTime : 0;
  }
  setField(view, block.base, R.timer, left);
  setFlag(view, block.base, R.inMinimum, block.minimumTimes && left > 0);
  return on;
}

function verify(
  block: OutputBlock,
  view: DataView,
  was: boolean,
  wanted: boolean,
  imposed: boolean,
  auxiliary: boolean,
): boolean {
  const { base } = block;
  const lockedOut = getFlag(view, base, R.verifyAlarm);
  if (imposed || !wanted || lockedOut || !block.auxiliaryEnabled) {
    const on = wanted && (imposed || !lockedOut);
    // An output that is left on gets a whole delay to prove itself.
    setField(view, base, R.verifyTimer, on && block.auxiliaryEnabled ? block.verifyDelay : 0);
    if (!lockedOut) setField(view, base, R.verifyTries, 0);
    return on;
  }
  if (was && auxiliary === block.senseHigh) {
    setField(view, base, R.verifyTimer, block.verifyDelay);
    setField(view, base, R.verifyTries, 0);
    return true;
  }
  const left = getField(view, base, R.verifyTimer) - 1;
  setField(view, base, R.verifyTimer, left > 0 ? left : block.verifyDelay);
  if (left > 0) return was;
  if (!was) return true;
  const tries = getField(view, base, R.verifyTries) + 1;
  setField(view, base, R.verifyTries, tries);
  setFlag(view, base, R.verifyAlarm, tries >= block.verifyMaxTries);
  return false;
}
