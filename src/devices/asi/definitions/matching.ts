import type { AsiObject } from '../model/object';
import type { Row } from '../model/row';
import type { DefinedProperty, Definition } from './definition';

/** The manual's words for the same thing. An empty one adds nothing to a name. */
const SYNONYMS = new Map([
  ...alike('high', 'max maximum hi upper'),
  ...alike('low', 'min minimum lo lower'),
  ...alike('enable', 'enabled'),
  ...alike('override', 'overridden'),
  ...alike('occupied', 'occ'),
  ...alike('night setback', 'nsb'),
  ...alike('morning ready', 'mrdy'),
  ...alike('daylight saving', 'dst'),
  ...alike('day', 'date'),
  ...alike('length', 'duration'),
  ...alike('', 'handle value present current index status now of the from setpoint sp'),
]);

const MOST_OTHER_WORDS = 2;

/** The properties of a stand-in that may have a counterpart. Its actions are our own, and Utility's places are known. */
export function matchableRows(standIn: AsiObject): Row[] {
  return standIn.code === 'UTL' ? [] : standIn.properties.filter(({ role }) => role !== 'command');
}

/** The properties that could hold what a stand-in's row holds. */
export function candidatesFor(row: Row, { properties, dynamic }: Definition): DefinedProperty[] {
  return properties.filter(({ kind = 'number', attribute, readOnly, mask = 0 }) => {
    const isSetting = attribute >= dynamic && !readOnly;
    const isTooNarrow = row.format.kind === 'number' && (mask & (mask - 1)) === 0;
    return kind === row.kind && (row.role === 'setting' ? isSetting : attribute < dynamic) && !isTooNarrow;
  });
}

/** The matches that hold: a property that is gone, or no longer fits, is no counterpart. */
export function counterparts(definition: Definition, standIn: AsiObject): Map<Row, DefinedProperty> {
  const found = new Map<Row, DefinedProperty>();
  for (const row of matchableRows(standIn)) {
    const property = candidatesFor(row, definition).find(({ name }) => name === definition.matches?.[row.key]);
    if (property && ![...found.values()].includes(property)) found.set(row, property);
  }
  return found;
}

/** Matches by name, the closest first. Where two names are as close, it proposes neither. */
export function proposeMatches(definition: Definition, standIn: AsiObject): Record<string, string> {
  const matches = new Map([...counterparts(definition, standIn)].map(([row, { name }]) => [row.key, name]));
  const propose = (fits: (row: Row, property: DefinedProperty) => boolean): void => {
    for (const row of matchableRows(standIn).filter(({ key }) => !matches.has(key))) {
      const free = candidatesFor(row, definition).filter(({ name }) => ![...matches.values()].includes(name));
      const [only, ...others] = free.filter((property) => fits(row, property));
      if (only && others.length === 0) matches.set(row.key, only.name);
    }
  };
  for (let others = 0; others <= MOST_OTHER_WORDS; others++)
    propose((row, { name }) => otherWords(row, name, standIn.title) <= (row.key === 'enabled' ? 0 : others));
  propose((row, { attribute, mask }) => row.key === 'value' && attribute === 0 && (mask! & 0xff) === 0xff);
  propose((row) => row.kind === 'handle' && !!row.required);
  return Object.fromEntries(matches);
}

/** How many words a name has beside those of the row's label and the object's title. It must have all of the label's. */
function otherWords({ label }: Row, name: string, title: string): number {
  const [wanted, given] = [wordsOf(label), wordsOf(name)];
  if (!wanted.every((word) => given.includes(word))) return Infinity;
  const passed = name.toLowerCase().startsWith(title.toLowerCase()) ? wordsOf(title) : [];
  return given.filter((word) => !wanted.includes(word) && !passed.includes(word)).length;
}

function wordsOf(name: string): string[] {
  const singular = (word: string): string => word.replace(/(?<=\w{2}[^su])s$/, '');
  const words = (name.toLowerCase().match(/[a-z]+|\d+/g) ?? []).map(singular);
  return words.flatMap((word) => (SYNONYMS.get(word) ?? word).split(' ')).filter(Boolean);
}

function alike(word: string, others: string): [string, string][] {
  return others.split(' ').map((other) => [other, word]);
}
