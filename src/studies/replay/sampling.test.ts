// A simulated unit is logged at a random rate, with jitter and gaps, from a random moment.
import { expect, test } from 'vitest';
import { HOUR, MINUTE, parseLocalTime, SECOND } from '../../core/time';
import { randomObjects } from '../../devices/asi/testing/random';
import { randomEquations, TARGETS } from '../../devices/ionet/testing/random';
import { PANEL, station } from '../../devices/ionet/testing/sources';
import { randomLines } from '../../devices/sm805/testing/random';
import { chanceOf, seeds } from '../../sim/testing/chance';
import { projectOf } from '../../sim/testing/sites';
import { replay } from './replay';
import { example, logUnit, pollingOf } from './testing/logging';
import { judgedOf } from './words';

const MONDAY = parseLocalTime('2026-01-05T00:00:00');
/** A difference that lasts for more samples than this must be found, and dated to within as many. */
const A_FEW = 8;

const TIME_LIMIT = 60_000 * seeds(1).length;
const CHANGED_AT = 7 * MINUTE;

const within = (id: string, points: string) => points.split(' ').map((point) => `${id}/${point}`);

const meter = (limit = 50) =>
  projectOf({
    controllers: [
      {
        id: 'meter',
        model: 'Modbus',
        points: [
          { name: 'kw', table: 'input', address: 0, type: 'int16', scale: 0.1 },
          { name: 'door', table: 'discrete', address: 0 },
          { name: 'limit', table: 'holding', address: 0, type: 'uint16', writable: true, value: limit },
        ],
      },
    ],
  });

/** `episodes` are what may happen in the field: each is some steps in turn, and leaves the unit at rest. */
const UNITS = [
  {
    family: 'ASI',
    make: (...edit) => example('air-handler', ...edit),
    edits: [
      ['"mondayOn":"07:00"', '"mondayOn":"06:52:30"'],
      ['"timingDuration":30', '"timingDuration":250'],
      ['"minimumOnTime":300', '"minimumOnTime":1500'],
      ['"inputB":"#51"', '"inputB":"#250"'],
    ],
    start: MONDAY + 6.7 * HOUR,
    length: HOUR,
    rates: [1, 2, 5, 10],
    inputs: [
      within('ahu', 'IN-01 IN-02 IN-03 IN-04 IN-05 IN-06'),
      within('ahu', 'INP-00.value INP-01.value INP-02.value INP-03.value INP-04.value INP-05.value'),
    ],
    outputs: within('ahu', 'BO-01 BO-02 BO-03 AO-01'),
    quietFor: 35 * MINUTE,
    episodes: [
      [
        ['ahu/IN-05', 0],
        ['ahu/IN-05', 1023],
        ['ahu/IN-06', 0],
        ['ahu/IN-06', 1023],
      ],
    ],
  },
  {
    family: 'IO-NET',
    make: (...edit) => example('smoke-control', ...edit),
    edits: [
      ['T2[5,0]', 'T2[50,0]'],
      ['T1[10,0]', 'T1[0,60]'],
      ['V3 = V1 OR V3 AND NOT I0/3S', 'V3 = V1'],
    ],
    start: MONDAY,
    length: 25 * MINUTE,
    rates: [0.5, 1, 2],
    inputs: [
      [...within('fire', 'I1 I2 I3 I4 Z1:1 Z1:2 Z1:3'), ...within('stair', 'I1 I2 I16'), ...within('roof', 'I1 I16')],
    ],
    outputs: [
      ...within('fire', 'O1 O2 O3 O4 O5 O6'),
      ...within('stair', 'O1 O2 O16'),
      ...within('roof', 'O1 O2 O3 O16'),
    ],
    quietFor: 8 * MINUTE,
    episodes: [1, 2, 3].map((zone) => [
      [`fire/Z1:${zone}`, 'A'],
      [`fire/Z1:${zone}`, 'N'],
      ['fire/I3', 'S'],
      ['fire/I3', 'N'],
    ]),
  },
  {
    family: 'SM805',
    make: (...edit) => example('lift-station', ...edit),
    edits: [
      ['"L":600,"M":300', '"L":680,"M":300'],
      ['"L":600,"M":300', '"L":600,"M":380'],
    ],
    start: MONDAY,
    length: HOUR,
    rates: [1, 2, 5],
    inputs: [within('lift', 'AI.0 DI.0.0 DI.0.1'), within('lift', 'C1 C2 C3')],
    outputs: within('lift', 'DO.0.0 DO.0.1 DO.0.6 C10 C14'),
    quietFor: 0,
    episodes: [
      [
        ['lift/DI.0.1', 1],
        ['lift/DI.0.1', 0],
      ],
    ],
  },
  {
    family: 'ASCON',
    make: (...edit) => example('oven', '"PRG1.runsAtPowerUp":1,', '', ...edit),
    edits: [
      ['"RTC.Monday1":33128', '"RTC.Monday1":33138'],
      ['"ALM1.VMAX":200', '"ALM1.VMAX":100'],
      ['{"setpoint":120,"time":15,"outputs":3}', '{"setpoint":120,"time":15,"outputs":1}'],
    ],
    // A program that was running during a gap is not judged until it next starts.
    remembers: HOUR,
    judged: 0.15,
    start: MONDAY + 5.7 * HOUR,
    length: 1.5 * HOUR,
    rates: [1, 2, 5, 10],
    inputs: [within('oven', 'R1 C1 C2')],
    outputs: within('oven', 'C33 C34 C35 R19 R47'),
    quietFor: 50 * MINUTE,
    episodes: [
      [
        ['oven/C1', 1],
        ['oven/C1', 0],
      ],
    ],
  },
  {
    family: 'Modbus',
    make: meter,
    edits: [[51]],
    start: MONDAY,
    length: 15 * MINUTE,
    rates: [1, 5],
    inputs: [within('meter', 'kw door')],
    outputs: within('meter', 'limit'),
    quietFor: 0,
    episodes: [
      [
        ['meter/kw', 125],
        ['meter/door', 1],
        ['meter/door', 0],
      ],
    ],
  },
];

function trialOf(unit, seed: number) {
  const chance = chanceOf(seed);
  const { pick, whole } = chance;
  const every = pick(unit.rates) * SECOND;
  const addresses = [...pick(unit.inputs), ...unit.outputs];
  const from = whole(0, 5 * MINUTE);
  const polling = pollingOf(chance, addresses.length, { from, to: unit.length, every, gaps: 1.5 });
  const changes = [];
  for (let time = unit.quietFor + whole(0, 2 * MINUTE); time < unit.length; time += whole(0, 10 * MINUTE))
    for (const [address, value] of pick(unit.episodes))
      changes.push([(time += whole(3 * every, 100 * SECOND)), address, value]);
  const log = (project, changed?) =>
    logUnit(project, unit.start, addresses, polling, changed ? [...changes, [CHANGED_AT, changed]] : changes);
  return { chance, every, log };
}

/** The first row in which two logs differ at all, and the first from which an output does for a while, with no gap near. */
function differencesOf(one, other, { outputs, remembers = 4 * MINUTE }, every: number) {
  const differs = (row: number, column: number, by: number) =>
    Math.abs(one.rows[row]?.values[column] - other.rows[row]?.values[column]) > by;
  const columns = outputs.map((address) => one.addresses.indexOf(address));
  const first = one.rows.findIndex((_, row) => columns.some((column) => differs(row, column, 0)));
  const isFlag = (column) => one.rows.every(({ values }) => !(values[column] % 1) && !(values[column] > 1));
  const flags = outputs.length === 1 ? columns : columns.filter(isFlag);
  const rows = Array.from({ length: A_FEW + Math.ceil((20 * SECOND) / every) }, (_, step) => step);
  const lasting = one.rows.findIndex((_, row) =>
    flags.some((column) => rows.every((step) => differs(row + step, column, 0))),
  );
  const at = one.rows[lasting]?.clock;
  const isClear = one.rows.every(({ clock, values }, row) => {
    const next = one.rows[row + 1]?.clock ?? Infinity;
    const isGap = values.includes(undefined) || next - clock > 2 * every;
    return !isGap || next < at - remembers || clock > at + 2 * MINUTE;
  });
  return { first: one.rows[first]?.clock, lasting: at, isClear };
}

test.each(UNITS)(
  '$family: a unit shows no disagreement, and after one of its settings is changed, the first is found',
  async (unit) => {
    const project = unit.make();
    const trials = seeds(1).length;
    let [judged, logged, met] = [0, 0, 0];
    for (let seed = 0; met < trials; seed++) {
      expect(seed, 'trials in which no difference lasts').toBeLessThan(10 * trials);
      const { every, log } = trialOf(unit, seed);
      const same = log(project);
      const { disagreements, scores } = await replay(project, same);
      expect.soft(disagreements, `seed ${seed}`).toEqual([]);
      for (const score of scores) [judged, logged] = [judged + judgedOf(score), logged + score.logged];

      const changed = log(project, unit.make(...unit.edits[seed % unit.edits.length]));
      const { first, lasting, isClear } = differencesOf(changed, same, unit, every);
      if (lasting === undefined || !isClear) continue;
      met++;
      const [found] = (await replay(project, changed)).disagreements;
      expect.soft(found?.clock, `seed ${seed}`).toBeGreaterThanOrEqual(first - A_FEW * every - 20 * SECOND);
      expect.soft(found?.clock, `seed ${seed}`).toBeLessThanOrEqual(lasting + A_FEW * every + 5 * SECOND);
    }
    expect(judged / logged).toBeGreaterThan(unit.judged ?? 0.7);
  },
  TIME_LIMIT,
);

const RANDOM = {
  ASI: (chance) => ({
    controller: { id: 'c0', model: 'ASIC/2-7540', objects: randomObjects(chance, chance.maybe()) },
    inputs: {
      'IN-01': [0, 1023],
      'IN-02': [0, 1023],
      'IN-03': [0, 1023],
      'IN-04': [100, 400, 900],
      'IN-05': [0, 500, 1023],
    },
    outputs: ['BO-01', 'BO-02', 'AO-01', 'LOG-00.binaryOutput', 'TIM-00.output', 'TIM-01.output'],
  }),
  'IO-NET': (chance) => ({
    controller: station(0, ...PANEL, ...randomEquations(chance, ['I0/1S', 'I0/1N', 'I0/2A', 'I0/3S', 'Z3:1A'])),
    inputs: { I1: [...'NS'], I2: [...'NAO'], I3: [...'NS'], 'Z3:1': [...'NAF'] },
    outputs: TARGETS,
  }),
  SM805: (chance) => ({
    controller: { id: 'c0', model: 'SM805', lines: randomLines(chance, chance.maybe()) },
    inputs: { 'DI.0.0': [0, 1], 'DI.0.1': [0, 1], 'DI.1.0': [0, 1], 'AI.0': [0, 900, 4000] },
    outputs: ['DO.0.0', 'DO.0.1', 'DI.0.4', 'C4', 'C7', 'C10'],
  }),
};

test.each(Object.keys(RANDOM))(
  '%s: random programs, whose inputs race each other, show no disagreement',
  async (family) => {
    let [judged, logged] = [0, 0];
    for (const seed of seeds(3)) {
      const chance = chanceOf(seed);
      const { pick, whole } = chance;
      const { controller, inputs, outputs } = RANDOM[family](chance);
      const project = projectOf({ controllers: [controller] });
      const every = pick([300, 1000, 4000]);
      const [from, to] = [pick([0, 20 * SECOND]), 20 * SECOND + 150 * every];
      const changes = Object.entries(inputs).flatMap(([point, values]) => {
        let time = 0;
        // An input that comes and goes between two samples is beyond any replay.
        return Array.from({ length: 12 }, () => [(time += whole(3 * every, 40 * every)), `c0/${point}`, pick(values)]);
      });
      const addresses = [...Object.keys(inputs), ...outputs].map((point) => `c0/${point}`);
      const polling = pollingOf(chance, addresses.length, { from, to, every, gaps: 1 });
      const result = await replay(project, logUnit(project, MONDAY + 24 * HOUR - MINUTE, addresses, polling, changes));
      expect.soft(result.disagreements, `seed ${seed}`).toEqual([]);
      for (const score of result.scores) [judged, logged] = [judged + judgedOf(score), logged + score.logged];
    }
    expect(judged / logged).toBeGreaterThan(0.5);
  },
  TIME_LIMIT,
);
