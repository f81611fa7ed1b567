import type { PointAddress } from '../../../core/address';
import { unitsOf, type Format } from '../../../core/format';
import { memoize } from '../../../core/memoize';
import type { Block, Point, Reference, Terminal } from '../../../core/point';
import type { AsconController } from './controller';
import { MAP } from './map';
import { dynamicNames } from '../exchange/mba';
import { MODULES } from './modules';
import type { Row } from './row';
import { findRow, fixedRow, isDynamic, requireRow, rowOf } from './rows';
import { isSource, settingOf } from './settings';
import { SHARED_VARIABLES, SIGNALS, STRATEGY } from './stand-in';

const TERMINALS: Record<string, Pick<Terminal, 'direction' | 'signal'>> = {
  AI: { direction: 'input', signal: 'analog' },
  FI: { direction: 'input', signal: 'analog' },
  DI: { direction: 'input', signal: 'digital' },
  AO: { direction: 'output', signal: 'analog' },
  DO: { direction: 'output', signal: 'digital' },
};
const WIRING = STRATEGY.filter(({ format }) => format.kind === 'reference');
/** Ways into the unit, and no part of a strategy. */
const NOT_BLOCKS = ['BUFFER', 'SYS', 'CONFIG'];

export function terminalOf(row: Row): Pick<Terminal, 'direction' | 'signal'> | undefined {
  const { kind, value } = MODULES.get(row.module)!;
  return value === row.address ? TERMINALS[kind] : undefined;
}

export function moduleName(controller: AsconController, module: string): string {
  return controller.tags?.[module] || MODULES.get(module)!.name;
}

/** The point that a strategy setting is wired to, or `""`. */
export function sourceOf(controller: AsconController, key: string): PointAddress {
  return String(settingOf(controller, rowOf(key)));
}

export function startProgramOf(controller: AsconController, programmer: number): number {
  return Number(settingOf(controller, rowOf(`PRG${programmer}.program`)));
}

/** The shared variables that it produces from something that exists. */
export function producedBy({ arcnet = [] }: AsconController): { variable: number; source: Row }[] {
  return arcnet.flatMap(({ variable, source }) => {
    const row = fixedRow(source);
    return row && isSource(row) ? { variable, source: row } : [];
  });
}

/** A loop with no measured value is out of use, and so is the rest of its wiring. */
const wiringOf = memoize((controller: AsconController): Reference[] =>
  WIRING.flatMap(({ key, module }) => {
    const source = sourceOf(controller, key);
    const idle = module.startsWith('LOOP') && !sourceOf(controller, `${module}.input`);
    return source && !idle ? { reader: key, source } : [];
  }),
);

export function referencesOf(controller: AsconController, peers: readonly AsconController[]): Reference[] {
  const read = new Set(wiringOf(controller).map(({ source }) => source));
  const shared = [controller, ...peers.filter(({ bus }) => bus === controller.bus)].flatMap((producer) =>
    producedBy(producer).flatMap(({ variable, source }): Reference[] => {
      const reference = { reader: SHARED_VARIABLES[variable]!.address, source: source.address };
      if (producer === controller) return [reference];
      return read.has(reference.reader) ? [{ ...reference, controller: producer.id }] : [];
    }),
  );
  return [...wiringOf(controller), ...shared];
}

/** The rows at either end of a wire of the strategy, or of the network. */
const wiredRows = memoize((controller: AsconController): Set<Row> => {
  const ends = referencesOf(controller, []).flatMap(({ reader, source }) => [reader, source]);
  return new Set(ends.map(rowOf));
});

/** The modules that are wired or have a tag. */
export const modulesInUse = memoize(
  (controller: AsconController): ReadonlySet<string> =>
    new Set([...[...wiredRows(controller)].map(({ module }) => module), ...Object.keys(controller.tags ?? {})]),
);

export const blocksOf = memoize((controller: AsconController): Block[] =>
  [...MODULES.values()]
    .filter(({ address }) => modulesInUse(controller).has(address) && !NOT_BLOCKS.includes(address))
    .map((module) => ({ ...module, name: moduleName(controller, module.address) })),
);

/** The scale of an analog input. Anything else is taken as a percentage. */
export function rangeOf(controller: AsconController, address: PointAddress): { low: number; high: number } {
  const module = fixedRow(address)?.module;
  const [low, high] = ['low', 'high'].map((end) => fixedRow(`${module}.${end}`));
  if (!low || !high) return { low: 0, high: 100 };
  return { low: Number(settingOf(controller, low)), high: Number(settingOf(controller, high)) };
}

/** The units of an analog input, where that is what the point is. */
function inputUnits(controller: AsconController, address: PointAddress): string {
  const row = fixedRow(address);
  if (!row) return '';
  const units = terminalOf(row) && fixedRow(`${row.module}.units`);
  return units ? String(settingOf(controller, units)) : unitsOf(row.format);
}

function formatOf(controller: AsconController, row: Row): Format {
  const { format, module, key } = row;
  if (format.kind !== 'number' || format.units || row.type !== 'float') return format;
  const follows = row.loop ? `LOOP${row.loop}.input` : /^(ALM|LMT)/.test(key) ? `${module}.source` : undefined;
  const units = inputUnits(controller, follows ? sourceOf(controller, follows) : row.address);
  return units ? { ...format, units } : format;
}

function sensorOf(controller: AsconController, input: PointAddress): string {
  const { low, high } = rangeOf(controller, input);
  return `Transmitter, ${low} to ${high} ${inputUnits(controller, input)}`.trim();
}

export function describeRow(controller: AsconController, row: Row): Point {
  const { address, label, role, help, secret, module, type } = row;
  const owner = moduleName(controller, module);
  const terminal = terminalOf(row);
  const analogInput = terminal?.direction === 'input' && terminal.signal === 'analog';
  return {
    ...{ address, label, role, help, secret },
    name: terminal ? owner : isDynamic(row) ? label : `${owner} · ${label}`,
    format: formatOf(controller, row),
    block: NOT_BLOCKS.includes(module) ? undefined : module,
    place: MODULES.get(module)!.place,
    storage: type === 'word' || type === 'float' ? type : undefined,
    // Emptying a reference stores its initial value, which must unwire it.
    initial: role !== 'setting' ? undefined : row.format.kind === 'reference' ? '' : (row.initial ?? 0),
    terminal: terminal && {
      ...terminal,
      used: modulesInUse(controller).has(module),
      reading: analogInput ? address : undefined,
      sensor: analogInput ? sensorOf(controller, address) : undefined,
    },
  };
}

export function pointOf(controller: AsconController, address: PointAddress): Point | undefined {
  const row = findRow(controller, address);
  return row && describeRow(controller, row);
}

export const pointsOf = memoize((controller: AsconController): Point[] => {
  const live = [...MAP, ...SIGNALS].filter(({ role, module }) => role !== 'setting' && !NOT_BLOCKS.includes(module));
  const shared = SHARED_VARIABLES.filter((row) => wiredRows(controller).has(row));
  const named = [...dynamicNames(controller).keys()].map((jbus) => requireRow(controller, `R${jbus}`));
  return [...live, ...shared, ...named].map((row) => describeRow(controller, row));
});
