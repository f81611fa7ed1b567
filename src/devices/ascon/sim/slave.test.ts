import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatBytes } from '../../../core/bytes';
import { crc16 } from '../../modbus/protocol/rtu';
import { frame } from '../../modbus/testing/frames';
import { MAP } from '../model/map';
import { bytes, MENU, NETLIST } from '../testing/samples';
import { unitOf } from '../testing/units';

const at = (unit, fields = {}) => unitOf({ numbering: 'Modbus', link: { unit }, ...fields });

describe('the frames printed in chapters 3 and 4, which use Modbus numbering', () => {
  test('3.1: coils 4 to 15 are read', () => {
    const unit = at(17);
    for (const coil of [4, 6, 7, 10, 11, 12, 13, 15]) unit.set(`C${coil}`, true);
    expect(unit.exchange('11 01 00 03 00 0C CE 9F')).toBe('11 01 02 CD 0B 6D 68');
  });

  test('3.3: registers 69 to 71 are read', () => {
    const unit = at(25);
    const float = (text) => Buffer.from(text, 'hex').readFloatBE();
    unit.set('R69', float('022B0000'));
    unit.site.apply({ kind: 'force', address: 'ac/R71', value: float('00640000') });
    expect(unit.exchange('19 03 00 44 00 03 46 06')).toBe('19 03 06 02 2B 00 00 00 64 AF 7A');
  });

  // These examples write to addresses that, in an AC, are inputs or halves of floats.
  test.each([
    ['3.5', 47, '2F 05 00 03 FF 00 7A 74', '2F 85 07'],
    ['3.6', 38, '26 06 00 19 03 9E DF 82', '26 86 02'],
    ['3.7', 12, '0C 0F 00 00 00 04 01 09 3F 09', '0C 8F 07'],
    ['3.8', 17, '11 10 00 22 00 01 02 01 0C 6C 87', '11 90 02'],
  ])('%s: the write is understood, and refused', (_, address, request, reply) => {
    expect(at(address).exchange(request)).toBe(formatBytes(frame(...bytes(reply))));
  });

  test('4: a coil that does not exist is an illegal address', () => {
    expect(at(10).exchange('0A 01 04 A1 00 01 AC 63')).toBe('0A 81 02 B0 53');
  });
});

describe('the frames printed in chapters 5 and 8, which use JBUS numbering', () => {
  const lines = (words) => [words.split(/\s+/).join(' ')];
  const configuration = { netlist: lines(NETLIST), menu: lines(MENU) };
  const data = (words) => formatBytes(bytes(words));

  test('5.9 and 5.10: the netlist and the menu are read', () => {
    const unit = unitOf({ configuration });
    expect(unit.exchange('01 03 60 00 00 32 DA 1F')).toBe(`01 03 64 ${data(NETLIST)} B0 98`);
    expect(unit.exchange('01 03 80 00 00 14 6C 05')).toBe(`01 03 28 ${data(MENU)} A3 E6`);
  });

  test('5.9: integer 7 is set to 2', () => {
    const unit = unitOf();
    expect(unit.exchange('01 10 90 07 00 01 02 00 02 B6 2F')).toBe('01 10 90 07 00 01 9D 08');
    expect(unit.read('R36871')).toBe(2);
  });

  test('5.11 and 5.12: reals and strings are read, though the printed replies are corrupt', () => {
    const unit = unitOf({ configuration: { reals: ['469C 4000'], strings: ['4F46 4620'] } });
    expect(unit.exchange('01 03 A0 00 00 28 67 D4')).toMatch(/^01 03 50 46 9C 40 00( ..){78}$/);
    expect(unit.exchange('01 03 B0 00 00 64 62 E1')).toMatch(/^01 03 C8 4F 46 46 20( ..){198}$/);
  });

  test('8: test mode is entered, the zero is measured, an output is calibrated, and test mode is left', () => {
    const unit = unitOf({ strategy: { 'AI1.high': 65_535 } });
    unit.set('R1', 0x8b);
    expect(unit.exchange('01 41 00 00 51 CC')).toBe('01 C1 00 71 90');
    expect(unit.exchange('01 42 00 00 A1 CC')).toBe('01 C2 00 8B E0 43');
    unit.exchange('01 53 00 00 F1 C9');
    unit.wait('5s');
    expect(unit.read('R25')).toBe(95);
    expect(unit.exchange('01 10 00 1F 00 02 04 40 A9 81 06 97 51')).toMatch(/^01 10 00 1F 00 02/);
    expect(unit.ask('03 001F 0002')).toBe('03 04 40 A9 81 06');
    expect(unit.exchange('01 41 01 01 91 9C')).toBe('01 C1 01 B0 50');
    expect([unit.ask('03 009D 0001'), unit.read('R25')]).toEqual(['03 02 02 58', 0]);
    expect(unit.exchange('01 41 01 00 50 5C')).toBe('01 C1 01 B0 50');
  });

  test('8: the frames that were printed without their top bits get no reply', () => {
    const misprints = ['01 42 00 00 21 4C', '01 53 00 00 71 49', '01 10 00 1F 00 02 04 40 A9 81 06 17 51'];
    expect(misprints.map(unitOf().exchange)).toEqual([undefined, undefined, undefined]);
  });
});

test('a blank unit answers at every static address, by either read function', () => {
  const unit = unitOf();
  for (const { type, jbus } of MAP)
    for (const code of type === 'coil' ? [1, 2] : [3, 4])
      expect(unit.answer(frame(1, code, jbus >> 8, jbus & 0xff, 0, 1))[1]).toBe(code);
  expect(unit.ask('03 009B 0005')).toBe('03 0A 41 43 32 30 02 58 20 30 30 49');
});

test.each([
  ['function 07', '07', '87 01'],
  ['register 0, which JBUS lacks', '03 0000 0001', '83 02'],
  ['a read that runs past 702', '03 02BE 0002', '83 02'],
  ['function 06 on a float', '06 0111 4145', '86 02'],
  ['the first half of a float', '10 0111 0001 02 4145', '90 02'],
  ['a write that starts at its second half', '10 0112 0002 04 0000 0001', '90 02'],
  ['a free register', '06 0270 0001', '86 02'],
  ['a read-only register', '06 009D 0001', '86 07'],
  ['the local setpoint', '10 0033 0002 04 4145 0000', '90 07'],
  ['the Run coil', '05 006D FF00', '85 07'],
  ['a setpoint mode of 4', '06 004F 0004', '86 03'],
  ['item 16 of a pattern selector', '06 01DF 1001', '86 03'],
  ['an acceleration of 361', '06 02A2 0169', '86 03'],
  ['a float that is no number', '10 0111 0002 04 7FC0 0000', '90 03'],
  ['a command code of 6', '06 029E 0006', '86 03'],
  ['a program that does not exist', '06 029F 0005', '86 08'],
  ['a segment that does not exist', '06 02A0 0001', '86 08'],
  ['the clock while it runs', '06 02BD 0007', '86 07'],
  ['the netlist outside a download', '10 6000 0001 02 0009', '90 07'],
  ['an ARCNET list outside a download', '10 E000 0001 02 0009', '90 07'],
  ['function 06 on the database', '06 9007 0002', '86 02'],
  ['half a real', '10 A001 0002 04 0000 0000', '90 02'],
  ['calibration outside test mode', '44 00 00', 'C4 01'],
])('refuses %s', (_, request, reply) => {
  expect(unitOf().ask(request)).toBe(reply);
});

test('a write with one bad value stores none of them', () => {
  const unit = unitOf();
  expect(unit.ask('10 004F 0002 04 0003 0009')).toBe('90 03');
  expect(unit.read('R79')).toBe(0);
});

test('a broadcast, another unit’s request and a unit with no power do nothing', () => {
  const unit = unitOf();
  const write = (to) => unit.answer(frame(to, ...bytes('06 0113 0063')));
  expect([write(0), write(2)]).toEqual([undefined, undefined]);
  unit.set('power', false);
  expect([write(1), unit.read('R275')]).toEqual([undefined, 120]);
});

test('Sw. Float swaps the two words, and not the bytes within them', () => {
  const unit = unitOf({ swapFloat: true });
  unit.ask('10 0111 0002 04 E979 42F6');
  unit.ask('10 A01C 0002 04 E979 42F6');
  expect([unit.read('R273'), unit.read('R40988')]).toEqual([123.456, 123.456]);
  expect(unit.ask('03 0111 0003')).toBe('03 06 E9 79 42 F6 00 78');
});

test('in test mode there are no coils, and the registers drive the outputs', () => {
  const unit = unitOf();
  unit.set('C3', true);
  unit.ask('41 00 00');
  expect([unit.ask('01 0001 0001'), unit.ask('03 009D 0001'), unit.ask('03 0001 0001')]).toEqual([
    '81 01',
    '83 02',
    '03 02 00 04',
  ]);
  unit.ask('10 0002 0002 04 0081 7FFF');
  expect([unit.read('C33'), unit.read('C34'), unit.read('C40')]).toEqual([1, 0, 1]);
  expect(unit.site.device('ac').output('R19')()).toBeCloseTo(2.5, 3);
  expect([unit.ask('06 0007 3210'), unit.ask('06 0007 0040')]).toEqual(['06 00 07 32 10', '86 03']);
});

test('a stopped clock holds the moment at which it was stopped, and goes on from what is written', () => {
  const unit = unitOf({}, '2026-01-05T08:15:00');
  unit.ask('55 01 01');
  unit.wait('10min');
  expect(unit.read('R702')).toBe(15);
  unit.ask('10 02BD 0002 04 0017 003B');
  unit.ask('55 00 00');
  unit.wait('61s');
  expect(['R699', 'R700', 'R701', 'R702'].map(unit.read)).toEqual([6, 3, 0, 0]);
});

test('any request gets silence or a whole reply, and the unit scans on with finite values', () => {
  const byte = fc.nat(255);
  const address = fc.oneof(
    fc.nat(710),
    fc.integer({ min: 489, max: 498 }),
    fc.integer({ min: 670, max: 702 }),
    fc.nat(0xffff),
  );
  const word = fc.oneof(fc.nat(6), fc.nat(0xffff)).map((value) => [value >> 8, value & 0xff]);
  const request = fc.oneof(
    fc.array(byte, { maxLength: 12 }),
    fc.tuple(fc.integer({ min: 65, max: 86 }), fc.nat(2), byte),
    fc
      .tuple(fc.integer({ min: 1, max: 6 }), address, word)
      .map(([code, to, value]) => [code, to >> 8, to & 0xff, ...value]),
    fc
      .tuple(address, fc.array(word, { minLength: 1, maxLength: 4 }))
      .map(([to, words]) => [16, to >> 8, to & 0xff, 0, words.length, 2 * words.length, ...words.flat()]),
  );
  const programs = [{ number: 0, segments: [{ time: 1 }, { setpoint: 50, time: 2 }] }];
  fc.assert(
    fc.property(fc.array(request, { minLength: 60, maxLength: 80 }), (requests) => {
      const unit = unitOf({ programs, strategy: { 'PRG1.runsAtPowerUp': 1 } });
      for (const body of requests) {
        const reply = unit.answer(frame(1, ...body));
        if (reply) expect([crc16(reply), reply[1] & 0x7f]).toEqual([0, body[0]]);
        unit.wait('1s');
      }
      expect(unit.site.snapshot().actors.get('ac').state.cells.every(Number.isFinite)).toBe(true);
    }),
    { seed: 5, numRuns: 40 },
  );
});
