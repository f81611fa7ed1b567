import { formatWithUnits } from '../../../core/format';
import type { Assignment, Job } from '../../../core/protocol';
import { terminalAddress } from '../model/address';
import { blockAddress, type Code } from '../model/catalog';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { isGuessed } from '../model/object';
import { programOf } from '../model/settings';
import { VOLTS } from '../objects/analog-output';
import { FIRST_OF_PAIR, REVERSED, STOP, wiringOf } from '../objects/binary-output/relay';
import { isBinary, outputRows as R, typeOf } from '../objects/binary-output/rows';
import { PID_ACTIONS } from '../objects/pid/rows';
import { Memory } from '../sim/memory';
import { must, type Remote } from './remote';

const CLEAR_VERIFY_ALARM = 4;

/** An output, or a loop that starts equipment, as the unit has it now. */
export interface Output {
  /** "BO-01: Supply fan" */
  name: string;
  /** `unproved` is asked for, and has not yet had its proof. */
  state: 'off' | 'on' | 'unproved' | 'locked out';
  /** Of an analog output. */
  level?: string;
  /** It stays on for as long as it is asked for, as a modulated output does not. */
  isSteady: boolean;
  /** Where it needs proof: how long all its tries can take, in seconds, and the write that ends its lockout. */
  proof?: { seconds: number; reset: Assignment };
}

/** Whether it locks out when it is asked for and gets no proof. */
export function needsProof(instance: Instance): boolean {
  if (instance.object.code === 'PID') return instance.enabled && instance.is('verifyEnable');
  return (
    instance.object.code === 'OUT' &&
    instance.enabled &&
    typeOf(instance).mode === 'verify' &&
    instance.is(R.auxiliaryEnable)
  );
}

/** By the unit's own attributes, and not the project's. */
export async function readOutputs(job: Job<AsiController>, remote: Remote): Promise<Output[]> {
  const { model, firmware } = job.controller;
  const held = new Memory({ id: '', model, firmware });
  const { relays } = held.platform.model;
  const outputs = await readInto(
    held,
    job,
    remote,
    'OUT',
    relays,
    'value auxiliaryValue verifyAlarm type verifyDelay earlyReversed reversed',
  );
  const loops = await readInto(held, job, remote, 'PID', Infinity, 'binaryOutput verifyFault verifyEnable verifyDelay');
  return [
    ...outputs.map((instance) =>
      relay(instance, `${terminalAddress('BO', instance.index)}: ${titleOf(job, 'OUT', instance.index)}`),
    ),
    ...loops.filter(needsProof).map((instance) => loop(instance, titleOf(job, 'PID', instance.index))),
    ...(await voltages(job, remote)),
  ];
}

/** The attributes of some properties, whose keys have spaces between. */
async function readInto(
  held: Memory,
  job: Job,
  remote: Remote,
  code: Code,
  most: number,
  keys: string,
): Promise<Instance[]> {
  const { count, attributes: last } = await remote.allocated(job, code);
  held.setCount(code, Math.min(count, most));
  const { rows, number, layout } = held.object(code);
  const attributes = keys.split(' ').flatMap((key) => (rows[key]!.attribute < last ? rows[key]!.attribute : []));
  for (const { index, base } of held.instances(code)) {
    const found = await remote.fetch(job, { size: 2, object: number, index }, attributes, layout.dynamic);
    for (const [attribute, value] of found) held.view.setUint16(base + 2 * attribute, must(value) ?? 0, true);
  }
  return held.instances(code);
}

function relay(instance: Instance, name: string): Output {
  const wiring = wiringOf(instance);
  const isDriving = wiring === FIRST_OF_PAIR && instance.get(R.pairStatus) !== STOP;
  const isOn = isDriving || instance.is(R.value) !== (wiring === REVERSED);
  if (!needsProof(instance)) return { name, state: isOn ? 'on' : 'off', isSteady: isBinary(instance) };
  const isProved = instance.is(R.value) && instance.is(R.auxiliaryValue) === instance.is(R.compareSense);
  // Between two tries it is off, and still asked for.
  const isWaiting = instance.is(R.request) && !isProved && !instance.is(R.overridden) && !instance.is(R.demandLimited);
  const state = instance.is(R.verifyAlarm) ? 'locked out' : isWaiting ? 'unproved' : isOn ? 'on' : 'off';
  return { name, state, isSteady: true, proof: proofOf(instance, 'verifyMaxTries', CLEAR_VERIFY_ALARM) };
}

function loop(instance: Instance, name: string): Output {
  const isAsked = instance.is('binaryOutput') || (instance.is('operationRequest') && instance.is('interlocksOk'));
  const isProved = instance.is('binaryOutput') && instance.is('verifyStatus');
  const state = instance.is('verifyFault') ? 'locked out' : isProved ? 'on' : isAsked ? 'unproved' : 'off';
  return { name, state, isSteady: true, proof: proofOf(instance, 'maximumStarts', PID_ACTIONS.clearAll) };
}

/** Each try is a wait for the proof, and a rest as long. */
function proofOf(instance: Instance, tries: string, resetAction: number): Output['proof'] {
  const seconds = 2 * instance.get('verifyDelay') * Math.max(1, instance.get(tries));
  return { seconds, reset: { point: `${instance.address}.action`, value: resetAction } };
}

/** With no definition, attribute 0 is all that is known of Analog Output. */
async function voltages(job: Job<AsiController>, remote: Remote): Promise<Output[]> {
  const { count, size } = await remote.allocated(job, 'ANO');
  const object = programOf(job.controller).object('ANO');
  const { value } = object.rows;
  const { attribute, shift } =
    object.fidelity === 'stand-in' && !isGuessed(object, value!) ? value! : { attribute: 0, shift: 0 };
  const outputs: Output[] = [];
  for (let index = 0; index < count; index++) {
    const level =
      (((await remote.attribute(job, { size, object: object.number, index }, attribute)) ?? 0) >> shift) & 0xff;
    const name = `${terminalAddress('AO', index)}: ${titleOf(job, 'ANO', index)}`;
    outputs.push({ name, state: level > 0 ? 'on' : 'off', level: formatWithUnits(level, VOLTS), isSteady: false });
  }
  return outputs;
}

function titleOf({ controller }: Job<AsiController>, code: Code, index: number): string {
  return programOf(controller).instance(code, index)?.title ?? blockAddress(code, index);
}
