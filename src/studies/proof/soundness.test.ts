// "Holds" must never be wrong. Each random site is run at random, and each rule is then fitted to that run: it gets
// the longest `within` that the run still breaks. So a model that is one millisecond too kind is found out.
import { expect, test } from 'vitest';
import * as asi from '../../devices/asi/testing/random';
import { randomEquations } from '../../devices/ionet/testing/random';
import { PANEL, station } from '../../devices/ionet/testing/sources';
import * as sm805 from '../../devices/sm805/testing/random';
import { runScenario } from '../../sim/scenario';
import { chanceOf, seeds, type Chance } from '../../sim/testing/chance';
import { siteOf } from '../../sim/testing/sites';
import { verdictOn } from './testing/verdicts';

const at = (id: string, points: string[]) => points.map((point) => `${id}/${point}`);
const taking = (addresses: string[], values: unknown[]) => addresses.map((address) => ({ address, values }));
const ASI_POINTS = [...asi.OUTPUTS, 'LOG-00.binaryOutput', 'LOG-04.binaryOutput', 'TIM-00.output'];
const SM805_POINTS = [...sm805.OUTPUTS, 'C5', 'C8', 'C10'];
const asiOf = (chance: Chance, anything = false) => ({
  id: 'a',
  model: 'ASIC/2-7540',
  objects: asi.randomObjects(chance, anything),
});
const sm805Of = (chance: Chance, anything = false) => ({
  id: 'r',
  model: 'SM805',
  lines: sm805.randomLines(chance, anything),
});

/** Each gives a site, its field inputs, the flags that rules may speak of, and its links. */
const SITES = {
  'IO-NET': (chance: Chance) => ({
    controllers: [
      station(0, ...PANEL, ...randomEquations(chance, ['I0/1S', 'I1/1S', 'Z3:1A'])),
      station(1, ...randomEquations(chance, ['I0/1S', 'I1/1N', 'Z3:1A', 'I0/2S', chance.pick(['ZNF', 'INF', 'IR0'])])),
    ],
    wires: [{ from: 'c0/O1', to: 'c0/I2' }],
    inputs: [...taking(['c0/I1', 'c1/I1'], [...'NS']), ...taking(['c0/Z3:1'], [...'NA'])],
    flags: ['c0/O1', 'c0/T1', 'c1/O1', 'c1/O2', 'c1/T2'],
    links: ['c0/panelLink'],
  }),
  ASI: (chance: Chance) => ({
    controllers: [asiOf(chance, chance.maybe(0.3))],
    inputs: [...taking(at('a', asi.INPUTS), ['open', 'closed']), ...taking(['a/IN-04', 'a/IN-05'], [50, 400, 900])],
    flags: at('a', ASI_POINTS),
  }),
  SM805: (chance: Chance) => ({
    controllers: [sm805Of(chance, chance.maybe(0.3))],
    inputs: [...taking(at('r', sm805.INPUTS), [0, 1]), ...taking(['r/AI.0'], [0, 1500, 4000])],
    flags: at('r', SM805_POINTS),
  }),
  'wired ASI and SM805': (chance: Chance) => ({
    controllers: [asiOf(chance), sm805Of(chance)],
    wires: [
      { from: 'a/BO-01', to: 'r/DI.0.0' },
      { from: 'r/DO.0.0', to: 'a/IN-01' },
    ],
    inputs: [...taking(['a/IN-02', 'a/IN-03'], ['open', 'closed']), ...taking(['r/DI.0.1', 'r/DI.1.0'], [0, 1])],
    flags: [...at('a', asi.OUTPUTS), ...at('r', sm805.OUTPUTS)],
  }),
};

/** Steps in which no input changes twice within 2 s. */
function randomSteps({ pick, maybe, whole, several }: Chance, inputs) {
  const changedAt = new Map();
  let now = 0;
  return several(40, 40, () => {
    const moved = inputs.filter(
      ({ address, rare }) => maybe(rare ? 0.1 : 0.3) && !(now - changedAt.get(address) < 2000),
    );
    for (const { address } of moved) changedAt.set(address, now);
    const wait = pick([whole(1, 500), 2000, whole(2000, 3000), whole(3000, 12_000)]);
    now += wait;
    return { set: Object.fromEntries(moved.map(({ address, values }) => [address, pick(values)])), wait };
  });
}

/** The points' values after each event that changed any, and until when they lasted. */
function recording(fields: object, steps, points: string[]) {
  const { site, set } = siteOf(fields);
  const probes = points.map((address) => site.probe(address));
  const rows = [];
  const see = () => {
    const values = probes.map((read) => read());
    const last = rows.at(-1);
    if (last) last.until = site.now;
    if (!last?.values.every((value, place) => value === values[place]))
      rows.push({ from: site.now, until: site.now, values });
    return false;
  };
  see();
  for (const step of steps) {
    for (const [address, value] of Object.entries(step.set)) set(address, value);
    see();
    site.advance(site.now + step.wait, see);
    see();
  }
  return rows.map((row) => ({ ...row, of: (address) => row.values[points.indexOf(address)] }));
}

/** The longest `within` with which the run breaks the rule, or -1. */
function longestBreach(rows, { when, unless, expect }) {
  const holds = (row, condition) =>
    Object.entries(condition).every(([address, value]) =>
      typeof value === 'boolean' ? Boolean(row.of(address)) === value : row.of(address) === value,
    );
  let [since, longest] = [Infinity, -1];
  for (const row of rows) {
    since = holds(row, when) && !(unless && holds(row, unless)) ? Math.min(since, row.from) : Infinity;
    if (row.until > row.from && !holds(row, expect)) longest = Math.max(longest, row.until - 1 - since);
  }
  return longest;
}

test.each(Object.keys(SITES))('no rule that a run of a random %s site breaks is said to hold', (kind) => {
  const tally = { holds: 0, broken: 0, undecided: 0 };
  for (const seed of seeds(3)) {
    const chance = chanceOf(seed);
    const { pick, maybe } = chance;
    const { inputs, flags, links = [], ...fields } = SITES[kind](chance);
    const faults = seed % 3 === 2;
    const breakable = faults ? [...links, ...fields.controllers.map(({ id }) => `${id}/power`)] : [];
    const steps = randomSteps(chance, [
      ...inputs,
      ...breakable.map((address) => ({ address, values: [0, 1, 1], rare: true })),
    ]);
    const contacts = inputs.filter(({ values }) => values.length === 2 && values[0] !== 'open');
    const rows = recording(fields, steps, [...flags, ...contacts.map(({ address }) => address), ...breakable]);

    const flag = () => ({ [pick(flags)]: maybe() });
    const contact = ({ address, values }) => ({ [address]: pick(values) });
    const condition = () => (contacts.length > 0 && maybe() ? contact(pick(contacts)) : flag());
    const powered = Object.fromEntries(breakable.map((address) => [address, true]));
    // Those that the run breaks only briefly, or not at all, are the likeliest to hold.
    const rules = Array.from({ length: 24 }, () => ({
      when: { ...condition(), ...(maybe() && condition()), ...(maybe() && powered) },
      unless: maybe(0.3) ? condition() : undefined,
      expect: flag(),
    }))
      .map((rule) => ({ rule, longest: longestBreach(rows, rule) }))
      .sort((a, b) => a.longest - b.longest);
    const broken = rules.filter(({ longest }) => longest >= 0).slice(0, 2);

    for (const { rule, longest } of [rules[0], ...broken]) {
      const whole = { ...rule, within: `${Math.max(longest, 0)}ms`, faults };
      const verdict = verdictOn(fields, whole, 600);
      const context = `seed ${seed}: ${JSON.stringify(whole)}`;
      tally[verdict.kind]++;
      const scenario = { name: '', steps: steps.flatMap(({ set, wait }) => [{ set }, { wait: `${wait}ms` }]) };
      if (verdict.kind === 'holds') {
        const { failure } = runScenario(verdict.project, scenario);
        expect([longest, failure?.message], context).toEqual([-1, undefined]);
      }
      if (verdict.kind === 'broken')
        expect(runScenario(verdict.project, verdict.scenario).failure?.rule, context).toBe('the rule');
    }
  }
  expect(tally.holds).toBeGreaterThan(0);
  expect(tally.broken).toBeGreaterThan(0);
});
