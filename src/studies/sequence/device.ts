// A device whose logic is its firmware's. The project knows only its settings, and what is connected to what.
import { joinAddress, type PointAddress } from '../../core/address';
import { counted } from '../../core/counted';
import type { Block, Reference } from '../../core/point';
import type { Table } from '../../core/table';
import { familyOf } from '../../devices/families';
import { peersOf } from '../../project/project';
import { wiredTo, wiresIn } from './inputs';
import type { Points } from './points';
import {
  listed,
  lowered,
  say,
  SECTIONS,
  type ControllerSequence,
  type Entry,
  type Figure,
  type Statement,
} from './text';

export function describeDevice(points: Points): Pick<ControllerSequence, 'notes' | 'sections'> {
  const { controller, project } = points;
  const family = familyOf(controller);
  const byBlock = <T>(items: readonly T[], addressOf: (item: T) => PointAddress): Map<string | undefined, T[]> => {
    const groups = new Map<string | undefined, T[]>();
    for (const item of items) {
      const block = points.at(addressOf(item))?.block;
      if (!groups.get(block)?.push(item)) groups.set(block, [item]);
    }
    return groups;
  };
  const references = byBlock(family.references(controller, peersOf(project, controller)), ({ reader }) => reader);
  const values = family.settings(controller).filter((address) => points.formatOf(address).kind !== 'reference');
  const settings = byBlock(points.settings(values, 'changed'), ({ address }) => points.short(address!));
  const connection = ({ reader, source, controller: owner = controller.id }: Reference): Statement => ({
    text: say`${points.at(reader)?.label ?? reader}: ${points.inFull(joinAddress(owner, source))}`,
  });

  const entryOf = ({ address, name, kind, value }: Block): Entry | [] => {
    const site = value && points.inSite(value);
    const items = [...(references.get(address) ?? []).map(connection), ...(settings.get(address) ?? []).map(itemOf)];
    if (items.length === 0) return [];
    const list = { text: say`${{ kind: 'name', text: name, address: site }} (${kind}) has these settings:`, items };
    const statements = [list, ...(site ? wiredTo(points, site) : [])];
    return { name, address: site, label: address === name ? undefined : address, statements, details: [] };
  };
  const blocks = family.blocks(controller);
  const isOutput = ({ address }: Block): boolean => points.outputs.some(({ block }) => block === address);
  const bare = points.outputs.flatMap(({ address, block, name }): Entry | [] => {
    const wires = block ? [] : wiredTo(points, points.inSite(address));
    return wires.length > 0 ? { name, address: points.inSite(address), statements: wires, details: [] } : [];
  });
  const general = (settings.get(undefined) ?? []).map(itemOf);
  const others = {
    name: 'Stored values',
    statements: [{ text: ['The file has these values for it:'], items: general }],
    details: [],
  };

  return {
    notes: [
      {
        text: [`This device’s logic is in the unit itself, and cannot be put into words here. ${whatIsKnown(points)}`],
      },
    ],
    sections: [
      { title: SECTIONS.output, entries: [...blocks.filter(isOutput).flatMap(entryOf), ...bare] },
      { title: 'Blocks', entries: blocks.filter((block) => !isOutput(block)).flatMap(entryOf) },
      { title: 'Programs', entries: stepTables(points).map(stepsOf) },
      { title: 'Settings', entries: general.length > 0 ? [others] : [] },
      { title: SECTIONS.input, entries: wiresIn(points) },
    ],
  };
}

export function stepTables({ controller }: Pick<Points, 'controller'>): Table[] {
  return (familyOf(controller).tables?.(controller) ?? []).filter(({ steps }) => steps);
}

function whatIsKnown({ controller }: Points): string {
  const family = familyOf(controller);
  if (family.blocks(controller).length > 0)
    return 'Below are the settings that differ from the defaults. The connections between its blocks are those of the simulation: check them against the real unit.';
  const counts = ['reading', 'setting', 'command'].flatMap((role) => {
    const count = family.points(controller).filter((point) => point.role === role).length;
    return count > 0 ? [[counted(count, role)]] : [];
  });
  const map = counts.length > 0 ? `only its register map, with ${listed(counts).join('')}` : 'no register map for it';
  return `The project has ${map}. For what it does, see its maker’s manual.`;
}

function itemOf(figure: Figure): Statement {
  return { text: say`${figure.label}: ${figure}` };
}

function stepsOf({ title, note, columns, rows }: Table): Entry {
  // A column that is 0 in every step is not in use.
  const isUsed = columns.map((_, place) => place === 0 || rows.some((cells) => `${cells[place]}` !== '0'));
  const items = rows.map((cells) => {
    const [step, ...rest] = cells.flatMap((cell, place) =>
      cell === null || cell === '' || !isUsed[place]
        ? []
        : `${place === 0 ? columns[0] : lowered(columns[place]!)} ${cell}`,
    );
    return { text: [`${step}: ${rest.join('; ')}`] };
  });
  return { name: title, statements: [{ text: say`${note && `${note}. `}Its steps are:`, items }], details: [] };
}
