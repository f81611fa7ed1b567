import type { Protocol } from '../../../core/protocol';
import { exploring } from '../explore/procedures';
import type { ModbusController } from '../model/controller';
import { BusWatch } from '../watch/session';
import { modbusDriver } from './driver';
import { modbusWire } from './wire';

const BAUDS = [1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200];

export const modbusProtocol: Protocol<ModbusController> = {
  defaults: () => ({ baud: 9600, framing: '8N1', unit: 1, timeout: '1s' }),
  wire: modbusWire,
  driver: modbusDriver,
  // The standard reserves the addresses above 247, and makers use them all the same.
  search: { min: 1, max: 255, from: 1, to: 32, bauds: BAUDS, ascii: true },
  procedures: exploring,
  watch: { place: 'watch', start: (tap, controller) => new BusWatch(tap, controller) },
  advice: [
    'Many Modbus units leave the factory with even parity (8E1), and at 19200 baud.',
    'An older unit may speak Modbus ASCII, usually with 7 data bits.',
  ],
};
