import { CODES, titleOf } from '../../model/catalog';
import type { Layout } from '../../model/row';
import { codeOf, HANDLE_BYTES, lastAttributeOf, MOST_ATTRIBUTES, type Definition } from '../definition';
import { placeFault } from '../faults';
import { entriesOf, type Entries, type Entry } from './entries';
import { linesOf, unplaced, type Line, type Unplaced } from './lines';
import { propertiesOf, requireFew, type Sourced } from './properties';
import { seriesAt } from './series';
import { statedSizes } from './sizes';
import { sectionsOf, type Section } from './split';

/** What was made of one chapter of the Object Definitions manual. */
export interface Chapter {
  definition: Definition;
  /** For each property, the number of the line that it came from. */
  sources: number[];
  /** The lines that list the attributes. */
  lines: Line[];
  unplaced: Unplaced[];
  /** What else the reader should check. */
  doubts: string[];
}

export interface Chapters {
  chapters: Chapter[];
  /** The first line of each section that was left out whole. */
  skipped: Unplaced[];
}

/** `assumed` is the number of the object, for a text that does not say which it describes. */
export function readChapters(text: string, assumed?: number): Chapters {
  const read: Chapters = { chapters: [], skipped: [] };
  for (const section of sectionsOf(linesOf(text))) {
    const { number = assumed } = section;
    const skip = (reason: string): unknown => read.skipped.push(unplaced(section.head[0] ?? section.body[0]!, reason));
    if (number === undefined) skip('nothing says which object this is: add a line such as "Object Number = 9"');
    else if (!CODES[number]) skip(`there is no object ${number}: the last is ${CODES.length - 1}`);
    else if (read.chapters.some(({ definition }) => definition.number === number))
      skip(`${titleOf(codeOf({ number }))} is described a second time here, and only the first was read`);
    else read.chapters.push(readSection(section, number));
  }
  return read;
}

function readSection({ head, body }: Section, number: number): Chapter {
  const stated = statedSizes(head);
  const listed = entriesOf(body);
  requireFew([...listed.entries, ...listed.ellipses]);
  const layout = layoutOf(stated, listed);
  const found = propertiesOf(
    listed.entries.filter(({ last }) => last <= layout.attributes),
    layout.size,
  );
  const left = [
    ...listed.unplaced,
    ...listed.entries
      .filter(({ last }) => last > layout.attributes)
      .map(({ line }) => unplaced(line, `the last attribute is ${layout.attributes - 1}`)),
  ];
  for (const line of listed.ellipses) {
    const series = seriesAt(line.number, found, layout.size);
    if (series.length === 0) left.push(unplaced(line, 'the series that it stands for could not be worked out'));
    found.push(...series);
    requireFew(found);
  }
  requireFew(found);
  const placed = found.filter(({ property, line }) => {
    const fault = placeFault(property, layout);
    if (fault)
      left.push(
        unplaced(
          body.find((one) => one.number === line)!,
          `${property.name} ${fault}`,
        ),
      );
    return !fault;
  });
  const ordered = withOwnNames(
    placed.sort((a, b) => a.line - b.line),
    layout,
  );
  const definition = {
    number,
    name: titleOf(codeOf({ number })),
    ...layout,
    properties: ordered.map(({ property }) => property),
  };
  return {
    definition,
    sources: ordered.map(({ line }) => line),
    lines: body,
    unplaced: left.sort((a, b) => a.line - b.line),
    doubts: [
      ...sizeDoubts(stated, layout),
      ...gapDoubts(definition, listed.entries),
      ...widthDoubts(definition, listed.entries),
    ],
  };
}

/** The head of a chapter was not always brought up to date, so attributes that follow on from its last count too. */
function layoutOf(stated: Partial<Layout>, { entries, firstStatic }: Entries): Layout {
  const isOfBytes = entries.some(({ first, last, name }) => last - first === 3 && /Handle$/.test(name));
  const size = stated.size ?? (isOfBytes ? 1 : 2);
  let attributes = stated.attributes ?? 1;
  for (const { first, last, name } of entries) {
    const followsOn = stated.attributes === undefined || (first <= attributes && !/Select$/.test(name));
    if (followsOn && last < MOST_ATTRIBUTES) attributes = Math.max(attributes, last + 1);
  }
  attributes = Math.min(Math.max(attributes, 1), MOST_ATTRIBUTES);
  return { size, dynamic: Math.min(stated.dynamic ?? firstStatic ?? 0, attributes), attributes };
}

function sizeDoubts(stated: Partial<Layout>, { size, dynamic, attributes }: Layout): string[] {
  const doubts = [
    stated.size === undefined && `No line gives the data type. It was taken as ${size === 1 ? 'byte' : 'word'}.`,
    stated.attributes === undefined &&
      `The attributes are not counted. ${dynamic} were taken as dynamic, and ${attributes - dynamic} as static.`,
    attributes > (stated.attributes ?? attributes) &&
      `It counts ${stated.attributes} attributes, and lists ${attributes}. The list was followed.`,
  ];
  return doubts.filter((doubt) => typeof doubt === 'string');
}

/** An attribute that no line names may be a line that the scan lost. */
function gapDoubts({ attributes, properties, size }: Definition, entries: readonly Entry[]): string[] {
  const spans = [
    ...entries.map(({ first, last }) => [first, last] as const),
    ...properties.map((property) => [property.attribute, lastAttributeOf(property, size)] as const),
  ];
  const gaps: [number, number][] = [];
  for (let attribute = 0; attribute < attributes; attribute++) {
    if (spans.some(([first, last]) => attribute >= first && attribute <= last)) continue;
    if (gaps.at(-1)?.[1] === attribute - 1) gaps.at(-1)![1] = attribute;
    else gaps.push([attribute, attribute]);
  }
  return gaps.map(([first, last]) =>
    first === last ? `No line names attribute ${first}.` : `No line names attributes ${first} to ${last}.`,
  );
}

function widthDoubts({ properties, size }: Definition, entries: readonly Entry[]): string[] {
  const isNumber = (attribute: number): boolean => !properties.some((one) => one.attribute === attribute && one.kind);
  return entries
    .filter(({ first, last, name }) => name && (last - first + 1) * size === HANDLE_BYTES && isNumber(first))
    .map(({ name, first }) => `${name}, at attribute ${first}, was taken as numbers. It is as long as a handle.`);
}

/** Settings keep their names, since a reading often repeats the name of the setting that it shows. */
function withOwnNames(found: readonly Sourced[], { dynamic }: Layout): Sourced[] {
  const taken = new Set<string>();
  const names = new Map<Sourced, string>();
  const isReading = ({ property }: Sourced): number => Number(property.attribute < dynamic);
  for (const one of found.toSorted((a, b) => isReading(a) - isReading(b))) {
    const { name, attribute } = one.property;
    const free = (candidate: string): boolean => !taken.has(candidate.toLowerCase());
    let own = free(name) ? name : `${name} (attribute ${attribute})`;
    for (let count = 2; !free(own); count++) own = `${name} (attribute ${attribute}, ${count})`;
    taken.add(own.toLowerCase());
    names.set(one, own);
  }
  return found.map((one) => ({ ...one, property: { ...one.property, name: names.get(one)! } }));
}
