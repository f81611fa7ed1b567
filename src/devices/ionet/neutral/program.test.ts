import { expect, test } from 'vitest';
import { splitAddress } from '../../../core/address';
import { operate } from '../../../core/neutral/operate';
import { peersOf } from '../../../project/project';
import { chanceOf, seeds } from '../../../sim/testing/chance';
import { shadowOf, signalsBehind } from '../../../sim/testing/neutral';
import { ionet } from '../family';
import { randomEquations, TARGETS } from '../testing/random';
import { networkOf, PANEL, station } from '../testing/sources';

const OPERANDS = ['I0/1S', 'I0/1N', 'I0/2A', 'I0/3S', 'Z3:1A', 'Z3:2N', 'I9/1N', 'TRUE', 'IB2'];

test('the form does what a pass does, on random programs', () => {
  for (const seed of seeds(12)) {
    const chance = chanceOf(seed);
    const lines = randomEquations(chance, OPERANDS);
    const { site, set } = networkOf({ ...station(0, ...PANEL, ...lines), inputBoards: chance.whole(1, 2) });
    const { board } = site.device('c0');
    const shadow = shadowOf(site, 'c0', TARGETS, ({ source: { point } }) => {
      const [panel, number] = point.slice(1).split(':').map(Number);
      return point[0] === 'I' ? 'NASO'.indexOf(board.input(0, panel)) : 'NAFI'.indexOf(board.zone(panel, number));
    });
    while (site.now < 20_000) {
      if (chance.maybe(0.03)) set(`c0/I${chance.whole(1, 3)}`, chance.pick([...'NASS']));
      if (chance.maybe(0.01)) set(`c0/Z3:${chance.whole(1, 2)}`, chance.pick([...'NAF']));
      shadow.scan(lines);
    }
    expect(shadow.tally.unknown).toBe(0);
  }
});

/** What a signal that is made of power, links and terminals is this instant. */
function present(site, id, signal) {
  if (signal.kind === 'constant') return signal.value;
  if (signal.operands)
    return operate(
      signal,
      signal.operands.map((operand) => present(site, id, operand)),
    );
  const value = site.probe(`${signal.controller ?? id}/${signal.point}`)();
  return typeof value === 'number' ? value : (signal.point[0] === 'I' ? 'NASO' : 'NAFI').indexOf(value);
}

/** Follows something that may change, and tells for how long it has not. */
function steadiness(read, site) {
  let [last, since] = [read(), 0];
  return () => {
    if (read() !== last) [last, since] = [read(), site.now];
    return { value: last, lasted: site.now - since, always: since === 0 };
  };
}

test.each([false, true])('a message and a lost link show as soon as the form promises, with faults: %s', (faults) => {
  let kept = 0;
  for (const seed of seeds(2)) {
    const { pick, maybe, whole, several } = chanceOf(seed);
    const baud = pick([9600, 2400, 1200]);
    const stations = [
      station(1, 'O1 = I0/1S OR I1/1S OR Z3:20A OR ZNF OR INF'),
      { ...station(0, ...PANEL, 'O1 = Z3:20A'), panelType: pick(['F3200', 'F4000']) },
      ...several(0, 4, (place) => station(place + 2, 'O1 = TRUE')),
    ];
    const { site, set, read } = networkOf(...stations.map((each) => ({ ...each, baud })));
    const [listener] = site.project.controllers;
    const { board } = site.device('c1');
    const form = ionet.neutral(listener, peersOf(site.project, listener));
    const heard = {
      'c0/I1': () => board.input(0, 1),
      'c1/I1': () => board.input(1, 1),
      'c0/Z3:20': () => read('c1/Z3:20'),
    };
    const follow = (signal) => steadiness(() => present(site, 'c1', signal) && read('c1/power'), site);

    const checks = signalsBehind([form.signal('O1')]).flatMap((signal) => {
      if (signal.kind === 'watchdog') {
        const [silent, steady] = [follow(signal.silent), follow(signal.heard)];
        const own = steadiness(() => read('c1/power'), site);
        const flag = signal.name.startsWith('Panel') ? 'c1/ZNF' : 'c1/INF';
        return () => {
          const [lost, well, power] = [silent(), steady(), own()];
          if (lost.value && lost.lasted > signal.raises && power.lasted > 60_001) return [read(flag), 1];
          if (well.value && (well.always || well.lasted > signal.clears)) return [read(flag), 0];
        };
      }
      const address = signal.kind === 'received' && `${signal.source.controller}/${signal.source.point}`;
      if (!heard[address]) return [];
      const { most, ready } = faults ? signal.faulted : signal.healthy;
      const [source, needs] = [steadiness(() => read(address), site), follow(signal.needs)];
      return () => {
        const [sent, way] = [source(), needs()];
        if (way.value && way.lasted > ready && sent.lasted > most) return [heard[address](), sent.value];
      };
    });
    expect(checks).toHaveLength(5);

    const changedAt = new Map();
    const breakable = ['c0/panelLink', ...stations.map(({ id }) => `${id}/power`)];
    while (site.now < 600_000) {
      const broken = breakable.filter((address) => !read(address));
      const fixes = broken.length > 0 && maybe(pick([0.002, 0.02]));
      const address = fixes
        ? pick(broken)
        : faults && maybe(0.002)
          ? pick(breakable)
          : maybe(0.03) && pick(Object.keys(heard));
      if (address && site.now - (changedAt.get(address) ?? -Infinity) >= 2000) {
        set(
          address,
          heard[address] ? pick(splitAddress(address).point[0] === 'I' ? [...'NS'] : [...'NA']) : !read(address),
        );
        changedAt.set(address, site.now);
      }
      checks.forEach((check) => check());
      site.advance(site.now + whole(1, 200));
      for (const [found, promised] of checks.map((check) => check()).filter(Boolean)) {
        if (found !== promised) expect(found, `seed ${seed} at ${site.now} ms`).toBe(promised);
        kept++;
      }
    }
  }
  expect(kept).toBeGreaterThan(15_000);
});
