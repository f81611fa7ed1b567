// PID, object 18. When it runs, and toward which setpoint, is spelt out. Its output while it runs is opaque.
import {
  add,
  and,
  arithmetic,
  BIT,
  bits,
  compare,
  constant,
  converted,
  not,
  OFF,
  ON,
  or,
  part,
  previous,
  select,
  subtract,
} from '../../../core/neutral/build';
import { rangeOfBits, spanning } from '../../../core/neutral/operate';
import type { Setpoint } from '../../../core/neutral/parts';
import type { Followed, Signal } from '../../../core/neutral/signal';
import { edge, reloaded } from '../../../core/neutral/timing';
import { SECOND } from '../../../core/time';
import { bitsAt, type Row } from '../model/row';
import { compilePid } from '../objects/pid/block';
import { PID_ROWS as rows, PID_STATES } from '../objects/pid/rows';
import { OCCUPIED, resetAt } from '../objects/pid/scan';
import type { Block, Reading } from './block';

const BINARY_WORD = bitsAt(rows.binaryOutput.at, 0xffff);
const DEMAND_LEVELS = [1, 2, 3, 4, 5, 6];

const TUNING = [
  rows.absolute,
  rows.throttlingRange,
  rows.integralTime,
  rows.integralUnit,
  rows.derivativeTime,
  rows.derivativeUnit,
  rows.calculationTime,
  rows.maximumRange,
  rows.accelerationTime,
  rows.decelerationTime,
  rows.initialOutputValue,
  rows.interstageTime,
  rows.stepToMinimum,
];

export function pid(block: Block): Reading[] {
  const { instance } = block;
  const off = block.setting(rows.offOutputValue);
  if (!instance.enabled)
    return [
      { row: rows.binaryOutput, field: BINARY_WORD, value: OFF },
      { row: rows.analogOutput, value: off },
    ];
  const holds = (row: Row): Signal => (instance.applies(row) ? block.flag(row) : ON);
  const pauses = instance.is(rows.pauseEnable);
  const [first, second, driveOk] = [
    holds(rows.interlock1Handle),
    pauses ? ON : holds(rows.interlock2Handle),
    holds(rows.driveOkHandle),
  ];
  const states = statesOf(block);
  const requested = or(
    ...states.map(({ when, enable }) => (instance.applies(enable) ? and(when, block.setting(enable)) : when)),
  );
  const { on, lockout } = sequence(block, and(requested, first, second));

  const [input, setpoint] = [block.signed(rows.controlInputHandle), setpointOf(block, states)];
  const [runs, paused] = [and(on, driveOk), pauses ? holds(rows.interlock2Handle) : OFF];
  const running = block.opaque('The output', rangeOfBits(16, false), instance.addressOf(rows.analogOutput));
  const limits = spanning([instance.get(rows.minimumOutputLimit), instance.get(rows.maximumOutputLimit)]);
  Object.assign(running, { followed: { kind: 'loop', runs, limits } satisfies Followed });
  const output = part(
    {
      kind: 'loop',
      ...{ input, setpoint, runs, paused, off },
      direct: instance.is(rows.directActing),
      minimum: block.setting(rows.minimumOutputLimit),
      maximum: block.setting(rows.maximumOutputLimit),
      tuning: TUNING.filter((row) => instance.applies(row)).map((row) => block.setting(row)),
    },
    select(runs, running, off),
  );
  return [
    { row: rows.binaryOutput, field: BINARY_WORD, value: on, on: 1 },
    { row: rows.analogOutput, value: output },
    { row: rows.outputOn, value: on },
    { row: rows.operationRequest, value: requested },
    { row: rows.interlock1Ok, value: first },
    { row: rows.interlock2Ok, value: second },
    { row: rows.interlocksOk, value: and(first, second) },
    { row: rows.verifyStatus, value: holds(rows.verifyHandle) },
    { row: rows.verifyFault, value: lockout },
    { row: rows.verifyAlarm, value: lockout },
    { row: rows.driveOk, value: driveOk },
    { row: rows.driveAlarm, value: not(driveOk) },
    { row: rows.paused, value: paused },
    { row: rows.overridden, value: OFF },
    { row: rows.activeSetpoint, value: setpoint },
    { row: rows.controlInput, value: input },
    ...alarmsOf(block, input, setpoint, on),
  ];
}

/** The two share one timer, so just when each sets and clears is opaque. */
function alarmsOf(block: Block, input: Signal, setpoint: Signal, on: Signal): Reading[] {
  const { instance } = block;
  const alarm = (row: Row, enable: Row, of: Signal): Reading[] => {
    if (!instance.is(enable)) return [{ row, value: OFF }];
    const state = block.opaque(row.label, BIT, instance.addressOf(row));
    return [{ row, value: part({ kind: 'alarm', of, delay: block.duration(rows.alarmDelay) }, state) }];
  };
  const low = compare(input, '<', subtract(setpoint, block.setting(rows.lowAlarmSetpoint)));
  const high = compare(input, '>', add(setpoint, block.setting(rows.highAlarmSetpoint)));
  return [
    ...alarm(rows.lowAlarm, rows.lowAlarmEnable, and(on, low)),
    ...alarm(rows.highAlarm, rows.highAlarmEnable, high),
  ];
}

type State = (typeof PID_STATES)[number] & { when: Signal };

/** The states that it tells apart. Any number that is no other state counts as occupied. */
function statesOf(block: Block): State[] {
  const occupied = PID_STATES[OCCUPIED - 1]!;
  if (!block.instance.applies(rows.stateHandle)) return [{ ...occupied, when: ON }];
  const number = bits(block.unsigned(rows.stateHandle), 0, 8);
  const others = PID_STATES.flatMap((state, place) =>
    state === occupied ? [] : { ...state, when: compare(number, '=', place + 1) },
  );
  return [...others, { ...occupied, when: not(or(...others.map(({ when }) => when))) }];
}

function setpointOf(block: Block, states: readonly State[]): Signal {
  const { instance } = block;
  const choices = states.map(({ name, when, setpoint }) => ({ name, when, value: block.setting(setpoint) }));
  const meaning: Setpoint = { kind: 'setpoint', choices };
  const terms = [
    choices.reduceRight((rest: Signal, { when, value }) => select(when, value, rest), choices.at(-1)!.value),
  ];
  const { reset } = compilePid(instance);
  if (reset) {
    const input = block.signed(rows.resetHandle);
    const low = { at: block.setting(rows.minimumResetInput), adds: block.setting(rows.minimumResetValue) };
    const high = { at: block.setting(rows.maximumResetInput), adds: block.setting(rows.maximumResetValue) };
    meaning.reset = { input, low, high };
    terms.push(converted(input, 'Reset', [], (value) => resetAt(reset, value)));
  }
  if (instance.applies(rows.demandLimitHandle)) {
    const level = bits(block.unsigned(rows.demandLimitHandle), 0, 8);
    const adds = DEMAND_LEVELS.map((each) => block.setting(`demandReset${each}`));
    meaning.demand = { level, adds };
    terms.push(adds.reduce((rest: Signal, value, place) => select(compare(level, '>', place), value, rest), OFF));
  }
  return part(meaning, arithmetic('min', arithmetic('max', add(...terms), constant(-0x8000)), constant(0x7fff)));
}

/** "Output Verification" */
function sequence(block: Block, wanted: Signal): { on: Signal; lockout: Signal } {
  const { instance } = block;
  const was = previous(() => on);
  const steppingDown = instance.is(rows.stepToMinimum) ? and(was, block.opaque('The step down', BIT)) : OFF;
  const request = or(wanted, steppingDown);
  const verifies = instance.applies(rows.verifyHandle);
  const proof = verifies ? block.flag(rows.verifyHandle) : ON;
  const clear = instance.applies(rows.clearVerifyHandle) ? edge(block.flag(rows.clearVerifyHandle), 'rise') : OFF;
  const [delay, tries] = [block.duration(rows.verifyDelay), block.setting(rows.maximumStarts)];

  const wasLocked = previous(() => lockout);
  const cleared = and(wasLocked, clear);
  const trying = and(request, not(and(wasLocked, not(clear))));
  const proved = and(trying, was, proof);
  const waiting = reloaded(delay.value, SECOND, () => ({
    load: and(trying, or(proved, not(waiting))),
    clear: not(trying),
  }));
  const starts = and(trying, not(was), not(waiting));
  const fails = and(trying, was, not(proof), not(waiting));
  const most = Math.max(tries.value, 1);
  const counted = select(
    or(cleared, proved),
    OFF,
    previous(() => unproved, [0, most]),
  );
  const unproved: Signal = arithmetic('min', add(counted, starts), constant(most));
  const lockout: Signal = or(and(wasLocked, not(clear)), and(fails, compare(counted, '>=', tries)));
  const on: Signal = verifies ? or(starts, and(trying, was, not(fails))) : request;
  if (!verifies) return { on, lockout: OFF };
  const meaning = { kind: 'proof', request, proof, delay, tries, clear } as const;
  return { on: part({ ...meaning, gives: 'output' }, on), lockout: part({ ...meaning, gives: 'lockout' }, lockout) };
}
