import { readFileSync } from 'node:fs';
import { siteOf } from '../src/sim/testing/sites';
import { bestOfEach, type Figure } from './measure';

const ROUNDS = 5;

export default function (): Figure[] {
  const oven = siteOf(JSON.parse(readFileSync('examples/oven.fieldbench.json', 'utf8')));
  const [day = 0] = bestOfEach(ROUNDS, () => oven.wait('1d'));
  return [{ name: 'A simulated day of the oven example, with its plant', value: day, unit: 'ms' }];
}
