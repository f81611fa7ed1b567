// Binary Output: chapter 3 of ASI's Object Definitions manual.
import type { Cause } from '../../../../core/device';
import type { Finding } from '../../../../core/finding';
import type { Instance } from '../../model/instance';
import { defineObject } from '../../model/object';
import type { Row } from '../../model/row';
import { getField, getFlag, setFlag } from '../../sim/scan';
import type { Unit } from '../../sim/unit';
import { isBinary, OUTPUT_LAYOUT, OUTPUT_TYPES, outputRows as R, pairLeader, typeOf } from './rows';
import { compileOutput, type OutputBlock } from './block';
import { driveTriState, endPulse, modulateBaseTime, modulatePulseWidth } from './modulated';
import { clearVerifyAlarm, switchOutput } from './switched';
import { SECOND, SECOND_OF_PAIR, STOP, UNDRIVEN } from './relay';
import { asicRows } from '../system/rows';
import { isContact } from '../input/rows';

const STATUS = R.outputState.at;

export const binaryOutput = defineObject({
  code: 'OUT',
  layout: OUTPUT_LAYOUT,
  rows: R,
  attributesIn: (platform) => (platform.reaches('740C 1.0') ? 27 : 20),
  scratch: 4,
  value: () => R.value,
  kind: (instance) => (instance.is(R.type) ? `Output: ${instance.label(R.type).toLowerCase()}` : 'Output'),
  behaviour: { always: true, compile: compileOutput, scan, wake },
  act,
  causes,
  check,
});

function scan(blocks: readonly OutputBlock[], unit: Unit): void {
  const { view } = unit;
  const { system } = blocks[0]!;
  const disabled = getFlag(view, system, asicRows.outputDisable) ? R.outputsDisabled.mask : 0;
  if (getFlag(view, system, asicRows.secondTime)) return;
  for (const block of blocks) {
    const { base } = block;
    const status = view.getUint16(base + STATUS, true);
    if (block.wiring === UNDRIVEN && status === disabled && view.getUint8(block.scratch) === UNDRIVEN) continue;
    const was = (status & R.outputState.mask) !== 0;
    const on = block.wiring !== UNDRIVEN && decide(block, unit, was);
    const kept =
      view.getUint16(base + STATUS, true) & ~(R.outputState.mask | R.previousValue.mask | R.outputsDisabled.mask);
    view.setUint16(
      base + STATUS,
      kept | disabled | (on ? R.outputState.mask : 0) | (was ? R.previousValue.mask : 0),
      true,
    );
    view.setUint16(base, on ? 1 : 0, true);
    view.setUint8(block.scratch, block.wiring);
  }
}

function decide(block: OutputBlock, unit: Unit, was: boolean): boolean {
  const { view } = unit;
  if (block.wiring === SECOND_OF_PAIR) return getField(view, block.leader, R.pairStatus) === SECOND;
  switch (block.mode) {
    case 'feedback':
    case 'timeBase':
      return driveTriState(block, view);
    case 'pulseWidth':
      return modulatePulseWidth(block, unit);
    case 'baseTime':
      return modulateBaseTime(block, view, was);
    default:
      return switchOutput(block, view, was);
  }
}

function wake(blocks: readonly OutputBlock[], { view }: Unit, tenth: number): void {
  for (const block of blocks) {
    if (block.mode !== 'pulseWidth' || !endPulse(block, view, tenth)) continue;
    setFlag(view, block.base, R.value, false);
    setFlag(view, block.base, R.outputState, false);
  }
}

function act(instance: Instance, action: number, { view }: Unit): void {
  const { mode } = typeOf(instance);
  if (action === 4 && mode === 'verify') clearVerifyAlarm(view, instance.base);
  if (action > 3) return;
  instance.set(R.overridden, action !== 3);
  instance.set(R.overrideSense, action === 1);
  if (mode !== 'pulseWidth') return;
  instance.set(R.pairStatus, STOP);
  // "PWM Output Override Procedure": the operator then starts each pulse.
  instance.set(R.pulsing, false);
}

function causes(instance: Instance, row: Row): Cause[] {
  const leader = pairLeader(instance);
  if (leader) return [{ point: leader.addressOf(R.pairStatus), note: 'It is the second of a pair' }];
  const { mode } = typeOf(instance);
  const shows = (reading: Row): boolean => instance.applies(reading) && instance.is(reading);
  const input = instance.cause(R.input);
  const auxiliary = (note?: string): Cause[] =>
    instance.applies(R.auxiliary) ? [instance.cause(R.auxiliary, note)] : [];
  if (!mode) return [{ note: 'It is not used' }];
  if (row === R.request) return [input];
  if (row === R.verifyAlarm)
    return auxiliary(shows(row) ? `No proof after ${instance.get(R.verifyTries)} tries` : 'Proof');
  if (row === R.demandLimited) return [instance.cause(R.demandLimit)];
  if (shows(R.overridden)) return [{ note: `Overridden ${instance.label(R.overrideSense).toLowerCase()}` }];
  if (shows(R.usingDefault))
    return [{ point: instance.addressOf(R.defaultValue), note: 'It is disabled or has no input' }];
  if (!instance.enabled) return [{ note: 'It is not enabled' }];
  if (!isBinary(instance)) return [input, ...auxiliary()];
  if (shows(R.demandLimited)) return [instance.cause(R.demandLimit, 'Shed by the demand limit')];
  if (shows(R.verifyAlarm)) return [{ point: instance.addressOf(R.verifyAlarm), note: 'Locked out' }];

  const [on, asked] = [instance.is(R.outputState), instance.is(R.request)];
  const left = `${on ? 'on' : 'off'} time, ${instance.get(R.timer)} s left`;
  if (shows(R.inMinimum) && on !== asked) return [{ note: `Minimum ${left}` }];
  if (!asked) return [input];
  if (mode === 'dutyCycle') return [input, { note: `Cycle ${left}` }];
  if (on) return [input, ...auxiliary(mode === 'verify' ? 'Proof' : 'Interlock')];
  return auxiliary(mode === 'verify' ? `No proof: it tries again in ${instance.get(R.verifyTimer)} s` : 'Interlock');
}

function check(instance: Instance): Finding[] {
  const { mode, partner, label } = typeOf(instance);
  const problem = (severity: Finding['severity'], row: Row, message: string): Finding[] => [
    instance.finding(severity, row, message),
  ];
  const leader = pairLeader(instance);
  if (leader) return [];
  if (!instance.is(R.type)) return problem('warning', R.type, 'it is enabled, but has no type');
  if (!mode) {
    const first = OUTPUT_TYPES.find((type) => type.partner === instance.get(R.type));
    return first ? problem('warning', R.type, `unpaired output: the one before it must be "${first.label}"`) : [];
  }
  const findings = partner ? checkPartner(instance, label, partner) : [];
  if (!instance.handle(R.input) && !instance.is(R.defaultEnable))
    findings.push(...problem('warning', R.input, 'its input is not set'));
  for (const row of [R.triStateBaseTime, R.pulseWidthBaseTime, R.modulatedBaseTime, R.cycleOnTime])
    if (instance.applies(row) && !instance.is(row))
      findings.push(...problem('warning', row, `with a ${row.label.toLowerCase()} of 0 it never comes on`));
  const demand = instance.applies(R.demandLimit) ? instance.handle(R.demandLimit) : undefined;
  if (mode === 'verify' && demand && 'constant' in demand && (demand.constant & 0xff) === 255)
    findings.push(...problem('warning', R.demandLimit, 'a constant of 255 clears the verify alarm all the time'));
  const proof = mode === 'verify' && instance.applies(R.auxiliary) ? instance.target(R.auxiliary) : undefined;
  if (
    proof &&
    proof.instance.object.code === 'INP' &&
    isContact(proof.instance) &&
    proof.row?.key === 'value' &&
    !instance.is(R.compareSense)
  )
    findings.push(
      ...problem(
        'warning',
        R.compareSense,
        `with a compare sense of Low, it runs while ${proof.instance.title} is Off and stops when that comes On`,
      ),
    );
  return findings;
}

function checkPartner(instance: Instance, label: string, partner: number): Finding[] {
  const next = instance.memory.instance('OUT', instance.index + 1);
  if (!next || next.index === instance.platform.model.relays)
    return [
      instance.finding('error', R.type, `unpaired output: "${label}" needs the next relay too, and there is none`),
    ];
  if (next.get(R.type) === partner) return [];
  const message = `unpaired output: "${label}" also drives ${next.address}, which should be "${OUTPUT_TYPES[partner]!.label}"`;
  return [instance.finding(typeOf(next).mode ? 'error' : 'warning', R.type, message)];
}
