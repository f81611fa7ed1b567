// The sentences against the real simulation, on seeded random programs.
import { expect, test } from 'vitest';
import { familyOf } from '../../devices/families';
import * as asi from '../../devices/asi/testing/random';
import { randomEquations } from '../../devices/ionet/testing/random';
import { station } from '../../devices/ionet/testing/sources';
import * as sm805 from '../../devices/sm805/testing/random';
import { chanceOf, seeds } from '../../sim/testing/chance';
import { projectOf, siteOf } from '../../sim/testing/sites';
import { markdownOf } from './markdown';
import { sequenceOf } from './sequence';
import { claimsOf } from './testing/reader';
import { entriesOf, linesOf, piecesOf } from './text';

const OPERANDS = ['I0/1S', 'I0/1N', 'I0/1A', 'I0/2A', 'I0/2S', 'I0/3S', 'I0/4A'];
const ionetWith = (lines) => ({ ...station(0, ...lines), id: 'c' });

const FAMILIES = {
  'IO-NET': {
    make: (chance) => ionetWith(randomEquations(chance, OPERANDS)),
    inputs: { I1: [...'NASO'], I2: [...'NAS'], I3: [...'NS'], I4: [...'NA'] },
    scan: 100,
    rest: 9000,
  },
  ASI: {
    make: (chance, anything) => ({ id: 'c', model: 'ASIC/2-7540', objects: asi.randomObjects(chance, anything) }),
    inputs: Object.fromEntries(asi.INPUTS.map((input) => [input, ['open', 'closed']])),
    analog: { 'IN-04': [0, 150, 400, 700, 1023], 'IN-05': [0, 300, 600, 1023] },
    scan: 1000,
    rest: 20_000,
  },
  SM805: {
    make: (chance, anything) => ({ id: 'c', model: 'SM805', lines: sm805.randomLines(chance, anything) }),
    inputs: Object.fromEntries(sm805.INPUTS.map((input) => [input, [0, 1]])),
    analog: { 'AI.0': [0, 1500, 2500, 4095], 'EXP2.AI.0': [0, 250, 4095] },
    scan: 100,
    rest: 9000,
  },
};

const WORDS = { N: 'normal', A: 'in alarm', S: 'short circuit', O: 'open circuit' };

function wordsFor(address, value) {
  if (WORDS[value]) return [WORDS[value]];
  if (/\/IN-/.test(address)) return [value ? 'open' : 'closed'];
  return value ? ['on', 'set', 'closed'] : ['off', 'clear', 'open'];
}

function benchOf(controller) {
  const bench = siteOf({ controllers: [controller] });
  const sequence = sequenceOf(bench.site.project, bench.site.project.controllers[0]);
  const named = entriesOf(sequence).flatMap(({ statements }) =>
    piecesOf(statements).filter(({ kind }) => kind === 'name'),
  );
  const probes = [...new Set(named.flatMap(({ address }) => address ?? []))].map((address) => [
    address,
    bench.site.probe(address),
  ]);
  const look = () => new Map(probes.map(([address, read]) => [address, wordsFor(address, read())]));
  return { ...bench, claims: claimsOf(sequence), look, text: markdownOf('', [sequence]) };
}

function tallied(tally, { claims, text }, stateOf, context) {
  for (const { address, kind, value } of claims) {
    if (value(stateOf) !== stateOf(address, 0).includes('on'))
      expect.fail(`${address} is ${stateOf(address, 0)[0]}, in ${JSON.stringify(context)}\n${text}`);
    tally[kind] = (tally[kind] ?? 0) + 1;
  }
}

test('what is said of gates, latches and toggles is what happens in each scan', () => {
  const tally = {};
  for (const seed of seeds(30)) {
    const chance = chanceOf(seed);
    const { pick, maybe } = chance;
    // Each reads only itself and those before it, so no lag is left unsaid.
    const targets = ['V1', 'V2', 'O1', 'V3', 'O2'];
    const lines = targets.map((target, place) => {
      const own = targets.slice(0, place + 1).map((each) => (each[0] === 'O' ? each + pick(['N', 'F']) : each));
      const operand = () => `${maybe(0.3) ? 'NOT ' : ''}${pick(maybe(0.6) ? OPERANDS : own)}`;
      const expression = (depth) =>
        depth === 0 || maybe(0.15)
          ? operand()
          : `(${expression(depth - 1)} ${pick(['AND', 'AND', 'OR', 'OR', 'OR', 'XOR'])} ${expression(depth - 1)})`;
      return `${target} = ${maybe(0.1) ? `NA(${pick(OPERANDS)}; ${pick(OPERANDS)}, ${pick(OPERANDS)})` : expression(pick([2, 3]))}`;
    });
    const controller = ionetWith(lines);
    const bench = benchOf(controller);
    const { site } = bench;
    const { board } = site.device('c');
    const period = familyOf(controller).neutral(site.project.controllers[0], []).period;
    const history = [];
    while (site.now < 6000) {
      const input = pick(Object.keys(FAMILIES['IO-NET'].inputs));
      if (maybe(0.08)) bench.set(`c/${input}`, pick(FAMILIES['IO-NET'].inputs[input]));
      site.advance(site.now + period);
      const seen = bench.look();
      for (const number of [1, 2, 3, 4]) seen.set(`c/I${number}`, [WORDS[board.input(0, number)]]);
      if (history.unshift(seen) > 3) tallied(tally, bench, (address, ago) => history[ago].get(address), lines);
    }
  }
  for (const kind of ['plain', 'latch', 'toggle']) expect(tally[kind], kind).toBeGreaterThan(500);
});

test.each(Object.keys(FAMILIES))('%s: what is said of any program holds whenever it has come to rest', (name) => {
  const { make, inputs, scan, rest } = FAMILIES[name];
  const tally = {};
  for (const seed of seeds(12)) {
    const chance = chanceOf(seed);
    const controller = make(chance, seed % 2 === 0);
    const bench = benchOf(controller);
    const { site } = bench;
    const probes = familyOf(controller)
      .blocks(site.project.controllers[0])
      .flatMap(({ value }) => (value ? site.probe(`c/${value}`) : []));
    for (let trial = 0; trial < 5; trial++) {
      for (const [input, states] of Object.entries(inputs))
        if (chance.maybe()) bench.set(`c/${input}`, chance.pick(states));
      site.advance(site.now + rest + scan);
      const before = probes.map((read) => read());
      if (site.advance(site.now + rest, () => probes.some((read, place) => read() !== before[place]))) continue;
      const seen = bench.look();
      tallied(tally, bench, (address) => seen.get(address), controller);
    }
  }
  expect(tally.plain).toBeGreaterThan(20);
});

/** An output's entry, and all that it leads to. */
function toldOf(controller, output) {
  const project = projectOf({ controllers: [controller] });
  const sequence = sequenceOf(project, project.controllers[0]);
  const entries = entriesOf(sequence);
  const told = new Set(entries.filter(({ address, name }) => address === `c/${output}` || name === 'Terminals'));
  for (const { statements } of told)
    for (const { kind, text } of piecesOf(statements))
      for (const entry of entries) if (kind === 'name' && entry.name === text) told.add(entry);
  return [...told].flatMap(({ statements }) => linesOf(statements)).join('\n');
}

/** What the output has settled to, after each of some changes of the inputs. */
function behaviourOf(controller, output, { inputs, analog, scan }, seed) {
  const { pick } = chanceOf(seed);
  const { site, set } = siteOf({ controllers: [controller] });
  const read = site.probe(`c/${output}`);
  const all = Object.entries({ ...inputs, ...analog });
  return Array.from({ length: 12 }, () => {
    site.advance(site.now + 30 * scan);
    const value = read();
    const moves = site.advance(site.now + 30 * scan, () => read() !== value);
    site.advance(Math.ceil(site.now / (60 * scan)) * 60 * scan);
    const [input, states] = pick(all);
    set(`c/${input}`, pick(states));
    return moves ? 'moving' : value;
  });
}

/** The same program, but for one setting or one equation, which is as in another. */
function mutated(controller, other, { pick }) {
  const copy = structuredClone(controller);
  const field = ['source', 'objects', 'lines'].find((key) => key in copy);
  if (field === 'source') {
    const line = pick(other.source.filter((text) => /^[VTO]\d/.test(text)));
    copy.source[copy.source.findIndex((text) => text.startsWith(line.slice(0, 2)))] = line;
    return copy;
  }
  let [to, from] = [copy[field], other[field]];
  for (;;) {
    const key = pick(Object.keys(from));
    if (from[key] === to[key]) return mutated(controller, other, { pick });
    if (typeof from[key] !== 'object' || !to[key]) {
      to[key] = from[key];
      return copy;
    }
    [to, from] = [to[key], from[key]];
  }
}

test.each([
  ['IO-NET', 'O1'],
  ['ASI', 'BO-01'],
  ['ASI', 'AO-01'],
  ['SM805', 'DO.0.0'],
])('%s: a setting that changes what %s does changes what is said of it', (name, output) => {
  const family = FAMILIES[name];
  let changed = 0;
  for (const seed of seeds(2)) {
    const chance = chanceOf(seed);
    const anything = output === 'AO-01' || seed % 2 === 0;
    const controller = family.make(chance, anything);
    const [told, behaviour] = [toldOf(controller, output), behaviourOf(controller, output, family, seed)];
    for (let trial = 0; trial < 8; trial++) {
      const other = mutated(controller, family.make(chance, anything), chance);
      if (toldOf(other, output) !== told) changed++;
      // An equation's length sets the scan time, and so the phase of what never comes to rest.
      else if (name === 'IO-NET' && behaviour.includes('moving')) continue;
      else if (`${behaviourOf(other, output, family, seed)}` !== `${behaviour}`)
        expect.fail(`Seed ${seed}: ${JSON.stringify(controller)}\n${JSON.stringify(other)}\n${told}`);
    }
  }
  expect(changed).toBeGreaterThan(0);
});
