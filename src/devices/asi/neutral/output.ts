// Binary Output, object 3. The modulated and the tri-state types are opaque.
import {
  add,
  and,
  bits,
  compare,
  constant,
  countdown,
  fixedValue,
  invertedIf,
  named,
  not,
  OFF,
  ON,
  or,
  part,
  previous,
  select,
  xor,
} from '../../../core/neutral/build';
import type { Signal } from '../../../core/neutral/signal';
import { reloaded } from '../../../core/neutral/timing';
import { SECOND } from '../../../core/time';
import { terminalAddress } from '../model/address';
import type { Instance } from '../model/instance';
import { bitsAt } from '../model/row';
import {
  FIRST,
  REVERSED,
  SECOND as SECOND_RELAY,
  SECOND_OF_PAIR,
  STOP,
  UNDRIVEN,
  wiringOf,
} from '../objects/binary-output/relay';
import { isBinary, outputRows as R, pairLeader, typeOf } from '../objects/binary-output/rows';
import { VERIFY_RESET } from '../objects/binary-output/switched';
import type { Block, Reading, Sources } from './block';
import { SECOND_TIME } from './small-objects';

const VALUE_WORD = bitsAt(0, 0xffff);

/** What a switched output is asked for, and its own state one scan ago. */
interface Demand {
  request: Signal;
  wanted: Signal;
  /** A shed or the default value decides it. */
  imposed: Signal;
  was: Signal;
}

export function binaryOutput(block: Block): Reading[] {
  const { instance } = block;
  const leader = pairLeader(instance);
  if (leader) {
    const status = block.sources.field(instance, leader, R.pairStatus).number(false);
    return shown(compare(status, '=', SECOND_RELAY));
  }
  if (wiringOf(instance) === UNDRIVEN) return shown(OFF);
  return isBinary(instance) ? switched(block) : [];
}

/** What the terminal does. `undefined` if the output's own settings may be rewritten. */
export function relay(instance: Instance, sources: Sources): Signal | undefined {
  const leader = pairLeader(instance) ?? instance;
  if (!sources.isUnderstood(leader) || !sources.isUnderstood(instance)) return undefined;
  const wiring = wiringOf(instance);
  if (wiring === UNDRIVEN) return OFF;
  const on = sources.afterScan(instance, bitsAt(0, 1)).flag();
  if (wiring === REVERSED) return named(terminalAddress('BO', instance.index), afterStartUp(not(on)));
  if (!typeOf(leader).partner) return on;
  const status = sources.afterScan(leader, R.pairStatus).number(false);
  return compare(status, '=', wiring === SECOND_OF_PAIR ? SECOND_RELAY : FIRST);
}

/** No output runs before the third scan. */
function afterStartUp(flag: Signal): Signal {
  if (fixedValue(flag) === 0) return flag;
  return part({ kind: 'startUp', of: flag, value: 0, milliseconds: 3 * SECOND }, and(not(SECOND_TIME), flag));
}

function shown(on: Signal): Reading[] {
  return [
    { row: R.value, field: VALUE_WORD, value: on, on: 1 },
    { row: R.outputState, value: on },
  ];
}

function switched(block: Block): Reading[] {
  const { instance } = block;
  const { mode, partner } = typeOf(instance);
  const driven = instance.enabled && instance.source(R.input).valid;
  const request = driven ? afterStartUp(block.flag(R.input)) : OFF;
  const { shed, clear } = driven && instance.is(R.demandLimitEnable) ? demandLimit(block) : { shed: OFF, clear: OFF };
  const byDefault = instance.is(R.defaultEnable) ? afterStartUp(block.setting(R.defaultValue)) : OFF;
  const whileShed = instance.platform.reaches('740C 1.0') ? block.setting(R.defaultValue) : OFF;
  const wanted = driven ? select(shed, whileShed, request) : byDefault;
  const demand: Demand = { request, wanted, imposed: driven ? shed : ON, was: previous(() => on) };

  const made = instance.is(R.auxiliaryEnable) ? block.flag(R.auxiliary) : ON;
  const verified = mode === 'verify' && instance.is(R.auxiliaryEnable) ? verify(block, demand, clear) : undefined;
  let decided = verified?.on ?? wanted;
  if (mode === 'standard' && instance.is(R.minimumTimesEnable)) decided = minimumTimes(block, demand);
  if (mode === 'interlock') decided = and(wanted, or(demand.imposed, made));
  if (mode === 'dutyCycle') decided = dutyCycle(block, demand);
  const on: Signal = decided;

  const pulse = select(xor(on, demand.was), select(on, constant(FIRST), constant(SECOND_RELAY)), constant(STOP));
  return [
    ...shown(on),
    { row: R.request, value: request },
    { row: R.previousValue, value: demand.was },
    { row: R.demandLimited, value: shed },
    { row: R.overridden, value: OFF },
    { row: R.verifyAlarm, value: verified?.lockout ?? OFF },
    { row: R.interlocked, value: mode === 'interlock' ? afterStartUp(made) : OFF },
    { row: R.pairStatus, value: partner ? pulse : OFF },
  ];
}

function demandLimit(block: Block): { shed: Signal; clear: Signal } {
  const { instance } = block;
  const demand = block.unsigned(R.demandLimit);
  const [level, group] = [bits(demand, 0, 8), bits(demand, 8, 8)];
  const clear = typeOf(instance).mode === 'verify' ? afterStartUp(compare(level, '=', VERIFY_RESET)) : OFF;
  const always = instance.is(R.shedLevel) ? compare(level, '>=', block.setting(R.shedLevel)) : OFF;
  const inTurn =
    instance.is(R.rotateLevel) && instance.is(R.rotateGroup)
      ? and(compare(level, '>=', block.setting(R.rotateLevel)), compare(group, '=', block.setting(R.rotateGroup)))
      : OFF;
  return { shed: afterStartUp(and(not(clear), or(always, inTurn))), clear };
}

function minimumTimes(block: Block, { wanted, imposed, was }: Demand): Signal {
  const [onTime, offTime] = [block.duration(R.minimumOnTime), block.duration(R.minimumOffTime)];
  const staysOn = countdown(onTime.milliseconds, () => ({ start: and(on, not(was)), cancel: not(on) }));
  const staysOff = countdown(offTime.milliseconds, () => ({ start: and(not(on), was), cancel: on }));
  const on: Signal = select(and(or(staysOn, staysOff), not(imposed)), was, wanted);
  return part({ kind: 'minimumTimes', request: wanted, on: onTime, off: offTime, imposed }, on);
}

function dutyCycle(block: Block, { request, wanted, imposed, was }: Demand): Signal {
  const [onTime, offTime] = [block.duration(R.cycleOnTime), block.duration(R.cycleOffTime)];
  const finishes = block.instance.is(R.minimumTimesEnable);
  const goesOn = finishes ? ON : request;
  const cancel = or(imposed, not(goesOn));
  const onPart = countdown(onTime.milliseconds, () => ({ start: and(turns, next), cancel }));
  const offPart = countdown(offTime.milliseconds, () => ({ start: and(turns, not(next), was, goesOn), cancel }));
  const inPart = and(goesOn, or(onPart, offPart));
  const turns: Signal = and(not(imposed), not(inPart));
  const next = onTime.value > 0 ? and(request, offTime.value === 0 ? ON : not(was)) : OFF;
  const meaning = { kind: 'cycle', enable: request, on: onTime, off: offTime, finishes } as const;
  return select(imposed, wanted, part(meaning, select(inPart, was, next)));
}

function verify(block: Block, { wanted, imposed, was }: Demand, clear: Signal): { on: Signal; lockout: Signal } {
  const proof = invertedIf(!block.instance.is(R.compareSense), block.flag(R.auxiliary));
  const [delay, tries] = [block.duration(R.verifyDelay), block.setting(R.verifyMaxTries)];
  const locked = and(
    previous(() => lockout),
    not(clear),
  );
  const triesBefore = select(
    clear,
    OFF,
    previous(() => failures, [0, Math.max(tries.value, 1)]),
  );
  const trying = and(wanted, not(imposed), not(locked));
  const proved = and(was, proof);
  const waiting = reloaded(delay.value, SECOND, () => ({
    load: select(trying, or(proved, not(waiting)), on),
    clear: and(not(trying), not(on)),
  }));
  const on: Signal = select(trying, or(proved, select(waiting, was, not(was))), and(wanted, imposed));
  const fails = and(trying, was, not(proof), not(waiting));
  const failures: Signal = select(or(locked, and(trying, not(proved))), add(triesBefore, fails), OFF);
  const lockout: Signal = or(locked, and(fails, compare(failures, '>=', tries)));
  const meaning = { kind: 'proof', request: wanted, proof, delay, tries, clear, imposed } as const;
  return { on: part({ ...meaning, gives: 'output' }, on), lockout: part({ ...meaning, gives: 'lockout' }, lockout) };
}
