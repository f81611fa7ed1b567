import { HOUR, millisecondOfDay } from '../../../core/time';
import { clamp } from '../../../core/value';
import { approach, plantModel, type Moment, type PlantModel } from './model';

const lag = plantModel({
  id: 'lag',
  description: 'A lag with dead time',
  units: '',
  settings: {
    atZero: { label: 'Settles at, with no drive', units: '*', initial: 0 },
    atFull: { label: 'Settles at, with full drive', units: '*', initial: 100 },
    timeConstant: {
      label: 'Time constant',
      units: 's',
      initial: 60,
      min: 0,
      help: 'The time to cover 63 % of a step.',
    },
    deadTime: {
      label: 'Dead time',
      units: 's',
      initial: 0,
      min: 0,
      max: 3600,
      help: 'The wait before anything moves.',
    },
  },
  inputs: { drive: { label: 'Drive', signal: 'drive' } },
  outputs: { value: { label: 'Value', units: '*', signal: 'process', from: ['drive'] } },
  start(v) {
    v.value = v.atZero;
  },
  step(v, { seconds, memory }) {
    const length = Math.round(v.deadTime) + 1;
    while (memory.length < length) memory.push(seconds === 1 ? 0 : v.drive);
    memory[seconds % length] = v.drive;
    const delayed = memory[(seconds + 1) % length] ?? 0;
    v.value = approach(v.value, v.atZero + ((v.atFull - v.atZero) * delayed) / 100, v.timeConstant);
  },
});

const room = plantModel({
  id: 'room',
  description: 'A room with coils and an outdoor air damper',
  units: '°F',
  settings: {
    startsAt: { label: 'Starts at', units: '*', initial: 72 },
    outdoorAir: {
      label: 'Outdoor air in the mix',
      units: '%',
      initial: 20,
      min: 0,
      max: 100,
      help: 'With the damper shut. Fully open, it is all outdoor air.',
    },
    coolingDrop: {
      label: 'Cooling coil, fully open',
      units: '*',
      difference: true,
      initial: 30,
      min: 0,
      help: 'How far it cools the air.',
    },
    heatingRise: {
      label: 'Heating coil, fully open',
      units: '*',
      difference: true,
      initial: 40,
      min: 0,
      help: 'How far it warms the air.',
    },
    coilTime: { label: 'Coil time constant', units: 's', initial: 60, min: 0 },
    airTime: {
      label: 'Air change time',
      units: 'min',
      initial: 60,
      min: 1,
      help: 'How fast the supply air moves the room.',
    },
    wallTime: {
      label: 'Wall time constant',
      units: 'min',
      initial: 600,
      min: 1,
      help: 'How fast the room follows the weather.',
    },
    gains: { label: 'Internal gains', units: '*/h', initial: 12, help: 'From people and lights, while the fan runs.' },
  },
  inputs: {
    fan: { label: 'Air flow', signal: 'drive', initial: 100 },
    cooling: { label: 'Cooling valve', signal: 'drive' },
    heating: { label: 'Heating valve', signal: 'drive' },
    damper: { label: 'Outdoor air damper', signal: 'drive' },
    outdoor: { label: 'Outdoor temperature', units: '*', signal: 'process', initial: 80 },
  },
  outputs: {
    temperature: {
      label: 'Room temperature',
      units: '*',
      signal: 'process',
      from: ['fan', 'cooling', 'heating', 'damper', 'outdoor'],
    },
    supplyAir: { label: 'Supply air', units: '*', signal: 'process', from: ['fan', 'cooling', 'heating', 'damper'] },
    mixedAir: { label: 'Mixed air', units: '*', signal: 'process', from: ['fan', 'damper', 'outdoor'] },
  },
  start(v) {
    v.temperature = v.supplyAir = v.mixedAir = v.startsAt;
  },
  step(v) {
    const flow = v.fan / 100;
    const share = v.outdoorAir + ((100 - v.outdoorAir) * v.damper) / 100;
    const mixed = v.temperature + ((v.outdoor - v.temperature) * flow * share) / 100;
    const coils = (v.heating * v.heatingRise - v.cooling * v.coolingDrop) / 100;
    v.mixedAir = approach(v.mixedAir, mixed, v.coilTime);
    v.supplyAir = approach(v.supplyAir, mixed + coils * flow, v.coilTime);
    const fromAir = (v.supplyAir - v.temperature) / v.airTime + v.gains / 60;
    v.temperature += (flow * fromAir + (v.outdoor - v.temperature) / v.wallTime) / 60;
  },
});

const tank = plantModel({
  id: 'tank',
  description: 'A tank with pumps and floats',
  units: 'ft',
  settings: {
    height: { label: 'Height', units: '*', initial: 12, min: 0 },
    startsAt: { label: 'Starts at', units: '*', initial: 4, min: 0 },
    inflow: {
      label: 'Inflow',
      units: '*/min',
      initial: 0.3,
      help: 'The rise with no pump running. Negative for a draw.',
    },
    pumpRate: {
      label: 'Each pump takes',
      units: '*/min',
      initial: 0.8,
      help: 'Negative for pumps that fill the tank.',
    },
    highAt: { label: 'High float closes above', units: '*', initial: 10 },
    lowAt: { label: 'Low float closes below', units: '*', initial: 1 },
  },
  inputs: {
    pump1: { label: 'Pump 1', signal: 'drive' },
    pump2: { label: 'Pump 2', signal: 'drive' },
    pump3: { label: 'Pump 3', signal: 'drive' },
  },
  outputs: {
    level: {
      label: 'Level',
      units: '*',
      signal: 'process',
      from: ['pump1', 'pump2', 'pump3'],
      explain: (v) => `The inflow adds ${v.inflow} a minute`,
    },
    highFloat: {
      label: 'High float',
      signal: 'digital',
      from: ['level'],
      explain: (v) => `It closes above ${v.highAt}`,
    },
    lowFloat: { label: 'Low float', signal: 'digital', from: ['level'], explain: (v) => `It closes below ${v.lowAt}` },
  },
  start(v) {
    v.level = v.startsAt;
    v.highFloat = Number(v.level > v.highAt);
    v.lowFloat = Number(v.level < v.lowAt);
  },
  step(v) {
    const pumped = ((v.pump1 + v.pump2 + v.pump3) / 100) * v.pumpRate;
    v.level = clamp(v.level + (v.inflow - pumped) / 60, 0, v.height);
    v.highFloat = Number(v.level > v.highAt);
    v.lowFloat = Number(v.level < v.lowAt);
  },
});

const fan = plantModel({
  id: 'fan',
  description: 'A fan or pump with its proof switch',
  units: '',
  settings: {
    spinUp: { label: 'Time to full speed', units: 's', initial: 5, min: 1 },
    spinDown: { label: 'Time to stop', units: 's', initial: 10, min: 1 },
    provesAt: { label: 'Proof closes at', units: '%', initial: 60, min: 1, max: 100 },
  },
  inputs: { run: { label: 'Run', signal: 'drive' } },
  outputs: {
    speed: { label: 'Speed', units: '%', signal: 'process', from: ['run'] },
    proof: { label: 'Proof switch', signal: 'digital', from: ['speed'] },
  },
  step(v) {
    v.speed = clamp(v.run, v.speed - 100 / v.spinDown, v.speed + 100 / v.spinUp);
    v.proof = Number(v.speed >= v.provesAt);
  },
});

type Day = Record<'low' | 'high' | 'warmestAt', number>;

export function dailyCurve({ low, high, warmestAt }: Day, hour: number): number {
  const warmth = Math.abs(((hour - warmestAt + 24) % 24) - 12) / 12;
  // A smoothstep stays within 1 % of a cosine.
  return low + (high - low) * warmth * warmth * (3 - 2 * warmth);
}

function followDay(v: Day & { temperature: number }, { clock }: Moment): void {
  v.temperature = dailyCurve(v, millisecondOfDay(clock) / HOUR);
}

const weather = plantModel({
  id: 'weather',
  description: 'A daily weather curve',
  units: '°F',
  settings: {
    low: { label: 'Low of the day', units: '*', initial: 65 },
    high: { label: 'High of the day', units: '*', initial: 90 },
    warmestAt: { label: 'Warmest at', units: 'h', initial: 15, min: 0, max: 24 },
  },
  inputs: {},
  outputs: {
    temperature: {
      label: 'Outdoor temperature',
      units: '*',
      signal: 'process',
      explain: (v) => `A daily curve from ${v.low} to ${v.high}`,
    },
  },
  start: followDay,
  step: followDay,
});

function playBack(
  v: Record<'repeatEvery' | 'value', number>,
  { seconds, plant: { samples = [] }, memory }: Moment,
): void {
  const time = v.repeatEvery > 0 ? seconds % v.repeatEvery : seconds;
  let index = memory[0] ?? 0;
  if ((samples[index]?.[0] ?? Infinity) > time) index = 0;
  while ((samples[index + 1]?.[0] ?? Infinity) <= time) index++;
  memory[0] = index;
  v.value = samples[index]?.[1] ?? 0;
}

const recording = plantModel({
  id: 'recording',
  description: 'Recorded values from a spreadsheet',
  units: '',
  settings: {
    repeatEvery: {
      label: 'Repeat every',
      units: 's',
      initial: 0,
      min: 0,
      help: 'At 0 it plays once, and holds its last value.',
    },
  },
  inputs: {},
  outputs: { value: { label: 'Value', units: '*', signal: 'process', explain: () => 'A recorded value' } },
  start: playBack,
  step: playBack,
});

export const PLANT_MODELS: readonly PlantModel[] = [lag, room, tank, fan, weather, recording];
