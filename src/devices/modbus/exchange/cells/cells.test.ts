import { expect, test } from 'vitest';
import { parseAddress } from './address';
import { parseRange } from './range';
import { parseScale, scaleInUnits } from './scale';
import { parseStates } from './states';
import { parseType } from './type';
import { parseAccess, parseOrder, parseTable } from './words';

/** What is not listed must be left out, and a text that has no meaning gives `undefined`. */
function reads(what, parse, meanings) {
  test.each(meanings)(`the ${what} %j`, (text, meant) => expect(parse(text)).toEqual(meant));
}

reads('address', parseAddress, [
  ['0x1F', { digits: '1F', hex: true }],
  ['001Fh', { digits: '001F', hex: true }],
  ['40,001', { digits: '40001', hex: false }],
  ['00 0A', { digits: '000A', hex: false }],
  ['4x0017', { digits: '0017', hex: false, table: 'holding' }],
  ['40017.3', { digits: '40017', hex: false, bit: 3 }],
  ['0x0A.b8', { digits: '0A', hex: true, bit: 8 }],
  ['12 bit 4-7', { digits: '12', hex: false, bit: 4, bits: 4 }],
  ['0x011A~011B', { digits: '011A', hex: true, last: '011B' }],
  ['40001-02', { digits: '40001', hex: false, last: '40002' }],
  ['100/101', { digits: '100', hex: false, last: '101' }],
  ['100/200', undefined],
  ['add', undefined],
]);

reads('type', parseType, [
  ['INT16U', { kind: 'unsigned', size: 16 }],
  ['Unsigned Integer', { kind: 'unsigned' }],
  ['16-bit signed', { kind: 'signed', size: 16 }],
  ['uint32_t', { kind: 'unsigned', size: 32 }],
  ['DOUBLE', { kind: 'float', size: 64 }],
  ['IEEE 754', { kind: 'float' }],
  ['int32sw', { kind: 'signed', size: 32, order: 'CDAB' }],
  ['FLOAT32 (DCBA)', { kind: 'float', size: 32, order: 'DCBA' }],
  ['>H', { kind: 'unsigned', size: 16 }],
  ['BIT03', { kind: 'bool', bit: 3 }],
  ['char[16]', { kind: 'text', length: 16, inCharacters: true }],
  ['32 bit', undefined],
  ['uint16[4]', undefined],
  ['uint16/int16', undefined],
  ['F', undefined],
]);

reads('table', (text) => parseTable(text)?.table, [
  ['03/04', 'holding'],
  ['03H, 10H', 'holding'],
  ['0x01/0x05/0x0F', 'coil'],
  ['FC 02', 'discrete'],
  ['Read Input Registers (3x)', 'input'],
  ['01/03', undefined],
  ['Holding tank', undefined],
]);

reads('access', parseAccess, [
  ['R/-', 'read'],
  ['Read only', 'read'],
  ['lesen/schreiben', 'read-write'],
  ['Чтение и запись', 'read-write'],
  ['读写', 'read-write'],
  ['W', 'write'],
  ['-/W', 'write-only'],
  ['ref', undefined],
]);

reads('order', parseOrder, [
  ['LSW first', 'CDAB'],
  ['CD AB', 'CDAB'],
  ['Big-endian', 'ABCD'],
  ['little', 'little'],
]);

reads('scale', parseScale, [
  ['x10', { times: '10', certain: false }],
  ['1/10', { times: '1', over: '10', certain: true }],
  ['÷100', { times: '1', over: '100', certain: true }],
  ['10^-2', { times: '1e-2', certain: true }],
  ['100 = 1 Hz', { times: '1', over: '100', units: 'Hz', certain: true }],
  ['x * 0.1 - 40', { times: '0.1', plus: '-40', certain: true }],
  ['sqrt(x)', undefined],
]);

reads('scale in the units', scaleInUnits, [
  ['0,1 kWh', { times: '0,1', units: 'kWh', certain: true }],
  ['1/10 °C', { times: '1', over: '10', units: '°C', certain: true }],
  ['°C x10', { times: '10', units: '°C', certain: false }],
  ['1/min', undefined],
  ['4-20 mA', undefined],
  ['m3/h', undefined],
]);

reads('range', (text) => parseRange(text, { decimalComma: false }), [
  ['-32768-32767', { low: -32_768, high: 32_767 }],
  ['-80~100 °C', { low: -80, high: 100, units: '°C' }],
  ['0.00 to 100.00 (75 default)', { low: 0, high: 100 }],
  ['50~350 (5,0~35,0 °C)', { low: 5, high: 35, units: '°C', raw: { low: 50, high: 350 } }],
  ['12 characters', undefined],
]);

reads('states', (text) => parseStates(text, 2), [
  ['0=Open;1=Closed', { 0: 'Open', 1: 'Closed' }],
  ['0: Stop 1: Run', { 0: 'Stop', 1: 'Run' }],
  ['0 - Off\n-1 - Fault', { 0: 'Off', '-1': 'Fault' }],
  ['Mode (0x55=Off, 0xAA=On)', { 85: 'Off', 170: 'On' }],
  ['0 = 2400 baud.1 = 4800 baud.', { 0: '2400 baud.', 1: '4800 baud.' }],
  ['Off = 0, On = 1', { 0: 'Off', 1: 'On' }],
  ['{"0": "a; b", "01": "c"}', { 0: 'a; b', 1: 'c' }],
  ['Bit 0: Defrost; Bit 1: Solar', undefined],
  ['00=Off 01=Low 10=High', undefined],
  ['e.g. 490 = 49.0 °C', undefined],
  ['08:00 - 17:30', undefined],
]);
