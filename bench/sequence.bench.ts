import { freeze } from 'immer';
import { PANEL, station } from '../src/devices/ionet/testing/sources';
import { blankProject, type Project } from '../src/project/project';
import { markdownOf } from '../src/studies/sequence/markdown';
import { sequencesOf } from '../src/studies/sequence/sequence';
import { largeSite } from './large-site';
import { milliseconds, type Figure } from './measure';

/** Each of 32 outputs latches on any of 24 zones but its own, unless it is isolated or stopped. */
function zoned(address: number): object {
  const zones = Array.from({ length: 24 }, (_, place) => `Z3:${place + 1}`);
  const lines = Array.from({ length: 32 }, (_, place) => {
    const [own, output] = [zones[place % 24]!, `O${place + 1}`];
    return `${output} = (V1 OR V2 OR V3) AND NOT ${own}A AND NOT (${own}I OR I0/${place + 1}S) OR ${output}N AND NOT I0/1A`;
  });
  const sums = [0, 1, 2].map((part) => `V${part + 1} = ${zones.slice(8 * part, 8 * part + 8).join('A OR ')}A`);
  return station(address, ...(address === 0 ? PANEL : ['RZDP=1']), ...sums, ...lines);
}

export default function (): Figure[] {
  const controllers = Array.from({ length: 128 }, (_, place) => ({
    ...zoned(place % 16),
    id: `c${place}`,
    bus: `bus${place >> 4}`,
  }));
  const sites: [string, Project][] = [
    ['128 controllers of the examples', largeSite(128, ['air-handler', 'lift-station', 'oven'])],
    [
      '128 IO-NET controllers of 32 latches over 24 zones',
      freeze({ ...blankProject(''), controllers } as Project, true),
    ],
  ];
  return sites.map(([name, project]) => ({
    name: `The sequence of operation of ${name}`,
    value: milliseconds(() => {
      const sequences = sequencesOf(project);
      if (sequences.some(({ warnings }) => warnings.length > 0)) throw new Error('Some program does not run');
      markdownOf(name, sequences);
    }),
    unit: 'ms',
    atMost: 10_000,
  }));
}
