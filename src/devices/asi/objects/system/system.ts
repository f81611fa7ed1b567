// System: chapter 1 of ASI's Object Definitions manual.
import type { Finding } from '../../../../core/finding';
import type { Code } from '../../model/catalog';
import type { Instance } from '../../model/instance';
import type { Memory } from '../../sim/memory';
import type { Platform } from '../../model/models';
import { defineObject, type AsiObject } from '../../model/object';
import type { Layout, Row } from '../../model/row';
import { setField, setFlag } from '../../sim/scan';
import type { Unit } from '../../sim/unit';
import { ASIC_LAYOUT, asicRows, SINC2_LAYOUT, sinc2Rows, SINC3_LAYOUT, sinc3Rows, TOKEN_BASE } from './rows';

/** The status attributes are alike in every model. */
const R = asicRows;

/** Each flag has an action that sets it, and the next one clears it. */
export const SETTING_ACTIONS: Readonly<Record<number, string>> = {
  2: 'systemGlobalEnable',
  4: 'tokenEnable',
  14: 'pollingDisable',
  16: 'broadcastDisable',
  18: 'timeBroadcastDisable',
  20: 'outputDisable',
  22: 'remotePointDisable',
  24: 'notifyDisable',
  26: 'dialManagerDisable',
};

function defineSystem(
  layout: Layout,
  rows: Record<string, Row>,
  attributesIn?: (platform: Platform) => number,
): AsiObject {
  return defineObject({
    code: 'SYS',
    layout,
    rows,
    attributesIn,
    // The baud rate that it powered up with.
    scratch: 2,
    value: () => rows.synchronized!,
    powerUp,
    act,
    check,
    behaviour: {
      compile: (instance) => ({ base: instance.base, token: instance.is('tokenEnable') }),
      scan(blocks, { view }) {
        for (const { base, token } of blocks) {
          setFlag(view, base, R.tokenEnableStatus, token);
          if (!token) setFlag(view, base, R.hasToken, false);
        }
      },
    },
  });
}

export const system = defineSystem(ASIC_LAYOUT, asicRows, (platform) =>
  platform.reaches('754A 1.3') ? 46 : platform.reaches('754A 1.0') ? 40 : 26,
);
export const sinc3System = defineSystem(SINC3_LAYOUT, sinc3Rows);
export const sinc2System = defineSystem(SINC2_LAYOUT, sinc2Rows);

export function systemOf(memory: Memory): Instance {
  return memory.instance('SYS', 0)!;
}

/** A setting that not every model's System object has. */
export function systemSetting(memory: Memory, key: string): number {
  const instance = systemOf(memory);
  return key in instance.object.rows ? instance.get(key) : 0;
}

/** An ASIC/2 takes a new system baud rate only at power-up. */
export function runningBaud(memory: Memory): number {
  const instance = systemOf(memory);
  const latched = memory.platform.isSinc ? 0 : memory.view.getUint16(instance.scratch, true);
  return latched || instance.get('systemBaudRate');
}

export function disableRows(instance: Instance): Row[] {
  return instance.object.properties.filter(
    (row) => row.attribute === 10 && /Disable$/.test(row.key) && instance.has(row),
  );
}

export function healthRows(instance: Instance): Row[] {
  return instance.object.properties.filter((row) => row.attribute === 3 && row.mask > 0xff && instance.has(row));
}

export function setAllDisables(instance: Instance, on: boolean): void {
  for (const row of disableRows(instance)) instance.set(row, on);
}

/** For the first three scans, before any object runs. */
export function beginScan({ memory, view, scans }: Unit): void {
  const { base } = systemOf(memory);
  setFlag(view, base, R.firstTime, scans < 2);
  setFlag(view, base, R.secondTime, scans < 3);
}

/** Protect System Object guards the attributes below its own, against every message. */
export function isProtected(memory: Memory, code: Code, attribute: number): boolean {
  const guarded = code === 'SYS' && attribute < R.protectSystemObject.attribute;
  return guarded && systemSetting(memory, 'protectSystemObject') !== 0;
}

export function noteStaticWrite(memory: Memory): void {
  setFlag(memory.view, systemOf(memory).base, R.eepromWritten, true);
}

function powerUp(instance: Instance): void {
  for (const row of [R.synchronized, R.firstTime, R.secondTime, ...healthRows(instance)]) instance.set(row, true);
  instance.memory.view.setUint16(instance.scratch, instance.get('systemBaudRate'), true);
  instance.set(R.tokenHoldInterval, instance.get('tokenHoldDefault'));
}

function act(instance: Instance, action: number, { view }: Unit): void {
  setField(view, instance.base, R.previousStatus, view.getUint16(instance.base, true));
  if (action === 1) return instance.set(R.eepromWritten, false);
  if (action === 11 || action === 12) return setAllDisables(instance, action === 11);
  const on = action % 2 === 0;
  const key = SETTING_ACTIONS[on ? action : action - 1];
  const isSinc2 = instance.platform.model.number === 2000;
  const row = instance.object.rows[isSinc2 && key === 'systemGlobalEnable' ? 'accessEnable' : (key ?? '')];
  if (!row || !instance.has(row)) return;
  instance.set(row, on);
  if (key === 'tokenEnable') instance.set(R.hasToken, on);
}

/** The lowest and the highest address to which it offers the token. */
export function tokenRange(instance: Instance): [number, number] {
  const high = instance.get('highTokenAddress');
  return [TOKEN_BASE + instance.get('lowTokenAddress'), high ? TOKEN_BASE + high : instance.get('systemBusAddress')];
}

function check(instance: Instance): Finding[] {
  const findings: Finding[] = [];
  const warn = (key: string, message: string): unknown =>
    findings.push(instance.finding('warning', instance.row(key), message));
  const address = instance.get('systemBusAddress');
  const [low, high] = tokenRange(instance);
  if (address !== 0 && address % 256 === 0)
    warn('systemBusAddress', `${address} is a multiple of 256, which is a group's address`);
  if (instance.is('tokenEnable')) {
    if (address <= TOKEN_BASE || address > TOKEN_BASE + 255)
      warn('systemBusAddress', 'a token player needs an address from 32001 to 32255');
    else if (address < low || address > high)
      warn('lowTokenAddress', `its address, ${address}, is outside its token range of ${low} to ${high}`);
  }
  const setting = (key: string): number => systemSetting(instance.memory, key);
  if (setting('outputDisable')) warn('outputDisable', 'Output Disable is set, so every output stays off');
  if (setting('displayManagerEnable') && !(setting('pollingDisable') && setting('broadcastDisable')))
    warn('displayManagerEnable', 'a display and keypad needs polling and broadcast disabled');
  if (setting('lowestPassThruAddress') > setting('highestPassThruAddress'))
    warn('lowestPassThruAddress', 'the lowest pass-thru address is above the highest');
  return findings;
}
