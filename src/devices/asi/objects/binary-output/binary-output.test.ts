import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { messagesFor, runUnit } from '../../testing/rig';

const [REQUEST, AUXILIARY, DEMAND] = ['UTL-01-00', 'UTL-01-01', 'UTL-00-02'];
const [ENABLED, AUX, HIGH, DEFAULT, DEFAULT_ON, MINIMUM, MISC, SHED] = [1, 2, 4, 8, 16, 32, 64, 128].map(
  (bit) => bit << 8,
);

/** An output on the three Utility words, with the two scans of power-up behind it. */
function output(setup, more = {}, options = {}) {
  const handles = {
    'OUT-00-10': `${REQUEST}-WD_VAL`,
    'OUT-00-12': `${AUXILIARY}-WD_VAL`,
    'OUT-00-14': `${DEMAND}-WD_VAL`,
  };
  return runUnit({ 'OUT-00-06': setup, ...handles, ...more }, options).wait(2);
}

/** Both relays of a pair after each scan: `1` or `2` for the one that is on. */
const pair = (unit, scans) =>
  Array.from({ length: scans }, () => '.12!'[unit.wait(1).read('BO-01') + 2 * unit.read('BO-02')]).join('');

test('no relay comes on before the third scan, reversed or not', () => {
  const unit = runUnit({ 'OUT-00-06': 0x0111, 'OUT-00-10': '#1' });
  expect(unit.trace('BO-01', 4)).toBe('..##');
  expect(runUnit({ 'OUT-00-06': 0x0111, 'OUT-00-10': '#0', 'OUT-00-17': 1 }).trace('BO-01', 4)).toBe('..##');
});

describe('standard', () => {
  test('minimum times hold it on, and then off', () => {
    const unit = output(17 | ENABLED | MINIMUM, { 'OUT-00-07': 4, 'OUT-00-08': 3 });
    expect(unit.set({ [REQUEST]: 1 }).trace('BO-01', 1) + unit.set({ [REQUEST]: 0 }).trace('BO-01', 4)).toBe('####.');
    expect(unit.set({ [REQUEST]: 1 }).trace('BO-01', 3)).toBe('..#');
  });

  test('Output Reversed is attribute 17 from firmware 2.1, and attribute 9 before', () => {
    const relay = (more, firmware) =>
      output(17 | ENABLED, more, { model: 'ASIC/2-7040', firmware })
        .wait(1)
        .read('BO-01');
    expect([relay({ 'OUT-00-17': 1 }, '740E 2.1'), relay({ 'OUT-00-09': 0x8000 }, '740E 2.1')]).toEqual([1, 0]);
    expect([relay({ 'OUT-00-17': 1 }, '740E 1.9'), relay({ 'OUT-00-09': 0x8000 }, '740E 1.9')]).toEqual([0, 1]);
  });

  test('the default value stands in while it is disabled or has no input', () => {
    expect(output(17 | DEFAULT | DEFAULT_ON).trace('BO-01', 1)).toBe('#');
    expect(output(17 | DEFAULT_ON).trace('BO-01', 1)).toBe('.');
    const unit = runUnit({ 'OUT-00-06': 17 | ENABLED | DEFAULT | DEFAULT_ON }).wait(3);
    expect([unit.read('BO-01'), unit.read('OUT-00-02-IFLoB3S')]).toEqual([1, 0xffff]);
  });

  test('Output Disable drops the relay at once, while the sequence appears to run', () => {
    const unit = output(17 | ENABLED, { [REQUEST]: 1 })
      .wait(1)
      .set({ 'SYS-00-10': 0x1000 });
    expect(unit.read('BO-01')).toBe(0);
    expect([unit.wait(1).read('OUT-00-00'), unit.read('OUT-00-02-IFHiB7S')]).toEqual([1, 0xffff]);
    expect(unit.set({ 'SYS-00-04': 21 }).wait(1).read('BO-01')).toBe(1);
  });
});

describe('demand limit', () => {
  const limited = (more = 0) =>
    output(17 | ENABLED | SHED | MINIMUM | more, { [REQUEST]: 1, 'OUT-00-07': 60, 'OUT-00-09': 0x0125 }).wait(1);

  test('it sheds from the shed level, and from the rotate level in its turn, past a minimum time', () => {
    const relay = (demand) =>
      limited()
        .set({ [DEMAND]: demand })
        .wait(1)
        .read('BO-01');
    expect([0x0004, 0x0005, 0x0101, 0x0102, 0x0202].map(relay)).toEqual([1, 0, 1, 0, 1]);
  });

  test('a shed output takes its default value', () => {
    expect(
      limited(DEFAULT_ON)
        .set({ [REQUEST]: 0, [DEMAND]: 6 })
        .wait(90)
        .read('BO-01'),
    ).toBe(1);
  });

  test('an override beats it', () => {
    const unit = limited()
      .set({ [DEMAND]: 6, 'OUT-00-04': 1 })
      .wait(1);
    expect([unit.read('BO-01'), unit.read('OUT-00-02-LB_ONLY') & 0x60]).toEqual([1, 0x60]);
    expect(unit.set({ 'OUT-00-04': 3 }).wait(1).read('BO-01')).toBe(0);
  });
});

test('a duty cycle alternates while it is asked for', () => {
  const unit = output(10 | ENABLED, { [REQUEST]: 1, 'OUT-00-07': 3, 'OUT-00-08': 2 });
  expect(unit.trace('BO-01', 11) + unit.set({ [REQUEST]: 0 }).trace('BO-01', 2)).toBe('###..###..#..');
});

test.each([4, 7])('type %i needs both its input and its interlock', (type) => {
  const relay = ([request, interlock]) =>
    output(type | ENABLED | AUX, { [REQUEST]: request, [AUXILIARY]: interlock })
      .wait(1)
      .read('BO-01');
  expect(
    [
      [1, 1],
      [1, 0],
      [0, 1],
      [0, 0],
    ].map(relay),
  ).toEqual([1, 0, 0, 0]);
});

describe('verify', () => {
  const verified = (more = HIGH) => output(1 | ENABLED | AUX | more, { [REQUEST]: 1, 'OUT-00-07': 0x0302 });

  test('with no proof it tries three times, and locks out', () => {
    const unit = verified();
    expect(unit.trace('BO-01', 15)).toBe('##..##..##.....');
    expect([unit.read('OUT-00-02-IFLoB4S'), unit.read('OUT-00-03-HB_ONLY')]).toEqual([0xffff, 3]);
  });

  test('Compare Sense Low takes a zero as proof', () => expect(verified(0).trace('BO-01', 6)).toBe('######'));

  test('proof that is lost later stops it after the delay', () => {
    const unit = verified()
      .set({ [AUXILIARY]: 1 })
      .wait(10);
    expect(unit.set({ [AUXILIARY]: 0 }).trace('BO-01', 3)).toBe('#..');
  });

  test('255 on the demand limit handle clears the alarm', () => {
    const unit = verified(HIGH | SHED)
      .wait(20)
      .set({ [AUXILIARY]: 1, [DEMAND]: 255 });
    expect([unit.wait(1).read('BO-01'), unit.read('OUT-00-02-IFLoB4S')]).toEqual([1, 0]);
  });
});

test.each([2, 5, 8, 11, 18])('type %i pulses one relay on and the next off, for a second each', (type) => {
  const unit = output(type | ENABLED, { 'OUT-00-07': 60, 'OUT-01-06': type + 1 });
  expect(pair(unit, 1) + pair(unit.set({ [REQUEST]: 1 }), 3) + pair(unit.set({ [REQUEST]: 0 }), 3)).toBe('.1..2..');
});

describe('tri-state with feedback', () => {
  test('it drives to the reference, then waits for the hysteresis', () => {
    const unit = output(13 | ENABLED | AUX, { [AUXILIARY]: 500, 'OUT-00-16': 10 });
    expect([400, 495, 500, 510, 511, 505, 500].map((value) => pair(unit.set({ [REQUEST]: value }), 1)).join('')).toBe(
      '11..22.',
    );
  });

  test('without the auxiliary input it takes its own setpoint', () => {
    expect(pair(output(13 | ENABLED, { [REQUEST]: -5, 'OUT-00-07': -10 }), 1)).toBe('2');
  });

  test('an override drives it without end', () => {
    const unit = output(13 | ENABLED);
    expect(pair(unit.set({ 'OUT-00-04': 1 }), 3) + pair(unit.set({ 'OUT-00-04': 2 }), 3)).toBe('111222');
  });
});

describe('tri-state with a time base', () => {
  const halfOpen = (more = 0) =>
    output(15 | ENABLED | AUX | more, { [REQUEST]: 50, 'OUT-00-08': 100, 'OUT-00-09': 6 }).wait(5);

  test("it drives for the input's share of the base time, with 255 for a full scale of 0", () => {
    const unit = output(15 | ENABLED, { [REQUEST]: 255, 'OUT-00-09': 4 });
    expect(pair(unit, 5) + pair(unit.set({ [REQUEST]: 128 }), 3)).toBe('1111.22.');
  });

  test.each([
    ['closed for a base time', MISC, 50, '222222..'],
    ['open for a base time', 0, 50, '111111..'],
    ['no further open', HIGH | MISC, 100, '........'],
    ['closed all the same', HIGH | MISC, 0, '222.....'],
    ['no further closed', HIGH, 0, '........'],
  ])('with the auxiliary input on, it drives %s', (_, mode, request, expected) => {
    expect(pair(halfOpen(mode).set({ [AUXILIARY]: 1, [REQUEST]: request }), 8)).toBe(expected);
  });

  test('after a forced closing it finds its place again', () => {
    expect(pair(halfOpen().set({ 'OUT-00-02-IFHiB0S': 1 }), 10)).toBe('222222111.');
  });

  test('the two relays are never on together', () => {
    const steps = fc.array(fc.record({ [REQUEST]: fc.nat(120), [AUXILIARY]: fc.nat(1), 'OUT-00-04': fc.nat(3) }), {
      maxLength: 12,
    });
    fc.assert(
      fc.property(fc.constantFrom(0, HIGH, MISC, HIGH | MISC), steps, (mode, writes) => {
        const unit = halfOpen(mode);
        expect(writes.map((write) => pair(unit.set(write), 2)).join('')).not.toContain('!');
      }),
      { seed: 3, numRuns: 25 },
    );
  });
});

describe('pulse width', () => {
  const modulated = (more = 0) => output(20 | ENABLED | more, { [REQUEST]: 65, 'OUT-00-08': 100, 'OUT-00-16': 100 });

  test('65 of 100 over 10 s is on for 6.5 s and off for 3.5 s', () => {
    const unit = modulated().wait(1);
    expect([unit.read('OUT-00-01'), unit.read('OUT-00-05')]).toEqual([65, 35]);
    expect([6.499, 0.001, 3.499, 0.001].map((seconds) => unit.wait(seconds).read('BO-01'))).toEqual([1, 0, 0, 1]);
  });

  test('a one-shot pulses again only after the input has been 0', () => {
    const unit = modulated(MISC);
    expect(unit.trace('BO-01', 14)).toBe('#######.......');
    expect(
      unit
        .set({ [REQUEST]: 0 })
        .wait(1)
        .set({ [REQUEST]: 20 })
        .trace('BO-01', 4),
    ).toBe('##..');
  });

  test('while overridden it gives the pulse that the operator writes', () => {
    const unit = modulated().set({ 'OUT-00-04': 1 }).wait(2);
    expect(unit.set({ 'OUT-00-01': 30, 'OUT-00-02-IFHiB2S': 1 }).trace('BO-01', 5)).toBe('###..');
  });
});

test('base time modulation stays off until the next base time', () => {
  const unit = output(21 | ENABLED, { [REQUEST]: 50, 'OUT-00-08': 6, 'OUT-00-16': 100 });
  expect(unit.trace('BO-01', 4) + unit.set({ [REQUEST]: 100 }).trace('BO-01', 8)).toBe('###...######');
});

test('an unpaired pulse or tri-state output is reported', () => {
  const input = { 'OUT-00-10': '#1', 'OUT-00-09': 60 };
  const unpaired = [expect.stringContaining('unpaired output')];
  expect(messagesFor({ ...input, 'OUT-00-06': 0x0112 })).toEqual(unpaired);
  expect(messagesFor({ 'OUT-01-06': 0x0110 })).toEqual(unpaired);
  expect(messagesFor({ 'OUT-11-06': 0x0112, 'OUT-11-10': '#1', 'OUT-12-06': 19 })).toEqual(unpaired);
  expect(messagesFor({ ...input, 'OUT-00-06': 0x010f, 'OUT-01-06': 0x0110 })).toEqual([]);
});

test('the cause of an output that outlasts its request is its minimum time', () => {
  const unit = output(17 | ENABLED | MINIMUM, { [REQUEST]: 1, 'OUT-00-07': 30 })
    .wait(1)
    .set({ [REQUEST]: 0 })
    .wait(18);
  expect(unit.device.causes('OUT-00-00')).toEqual([{ note: 'Minimum on time, 12 s left' }]);
});
