// The manual gives neither the function blocks' algorithms nor a strategy. These rows belong to our stand-ins for
// them: none has a JBUS address, and none reaches a real unit.
import { choices, FLAG, type Format } from '../../../core/format';
import { LAST_VARIABLE, NUMBERINGS } from './controller';
import { SETPOINT_MODES } from './map';
import { POSSIBLE_MODES } from './mode-word';
import { LOOPS, PROGRAM_OUTPUTS, PROGRAMMERS, PROGRAMS_A_BLOCK } from './modules';
import { each, REAL, type Row, type RowDetails } from './row';

/** What an output's wire carries at 0 % and at 100 %. */
export const OUTPUT_SIGNALS = [
  { label: '0-5 V', low: 0, high: 5 },
  { label: '4-20 mA', low: 1, high: 5 },
  { label: '0-10 V (converter)', low: 0, high: 10 },
];

function row(role: Row['role'], module: string, name: string, label: string, details: RowDetails): Row {
  const key = `${module}.${name}`;
  const { format = REAL } = details;
  const numeric = format.kind === 'flag' ? 'coil' : format.kind === 'number' && format.real ? 'float' : 'word';
  const type = format.kind === 'reference' || format.kind === 'text' ? 'text' : numeric;
  const initial = type === 'text' ? '' : 0;
  return { key, address: key, module, label, role, format, type, initial, ranged: type === 'word', ...details };
}

const setting = row.bind(undefined, 'setting');
const reading = row.bind(undefined, 'reading');
const wired = (help: string, initial = ''): RowDetails => ({ format: { kind: 'reference' }, help, initial });
const labelled = (list: readonly { label: string }[]): Format => choices(...list.map(({ label }) => label));

export const STRATEGY: readonly Row[] = [
  ...[...each(8, (n) => `AI${n}`), 'FI'].flatMap((input) => [
    setting(input, 'low', 'Range low', { help: 'The reading at 1 V, or 4 mA.' }),
    setting(input, 'high', 'Range high', { initial: 100, help: 'The reading at 5 V, or 20 mA.' }),
    setting(input, 'units', 'Units', { format: { kind: 'text', maxLength: 8 } }),
  ]),
  ...each(8, (n) => [
    setting(`AO${n}`, 'source', 'Follows', wired('What drives it, in percent.', n <= LOOPS ? `R${479 + 2 * n}` : '')),
    setting(`AO${n}`, 'signal', 'Signal', { format: labelled(OUTPUT_SIGNALS) }),
  ]),
  ...each(32, (n) => setting(`DO${n}`, 'source', 'Follows', wired('It is on while this is not 0.'))),
  ...each(LOOPS, (n) => [
    setting(`LOOP${n}`, 'input', 'Measured value', wired('What the loop controls.', `R${2 * n - 1}`)),
    setting(`LOOP${n}`, 'remote', 'Remote setpoint', wired('The setpoint in Remote mode.', `PRG${n}.setpoint`)),
    setting(`LOOP${n}`, 'action', 'Action', { format: choices('Reverse (heats)', 'Direct (cools)') }),
    setting(`LOOP${n}`, 'possibleModes', 'Possible modes', { format: labelled(POSSIBLE_MODES), initial: 4 }),
    setting(`LOOP${n}`, 'panelMode', 'Panel mode at start', { format: choices(...SETPOINT_MODES), initial: 1 }),
    setting(`LOOP${n}`, 'localSetpoint', 'Local setpoint at start', { loop: n }),
    setting(`LOOP${n}`, 'holdWhile', 'Hold while', wired('The output stays as it is while this is on.')),
    setting(`LOOP${n}`, 'trackWhile', 'Track while', wired('The output takes the tracking value while this is on.')),
  ]),
  ...each(PROGRAMMERS, (n) => [
    setting(`PRG${n}`, 'program', 'Program at start', {
      format: { kind: 'number', min: PROGRAMS_A_BLOCK * (n - 1), max: PROGRAMS_A_BLOCK * n - 1 },
      initial: PROGRAMS_A_BLOCK * (n - 1),
    }),
    setting(`PRG${n}`, 'runsAtPowerUp', 'Runs at power-up', { format: FLAG }),
    setting(`PRG${n}`, 'startOn', 'Start on', wired('The program starts when this comes on.')),
    setting(`PRG${n}`, 'stopOn', 'Stop on', wired('The program stops when this comes on.')),
    setting(`PRG${n}`, 'holdWhile', 'Hold while', wired('The program’s time stands still while this is on.')),
  ]),
  ...each(8, (n) => setting(`ALM${n}`, 'source', 'Watches', wired('What is compared with the thresholds.'))),
  ...each(4, (n) => setting(`LMT${n}`, 'source', 'Input', wired('What is kept between the limits.'))),
];

/** What the stand-ins work out, which a real unit has at no static address. */
export const SIGNALS: readonly Row[] = [
  ...each(PROGRAMMERS, (n) => [
    reading(`PRG${n}`, 'setpoint', 'Program setpoint', { format: { ...REAL, decimals: 2 }, loop: n }),
    reading(`PRG${n}`, 'aux', 'Auxiliary setpoint', {}),
    reading(`PRG${n}`, 'waiting', 'Waiting for the process', {
      format: FLAG,
      help: 'The measured value is further from the setpoint than the segment allows, so time stands still.',
    }),
    ...each(PROGRAM_OUTPUTS, (k) => reading(`PRG${n}`, `DO${k}`, `Output ${k}`, { format: FLAG })),
  ]),
  ...each(8, (n) => reading(`ALM${n}`, 'state', 'State', { format: choices('Normal', 'Low', 'High') })),
  ...each(4, (n) => reading(`LMT${n}`, 'value', 'Value', { format: { ...REAL, decimals: 2 } })),
  reading('RTC', 'pulse', 'Pulse', { format: FLAG, help: 'On for the minute of each pulse.' }),
];

export const SHARED_VARIABLES: readonly Row[] = each(LAST_VARIABLE + 1, (n) =>
  reading('LAN', String(n - 1), `Variable ${n - 1}`, { help: 'As this unit last heard it from its producer.' }),
);

/** What is found out about a unit, and is in no one register. */
export const SURVEYED: readonly Row[] = [
  reading('SYS', 'numbering', 'Numbering', { format: choices(...NUMBERINGS) }),
  reading('SYS', 'swapFloat', 'Sw. Float', { format: { kind: 'flag', off: 'No', on: 'Yes' } }),
  reading('SYS', 'confirmed', 'Float order confirmed', {
    format: { kind: 'flag', off: 'No', on: 'Yes' },
    help: 'The user has recognised a float, and the unit’s numbering and float order have not changed since.',
  }),
  reading('CONFIG', 'netlist', 'Netlist', { format: { kind: 'text' }, help: 'Its length in words, and a digest.' }),
];
