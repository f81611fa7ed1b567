import { InputError } from '../../../core/errors';
import { namedValues, type Format } from '../../../core/format';
import type { Point } from '../../../core/point';
import { wholeNumber, type Value } from '../../../core/value';
import { BAUDS, DEFAULTS, FIRMWARES, MODEM, type Baud, type IonetController, type Settings } from './controller';
import { LAST } from '../language/syntax';
import { programOf } from './program';

export function describeBaud(baud: Baud): string {
  return baud === MODEM ? '1200 baud with modems' : `${baud} baud`;
}

const oneOf = (...choices: [Value, string][]): Format => ({
  kind: 'choice',
  choices: choices.map(([value, label]) => ({ value, label })),
});

const BOARDS = oneOf([0, 'None'], [1, 'Terminals 1-16'], [2, 'Terminals 1-32']);

const ROWS: Record<keyof Settings, Pick<Point, 'label' | 'format' | 'help'>> = {
  address: {
    label: 'Address',
    format: { kind: 'number', min: 0, max: LAST.address },
    help: 'Dipswitches A0 to A6. Addresses from 0 with no gaps make the quickest network. Sources name inputs by address, and do not follow a change.',
  },
  firmware: {
    label: 'Firmware',
    format: oneOf(...FIRMWARES.map((version): [Value, string] => [version, `V${version}`])),
    help: 'Timers, IR, PR and zones over the network came with V2.00.',
  },
  baud: {
    label: 'Baud rate',
    format: oneOf(...BAUDS.map((baud): [Value, string] => [baud, describeBaud(baud)])),
    help: 'Dipswitches N0 to N2. Every controller of a network needs the same.',
  },
  pullup: {
    label: 'Input pull-up',
    format: oneOf(['high', 'High current'], ['low', 'Low current']),
    help: 'Dipswitch I0. The end-of-line resistor is 3K3 for high current and 27K for low.',
  },
  standalone: {
    label: 'Stand-alone',
    format: { kind: 'flag', on: 'Yes', off: 'No' },
    help: 'Dipswitch I2, in programmed mode. The status LED then ignores the network, but INF does not.',
  },
  inputBoards: { label: 'Input boards', format: BOARDS, help: 'An input with no board reads open circuit.' },
  outputBoards: { label: 'Output boards', format: BOARDS, help: 'An output with no board drives nothing.' },
  panelType: {
    label: 'Panel type',
    format: oneOf(['F4000', 'F4000'], ['F3200', 'F3200']),
    help: 'An F4000 has up to 528 zones. An F3200 has up to 64, and takes more of the network’s time.',
  },
};

export const SETTINGS = Object.keys(ROWS);

function isSetting(address: string): address is keyof Settings {
  return Object.hasOwn(ROWS, address);
}

const asValue = (stored: Settings[keyof Settings]): Value => (typeof stored === 'boolean' ? Number(stored) : stored);

export function settingPoint(address: string): Point | undefined {
  if (!isSetting(address)) return undefined;
  const row = ROWS[address];
  const place = address === 'panelType' ? 'zones' : 'setup';
  return { ...row, address, name: row.label, role: 'setting', place, initial: asValue(DEFAULTS[address]) };
}

export function settingOf(controller: IonetController, address: string): Value | undefined {
  return isSetting(address) ? asValue(programOf(controller)[address]) : undefined;
}

/** False if the address is not a setting's. */
export function storeSetting(draft: IonetController, address: string, value: Value): boolean {
  if (!isSetting(address)) return false;
  const choices = namedValues(ROWS[address].format);
  if (address === 'address') draft.address = wholeNumber(value, 0, LAST.address);
  else if (!choices.some((choice) => choice.value === value))
    throw new InputError(`${JSON.stringify(value)} is not one of: ${choices.map(({ label }) => label).join(', ')}`);
  else if (value === asValue(DEFAULTS[address])) delete draft[address];
  else Object.assign(draft, { [address]: address === 'standalone' ? true : value });
  return true;
}
