// Broadcast: chapter 19 of ASI's Object Definitions manual.
import type { Finding } from '../../../core/finding';
import type { Format } from '../../../core/format';
import { CODES } from '../model/catalog';
import type { Instance } from '../model/instance';
import { describeType, isTimeMessage, OBJECT_WRITE, type Message, type PortName } from '../network/message';
import { portsOf } from '../network/ports';
import { parseObjectWrite } from '../network/object-write';
import { defineObject } from '../model/object';
import { action, byte, flag, handle, masked, MINUTES, numbered, state, table, word, type Layout } from '../model/row';
import { fetchWord, getField, getFlag, setField, setFlag, type Source } from '../sim/scan';
import type { Unit } from '../sim/unit';
import { DESTINATION } from './remote-point';
import { systemOf } from './system/system';
import { asicRows } from './system/rows';

const layout: Layout = { size: 1, dynamic: 5, attributes: 29 };

export const STATIC_BYTES = Array.from({ length: 10 }, (_, place) => `staticByte${place + 1}`);

const HEX_BYTE: Format = { kind: 'bits', width: 8 };
const TYPE = { format: numbered({ 0: 'Periodic', 1: 'Triggered' }) };

const isTriggered = (instance: Instance): boolean => instance.is('type');
const isPeriodic = (instance: Instance): boolean => !instance.is('type');
/** Bit 3 is "no gate" for a periodic broadcast, and "any change" for a triggered one. */
const usesSense = (instance: Instance): boolean => !instance.is('anyChange');
const hasBody = (instance: Instance): boolean => !isTimeMessage(instance.get('messageType'));

export const broadcastRows = table(layout, {
  active: flag(0, 0, 'Active', 'It is enabled.'),
  typeStatus: masked(0, 2, 'Type now', 'The type that it runs as.', TYPE),
  binaryTrigger: state(0, 5, 'Trigger', 'Whether the trigger or gate reads non-zero.'),
  broadcastNow: flag(0, 6, 'Sending', 'It has a message to send in this second.'),
  triggerValue: word(1, 'Trigger value', 'What the trigger or gate last read.'),
  timer: byte(3, 'Broadcast timer', 'The time until it next sends.', { format: MINUTES, when: isPeriodic }),
  action: action(4, { 1: 'Enable', 2: 'Disable', 3: 'Broadcast now' }),

  enabled: flag(5, 0, 'Enabled', 'It sends only while this is set.'),
  type: masked(5, 2, 'Type', 'Again and again, or once on each trigger.', TYPE),
  interval: byte(14, 'Interval', 'The time between two messages.', { format: MINUTES, when: isPeriodic }),
  noGate: flag(5, 3, 'Without a gate', 'Send all the time, and not only while the gate is open.', { when: isPeriodic }),
  anyChange: flag(5, 3, 'On any change', 'Send whenever the value of the trigger changes.', { when: isTriggered }),
  sense: flag(5, 2, 'Sense', 'High: a non-zero value triggers it, or opens the gate. Low: zero does.', {
    when: usesSense,
    format: { kind: 'flag', on: 'High', off: 'Low' },
  }),
  trigger: handle(6, 'Trigger or gate', 'It is read every second.', {
    when: (instance) => isTriggered(instance) || usesSense(instance),
  }),
  localBus: masked(5, 0x30, 'Local bus', 'Which of its two local buses carries the message.', {
    only: ({ model }) => model.number === 3000,
    format: numbered({ 0: 'Local 1 (default)', 1: 'Local 1', 2: 'Local 2', 3: 'Both' }),
  }),
  destination: word(15, 'Destination', "A controller's address, 256 times a group's number, or a global address.", {
    format: DESTINATION,
  }),
  messageType: byte(17, 'Message type', '10h state, 12h emergency, 16h demand, 38h and 3Fh time, 90h object write.', {
    format: HEX_BYTE,
  }),
  staticCount: masked(28, 0x0f, 'Static bytes', 'How many of the fixed bytes are sent.', {
    when: hasBody,
    format: { kind: 'number', max: STATIC_BYTES.length },
  }),
  ...Object.fromEntries(
    STATIC_BYTES.map((key, place) => [
      key,
      byte(18 + place, `Byte ${place + 1}`, 'A fixed byte of the message.', {
        format: HEX_BYTE,
        when: (instance) => hasBody(instance) && place < instance.get('staticCount'),
      }),
    ]),
  ),
  dynamicCount: masked(28, 0xf0, 'Dynamic bytes', 'How many bytes follow from the data handle.', { when: hasBody }),
  data: handle(10, 'Data', 'Where the dynamic bytes start.', {
    when: (instance) => hasBody(instance) && instance.is('dynamicCount'),
    required: true,
  }),
});

const R = broadcastRows;

interface Block {
  base: number;
  /** The seconds into the timer's minute, then whether an action has asked for a message. */
  scratch: number;
  system: number;
  origin: string;
  enabled: boolean;
  triggered: boolean;
  senseHigh: boolean;
  usesSense: boolean;
  trigger: Source;
  interval: number;
  ports: PortName[];
  destination: number;
  type: number;
  fixed: number[];
  data: Source;
  dynamicCount: number;
}

export const broadcast = defineObject({
  code: 'BRD',
  layout,
  rows: R,
  scratch: 2,
  value: () => R.broadcastNow,
  kind: (instance) => (instance.used ? `${describeType(instance.get(R.messageType))} broadcast` : 'Broadcast'),
  behaviour: { compile, scan },
  act(instance, asked) {
    if (asked === 1 || asked === 2) instance.set(R.enabled, asked === 1);
    if (asked === 3 && instance.enabled) instance.memory.view.setUint8(instance.scratch + 1, 1);
  },
  check,
});

/** What an instance would send with the memory as it is, on each port that it uses. */
export function messagesOf(instance: Instance): Message[] {
  return messages(compile(instance), instance.memory.view);
}

function compile(instance: Instance): Block {
  const assigned = instance.get(R.localBus);
  const data = instance.source(R.data);
  const fixed = hasBody(instance)
    ? STATIC_BYTES.slice(0, instance.get(R.staticCount)).map((key) => instance.get(key))
    : [];
  return {
    base: instance.base,
    scratch: instance.scratch,
    system: systemOf(instance.memory).base,
    origin: instance.address,
    enabled: instance.enabled,
    triggered: isTriggered(instance),
    senseHigh: instance.is(R.sense),
    usesSense: usesSense(instance),
    trigger: instance.source(R.trigger),
    interval: instance.get(R.interval),
    ports: assigned === 3 ? ['local', 'local2'] : [assigned === 2 ? 'local2' : 'local'],
    destination: instance.get(R.destination),
    type: instance.get(R.messageType),
    fixed,
    data,
    dynamicCount: data.valid && hasBody(instance) ? instance.get(R.dynamicCount) : 0,
  };
}

function scan(blocks: readonly Block[], unit: Unit): void {
  const { view } = unit;
  for (const block of blocks) {
    const { base, scratch } = block;
    setFlag(view, base, R.active, block.enabled);
    setFlag(view, base, R.typeStatus, block.triggered);
    const due = block.enabled && (isDue(block, view) || view.getUint8(scratch + 1) !== 0);
    view.setUint8(scratch + 1, 0);
    setFlag(view, base, R.broadcastNow, due);
    if (due && !getFlag(view, block.system, asicRows.broadcastDisable)) unit.outbox.push(...messages(block, view));
  }
}

function isDue(block: Block, view: DataView): boolean {
  const { base, scratch } = block;
  const before = getField(view, base, R.triggerValue);
  const value = fetchWord(view, block.trigger);
  setField(view, base, R.triggerValue, value);
  setFlag(view, base, R.binaryTrigger, value !== 0);
  const met = (value !== 0) === block.senseHigh;
  if (block.triggered) return block.usesSense ? met && (before !== 0) !== block.senseHigh : value !== before;

  let minutes = getField(view, base, R.timer);
  let seconds = view.getUint8(scratch) + 1;
  if (seconds === 60) minutes--;
  const open = met || !block.usesSense;
  const due = open && minutes <= 0;
  if (due || seconds === 60) seconds = 0;
  view.setUint8(scratch, open ? seconds : 0);
  setField(view, base, R.timer, due ? block.interval || 1 : open ? minutes : 0);
  return due;
}

function messages(block: Block, view: DataView): Message[] {
  const value = fetchWord(view, block.data);
  // The select shapes the first two bytes, and the rest follow them in memory.
  const dynamic = Array.from({ length: block.dynamicCount }, (_, place) => {
    if (block.dynamicCount <= 2) return (value >> (8 * place)) & 0xff;
    return block.data.at + place < view.byteLength ? view.getUint8(block.data.at + place) : 0;
  });
  const { destination: to, type, origin } = block;
  return block.ports.map((port) => ({ port, to, type, body: [...block.fixed, ...dynamic], origin }));
}

function check(instance: Instance): Finding[] {
  const findings: Finding[] = [];
  const warn = (key: string, message: string): unknown =>
    findings.push(instance.finding('warning', instance.row(key), message));
  if (!portsOf(instance.memory).some(({ name }) => name === 'local'))
    warn('enabled', 'this controller has no local bus to send it on');
  if (!instance.is(R.destination)) warn('destination', 'it has no destination');
  if (isPeriodic(instance) && !instance.is(R.interval)) warn('interval', 'the interval must be from 1 to 255 minutes');
  if (instance.applies(R.trigger) && !instance.handle(R.trigger))
    warn('trigger', 'its trigger or gate is not set, and reads 0');
  if (instance.get(R.messageType) === OBJECT_WRITE) {
    const write = parseObjectWrite(messagesOf(instance)[0]!.body);
    if (!write) warn('staticCount', 'an object write is seven bytes, 77h, and as many data bytes as the seventh says');
    else if (!CODES[write.object]) warn('staticByte2', `there is no object ${write.object}`);
  }
  return findings;
}
