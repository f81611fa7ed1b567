import { DAY, HOUR, parseLocalTime, DEFAULT_START } from '../src/core/time';
import { Run } from '../src/sim/run';
import { Site } from '../src/sim/site';
import { example, largeSite } from './large-site';
import { bestOfEach, memoryInUse, milliseconds, type Figure } from './measure';

const START = parseLocalTime(DEFAULT_START);
const MEGABYTE = 2 ** 20;

function airHandlerMonth(): Figure {
  const run = new Run(Site.start(example('air-handler'), START));
  const value = milliseconds(() => run.advance(31 * DAY)) / 1000;
  return { name: 'The air handler and its plant for 31 days, recording', value, unit: 's', atMost: 15 };
}

function scaling(): Figure[] {
  const projects = [largeSite(12), largeSite(120)];
  const runFor = (index: number, time: number): Run => {
    const run = new Run(Site.start(projects[index]!, START));
    run.advance(time);
    return run;
  };
  const [small, large] = bestOfEach(
    3,
    () => runFor(0, HOUR),
    () => runFor(1, HOUR),
  );
  const kept: Run[] = [];
  const [few, many] = [0, 1].map((index) => {
    const before = memoryInUse();
    kept.push(runFor(index, 8 * HOUR));
    return memoryInUse() - before;
  });
  return [
    { name: '12 controllers for an hour', value: small!, unit: 'ms' },
    { name: '120 controllers against 12, time', value: large! / small!, unit: 'times', atMost: 15 },
    { name: '12 controllers after 8 hours', value: few! / MEGABYTE, unit: 'MB' },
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
    { name: '128 controllers for a day, most memory', value: Math.max(first, second) / MEGABYTE, unit: 'MB' },
    { name: 'The second half of that day against the first', value: second / first, unit: 'times', atMost: 1.05 },
  ];
}

export default (): Figure[] => [airHandlerMonth(), ...scaling(), ...dayLongRun()];
