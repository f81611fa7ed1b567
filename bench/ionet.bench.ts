import { parseSource } from '../src/devices/ionet/language/source';
import { FIRST_SLOT } from '../src/devices/ionet/sim/gates';
import { Logic } from '../src/devices/ionet/sim/logic';
import { networkOf, station } from '../src/devices/ionet/testing/sources';
import { bestOfEach, type Figure } from './measure';

const HOUR = 3_600_000;

/** 20 operands: its own inputs, two neighbours', a latch, timers, and a watch on a link, which never rests. */
function program(address: number, count: number): string[] {
  const [own, next, last] = [address, (address + 1) % count, (address + count - 1) % count];
  return [
    'MXST=127',
    `V1 = I${own}/1A OR I${next}/1A OR I${last}/1A`,
    `V2 = I${own}/2A AND NOT I${next}/2A XOR I${last}/2A`,
    `T1[5,10] = V1 AND NOT V2`,
    `T2[30,0] = NOT IR${next}`,
    `O1 = T1 OR I${own}/3A`,
    `O2 = NA(I${own}/4A; V1, V2)`,
    `O3 = O1N AND O2F OR I${next}/3A`,
    `O4 = T2 OR INF OR I${last}/4A`,
  ];
}

/** An hour in which an input changes somewhere `rate` times a second. */
function busyHour(count: number, rate: number): () => void {
  const { site } = networkOf(
    ...Array.from({ length: count }, (_, address) => station(address, ...program(address, count))),
  );
  const devices = site.project.controllers.map(({ id }) => site.device(id));
  let seed = 1;
  return () => {
    for (const end = site.now + HOUR; site.now < end; site.advance(site.now + Math.round(1000 / rate))) {
      seed = (seed * 48271) % 2147483647;
      const [device, input] = [devices[seed % count]!, `I${1 + ((seed >> 8) & 3)}`];
      device.write(input, device.probe(input)() === 'A' ? 'N' : 'A');
    }
  };
}

const PASSES = 100_000;
const EQUATIONS = 100;
const OPERATORS = ['AND', 'OR', 'XOR', 'XOR'];

/** A ring of 100 equations of two operands that never settles, as gates and as a loop written for just that. */
function ring(): Figure[] {
  const operator = Uint8Array.from({ length: EQUATIONS }, (_, n) => (n * 7) % OPERATORS.length);
  const left = Uint8Array.from(operator, (_, n) => (n + EQUATIONS - 1) % EQUATIONS);
  const right = Uint8Array.from(operator, (_, n) => (n * 37 + 11) % EQUATIONS);
  const lines = [...operator].map((kind, n) => `V${n + 1} = NOT V${left[n]! + 1} ${OPERATORS[kind]} V${right[n]! + 1}`);
  const logic = new Logic(parseSource(lines).equations);
  const values = new Uint8Array(EQUATIONS);
  const [gates, plain] = bestOfEach(
    7,
    () => {
      for (let pass = 0; pass < PASSES; pass++) if (!logic.pass(pass)) throw new Error('The ring has settled');
    },
    () => {
      for (let pass = 0; pass < PASSES; pass++)
        for (let n = 0; n < EQUATIONS; n++) {
          const a = values[left[n]!]! ^ 1;
          const b = values[right[n]!]!;
          values[n] = operator[n] === 0 ? a & b : operator[n] === 1 ? a | b : a ^ b;
        }
    },
  ).map((milliseconds) => (milliseconds * 1e6) / (PASSES * 2 * EQUATIONS)) as [number, number];
  if (values.some((value, n) => value !== logic.bits[FIRST_SLOT.V + n])) throw new Error('The two states differ');
  return [
    { name: 'A program of 200 operands', value: gates, unit: 'ns an operand' },
    { name: 'A plain loop', value: plain, unit: 'ns an operand' },
    { name: 'The program against the loop', value: gates / plain, unit: 'times', atMost: 3 },
  ];
}

export default function bench(): Figure[] {
  const figures = ring();
  const smallHour = busyHour(13, (2 * 13) / 128);
  // Ten hours of the small site, so that both runs are long enough to meet the same interruptions.
  const [large, small] = bestOfEach(3, busyHour(128, 2), () => Array.from({ length: 10 }, smallHour)) as [
    number,
    number,
  ];
  return [
    { name: '128 controllers of 20 operands', value: HOUR / large, unit: 'times real time', atLeast: 500 },
    { name: '128 controllers against 13', value: large / (small / 10), unit: 'times the time', atMost: 15 },
    ...figures,
  ];
}
