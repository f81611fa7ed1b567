import { memoize } from '../../../core/memoize';
import { rawSetting, withDefaults } from '../../../core/setting-rows';
import type { Value } from '../../../core/value';
import type { IonetController } from './controller';
import { compilerProblems, isVersion1, type Target } from '../language/compiler-checks';
import { estimatePass } from '../language/estimates';
import { defaultOf, parameterLines } from '../language/parameters';
import { parameterOf, parseSource, type Source } from '../language/source';
import { LAST } from '../language/syntax';
import { DEFAULTS, isSetting, MODEM, SETTINGS, type Settings } from './settings';

/** A controller with its defaults applied and its source parsed. */
export interface Program extends Settings, Target {
  address: number;
  firmware: Settings['firmware'];
  programmed: boolean;
  /** In non-programmed mode, the source that does the same (3.5.1). */
  source: Source;
  /** Why it does not run, if so. */
  halted?: string;
  /** Milliseconds. */
  passTime: number;
  /** DRFT and DRQT, in milliseconds. */
  refreshTime: number;
  requireTime: number;
  maxStation: number;
  /** The panel that is wired to it, and whether it passes that panel's zones on. */
  panel?: number;
  transmitsZones: boolean;
  hearsZones: boolean;
}

/** An output follows its pair's input within this (8.4.3). */
const MIMIC_TIME = 10;

export const TERMINALS = Array.from({ length: LAST.terminal }, (_, index) => index + 1);

export const programOf = memoize((controller: IonetController): Program => {
  const settings = withDefaults(SETTINGS, controller);
  const modem = settings.baud === MODEM;
  const written = controller.source?.length ? parseSource(controller.source) : undefined;
  const compiledFor = written && parameterOf(written, 'ADDR');
  const address = controller.address ?? compiledFor ?? DEFAULTS.address;
  const source = written ?? mimicSource(pairOf(address), modem);
  const parameter = (name: string): number => parameterOf(source, name) ?? defaultOf(name, modem);
  const target = { ...settings, address, modem };
  const faulty = compilerProblems(source, target).some(({ severity }) => severity === 'error');
  const misplaced = compiledFor !== undefined && compiledFor !== address;
  const panel = parameterOf(source, 'RZDU');
  return {
    ...target,
    programmed: written !== undefined,
    source,
    halted: faulty ? 'Its source has errors' : misplaced ? 'ADDR differs from its address' : undefined,
    passTime: written ? estimatePass(written) : MIMIC_TIME,
    refreshTime: Math.max(1, parameter('DRFT')) * 1000,
    requireTime: Math.max(1, parameter('DRQT')) * 1000,
    maxStation: parameter('MXST'),
    panel,
    transmitsZones: panel !== undefined && parameter('TXZD') === 1,
    hearsZones: !isVersion1(settings),
  };
});

export function settingOf(controller: IonetController, address: string): Value | undefined {
  return isSetting(address) ? rawSetting(SETTINGS[address], programOf(controller)[address]) : undefined;
}

/** The controller whose inputs a non-programmed one mimics (6.1). */
export function pairOf(address: number): number {
  return address ^ 1;
}

const mimics = new Map<string, Source>();

function mimicSource(pair: number, modem: boolean): Source {
  const key = `${pair} ${modem}`;
  const equations = (): string[] => TERMINALS.map((n) => `O${n} = I${pair}/${n}A OR I${pair}/${n}S`);
  if (!mimics.has(key)) mimics.set(key, parseSource([...parameterLines(modem), ...equations(), 'END']));
  return mimics.get(key)!;
}

/** The manual prints the values for neither 1200 baud without modems nor the first firmware. */
export function startingSource({ baud, firmware, modem }: Program): string[] {
  const assumed = baud === 1200 || isVersion1({ firmware });
  return [
    `; Network parameters, for ${modem ? '1200 baud with modems' : '2400 baud and up'}`,
    ...(assumed ? ["; Assumed to suit this controller: compare them with the vendor's NETPRM file"] : []),
    ...parameterLines(modem),
    '',
    '; Logic',
    '',
    'END',
  ];
}

/** Terminals come in boards of 16 (5.1.2). */
export function boardOf(terminal: number): number {
  return Math.ceil(terminal / 16);
}

export function zoneCount({ panelType }: Settings): number {
  return panelType === 'F3200' ? 64 : LAST.zone;
}
