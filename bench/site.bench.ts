import { DAY, HOUR, MINUTE, parseLocalTime, DEFAULT_START } from '../src/core/time';
import { Run } from '../src/sim/run';
import { Site } from '../src/sim/site';
import { example, largeSite } from './large-site';
import { bestOfEach, memoryInUse, milliseconds, type Figure } from './measure';

const START = parseLocalTime(DEFAULT_START);
const MEGABYTE = 2 ** 20;
const MIXED = ['air-handler', 'lift-station', 'oven'];

function airHandlerMonth(): Figure {
  const run = new Run(Site.start(example('air-handler'), START));
  const value = milliseconds(() => run.advance(31 * DAY)) / 1000;
  return { name: 'The air handler and its plant for 31 days, recording', value, unit: 's', atMost: 15 };
}

function scaling(): Figure[] {
  const projects = [largeSite(12, MIXED), largeSite(120, MIXED)];
  const runFor = (index: number, time: number): Run => {
    const run = new Run(Site.start(projects[index]!, START));
    run.advance(time);
    return run;
  };
  const [small, large] = bestOfEach(
    3,
    () => runFor(0, 10 * MINUTE),
    () => runFor(1, 10 * MINUTE),
  );
  const kept: Run[] = [];
  const [few, many] = [0, 1].map((index) => {
    const before = memoryInUse();
    kept.push(runFor(index, HOUR));
    return memoryInUse() - before;
  });
  return [
    { name: '12 mixed controllers for ten minutes', value: small!, unit: 'ms' },
    { name: '120 controllers against 12, time', value: large! / small!, unit: 'times', atMost: 15 },
    { name: '12 mixed controllers after an hour', value: few! / MEGABYTE, unit: 'MB' },
    { name: '120 controllers against 12, memory', value: many! / few!, unit: 'times', atMost: 12 },
  ];
}

function dayLongRun(): Figure[] {
  const before = memoryInUse();
  const run = new Run(Site.start(largeSite(128), START));
  const hourly = Array.from({ length: 24 }, (_, hour) => {
    run.advance((hour + 1) * HOUR);
    return memoryInUse() - before;
  });
  const [first, second] = [Math.max(...hourly.slice(0, 12)), Math.max(...hourly.slice(12))];
  return [
    { name: '128 air handlers for a day, most memory', value: Math.max(first, second) / MEGABYTE, unit: 'MB' },
    { name: 'The second half of that day against the first', value: second / first, unit: 'times', atMost: 1.05 },
  ];
}

export default (): Figure[] => [airHandlerMonth(), ...scaling(), ...dayLongRun()];
