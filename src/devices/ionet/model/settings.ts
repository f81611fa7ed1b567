import type { Point } from '../../../core/point';
import { choiceRow, flagRow, rawSetting, wholeRow, withDefaults, type SettingsOf } from '../../../core/setting-rows';
import { LAST } from '../language/syntax';

export const MODEM = '1200-modem';
export const BAUDS = [9600, 4800, 2400, 1200, MODEM] as const;
export type Baud = (typeof BAUDS)[number];

const FIRMWARES = ['1.00', '1.01', '1.02', '2.00', '2.01'] as const;
const BOARDS = [
  [0, 'None'],
  [1, 'Terminals 1-16'],
  [2, 'Terminals 1-32'],
] as const;

export function describeBaud(baud: Baud): string {
  return baud === MODEM ? '1200 baud with modems' : `${baud} baud`;
}

export const SETTINGS = {
  address: wholeRow({
    label: 'Address',
    max: LAST.address,
    initial: 0,
    // Left out, it is the source's ADDR.
    explicit: true,
    help: 'Dipswitches A0 to A6. Addresses from 0 with no gaps make the quickest network. Sources name inputs by address, and do not follow a change.',
  }),
  firmware: choiceRow(
    FIRMWARES.map((version) => [version, `V${version}`]),
    { label: 'Firmware', initial: '2.01', help: 'Timers, IR, PR and zones over the network came with V2.00.' },
  ),
  baud: choiceRow(
    BAUDS.map((baud) => [baud, describeBaud(baud)]),
    { label: 'Baud rate', initial: 2400, help: 'Dipswitches N0 to N2. Every controller of a network needs the same.' },
  ),
  pullup: choiceRow(
    [
      ['high', 'High current'],
      ['low', 'Low current'],
    ],
    {
      label: 'Input pull-up',
      initial: 'high',
      help: 'Dipswitch I0. The end-of-line resistor is 3K3 for high current and 27K for low.',
    },
  ),
  standalone: flagRow({
    label: 'Stand-alone',
    on: 'Yes',
    off: 'No',
    initial: false,
    help: 'Dipswitch I2, in programmed mode. The status LED then ignores the network, but INF does not.',
  }),
  inputBoards: choiceRow(BOARDS, {
    label: 'Input boards',
    initial: 2,
    help: 'An input with no board reads open circuit.',
  }),
  outputBoards: choiceRow(BOARDS, {
    label: 'Output boards',
    initial: 2,
    help: 'An output with no board drives nothing.',
  }),
  panelType: choiceRow(
    [
      ['F4000', 'F4000'],
      ['F3200', 'F3200'],
    ],
    {
      label: 'Panel type',
      initial: 'F4000',
      help: 'An F4000 has up to 528 zones. An F3200 has up to 64, and takes more of the network’s time.',
    },
  ),
};

export type Settings = SettingsOf<typeof SETTINGS>;

export const DEFAULTS = withDefaults(SETTINGS);

export function isSetting(address: string): address is keyof Settings {
  return Object.hasOwn(SETTINGS, address);
}

export function settingPoint(address: string): Point | undefined {
  if (!isSetting(address)) return undefined;
  const { label, format, help } = SETTINGS[address];
  const place = address === 'panelType' ? 'zones' : 'setup';
  return { address, name: label, label, format, help, role: 'setting', place, initial: rawSetting(SETTINGS[address]) };
}
