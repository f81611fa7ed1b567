import type { Format } from '../../../../core/format';
import type { Platform } from '../../model/models';
import {
  action,
  byte,
  flag,
  HI,
  highByte,
  ipAddress,
  masked,
  MINUTES,
  numbered,
  SECONDS,
  table,
  word,
  type Layout,
} from '../../model/row';

export const ASIC_LAYOUT: Layout = { size: 2, dynamic: 10, attributes: 46 };
export const SINC3_LAYOUT: Layout = { size: 2, dynamic: 10, attributes: 32 };
export const SINC2_LAYOUT: Layout = { size: 2, dynamic: 10, attributes: 26 };

/** Token addresses are stored less this. */
export const TOKEN_BASE = 32_000;
export const DEFAULT_BAUD = 9600;

const bauds = (...rates: number[]): Format => ({
  kind: 'choice',
  choices: rates.map((value) => ({ value, label: value === 0 ? 'Not set' : `${value} baud` })),
});
const ASIC_RATES = [1200, 2400, 4800, 9600, 19_200];
const SINC_BAUD = { format: bauds(0, ...ASIC_RATES, 38_400) };
const TOKEN_ADDRESS: Format = { kind: 'number', offset: TOKEN_BASE };
const HEALTH: Format = { kind: 'flag', on: 'OK', off: 'Fault' };
const DATA_FORMAT = { format: numbered({ 0: '8N1', 1: '7E1', 3: '8N2' }) };

const model =
  (...numbers: number[]) =>
  (platform: Platform): boolean =>
    numbers.includes(platform.model.number);

function health(bit: number, label: string, only?: (platform: Platform) => boolean): ReturnType<typeof flag> {
  return flag(3, HI + bit, label, 'A result of the self test at power-up.', { format: HEALTH, only });
}

const status = {
  synchronized: flag(0, 0, 'Synchronize status', 'The clock has been set.', { offered: true }),
  hasToken: flag(0, 1, 'Token status', 'It holds the token of the system bus.'),
  unacknowledgedAlarm: flag(0, 4, 'Unacknowledged alarm', 'The Alarm object has one that nobody has acknowledged.'),
  alarmPriority: masked(0, 0x60, 'Unacknowledged alarm priority', 'The highest priority among them.'),
  eepromWritten: flag(0, 7, 'EEPROM written', 'A setting has been written since this was last cleared.'),
  firstTime: flag(0, HI, 'First time flag', 'Set until the first scan after power-up is over.', { offered: true }),
  tokenEnableStatus: flag(0, HI + 2, 'Token enable status', 'It takes part in token passing.'),
  writingEeprom: flag(0, HI + 3, 'Writing EEPROM', 'A setting is being stored just now.'),
  secondTime: flag(0, HI + 4, 'Second time flag', 'It falls in the third scan. No relay comes on before that.', {
    offered: true,
  }),
  previousStatus: word(1, 'Previous status', 'Attribute 0 as it was before the last action.', {
    format: { kind: 'bits', width: 16 },
  }),
  alarmObjectInitialized: flag(3, 0, 'Alarm object initialized', 'The Alarm object has taken its starting states.'),
  tokenPreviousAddress: word(5, 'Token previous address', 'Who last passed it the token.'),
  tokenNextAddress: word(6, 'Token next address', 'Who last took the token from it.'),
  tokenHoldTimer: word(8, 'Token hold timer', 'How much longer it may keep the token.', { format: SECONDS }),
  tokenHoldInterval: word(9, 'Token hold interval', 'How long it may keep the token each round.', { format: SECONDS }),
};

const bus = {
  modelNumber: word(11, 'Model number', 'What the unit says that it is, such as 7540.'),
  systemBusAddress: word(
    12,
    'System bus address',
    'Unique, and no multiple of 256. For token passing, 32001 to 32255.',
  ),
  tokenEnable: flag(10, 2, 'Token enable', 'It sends only while it holds the token.'),
  lowTokenAddress: byte(14, 'Low token address', 'The lowest address to which the token is offered.', {
    format: TOKEN_ADDRESS,
  }),
  highTokenAddress: highByte(14, 'High token address', 'Where the token goes after the lowest. 32000 means its own.', {
    format: TOKEN_ADDRESS,
  }),
  tokenHoldDefault: word(19, 'Token hold default', 'The token hold interval after a reset. Typically 5 s.', {
    format: SECONDS,
  }),
  groupAddress1: byte(17, 'Group address 1', 'It also takes messages sent to 256 times this number.'),
  groupAddress2: highByte(17, 'Group address 2', 'A second group that it belongs to.'),
};

const disables = {
  pollingDisable: flag(10, HI, 'Polling disable', 'Stops polling on the local bus.'),
  broadcastDisable: flag(10, HI + 1, 'Broadcast disable', 'Broadcasts run, but send nothing.'),
  remotePointDisable: flag(10, HI + 2, 'Remote point disable', 'Remote points are neither sent nor taken.'),
  timeBroadcastDisable: flag(10, HI + 3, 'Time broadcast disable', 'The clock sends no time on the system bus.'),
  notifyDisable: flag(10, HI + 5, 'Notify disable', 'No notices are sent or logged.', { since: '740E 2.1' }),
  dialManagerDisable: flag(10, HI + 6, 'Dial manager disable', 'It never dials out.', { since: '740E 2.1' }),
};

const passThrough = {
  pollingPauseTime: byte(22, 'Polling pause time', 'The rest between two rounds of polling.', { format: SECONDS }),
  highestPassThruAddress: word(23, 'Highest pass-thru address', 'Messages up to this address go on to the local bus.'),
  lowestPassThruAddress: word(24, 'Lowest pass-thru address', 'Messages from this address up go on to the local bus.'),
};

const COMMON_ACTIONS = {
  1: 'Clear EEPROM written',
  2: 'Enable system global',
  3: 'Disable system global',
  4: 'Enable token',
  5: 'Disable token',
  10: 'Restore combination lock',
  11: 'Set all disables',
  12: 'Clear all disables',
  13: 'Ruin combination lock',
  14: 'Disable polling',
  15: 'Restore polling',
  16: 'Disable broadcast',
  17: 'Restore broadcast',
  18: 'Disable time broadcast',
  19: 'Restore time broadcast',
  22: 'Disable remote points',
  23: 'Enable remote points',
};

const ETHERNET = { since: '754A 1.1' } as const;
const USB = { since: '754A 1.2', only: model(7540) } as const;
const MODBUS = { since: '754A 1.4' } as const;
const ONLY_8540 = { since: '754A 1.7', only: model(8540) } as const;
const LARGE_HEALTH = model(7040, 7540, 8540);
const FLASH = model(7540, 8540);
const SYSTEM_BAUD_HELP = 'A change takes effect at the next power-up.';

export const asicRows = table(ASIC_LAYOUT, {
  ...status,
  ethernetStatus: flag(0, HI + 5, 'ETH-8540 status', 'The Ethernet adapter is fitted and active.', ONLY_8540),
  largeEeprom: flag(0, HI + 7, 'Large EEPROM', 'A 32 KB chip is fitted.', { since: '740E 1.6', only: model(8040) }),
  clockOk: health(0, 'Clock'),
  plus12VoltsOk: health(1, '+12 V', LARGE_HEALTH),
  plus15VoltsOk: health(2, '+15 V', model(7040)),
  referenceOk: health(2, '+5 V analog reference', FLASH),
  zeroCrossingsOk: health(3, 'Zero crossings', model(7040)),
  batteryOk: health(3, 'Battery', FLASH),
  staticMemoryOk: health(4, 'Static memory', model(7040)),
  spareOk: health(4, 'Spare', FLASH),
  dynamicMemoryOk: health(5, 'Dynamic memory', LARGE_HEALTH),
  allocationOk: health(6, 'Allocation', LARGE_HEALTH),
  healthOk: health(7, 'All tests', LARGE_HEALTH),
  zeroCrossingsOk8040: health(1, 'Zero crossings', model(8040)),
  staticMemoryOk8040: health(2, 'Static memory', model(8040)),
  dynamicMemoryOk8040: health(3, 'Dynamic memory', model(8040)),
  allocationOk8040: health(4, 'Allocation', model(8040)),
  healthOk8040: health(5, 'All tests', model(8040)),
  action: action(
    4,
    {
      ...COMMON_ACTIONS,
      20: 'Disable outputs',
      21: 'Restore outputs',
      24: 'Disable notify',
      25: 'Enable notify',
      26: 'Disable dial manager',
      27: 'Enable dial manager',
      28: 'Reset USB and Ethernet',
    },
    { choicesSince: { 24: '740E 2.1', 25: '740E 2.1', 26: '740E 2.1', 27: '740E 2.1', 28: '754A 1.7' } },
  ),

  ...bus,
  systemBaudRate: word(15, 'System baud rate', SYSTEM_BAUD_HELP, {
    format: bauds(...ASIC_RATES),
    initial: DEFAULT_BAUD,
  }),
  systemGlobalEnable: flag(10, 1, 'System global enable', 'It also takes messages sent to 23295 (5AFFh).'),
  oneStopBit: flag(
    10,
    0,
    'One stop bit',
    'For a modem on the system bus. With Modbus on, it means two stop bits there.',
  ),
  outputDisable: flag(10, HI + 4, 'Output disable', 'Every output is off, while the program runs on.'),
  ...disables,
  localBusAddress: word(13, 'Local bus address', 'Its address on the local bus.'),
  localBaudRate: word(16, 'Local baud rate', 'A change takes effect at once.', {
    format: bauds(0, ...ASIC_RATES),
    choicesSince: { 19_200: '754A 1.0' },
  }),
  ...passThrough,
  globalPassThruDisable: flag(25, 2, 'Global pass-thru disable', 'Global messages stay on the system bus.', MODBUS),
  groupPassThruDisable: flag(25, 3, 'Group pass-thru disable', 'Group messages stay on the system bus.', MODBUS),
  serviceAddress: byte(18, 'Service address', 'What a display and keypad on the local bus calls it.', {
    format: { kind: 'number', max: 64 },
  }),
  displayManagerEnable: flag(21, HI, 'Display manager enable', 'Needed for a display and keypad.'),
  displayListEnable: flag(21, HI + 1, 'Display list enable', 'Needed for a display and keypad.'),
  modbusEnable: flag(10, 5, 'Modbus enable', 'The local bus is a Modbus master, and nothing else.', MODBUS),
  modbusParityEnable: flag(10, 6, 'Modbus parity', 'Modbus characters have a parity bit.', MODBUS),
  modbusEvenParity: flag(10, 7, 'Modbus even parity', 'The parity is even, not odd.', MODBUS),
  protectSystemObject: flag(25, 0, 'Protect system object', 'Messages cannot change attributes 0 to 24 of System.', {
    since: '740E 2.2',
  }),
  primitiveEnable: flag(25, 1, 'Primitive enable', 'Allows diagnostic writes. Leave it off.', { since: '740E 2.4' }),
  ethernetEnable: flag(10, 3, 'ETH-8540 enable', 'Turns the Ethernet adapter on.', ONLY_8540),
  ethernetEnable2: flag(25, 4, 'ETH-8540 enable (attribute 25)', 'The manual gives the flag in two places.', ONLY_8540),
  backdoorEnable: flag(25, 5, 'Backdoor enable', 'The manual names this flag and does not explain it.', ONLY_8540),
  ipAddress: ipAddress(26, 'IP address', 'Its fixed address on Ethernet.', ETHERNET),
  ipGateway: ipAddress(28, 'Gateway', 'The router to other networks.', ETHERNET),
  ipSubnetMask: ipAddress(30, 'Subnet mask', 'Which addresses are on its own network.', ETHERNET),
  ipPort: word(32, 'IP port', 'The port that it listens on.', ETHERNET),
  ipMonitorAddress: ipAddress(33, 'Monitor address', 'Where notices are sent.', ETHERNET),
  ipMonitorPort: word(35, 'Monitor port', 'The port that notices are sent to.', ETHERNET),
  usbModemEnable: flag(10, 4, 'USB modem enable', 'Calls go through a USB modem.', { ...ETHERNET, only: model(7540) }),
  usbModemDevice: byte(36, 'USB modem device', '1 detects it.', USB),
  usbEthernetDevice: highByte(36, 'USB Ethernet device', 'The kind of adapter that the unit found.', {
    ...USB,
    role: 'reading',
  }),
  usbMemoryDevice: byte(37, 'USB memory device', 'The kind of memory stick.', USB),
  usbDeviceType: byte(38, 'USB device type', 'What is plugged into the USB port.', {
    ...USB,
    since: '754A 1.3',
    format: numbered({ 0: 'Autodetect', 1: 'Ethernet', 2: 'Modem', 3: 'Memory' }),
  }),
});

const access = {
  directRequest: flag(0, 2, 'Access requested', 'A computer on the direct port has asked for the bus.'),
  inactiveTimer: word(7, 'Inactive timer', 'How long the RS-232 port has been silent.', { format: MINUTES }),
  ...bus,
  systemBaudRate: word(15, 'System baud rate', 'A change takes effect at once.', {
    ...SINC_BAUD,
    initial: DEFAULT_BAUD,
  }),
  accessEnable: flag(10, 1, 'RS-232 access enable', 'A computer may ask for turns on a token bus.'),
  accessAddress: word(13, 'Access address', 'Its address as seen from the RS-232 side.'),
  accessBaudRate: word(16, 'Access baud rate', 'The speed of the direct RS-232 port.', SINC_BAUD),
  inactiveTime: word(18, 'Inactive time', 'Access ends after this long without a message.', { format: MINUTES }),
};

const SINC_GLOBAL_HELP = 'It also takes messages sent to 23152 (5A70h).';

export const sinc3Rows = table(SINC3_LAYOUT, {
  ...status,
  modemRequest: flag(0, 3, 'Modem access requested', 'A computer on the modem port has asked for the bus.'),
  directHasToken: flag(0, HI + 6, 'Direct port has the token', 'The direct port may use the bus now.'),
  modemHasToken: flag(0, HI + 7, 'Modem port has the token', 'The modem port may use the bus now.'),
  notifyLogPointer: byte(2, 'Notify log pointer', 'The latest entry of the Notify Log.'),
  pollingPriorityTimer: highByte(2, 'Polling priority timer', 'Until polling goes first.', { format: SECONDS }),
  newNotifyEvent: flag(3, 2, 'New notify event', 'The Notify Log has a new entry.'),
  clockOk: health(0, 'Clock'),
  plus12VoltsOk: health(1, '+12 V'),
  plus15VoltsOk: health(2, '+15 V'),
  zeroCrossingsOk: health(3, 'Zero crossings'),
  staticMemoryOk: health(4, 'Static memory'),
  dynamicMemoryOk: health(5, 'Dynamic memory'),
  allocationOk: health(6, 'Allocation'),
  healthOk: health(7, 'All tests'),
  action: action(4, COMMON_ACTIONS),
  ...access,
  systemGlobalEnable: flag(10, 3, 'System global enable', SINC_GLOBAL_HELP),
  ...disables,
  modemBaudRate: word(26, 'Modem baud rate', 'The speed of the modem port.', SINC_BAUD),
  localBusAddress: word(27, 'Local bus address', 'Its address on both local buses.'),
  localBaudRate: word(28, 'Local 1 baud rate', 'A change takes effect at once.', SINC_BAUD),
  local2BaudRate: word(29, 'Local 2 baud rate', 'A change takes effect at once.', SINC_BAUD),
  ...passThrough,
  pollingPriorityTime: highByte(22, 'Polling priority time', 'After this long, polling goes before pass-thru.', {
    format: SECONDS,
  }),
});

export const sinc2Rows = table(SINC2_LAYOUT, {
  ...status,
  spyStatus: flag(0, 3, 'Spy status', 'It passes all that it hears on the system bus to the access port.'),
  action: action(4, {
    1: COMMON_ACTIONS[1],
    2: 'Enable access',
    3: 'Disable access',
    4: COMMON_ACTIONS[4],
    5: COMMON_ACTIONS[5],
  }),
  ...access,
  systemGlobalEnable: flag(10, 7, 'System global enable', SINC_GLOBAL_HELP),
  configuration: masked(
    10,
    0x70,
    'Configuration',
    'A buffer takes whole messages, so its two sides may differ in speed.',
    {
      format: numbered({ 0: 'Repeater', 2: 'Buffer', 3: 'Repeater (3)' }),
    },
  ),
  accessFormat: masked(10, 0x0f00, 'Access format', 'Data bits, parity and stop bits on the RS-232 side.', DATA_FORMAT),
  systemFormat: masked(10, 0xf000, 'System format', 'Data bits, parity and stop bits on the bus.', DATA_FORMAT),
});
