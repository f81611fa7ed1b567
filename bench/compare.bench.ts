// Ten times the input, with most of it changed, may take at most twelve times as long.
import { freeze } from 'immer';
import { blankProject, type Project } from '../src/project/project';
import { differencesOf } from '../src/studies/compare/differences';
import { bestOfEach, type Figure } from './measure';

type Version = 0 | 1;

const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
/** Nine in ten differ between the versions. */
const valueOf = (index: number, version: Version): number => index + (index % 10 === 0 ? 0 : version / 2);

const CASES: [name: string, size: number, make: (size: number, version: Version) => Partial<Project>][] = [
  [
    'steps',
    1000,
    (size, version) => ({
      plants: [{ id: 'tank', model: 'tank' }],
      scenarios: [
        { name: 'long', steps: numbers(size).map((n) => ({ expect: { 'tank/level': valueOf(n, version) } })) },
      ],
    }),
  ],
  [
    'Modbus points',
    500,
    (size, version) => {
      const point = (n: number): object => ({
        name: `p${n}`,
        table: 'input',
        address: n,
        scale: 1 + valueOf(n, version),
      });
      const meter = { id: 'meter', model: 'Modbus', points: numbers(size).map(point) };
      return { controllers: [meter] };
    },
  ],
  [
    'plants, all renamed in a file with no uids',
    100,
    (size, version) => ({
      plants: numbers(size).map((n) => ({
        id: `${version ? 'sump' : 'tank'}-${n}`,
        model: 'tank',
        name: `Tank ${n}`,
        settings: { height: 20 + valueOf(n, version) },
      })),
    }),
  ],
];

export default function (): Figure[] {
  return CASES.flatMap(([name, size, make]): Figure[] => {
    const comparing = (count: number) => (): void => {
      // Made anew each time, so that nothing is cached.
      const [left, right] = ([0, 1] as const).map((version) =>
        freeze({ ...blankProject(''), ...make(count, version) }, true),
      );
      if (differencesOf(left!, right!).length < 0.9 * count) throw new Error(`Too few of the ${name} differ`);
    };
    // The small one is repeated, so that both fill the heap alike.
    const [small, large] = bestOfEach(7, () => numbers(10).forEach(comparing(size)), comparing(10 * size));
    return [
      { name: `Comparing ${10 * size} ${name}`, value: large!, unit: 'ms' },
      { name: `The same, against ${size}`, value: (10 * large!) / small!, unit: 'times as long', atMost: 12 },
    ];
  });
}
