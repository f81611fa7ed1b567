// Remote Point: chapter 2 of ASI's Object Definitions manual.
import type { Cause } from '../../../core/device';
import type { Finding } from '../../../core/finding';
import type { Format } from '../../../core/format';
import { CODES } from '../model/catalog';
import { asDifference } from '../model/engineering-units';
import type { Instance } from '../model/instance';
import type { Memory } from '../sim/memory';
import { FRAMING_BYTE, GLOBALS, OBJECT_WRITE } from '../network/message';
import { defineObject } from '../model/object';
import {
  action,
  byte,
  flag,
  handle,
  HI,
  masked,
  numbered,
  SECONDS,
  signed,
  state,
  table,
  word,
  type Layout,
} from '../model/row';
import { fetchFlag, fetchSigned, getField, getFlag, setField, setFlag, type Source } from '../sim/scan';
import type { Unit } from '../sim/unit';
import { systemOf, systemSetting } from './system/system';
import { asicRows } from './system/rows';

const layout: Layout = { size: 2, dynamic: 5, attributes: 12 };

export const REMOTE_POINT = CODES.indexOf('REM');
const LISTEN = 1;
const ORIGINATE = 2;
const MOST_RETRIES = 9;
/** In seconds. The manual gives no figure. */
const RETRY_DELAY = 3;

export const DESTINATION: Format = {
  kind: 'number',
  named: Object.entries(GLOBALS).map(([value, label]) => ({ value: Number(value), label })),
};

export const listens = (instance: Instance): boolean => instance.get('type') === LISTEN;
export const originates = (instance: Instance): boolean => instance.get('type') === ORIGINATE;
const triggered = (instance: Instance): boolean => originates(instance) && instance.is('triggerEnable');
const untriggered = (instance: Instance): boolean => originates(instance) && !instance.is('triggerEnable');
const VALUE = { formatFor: (instance: Instance) => instance.unitsOf(instance.row('source')) };
const RETRIES = { when: originates, since: '740E 1.6' } as const;
const CHANGE = { since: '740C 1.1' } as const;

export const remoteRows = table(layout, {
  value: signed(0, 'Present value', 'What it sends, or last heard.', VALUE),
  previousValue: signed(1, 'Previous value', 'The present value before its last update.', VALUE),
  active: flag(2, 0, 'Active', 'It is enabled.'),
  fresh: flag(2, 1, 'Fresh data', 'A value came within the update interval.', { when: listens, offered: true }),
  timeOutFault: flag(2, 2, 'Time-out fault', 'No value came within the update interval.', {
    when: listens,
    offered: true,
  }),
  previousTrigger: state(2, 6, 'Previous trigger', 'The trigger in the last scan.', { when: triggered }),
  timedOut: flag(2, 7, 'Time-out status', 'Its timer has run out.', { when: listens }),
  acknowledged: flag(2, HI, 'Acknowledged', 'The destination took the last message.', RETRIES),
  retrying: flag(2, HI + 1, 'Retrying', 'The destination has not answered yet.', RETRIES),
  delayed: flag(2, HI + 2, 'Waiting to retry', 'It is between two tries.', RETRIES),
  timer: word(3, 'Transmit timer', 'The time until it next sends, or goes stale.', { format: SECONDS }),
  action: action(4, { 1: 'Enable', 2: 'Disable' }),
  retryTimer: masked(4, 0x0f00, 'Retry timer', 'The time until the next try.', { ...RETRIES, format: SECONDS }),
  retryCount: masked(4, 0xf000, 'Retry count', 'It gives up after nine.', RETRIES),

  enabled: flag(5, HI + 2, 'Enabled', 'It sends or listens only while this is set.'),
  type: masked(5, 0x0300, 'Type', 'One controller originates a number, and any others listen for it.', {
    format: numbered({ 0: 'Not used', [LISTEN]: 'Listen', [ORIGINATE]: 'Originate' }),
  }),
  number: byte(5, 'Number', 'What ties a listener to its originator. It need not be the index.'),
  updateInterval: word(7, 'Update interval', 'How often an originator sends, or how long a listener waits.', {
    format: SECONDS,
  }),
  source: handle(8, 'Source', 'The value to send.', { when: originates, required: true }),
  destination: word(6, 'Destination', "A controller's address, 256 times a group's number, or a global address.", {
    when: originates,
    format: DESTINATION,
  }),
  triggerEnable: flag(5, HI + 5, 'Trigger enable', 'Send only while, or when, the trigger is on.', {
    when: originates,
  }),
  trigger: handle(10, 'Trigger', 'It sends at once when this comes on.', {
    when: triggered,
    required: true,
    expects: 'binary',
  }),
  transmitOnce: flag(5, HI + 3, 'Transmit once', 'Do not repeat while the trigger stays on.', { when: triggered }),
  changeOfValue: flag(5, HI + 4, 'On change of value', 'Also send whenever the value changes.', {
    ...CHANGE,
    when: untriggered,
  }),
  hysteresisEnable: flag(5, HI + 6, 'Hysteresis enable', 'Ignore small changes.', {
    ...CHANGE,
    when: (instance) => untriggered(instance) && instance.is('changeOfValue'),
  }),
  hysteresis: word(10, 'Hysteresis', 'It sends once the value is further than this from the last one sent.', {
    ...CHANGE,
    formatFor: (instance) => asDifference(VALUE.formatFor(instance)),
    when: (instance) => untriggered(instance) && instance.is('changeOfValue') && instance.is('hysteresisEnable'),
  }),
});

const R = remoteRows;

interface Block {
  base: number;
  /** The value last sent. */
  scratch: number;
  system: number;
  origin: string;
  enabled: boolean;
  type: number;
  number: number;
  interval: number;
  destination: number;
  source: Source;
  triggered: boolean;
  trigger: Source;
  once: boolean;
  /** A larger change is sent at once. */
  hysteresis: number;
}

export const remotePoint = defineObject({
  code: 'REM',
  layout,
  rows: R,
  scratch: 2,
  value: () => R.value,
  kind: (instance) => (instance.is(R.type) ? `${instance.label(R.type)} ${instance.get(R.number)}` : 'Remote Point'),
  behaviour: { compile, scan },
  powerUp: start,
  act(instance, asked) {
    if (asked > 2) return;
    instance.set(R.enabled, asked === 1);
    start(instance);
  },
  causes,
  check,
});

function start(instance: Instance): void {
  instance.set(R.active, instance.enabled);
  if (instance.enabled && listens(instance)) instance.set(R.timer, instance.get(R.updateInterval));
}

function compile(instance: Instance): Block {
  const onChange = untriggered(instance) && instance.is(R.changeOfValue);
  return {
    base: instance.base,
    scratch: instance.scratch,
    system: systemOf(instance.memory).base,
    origin: instance.address,
    enabled: instance.enabled,
    type: instance.get(R.type),
    number: instance.get(R.number),
    interval: instance.get(R.updateInterval),
    destination: instance.get(R.destination),
    source: instance.source(R.source),
    triggered: triggered(instance),
    trigger: instance.source(R.trigger),
    once: instance.is(R.transmitOnce),
    hysteresis: !onChange ? 0x10000 : instance.is(R.hysteresisEnable) ? instance.get(R.hysteresis) : 0,
  };
}

function scan(blocks: readonly Block[], unit: Unit): void {
  const { view } = unit;
  for (const block of blocks) {
    const { base } = block;
    const started = getFlag(view, base, R.active);
    setFlag(view, base, R.active, block.enabled);
    if (!block.enabled) continue;
    const left = !started && block.type === LISTEN ? block.interval : Math.max(getField(view, base, R.timer) - 1, 0);
    setField(view, base, R.timer, left);
    if (block.type === ORIGINATE) originate(block, unit, left === 0);
    else if (block.type === LISTEN && left === 0) showFresh(view, base, false);
  }
}

function originate(block: Block, unit: Unit, timedOut: boolean): void {
  const { view } = unit;
  const { base } = block;
  const value = fetchSigned(view, block.source);
  update(view, base, value);
  let due = timedOut || Math.abs(value - view.getInt16(block.scratch, true)) > block.hysteresis;
  if (block.triggered) {
    const on = fetchFlag(view, block.trigger);
    due = on && (!getFlag(view, base, R.previousTrigger) || (timedOut && !block.once));
    setFlag(view, base, R.previousTrigger, on);
  }
  if (due) {
    setField(view, base, R.timer, block.interval);
    // The Originate screen shows six retries at an interval of 5 s, so a periodic message counts as one.
    const again = timedOut && getFlag(view, base, R.delayed);
    setField(view, base, R.retryCount, again ? getField(view, base, R.retryCount) + 1 : 0);
  } else if (!retryIsDue(view, base)) return;

  setFlag(view, base, R.delayed, false);
  setField(view, base, R.retryTimer, 0);
  view.setInt16(block.scratch, value, true);
  if (getFlag(view, block.system, asicRows.remotePointDisable)) return;
  const body = [2, REMOTE_POINT, block.number, 0, 1, 1, 2, FRAMING_BYTE, value & 0xff, (value >> 8) & 0xff];
  unit.outbox.push({ port: 'system', to: block.destination, type: OBJECT_WRITE, body, origin: block.origin });
}

function retryIsDue(view: DataView, base: number): boolean {
  if (!getFlag(view, base, R.delayed)) return false;
  const left = Math.max(getField(view, base, R.retryTimer) - 1, 0);
  setField(view, base, R.retryTimer, left);
  if (left === 0) setField(view, base, R.retryCount, getField(view, base, R.retryCount) + 1);
  return left === 0;
}

function update(view: DataView, base: number, value: number): void {
  setField(view, base, R.previousValue, getField(view, base, R.value));
  setField(view, base, R.value, value);
}

function showFresh(view: DataView, base: number, fresh: boolean): void {
  setFlag(view, base, R.fresh, fresh);
  setFlag(view, base, R.timeOutFault, !fresh);
  setFlag(view, base, R.timedOut, !fresh);
}

export function listenersFor(memory: Memory, number: number): Instance[] {
  return memory
    .instances('REM')
    .filter((instance) => instance.get(R.number) === number && instance.enabled && listens(instance));
}

export function hearRemotePoint(memory: Memory, number: number, value: number): void {
  if (systemSetting(memory, 'remotePointDisable')) return;
  for (const instance of listenersFor(memory, number)) {
    update(memory.view, instance.base, value);
    showFresh(memory.view, instance.base, true);
    setField(memory.view, instance.base, R.timer, instance.get(R.updateInterval));
  }
}

/** A message to one device was acknowledged, or not. A SINC/3 never retries. */
export function settleRemotePoint(memory: Memory, origin: string, acknowledged: boolean): void {
  const instance = origin.startsWith('REM') ? memory.instance('REM', Number(origin.slice(4))) : undefined;
  if (!instance?.has(R.acknowledged)) return;
  const retry = !acknowledged && !memory.platform.isSinc && instance.get(R.retryCount) < MOST_RETRIES;
  instance.set(R.acknowledged, acknowledged);
  instance.set(R.retrying, retry);
  instance.set(R.delayed, retry);
  instance.set(R.retryTimer, retry ? RETRY_DELAY : 0);
}

/** The device adds a listener's originator, which is in another controller. */
function causes(instance: Instance): Cause[] {
  if (!instance.enabled) return [{ note: 'It is not enabled' }];
  if (originates(instance)) return [instance.cause(R.source)];
  return instance.is(R.fresh) ? [] : [{ note: 'Stale: no value has come within the update interval' }];
}

function check(instance: Instance): Finding[] {
  if (!instance.is(R.type)) return [instance.finding('warning', R.type, 'it is enabled, but has no type')];
  const findings: Finding[] = [];
  if (originates(instance) && !instance.is(R.destination))
    findings.push(instance.finding('warning', R.destination, 'it has no destination'));
  if (!instance.is(R.updateInterval) && !(triggered(instance) && instance.is(R.transmitOnce))) {
    const effect = originates(instance) ? 'sends every second' : 'is stale a second after each value';
    findings.push(instance.finding('warning', R.updateInterval, `with an update interval of 0 it ${effect}`));
  }
  if (systemSetting(instance.memory, 'remotePointDisable'))
    findings.push(instance.finding('warning', R.enabled, "System's Remote Point Disable is set"));
  return findings;
}
