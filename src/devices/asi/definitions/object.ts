import { current, isDraft } from 'immer';
import type { Format } from '../../../core/format';
import { defineObject, type AsiObject } from '../model/object';
import { placeRow, type Layout, type Row } from '../model/row';
import { utilityRows } from '../objects/utility';
import { overrideMeaning } from './actions';
import { codeOf, type Definition } from './definition';
import { counterparts, matchableRows } from './matching';
import { rowsOf } from './rows';

const byIdentity = new WeakMap<Definition, AsiObject>();
const byContent = new Map<string, AsiObject>();

/** The object that a definition describes. Equal definitions give the very same object, in any controller. */
export function definedObject(given: Definition, standIn: AsiObject | undefined): AsiObject {
  const definition = isDraft(given) ? current(given) : given;
  if (!byIdentity.has(definition)) {
    const content = JSON.stringify(definition);
    if (!byContent.has(content)) byContent.set(content, build(JSON.parse(content) as Definition, standIn));
    byIdentity.set(definition, byContent.get(content)!);
  }
  return byIdentity.get(definition)!;
}

function build(definition: Definition, standIn: AsiObject | undefined): AsiObject {
  if (standIn && definition.matches && matchableRows(standIn).length > 0) return withStandIn(definition, standIn);
  const { size, dynamic, attributes } = definition;
  const code = codeOf(definition);
  const messageRows =
    code === 'UTL' ? Object.values(utilityRows).filter((row) => size === 2 && row.attribute < dynamic) : [];
  const rows = [
    ...messageRows,
    ...rowsOf(
      definition,
      new Map(),
      messageRows.map(({ key }) => key),
    ),
  ];
  const main = rows.find((row) => row.attribute === 0 && row.kind === 'number' && row.role === 'reading' && !row.when);
  return defineObject({
    code,
    layout: { size, dynamic, attributes },
    rows: byKey(rows),
    fidelity: 'defined',
    definition,
    value: main && (() => main),
  });
}

/**
 * One object that is simulated by the stand-in, and laid out by the definition. A property that has a counterpart lies
 * in its place, under the stand-in's key. The stand-in's others follow the unit's last attribute.
 */
function withStandIn(definition: Definition, standIn: AsiObject): AsiObject {
  const matched = counterparts(definition, standIn);
  const keys = new Map([...matched].map(([row, property]) => [property, row.key]));
  const reserved = matchableRows(standIn).map(({ key }) => key);
  const defined = rowsOf(definition, keys, reserved).map((row) =>
    reserved.includes(row.key) ? simulated(row, standIn.rows[row.key]!) : row,
  );
  const { size, dynamic } = definition;
  const layout: Layout = { size, dynamic, attributes: definition.attributes };
  const others = standIn.properties
    .filter(({ key }) => !defined.some((row) => row.key === key))
    .map((row) => {
      const isKnown = size === 2 && row.attribute < dynamic && standIn.knownAttributes?.includes(row.attribute);
      return isKnown ? row : append(row, layout);
    });
  return defineObject({
    ...standIn,
    layout,
    rows: byKey([...defined, ...others]),
    definition,
    attributesIn: () => definition.attributes,
    value: standIn.value && ((instance) => instance.row(standIn.value!(instance).key)),
    act:
      standIn.act &&
      ((instance, asked, unit) => {
        const action = standInAction(instance.row('action').format, standIn.rows.action!.format, asked);
        if (action !== undefined) standIn.act!(instance, action, unit);
      }),
  });
}

/** The definition gives its place and its name, and the stand-in its meaning. What 0 stands for is the unit's to say. */
function simulated(defined: Row, own: Row): Row {
  const { label, attribute, at, bytes, mask, shift } = defined;
  const format = own.format.kind === 'number' ? { ...own.format, named: undefined } : own.format;
  return { ...own, label, attribute, at, bytes, mask, shift, format, signed: own.signed && mask === 0xffff };
}

/** Gives a row attributes of its own, after the layout's last. */
function append(row: Row, layout: Layout): Row {
  const { attributes: attribute, size } = layout;
  const mask = row.mask >> row.shift;
  const bytes = row.kind === 'number' ? (mask > 0xff ? 2 : 1) : row.bytes;
  layout.attributes += Math.ceil(bytes / size);
  return placeRow(layout, row.key, { ...row, attribute, at: attribute * size, bytes, mask, shift: 0 });
}

/** The stand-in's action that means the same as the one asked for. */
function standInAction(defined: Format, own: Format, asked: number): number | undefined {
  if (defined.kind !== 'choice' || own.kind !== 'choice') return asked;
  const meaning = overrideMeaning(defined.choices.find(({ value }) => value === asked)?.label ?? '');
  return meaning && Number(own.choices.find(({ label }) => overrideMeaning(label) === meaning)?.value);
}

function byKey(rows: readonly Row[]): Record<string, Row> {
  return Object.fromEntries(rows.map((row) => [row.key, row]));
}
