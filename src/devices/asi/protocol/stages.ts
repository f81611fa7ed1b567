import type { Assignment } from '../../../core/protocol';

export const OUTPUT_DISABLE = 'SYS-00.outputDisable';
export const PROTECT = 'SYS-00.protectSystemObject';

export const BAUD_RATES = ['localBaudRate', 'local2BaudRate', 'modemBaudRate', 'accessBaudRate', 'systemBaudRate'];

/** What changes how a port works. Nothing can follow the unit past one of these, so they go after all that it can. */
const PORT_SETTINGS = [
  ...['usbModemDevice', 'usbDeviceType', 'usbModemEnable'],
  ...['ipGateway', 'ipSubnetMask', 'ipPort', 'ipAddress', 'ethernetEnable2', 'ethernetEnable'],
  ...['systemFormat', 'accessFormat', 'configuration', 'accessEnable'],
  ...['modbusParityEnable', 'modbusEvenParity', 'oneStopBit', 'modbusEnable'],
];

/** The settings by which the unit, or those behind it, are reached, in the order in which they are written. */
export const CONNECTION = [
  ...['lowestPassThruAddress', 'highestPassThruAddress', 'lowTokenAddress', 'highTokenAddress', 'tokenHoldDefault'],
  ...BAUD_RATES,
  ...['localBusAddress', 'accessAddress', 'systemBusAddress'],
  'tokenEnable',
  ...PORT_SETTINGS,
  'protectSystemObject',
].map((key) => `SYS-00.${key}`);

export const isAllocation = ({ point }: Assignment): boolean => point.startsWith('ALO-');
export const isConnection = ({ point }: Assignment): boolean => CONNECTION.includes(point);
