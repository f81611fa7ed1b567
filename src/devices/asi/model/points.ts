import type { PointAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { Alarm, Disuse } from '../../../core/family';
import { FLAG } from '../../../core/format';
import { memoize } from '../../../core/memoize';
import type { Block, Place, Point } from '../../../core/point';
import {
  locate,
  NAME,
  parseTerminal,
  TERMINAL_OBJECTS,
  terminalAddress,
  terminalCount,
  type Location,
  type TerminalAddress,
} from './address';
import { CODES, titleOf, type Code } from './catalog';
import type { AsiController } from './controller';
import type { Instance } from './instance';
import { isLaidOut } from './object';
import type { Memory } from '../sim/memory';
import { REVERSED, wiringOf } from '../objects/binary-output/relay';
import { drivesRelay } from '../objects/binary-output/rows';
import { inputTerminal } from '../objects/input/wiring';
import { programOf } from './settings';

const RAW_COUNT = [
  { value: 0, label: 'closed' },
  { value: 1023, label: 'open' },
];

const ONE_PAGE: readonly Code[] = ['ALO', 'SYS', 'CLK'];

/** `PID/0`. System, Clock and Allocation each have one page: `SYS`. */
export function placeOf({ object: { code }, index }: Instance): Place {
  return ONE_PAGE.includes(code) ? code : `${code}/${index}`;
}

export function point(controller: AsiController, address: PointAddress): Point | undefined {
  const memory = programOf(controller);
  try {
    const terminal = parseTerminal(memory.platform, address);
    return terminal ? describeTerminal(memory, terminal) : describe(locate(memory, address));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const points = memoize((controller: AsiController): Point[] => {
  const memory = programOf(controller);
  const terminals = (['IN', 'BO', 'AO'] as const).flatMap((kind) =>
    Array.from({ length: terminalCount(memory.platform, kind) }, (_, index) =>
      describeTerminal(memory, { kind, index, address: terminalAddress(kind, index) }),
    ),
  );
  const readings = listed(memory).flatMap((instance) => {
    const main = locate(memory, instance.address);
    const offered = instance.object.properties.filter(
      (row) => row.offered && row !== main.row && instance.applies(row),
    );
    return [main, ...offered.map((row) => ({ instance, row, address: instance.addressOf(row) }))].map(describe);
  });
  return [...terminals, ...readings];
});

export const blocks = memoize((controller: AsiController): Block[] => {
  const memory = programOf(controller);
  return listed(memory).map((instance) => ({
    address: instance.address,
    name: instance.title,
    kind: instance.object.kind?.(instance) ?? instance.object.title,
    place: placeOf(instance),
    value: ONE_PAGE.includes(instance.object.code) ? undefined : locate(memory, instance.address).address,
  }));
});

/** The flags that a block offers, and that read Alarm or Fault while they are set. */
export function alarms(controller: AsiController): Alarm[] {
  return points(controller).flatMap(({ address, format }) =>
    format.kind === 'flag' && (format.on === 'Alarm' || format.on === 'Fault') ? { point: address, normal: 0 } : [],
  );
}

export function disuse(controller: AsiController, { address, block, terminal }: Point): Disuse | undefined {
  if (terminal?.used) return undefined;
  if (!block) return 'empty';
  return disuseOf(locate(programOf(controller), terminal ? block : address).instance);
}

export function disuseOf(instance: Instance): Disuse | undefined {
  const { object } = instance;
  const { code } = object;
  // The second relay of a pair is driven by the instance before its own.
  if (ONE_PAGE.includes(code) || (code === 'OUT' && drivesRelay(instance))) return undefined;
  // The first Utility table takes messages, and the manual reads the second, blank, for a zero.
  if (code === 'UTL' && instance.index < 2) return undefined;
  if (!instance.used) return 'empty';
  // An output that is not enabled can still be overridden.
  return isLaidOut(object) && code !== 'OUT' && !instance.enabled ? 'disabled' : undefined;
}

function listed(memory: Memory): Instance[] {
  return memory.all().filter(({ object }) => object.code !== 'ALO');
}

function describe({ instance, row, address }: Location): Point {
  const { object } = instance;
  const owner =
    object.code === 'ALO'
      ? titleOf(CODES[instance.index]!)
      : ONE_PAGE.includes(object.code)
        ? object.title
        : instance.title;
  const blank = row.kind === 'number' ? (row.initial ?? 0) : '';
  const label = instance.labelOf(row);
  return {
    address,
    label,
    name: row === object.value?.(instance) && !ONE_PAGE.includes(object.code) ? owner : `${owner} · ${label}`,
    role: row.role,
    format: row === NAME ? row.format : instance.format(row),
    help: row.help,
    block: instance.address,
    place: placeOf(instance),
    storage: row.kind === 'number' ? 'word' : undefined,
    initial: row.role === 'setting' ? blank : undefined,
  };
}

function describeTerminal(memory: Memory, { kind, index, address }: TerminalAddress): Point {
  const instance = memory.instance(TERMINAL_OBJECTS[kind], index);
  const led = index - memory.platform.model.relays + 1;
  const label = kind === 'BO' && led > 0 ? `LED ${led}` : address;
  const common = {
    address,
    label,
    name: instance?.name ? `${instance.name} (${label})` : label,
    role: 'reading',
    block: instance?.address,
    place: instance ? placeOf(instance) : '',
  } as const;
  if (kind === 'IN')
    return {
      ...common,
      format: { kind: 'number', units: 'counts', min: 0, max: 1023, named: RAW_COUNT },
      help: 'What the converter reads at the terminal: 0 at 0 V or closed, 1023 at 5 V or open.',
      terminal: instance ? inputTerminal(instance) : { direction: 'input', signal: 'analog', used: false },
    };
  if (kind === 'BO')
    return {
      ...common,
      format: FLAG,
      help: 'On while it is energised.',
      terminal: {
        direction: 'output',
        signal: 'digital',
        used: !!instance && drivesRelay(instance),
        differsFromBlock: instance && wiringOf(instance) >= REVERSED,
      },
    };
  return {
    ...common,
    format: { kind: 'number', units: 'V', real: true, decimals: 2, min: 0, max: 10 },
    help: 'The voltage at the terminal.',
    terminal: { direction: 'output', signal: 'analog', used: instance?.enabled ?? false },
  };
}
