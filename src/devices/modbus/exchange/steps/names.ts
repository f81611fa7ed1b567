// A name is a point's address in the project, so no two may be the same.
import { POWER } from '../../../../core/address';
import { countOf } from '../../model/controller';
import { bitsText, placeOf } from '../../model/points';
import type { Entry, List } from '../list';

const LONGEST_SECTION = 60;

const LOW_HALF = /[\s_(]{1,3}(lsw|lsr|low|lo|l)( word)?\)?$/i;
const HIGH_HALF = /[\s_(]{1,3}(msw|msr|high|hi|h)( word)?\)?$/i;

function stemOf(name: string): string {
  return name.replace(LOW_HALF, '').replace(HIGH_HALF, '');
}

/** The second word of a long value often has a row of its own, with much the same name or none. */
export function skipSecondWords(list: List): void {
  let above: Entry | undefined;
  list.each((entry) => {
    const { row, point } = entry;
    const into = above?.point.table === point.table ? point.address - above.point.address : 0;
    if (
      above &&
      into > 0 &&
      into < countOf(above.point) &&
      ['', stemOf(above.point.name)].includes(stemOf(point.name))
    ) {
      if (above.spelled && LOW_HALF.test(above.point.name)) above.spelled = { order: 'CDAB', ...above.spelled };
      return row.skip(`It is a part of the value in row ${above.row.line}`);
    }
    if (!point.name) row.fail('name', 'The point has no name');
    above = entry;
  });
}

/** Equal names get their section, or where that does not tell them apart, their address. */
export function makeNamesUnique(entries: readonly Entry[]): void {
  const byName = new Map<string, Entry[]>();
  const first = new Map<string, Entry>();
  for (const entry of entries) {
    const { row, point } = entry;
    const twin = first.get(`${placeOf(point)} ${point.name}`);
    if (twin && JSON.stringify(twin.point) === JSON.stringify(point)) {
      row.skip(`It repeats row ${twin.row.line}`);
      continue;
    }
    first.set(`${placeOf(point)} ${point.name}`, entry);
    if (!byName.get(point.name)?.push(entry)) byName.set(point.name, [entry]);
  }

  const taken = new Set([POWER, ...byName.keys()]);
  for (const [name, group] of byName) {
    if (group.length === 1 && name !== POWER) continue;
    const marks = (group.length > 1 ? MARKS : [byAddress]).map((mark) => soleMarks(group, mark));
    for (const entry of group) {
      let unique = `${name} (${marks.find((sole) => sole.has(entry))?.get(entry) ?? byPlace(entry)})`;
      while (taken.has(unique)) unique = `${unique.slice(0, -1)}, row ${entry.row.line})`;
      taken.add(unique);
      entry.point.name = unique;
    }
  }
  for (const { point } of entries) {
    // Of several that had its name, the power of ten is the nearest.
    const distance = ({ point: other }: Entry): number => Math.abs(other.address - point.address);
    const sources = point.scaleFrom ? byName.get(point.scaleFrom) : undefined;
    if (sources) point.scaleFrom = sources.reduce((a, b) => (distance(b) < distance(a) ? b : a)).point.name;
  }
}

type Mark = (entry: Entry) => string | undefined;

/** The marks that only one entry has. */
function soleMarks(group: readonly Entry[], mark: Mark): Map<Entry, string> {
  const owners = new Map<string | undefined, Entry | undefined>();
  for (const entry of group) owners.set(mark(entry), owners.has(mark(entry)) ? undefined : entry);
  return new Map([...owners].flatMap(([text, entry]) => (text && entry ? [[entry, text] as const] : [])));
}

const byAddress: Mark = ({ row }) => row.cell('address') || row.cell('secondAddress');
const byPlace: Mark = (entry) => `${entry.point.table} ${byAddress(entry)} ${bitsText(entry.point)}`.trim();
const MARKS: Mark[] = [
  ({ section }) => (section && section.length <= LONGEST_SECTION ? section.replace(/\s+/g, ' ') : undefined),
  ({ row }) => row.part.sheet.name,
  byAddress,
];
