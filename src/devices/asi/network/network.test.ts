import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { Site } from '../../../sim/site';
import { siteOf } from '../../../sim/testing/sites';
import { asi } from '../family';
import { controllerWith } from '../testing/rig';

const SOURCE = 'a/UTL-01-00';
const originate = (to, setup = 0x0608) => ({
  'REM-00-05': setup,
  'REM-00-06': to,
  'REM-00-07': 10,
  'REM-00-08': 'UTL-01-00-WD_VAL',
});
const LISTEN = { 'REM-00-05': 0x0508, 'REM-00-07': 60 };
const TOKEN = { 'SYS-00-10': 4, 'SYS-00-14': (103 << 8) | 101 };

/** Controllers a, b and c at 32101, 32102 and 32103. */
function bus(setups, fields = {}) {
  const ids = Object.keys(setups);
  const controllers = ids.map((id) => ({ id, model: 'ASIC/2-7540', ...fields[id] }));
  const setup = ids.flatMap((id, place) =>
    Object.entries({ 'SYS-00-12': 32_101 + place, ...setups[id] }).map(([point, value]) => [`${id}/${point}`, value]),
  );
  const run = siteOf({ controllers }, Object.fromEntries(setup));
  return {
    ...run,
    after: (duration, address) => (run.wait(duration), run.read(address)),
    sent: () => run.site.device('a').inspect('traffic'),
  };
}

describe('a remote point', () => {
  test.each([
    ['its device address', 32_102, {}, 5],
    ['another device', 32_103, {}, 0],
    ['its second group', 0x0700, { 'SYS-00-17': 0x0701 }, 5],
    ['another group', 0x0700, { 'SYS-00-17': 0x0102 }, 0],
    ['the ASIC/2 global', 0x5a70, {}, 5],
    ['a unit with remote points disabled', 32_102, { 'SYS-00-10': 0x0400 }, 0],
    ['a unit at another baud rate', 32_102, { 'SYS-00-15': 19_200 }, 0],
  ])('sent to %s', (_, to, listener, expected) => {
    expect(
      bus({ a: { ...originate(to), 'UTL-01-00': 5 }, b: { ...LISTEN, ...listener } }).after('3s', 'b/REM-00-00'),
    ).toBe(expected);
  });

  test('stays on its own bus', () => {
    const run = bus({ a: { ...originate(0x5a70), 'UTL-01-00': 5 }, b: LISTEN }, { b: { bus: 'annex' } });
    expect(run.after('30s', 'b/REM-00-00')).toBe(0);
    expect(run.after('31s', 'b/REM-00-02')).toBe(0x85);
  });

  test('is sent on a change larger than the hysteresis', () => {
    const run = bus({ a: { ...originate(32_102, 0x5608), 'REM-00-07': 600, 'REM-00-10': 10 }, b: LISTEN });
    run.wait('2s');
    expect([6, 10, 11, 2, 0].map((value) => (run.set(SOURCE, value), run.after('2s', 'b/REM-00-00')))).toEqual([
      0, 0, 11, 11, 0,
    ]);
  });

  test.each([
    ['a gate sends at once and at each interval', 0x2608, 3],
    ['a trigger sends once', 0x2e08, 1],
  ])('%s', (_, setup, count) => {
    const run = bus({ a: { ...originate(32_102, setup), 'REM-00-10': 'UTL-01-01-WD_VAL' }, b: LISTEN });
    run.wait('15s');
    run.set('a/UTL-01-01', 1);
    run.wait('25s');
    expect(run.sent()).toHaveLength(count);
  });

  test('is retried nine times, until it is acknowledged', () => {
    const run = bus({ a: { ...originate(32_102), 'REM-00-07': 60 }, b: { ...LISTEN, power: false } });
    expect(run.after('2s', 'a/REM-00-02-HB_ONLY')).toBe(0b110);
    expect([run.after('55s', 'a/REM-00-04-HB_ONLY'), run.sent().length]).toEqual([0x90, 10]);
    run.wait('8s');
    run.set('b/power', true);
    expect(run.after('5s', 'a/REM-00-02-HB_ONLY')).toBe(0b001);
  });

  test('leads back to its originator, as a cause and when that is not simulated', () => {
    const { site } = bus({ a: { ...originate(32_102), 'REM-00-08': 'TWR-00-00-WD_VAL' }, b: LISTEN });
    expect(site.device('b').causes('REM-00-00')).toContainEqual({
      controller: 'a',
      point: 'REM-00.value',
      note: 'Sent by REM-00',
    });
    expect(site.device('b').unsimulated('REM-00-00')).toBe('a/TWR-00 (Cooling Tower) is not simulated');
  });

  test('in flight is part of a snapshot', () => {
    const run = bus({ a: { ...originate(32_102), 'UTL-01-00': 5 }, b: LISTEN });
    expect(run.after('1005ms', 'b/REM-00-00')).toBe(0);
    const resumed = Site.resume(run.site.snapshot());
    resumed.advance(1100);
    expect(resumed.probe('b/REM-00-00')()).toBe(5);
  });
});

describe('the token', () => {
  const neighbours = (run, id) => [run.read(`${id}/SYS-00-05`), run.read(`${id}/SYS-00-06`)];

  test('goes down the addresses, and round a player that has gone', () => {
    const run = bus({ a: { ...TOKEN, ...originate(32_102), 'UTL-01-00': 5 }, b: { ...TOKEN, ...LISTEN }, c: TOKEN });
    expect(run.after('4s', 'b/REM-00-00')).toBe(5);
    expect([neighbours(run, 'a'), neighbours(run, 'c')]).toEqual([
      [32_102, 32_103],
      [32_101, 32_102],
    ]);
    run.set('b/power', false);
    run.wait('4s');
    expect(neighbours(run, 'c')).toEqual([32_101, 32_101]);
  });

  test('is with one player at a time', () => {
    const run = bus({ a: TOKEN, b: TOKEN, c: TOKEN });
    run.wait('1s');
    const holders = Array.from(
      { length: 30 },
      () => (run.wait('1s'), ['a', 'b', 'c'].filter((id) => run.read(`${id}/SYS-00-00-IFLoB1S`)).join()),
    );
    expect(new Set(holders)).toEqual(new Set(['a', 'b', 'c']));
  });

  test("never reaches a player outside the others' range", () => {
    const narrow = { ...TOKEN, 'SYS-00-14': (103 << 8) | 102 };
    expect(
      bus({ a: { ...TOKEN, ...originate(32_102), 'UTL-01-00': 5 }, b: { ...narrow, ...LISTEN }, c: narrow }).after(
        '1min',
        'b/REM-00-00',
      ),
    ).toBe(0);
  });
});

describe('a broadcast', () => {
  const broadcast = (setup, type, bytes, dynamic = 0) => ({
    'BRD-00-05': setup,
    'BRD-00-06': 'UTL-01-01-WD_VAL',
    'BRD-00-10': 'UTL-01-00-WD_VAL',
    'BRD-00-14': 2,
    'BRD-00-15-2_BYTE': 23_152,
    'BRD-00-17': type,
    'BRD-00-28': (dynamic << 4) | bytes.length,
    ...Object.fromEntries(bytes.map((byte, place) => [`BRD-00-${18 + place}`, byte])),
  });
  const OUTSIDE_AIR = broadcast(0x09, 0x90, [2, 0x10, 2, 1, 1, 1, 2, 0x77], 2);
  const counts = (setup, triggers) => {
    const run = bus({ a: broadcast(setup, 0x10, [5]) });
    return triggers.map((value) => (run.set('a/UTL-01-01', value), run.wait('150s'), run.sent().length));
  };

  test("the manual's object write carries a value to Utility 2, every interval", () => {
    const run = bus({ a: { ...OUTSIDE_AIR, 'UTL-01-00': 2219 }, b: {} });
    expect(run.after('2s', 'b/UTL-02-01')).toBe(2219);
    expect(run.sent()[0].body).toEqual([2, 0x10, 2, 1, 1, 1, 2, 0x77, 0xab, 0x08]);
    run.set(SOURCE, 7);
    expect([run.after('118s', 'b/UTL-02-01'), run.after('2s', 'b/UTL-02-01')]).toEqual([2219, 7]);
  });

  test('a value below 0 arrives as one', () => {
    expect(bus({ a: { ...OUTSIDE_AIR, 'UTL-01-00': -1000 }, b: {} }).after('2s', 'b/UTL-02-01')).toBe(-1000);
  });

  test('two controllers that write one attribute are each warned of the other', () => {
    const [a, twin, b] = [OUTSIDE_AIR, OUTSIDE_AIR, {}].map((setup, place) =>
      controllerWith({ ...setup, 'SYS-00-12': 32_101 + place }, { id: ['a', 'twin', 'b'][place] }),
    );
    const warnings = (one, peers) =>
      asi.check(one, peers).flatMap(({ message }) => /two broadcasts.*/.exec(message) ?? []);
    expect(warnings(a, [b])).toEqual([]);
    expect(warnings(twin, [a, b])).toEqual([expect.stringContaining('b/UTL-02-01: a/BRD-00 also does')]);
  });

  test('state and demand messages land in Utility 0', () => {
    expect(bus({ a: broadcast(0x09, 0x10, [5]), b: {} }).after('2s', 'b/UTL-00-00')).toBe(5);
    expect(bus({ a: { ...broadcast(0x09, 0x16, [], 2), 'UTL-01-00': 0x0203 }, b: {} }).after('2s', 'b/UTL-00-02')).toBe(
      0x0203,
    );
  });

  test('a gate or a trigger goes by its sense', () => {
    expect(counts(0x05, [0, 1, 0])).toEqual([0, 2, 2]);
    expect(counts(0x01, [1, 0, 1])).toEqual([0, 2, 2]);
    expect(counts(0x07, [0, 1, 2, 0])).toEqual([0, 1, 1, 1]);
    expect(counts(0x03, [0, 1, 0])).toEqual([0, 0, 1]);
    expect(counts(0x0b, [0, 1, 2, 2])).toEqual([0, 1, 2, 2]);
  });

  test('action 3 sends it now, unless broadcasts are disabled', () => {
    const run = bus({ a: broadcast(0x07, 0x10, [5]) });
    const sent = (flags) => (
      run.set('a/SYS-00-10', flags),
      run.set('a/BRD-00-04', 3),
      run.wait('2s'),
      run.sent().length
    );
    expect([sent(0x0200), sent(0)]).toEqual([0, 1]);
  });

  test('it cannot change a protected System object', () => {
    const move = broadcast(0x09, 0x90, [2, 1, 0, 12, 1, 1, 2, 0x77, 9, 0]);
    expect([0, 1].map((protect) => bus({ a: move, b: { 'SYS-00-25': protect } }).after('2s', 'b/SYS-00-12'))).toEqual([
      9, 32_102,
    ]);
  });

  test('a SINC/3 sends it on the local bus that it is assigned to', () => {
    const fields = {
      a: { model: 'SINC/3-3000', localBus: 'east', localBus2: 'west' },
      b: { bus: 'east' },
      c: { bus: 'west' },
    };
    const run = bus({ a: broadcast(0x29, 0x10, [5]), b: {}, c: {} }, fields);
    expect([run.after('2s', 'b/UTL-00-00'), run.read('c/UTL-00-00')]).toEqual([0, 5]);
  });
});

test('a message passes through to the local bus within the pass-thru range', () => {
  const fields = { b: { localBus: 'floor' }, c: { bus: 'floor' } };
  const heard = (highest) =>
    bus(
      { a: { ...originate(32_103), 'UTL-01-00': 5 }, b: { 'SYS-00-23': highest, 'SYS-00-24': 32_000 }, c: LISTEN },
      fields,
    ).after('2s', 'c/REM-00-00');
  expect([32_102, 32_103].map(heard)).toEqual([0, 5]);
});

test("a time keeper's daylight saving reaches the others", () => {
  const controllers = ['a', 'b'].map((id) => ({ id, model: 'ASIC/2-7540' }));
  const run = siteOf(
    { controllers },
    { 'a/CLK-00.timeKeeper': 1, 'a/CLK-00.daylightSaving': 1 },
    '2026-03-08T01:50:00',
  );
  run.wait('20min');
  expect([run.read('b/CLK-00.hour'), run.read('b/CLK-00.minute')]).toEqual([3, 10]);
});

describe('the checks between controllers', () => {
  const [a, b] = ['a', 'b'].map(
    (id, place) => (setup, fields) => controllerWith({ 'SYS-00-12': 32_101 + place, ...setup }, { id, ...fields }),
  );
  const found = (one, other) => asi.check(one, [other]).map(({ message }) => message);

  test('pass a fed listener, which refers to its originator', () => {
    expect(found(b(LISTEN), a(originate(32_102)))).toEqual([]);
    expect(asi.references(b(LISTEN), [a(originate(32_102))])).toEqual([
      { reader: 'REM-00.value', source: 'REM-00.value', controller: 'a' },
    ]);
  });

  test('find a duplicate address, on one bus only', () => {
    expect(found(a({}), b({ 'SYS-00-12': 32_101 }))).toEqual([expect.stringContaining('duplicate bus address')]);
    expect(found(a({}), b({ 'SYS-00-12': 32_101 }, { bus: 'annex' }))).toEqual([]);
  });

  test('find two originators of one number', () => {
    expect(found(a(originate(0x5a70)), b(originate(0x5a70)))).toEqual([
      expect.stringContaining('two originators of number 8'),
    ]);
  });

  test('find a listener that nobody feeds, and say why', () => {
    expect(found(b(LISTEN), a(originate(0x5aff)))).toEqual([
      expect.stringMatching(/no controller sends.*needs System Global Enable/),
    ]);
    expect(found(b({ ...LISTEN, 'REM-00-07': 10 }), a(originate(32_102)))).toEqual([
      expect.stringContaining('goes stale'),
    ]);
  });

  test('a duplicate takes the next free addresses', () => {
    const original = a({ 'SYS-00-13': 7540 });
    const copy = produce(original, (draft) => asi.adopt(draft, [original, b({})]));
    expect(copy.objects.SYS[0]).toEqual({ systemBusAddress: 32_103, localBusAddress: 7541 });
  });
});
