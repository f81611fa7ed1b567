import fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';
import { describe, expect, test } from 'vitest';
import { Site } from '../../../sim/site';
import { programOf } from '../model/program';
import { networkOf, PANEL, station } from '../testing/sources';
import { longestRotation, usualRotation, worstResponse } from '../model/timing';

const between = (min, max) => expect.toSatisfy((value) => value >= min && value <= max, `${min} to ${max}`);
const stations = (count, more = {}) =>
  Array.from({ length: count }, (_, address) => ({ ...station(address), ...more }));

describe('the figures of section 8.4, for 25 stations', () => {
  const ring = (baud) => stations(25, { baud }).map(programOf);

  test.each([
    [2400, 2000, 1200],
    [4800, 1000, 600],
    [9600, 500, 300],
    [1200, 4000, 2400],
    ['1200-modem', 4750, 3420],
  ])('at %s baud', (baud, longest, usual) => {
    expect(longestRotation(ring(baud))).toBe(longest);
    // The manual scales its typical figure by the baud rate, though a slower round holds more refreshes.
    expect(usualRotation(ring(baud))).toEqual(
      baud === 2400 ? expect.closeTo(usual, 0) : between(usual * 0.85, usual * 1.26),
    );
  });

  test('an input takes at most 1.4 s at 9600 baud, and a local zone 2.8 s', () => {
    expect([worstResponse('input', longestRotation(ring(9600)), 300), worstResponse('zone', 0, 300)]).toEqual([
      1400, 2800,
    ]);
  });

  test('a change crosses the network after 0.6 s on average, beyond the input’s two scans', () => {
    const { set, wait, nextChange } = networkOf(...stations(25));
    wait('20s');
    const delays = Array.from({ length: 100 }, (_, round) => {
      wait(`${(round * 379) % 1300}ms`);
      set('c6/I1', round % 2 ? 'N' : 'A');
      return nextChange('c7/O1');
    });
    expect([Math.min(...delays), Math.max(...delays)]).toEqual([between(0.3, 0.7), between(1.4, 1.81)]);
    expect(delays.reduce((sum, delay) => sum + delay) / delays.length).toEqual(between(0.9, 1.2));
  });
});

describe('the token', () => {
  test('a settled network has no events at all', () => {
    const { site, wait } = networkOf(
      station(0, ...PANEL, 'O1 = Z3:1A OR ZNF'),
      station(1, 'O1 = I2/1A OR INF'),
      station(2),
      station(3),
    );
    wait('5min');
    expect(site.nextDue).toBe(Infinity);
  });

  test('a controller that is powered up again learns the others’ inputs within 15 s', () => {
    const { set, wait, read, nextChange } = networkOf(station(0), station(1));
    set('c0/I1', 'A');
    wait('20s');
    set('c1/power', false);
    expect(read('c1/O1')).toBe(0);
    set('c1/power', true);
    expect(nextChange('c1/O1')).toBeLessThan(15);
  });

  test('the MXST of the next controller down decides who gets the token', () => {
    const { set, wait, read } = networkOf(station(5, 'MXST=10', 'O1 = I12/1A'), station(7, 'MXST=12'), station(12));
    set('c12/I1', 'A');
    wait('20s');
    expect(read('c5/O1')).toBe(1);
    set('c7/power', false);
    set('c12/I1', 'N');
    wait('1min');
    expect([read('c5/O1'), read('c5/INF')]).toEqual([1, 1]);
  });

  test.each([{ baud: 9600 }, { bus: 'other' }])('a controller with %j is not heard', (apart) => {
    const { set, nextChange } = networkOf(station(0), { ...station(1), ...apart });
    set('c1/I1', 'A');
    expect(nextChange('c0/O1')).toBe(Infinity);
  });

  test('128 controllers hear each other, and the loss of one is a fault only for its reader', () => {
    const all = Array.from({ length: 128 }, (_, n) =>
      station(n, 'MXST=127', `O1 = I${(n + 1) % 128}/1A`, 'V1 = V1 OR INF'),
    );
    const { set, wait, read, nextChange } = networkOf(...all);
    wait('2min');
    set('c0/I1', 'A');
    expect(nextChange('c127/O1')).toBeLessThan(0.6 + 128 * 0.08);
    set('c50/power', false);
    wait('2min');
    expect(all.filter(({ id }) => read(`${id}/V1`)).map(({ id }) => id)).toEqual(['c49']);
  });
});

describe('supervision', () => {
  test('INF and ZNF wait for the first minute, and IR and PR are TRUE for it', () => {
    const { wait, read } = networkOf(station(1, 'O1 = INF', 'O2 = ZNF', 'O3 = IR9', 'O4 = PR9'));
    const outputs = () => [1, 2, 3, 4].map((n) => read(`c1/O${n}`));
    wait('60s');
    expect([outputs(), read('c1/LED')]).toEqual([[0, 0, 1, 1], 'normal']);
    wait('0.1s');
    expect([outputs(), read('c1/LED')]).toEqual([[1, 1, 0, 0], 'fault']);
  });

  test('a program that needs nobody has INF only while it hears nobody', () => {
    const { set, wait, read, nextChange } = networkOf(
      { ...station(1, 'O1 = INF OR I1/1A'), standalone: true },
      station(9),
    );
    expect(nextChange('c1/O1', 600)).toBe(Infinity);
    set('c9/power', false);
    expect(nextChange('c1/O1')).toEqual(between(12, 24.1));
    expect(read('c1/LED')).toBe('normal');
    wait('1h');
    set('c9/power', true);
    expect(nextChange('c1/O1')).toBeLessThan(27);
  });

  test('IR blinks every DRQT seconds, and PR every 32', () => {
    const { wait, nextChange } = networkOf(station(0, ...PANEL), station(1, 'O1 = IR0', 'O2 = PR3'));
    wait('130s');
    const period = (point) => {
      nextChange(point);
      return [nextChange(point), nextChange(point)];
    };
    const [ir, pr] = [period('c1/O1'), period('c1/O2')];
    expect([ir[0] + ir[1], pr[0] + pr[1], Math.min(...pr)]).toEqual([
      between(11.8, 12.2),
      between(31.8, 32.2),
      between(0, 2.2),
    ]);
  });

  test('a sender whose DRFT is longer than the DRQT makes INF come and go', () => {
    const { wait, nextChange } = networkOf(station(0, 'DRFT=30'), station(1, 'O1 = I0/1A OR INF'));
    wait('1h');
    expect([nextChange('c1/O1'), nextChange('c1/O1')]).toEqual([between(0, 24.1), between(11.9, 24.1)]);
  });

  test('a failed panel link sets ZNF at both ends, and freezes the zones until they are refreshed', () => {
    const { set, wait, read, nextChange } = networkOf(
      station(0, ...PANEL, 'O2 = ZNF OR Z3:1F'),
      station(1, 'O1 = Z3:500A', 'O2 = ZNF'),
    );
    set('c0/Z3:500', 'A');
    wait('10min');
    set('c0/panelLink', false);
    set('c0/Z3:500', 'N');
    expect(nextChange('c1/O2')).toEqual(between(30, 64.1));
    wait('1s');
    expect([read('c0/O2'), read('c1/O1')]).toEqual([1, 1]);
    set('c0/panelLink', true);
    expect(nextChange('c1/O1')).toBeLessThan(70);
    wait('33s');
    expect([read('c0/O2'), read('c1/O2')]).toEqual([0, 0]);
  });

  test('ZNF stays FALSE in a program that reads no zone, unless its panel number is heard from another', () => {
    const { set, nextChange } = networkOf(station(0, ...PANEL, 'O1 = ZNF'));
    set('c0/panelLink', false);
    expect(nextChange('c0/O1')).toBe(Infinity);
    expect(networkOf(station(0, ...PANEL, 'O1 = ZNF'), station(1, ...PANEL)).nextChange('c0/O1')).toEqual(
      between(60, 63),
    );
  });

  test('a non-programmed controller needs its pair only if it has an output board', () => {
    const { wait, read } = networkOf(station(0), { ...station(2), outputBoards: 0 });
    wait('61s');
    expect([read('c0/LED'), read('c2/LED')]).toEqual(['fault', 'normal']);
  });
});

describe('zones', () => {
  test('one program reads its own panel and two others', () => {
    const { set, wait, read } = networkOf(
      station(0, ...PANEL),
      station(1, 'RZDU=5', 'RZDP=0', 'O1 = Z3:1A AND Z4:528N AND Z5:2F'),
      station(2, 'RZDU=4', 'RZDP=0', 'TXZD=1'),
    );
    set('c0/Z3:1', 'A');
    set('c1/Z5:2', 'F');
    wait('18s');
    expect(read('c1/O1')).toBe(1);
    set('c2/Z4:528', 'I');
    wait('3s');
    expect(read('c1/O1')).toBe(0);
  });

  test('a change reaches the wired controller in 0.5 to 2.5 s, and nobody else without TXZD', () => {
    const { set, wait, read, nextChange } = networkOf(
      station(0, 'RZDU=3', 'RZDP=0', 'O1 = Z528A'),
      station(1, 'O1 = Z3:528A'),
    );
    for (const [pause, state] of [
      ['9.99s', 'A'],
      ['1.5s', 'N'],
      ['1s', 'A'],
    ]) {
      wait(pause);
      set('c0/Z3:528', state);
      expect(nextChange('c0/O1')).toEqual(between(0.5, 2.51));
    }
    wait('2min');
    expect(read('c1/O1')).toBe(0);
  });

  test('after a power cut, a zone is normal until the refresh comes round to it', () => {
    const { set, wait, nextChange } = networkOf(station(0, ...PANEL), station(1, 'O1 = Z3:528A'));
    set('c0/Z3:528', 'A');
    wait('70s');
    set('c1/power', false);
    set('c1/power', true);
    expect(nextChange('c1/O1')).toEqual(between(60, 70));
  });
});

test('a site resumed from a snapshot runs on exactly as the original does', () => {
  const change = fc.oneof(
    fc.tuple(fc.constantFrom('c0/power', 'c1/power', 'c2/power', 'c0/panelLink', 'c1/IB1', 'c1/V1'), fc.boolean()),
    fc.tuple(fc.constantFrom('c0/Z3:1', 'c1/I1', 'c2/I1'), fc.constantFrom('N', 'A')),
  );
  const steps = fc.array(fc.tuple(change, fc.oneof(fc.nat(3000), fc.nat(70_000))), { maxLength: 10 });
  const play = (site, list) => {
    for (const [[address, value], pause] of list) {
      site.apply({ kind: 'write', address, value });
      site.advance(site.now + pause);
    }
    return site.snapshot();
  };
  const same = (before, after) => {
    const logic = ['T1[5,3] = Z3:1A OR NOT IR2', 'O1 = NA(I1/1A; T1, I2/1A) XOR ZNF XOR PR3', 'V1 = V1 OR INF'];
    const { site } = networkOf(station(0, ...PANEL), station(1, ...logic), station(2), station(3));
    const copy = Site.resume(play(site, before));
    deepStrictEqual(play(copy, after), play(site, after));
  };
  fc.assert(fc.property(steps, steps, same), { seed: 4, numRuns: 30 });
});
