import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analogIn, calculated, held, rtuOf } from '../testing/rtu';

const SWITCHES = { 1: held('DIG OUT'), 2: held('DIG OUT'), 3: held('DIG OUT') };
const COUNTING = { C1: '01010101', C2: '00110011', C3: '00001111' };
const digital = (S, T, U, V, W, more) => rtuOf({ ...SWITCHES, 9: calculated('DIG IN', S, T, U, V, W, more) });
const numbers = (...values) => Object.fromEntries(values.map((value, index) => [index + 1, held('ANL OUT', value)]));
const analog = (values, ...calculation) =>
  rtuOf({ ...numbers(...values), 9: calculated('ANL IN', ...calculation) })
    .scan()
    .read('C9');

describe('Boolean calculations', () => {
  test.each([
    ['BAND', 3, '00000001'],
    ['BAND', 0, '00010001'],
    ['BOR', 3, '01111111'],
    ['BXOR', 3, '01101000'],
    ['BMUX', 3, '01010011'],
  ])('%s with IN PT 3 = %i gives %s, and the reverse with INVERT', (name, third, results) => {
    expect(digital(name, 1, 2, third).drive('C9', COUNTING)).toBe(results);
    expect(digital(name, 1, 2, third, 0, { Y: 'INVERT' }).drive('C9', COUNTING)).toBe(
      results.replace(/./g, (bit) => 1 - bit),
    );
  });

  test.each([
    ['BAND', '00000001'],
    ['BOR', '01111111'],
    ['BXOR', '01101000'],
    ['BMUX', '01010011'],
  ])('%s as an output takes its own state as the third input, and writes its destination', (name, results) => {
    const rtu = rtuOf({ ...SWITCHES, 3: calculated('DIG OUT', name, 1, 2, 4), 4: held('DIG OUT') });
    expect(rtu.drive('C4', COUNTING)).toBe(results);
  });

  test('a line that reads a later one sees the scan before', () => {
    const rtu = rtuOf({ 1: calculated('DIG IN', 'BOR', 2), 2: calculated('DIG IN', 'BOR', 3), 3: held('DIG OUT') });
    expect(rtu.drive('C1', { C3: '11000' })).toBe('01100');
  });
});

describe('arithmetic', () => {
  test.each([
    [['ADD', 1, 2, 3, 5], 100 + 7 - 3 + 5],
    [['SUB', 1, 2, 3, 5], 100 - 7 + 3 - 5],
    [['MULT', 1, 2, 3, 5], -10500],
    [['MULT', 1, 0, 3, 0], -300],
    [['DIV', 1, 2, 0], 14],
    [['DIV', 1, 2, 1], 142],
    [['DIV', 1, 2, 3], 14285],
    [['DIV', 2, 1, 4], 286],
    [['DIV', 1, 3, 0], -33],
    [['DIV', 1, 0, 2], 10000],
    [['BMUX', 1, 2, 3], 7],
  ])('%j of 100, 7 and -3 is %i', (calculation, result) => expect(analog([100, 7, -3], ...calculation)).toBe(result));

  test('every sum, difference and product is that of signed 16-bit words', () => {
    const word = fc.integer({ min: -32768, max: 32767 });
    const property = fc.property(word, word, word, word.filter(Boolean), (...given) => {
      const [a, b, c, k] = given.map(BigInt);
      const lines = ['ADD', 'SUB', 'MULT'].map((name, index) => [
        7 + index,
        calculated('ANL IN', name, 1, 2, 3, given[3]),
      ]);
      const rtu = rtuOf({ ...numbers(...given.slice(0, 3)), ...Object.fromEntries(lines) }).scan();
      expect(rtu.all('C7 C8 C9')).toEqual(
        [a + b + c + k, a - b - c - k, a * b * c * k].map((x) => Number(BigInt.asIntN(16, x))),
      );
    });
    fc.assert(property, { seed: 805, numRuns: 40 });
  });

  test('dividing by a value of 0 keeps the last result', () => {
    const rtu = rtuOf({ ...numbers(100, 4), 9: calculated('ANL IN', 'DIV', 1, 2) }).scan();
    expect(rtu.scan({ C2: 0 }).read('C9')).toBe(25);
  });

  test.each([
    ['ADD', 100 + 7 + 2 + 3],
    ['SUB', 100 - 7 - 2 - 3],
    ['MULT', 100 * 7 * 2 * 3],
    ['DIV', 1428],
  ])('%s as an output uses its own value of 2, and keeps it', (name, result) => {
    const rtu = rtuOf({ ...numbers(100, 7, 0), 9: calculated('ANL OUT', name, 1, 2, 3, 3, { C: 2 }) }).scan();
    expect(rtu.all('C3 C9')).toEqual([result, 2]);
  });

  test('CMPARE is on from equal upward, and is signed', () => {
    const rtu = rtuOf({ ...numbers(0, 5), 9: calculated('DIG IN', 'CMPARE', 1, 2) });
    expect([4, 5, 6, -9].map((C1) => rtu.scan({ C1 }).read('C9'))).toEqual([0, 1, 1, 0]);
  });

  test.each([
    [0, 0, [100, 150, 300]],
    [1, 2, [0, 25, 100]],
    [2, 0, [120, 150, 160]],
    [3, 3, [0, 750, 1000]],
  ])('CLIP-A mode %i with multiplier %i', (mode, multiplier, results) => {
    const rtu = rtuOf({
      1: analogIn(0, { L: 300, M: 100 }),
      9: calculated('ANL IN', 'CLIP-A', 1, mode, multiplier, 0, { L: 160, M: 120 }),
    });
    expect([50, 150, 900].map((raw) => rtu.scan({ 'AI.0': raw }).read('C9'))).toEqual(results);
  });

  test.each(['C', 'G', 'H', 'L', 'M'].map((letter, code) => [letter, code]))(
    'COPY reaches column %s both ways',
    (letter, code) => {
      const rtu = rtuOf({
        2: calculated('ANL OUT', 'COPY', 0, code, 1, 0, { C: 42 }),
        3: calculated('ANL IN', 'COPY', 1, code),
      }).scan();
      expect(rtu.all(`${letter}1 C3`)).toEqual([42, 42]);
    },
  );

  test('a COPY whose index leaves the table keeps its value', () => {
    const rtu = rtuOf({ ...numbers(1, 35, 48), 9: calculated('ANL IN', 'COPY', 2, 0, 1) });
    expect([1, 500, -2].map((C1) => rtu.scan({ C1 }).read('C9'))).toEqual([48, 48, 48]);
  });
});

describe('CTRLR', () => {
  const run = (T, U, more = {}, source = {}) =>
    rtuOf({
      1: analogIn(0, { L: 6, M: 3, ...source }),
      2: held('DIG OUT'),
      9: calculated('DIG IN', 'CTRLR', T, U, 0, 0, more),
    }).drive('C9', { 'AI.0': '56753257' });

  test('pumps out, and with INVERT in, only once a limit is passed', () => {
    expect(run(1, 1)).toBe('00111001');
    expect(run(1, 1, { Y: 1 })).toBe('00000110');
  });

  test('with one trigger it is greater than or less than', () => {
    expect([run(1, 0), run(0, 1), run(1, 0, { Y: 1 })]).toEqual(['00100001', '00000100', '11011110']);
  });

  test('stays off without its enable, its source’s limits or its source’s alarm', () => {
    for (const results of [run(1, 1, { V: 2 }), run(1, 1, {}, { L: 0, M: 0 }), run(1, 1, {}, { N: 'Dis' })])
      expect(results).toBe('00000000');
  });
});

describe('LATCH and change detectors', () => {
  const inputs = { C1: '0111101', C2: '0010011' };
  test('a latch acts on edges, or with CONST 1 on levels, and reset wins', () => {
    expect(digital('LATCH', 1, 2, 0, 0, { Y: 1 }).drive('C9', inputs)).toBe('0100001');
    expect(digital('LATCH', 1, 2, 0, 1).drive('C9', inputs)).toBe('0101100');
  });

  test('a disabled latch is reset', () =>
    expect(digital('LATCH', 1, 0, 3).drive('C9', { C1: '10001', C3: '11011' })).toBe('11001'));

  test('a latch that resets itself is a one-shot', () =>
    expect(digital('LATCH', 1, 9).drive('C9', { C1: '0111011' })).toBe('0100010'));

  test.each([
    [0, 0, '010100'],
    [0, 1, '010000'],
    [0, 2, '000100'],
    [1, 2, '000110'],
  ])('CHDET1 with latching %i and edge %i', (latching, edge, results) =>
    expect(digital('CHDET1', 1, latching, 3, edge, { Y: 1 }).drive('C9', { C1: '011000', C3: '111110' })).toBe(results),
  );

  test('CHDET8 watches the low eight bits, and sees no change at power-up', () => {
    const changes = (edge) => {
      const rtu = rtuOf({ 1: analogIn(0), 9: calculated('DIG IN', 'CHDET8', 1, 0, 0, edge) });
      return [1, 129, 385, 384, 2].map((raw) => rtu.scan({ 'AI.0': raw }).read('C9')).join('');
    };
    expect([0, 1, 2].map(changes)).toEqual(['01011', '01001', '00011']);
  });

  test.each(['LATCH', 'CHDET1', 'CHDET8'])('%s as an output is enabled by its own state', (name) => {
    const rtu = rtuOf({
      1: held('DIG OUT'),
      2: calculated('DIG OUT', name, 1, name === 'LATCH' ? 0 : 1, 3),
      3: held('DIG OUT'),
    });
    expect(rtu.drive('C3', { C1: '01000', C2: '11101' })).toBe('01100');
  });
});

describe('timers and dates', () => {
  test.each([
    [1, 1, 0, '00000000010000000001'],
    [2, 2, 1, '00010001000100010001'],
    [1, 1, 2, '11111111110000000000'],
    [3, 1, 3, '11100011100011100011'],
  ])('CYCTMR of %i × %i in mode %i', (T, U, mode, results) =>
    expect(digital('CYCTMR', T, U, 0, mode, { Y: 1 }).trace('C9', 20)).toBe(results),
  );

  test('CYCTMR starts again when it is enabled', () =>
    expect(digital('CYCTMR', 3, 1, 3, 1).drive('C9', { C3: '1101111' })).toBe('0000010'));

  test('CYCTMR as an output shows its status, and writes it', () => {
    const rtu = rtuOf({ 1: calculated('DIG OUT', 'CYCTMR', 2, 1, 2, 3), 2: held('DIG OUT') });
    expect([rtu.trace('C1', 4), rtu.trace('C2', 4)]).toEqual(['1100', '1100']);
  });

  test('CTDWN with no enable repeats', () => expect(digital('CTDWN', 0, 0, 0, 3).trace('C9', 9)).toBe('001001001'));

  test('CTDWN counts its trigger, and stays set until its enable is reset', () =>
    expect(digital('CTDWN', 1, 0, 3, 2).drive('C9', { C1: '01101000101', C3: '11111101111' })).toBe('00001100001'));

  test('CTDWN reads its starting value only as a cycle begins', () =>
    expect(rtuOf({ 1: analogIn(0), 9: calculated('DIG IN', 'CTDWN', 0, 1) }).drive('C9', { 'AI.0': '4222222' })).toBe(
      '0001010',
    ));

  test.each(['CTDWN', 'DATEck', 'CLIP-A'])('%s does nothing as an output', (name) =>
    expect(rtuOf({ 1: calculated('DIG OUT', name, 1, 5, 2, 0), 2: held('DIG OUT', 1) }).trace('C2', 3)).toBe('111'),
  );

  // 4 January 2026 is a Sunday.
  test.each([
    [[6, 30, 1, 0], '04T06:30:59', 1],
    [[6, 30, 1, 0], '04T06:31:00', 0],
    [[6, 30, 126, 0], '04T06:30:00', 0],
    [[25, 30, 127, 0], '07T17:30:00', 1],
    [[10, 20, 127, 1], '07T03:19:59', 1],
    [[10, 20, 127, 1], '07T03:20:00', 0],
    [[8, 17, 64, 2], '10T08:00:00', 1],
    [[8, 17, 64, 2], '10T17:00:00', 0],
    [[22, 6, 127, 2], '10T05:00:00', 1],
    [[22, 6, 127, 2], '10T12:00:00', 0],
  ])('TOD-OS %j at %s is %i', (parameters, time, result) =>
    expect(
      rtuOf({ 1: calculated('DIG IN', 'TOD-OS', ...parameters) }, { start: `2026-01-${time}` })
        .scan()
        .read('C1'),
    ).toBe(result),
  );

  test('DATEck follows constants or lines through midnight, and can be inverted', () => {
    const lines = {
      ...numbers(3, 1),
      7: calculated('DIG IN', 'DATEck', 3, 1),
      8: calculated('DIG IN', 'DATEck', 1, 2, 0, 1),
      9: calculated('DIG IN', 'DATEck', 3, 1, 0, 0, { Y: 1 }),
    };
    const rtu = rtuOf(lines, { start: '2026-02-28T23:59:59.800' });
    expect([rtu.scan().all('C7 C8 C9'), rtu.scan().all('C7 C8 C9')]).toEqual([
      [0, 0, 1],
      [1, 1, 0],
    ]);
  });
});
