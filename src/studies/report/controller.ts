import type { Controller } from '../../core/controller';
import { formatWithUnits } from '../../core/format';
import { sameValue } from '../../core/point';
import { familyOf } from '../../devices/families';
import { pointIn } from '../../project/points';
import { peersOf, type Project } from '../../project/project';
import { diagramOf } from '../diagram/diagram';
import { sourceNames } from '../names';
import { diagramFigures } from './diagrams';
import { card, grid, markup, titled, type Content } from './markup';

/** One controller's schedules and listings, settings and notes. */
export function controllerSettings(project: Project, controller: Controller): Content {
  const family = familyOf(controller);
  const notes = Object.entries(controller.notes ?? {}).map(([at, note]) => [
    at,
    (pointIn(controller, at) ?? family.blocks(controller).find(({ address }) => address === at))?.name,
    note,
  ]);
  const settings = settingCards(project, controller);
  return [
    controller.note && markup`<p>${controller.note}</p>`,
    family.tables?.(controller).map((table) => titled(table)),
    markup`<h3>Settings</h3>`,
    markup`<p class="note">${settings.length > 0 ? 'Those not listed' : 'All'} have their default values.</p>`,
    markup`<div class="cards">${settings}</div>`,
    notes.length > 0 && [markup`<h3>Notes</h3>`, grid(['Point', 'Name', 'Note'], notes)],
  ];
}

export function controllerDiagrams(project: Project, controller: Controller): Content {
  const figures = diagramFigures(diagramOf(familyOf(controller), controller, peersOf(project, controller)));
  return figures && [markup`<h3>Diagrams</h3>`, figures];
}

/** A card for each block. Passwords are left out. */
function settingCards(project: Project, controller: Controller): Content[] {
  const family = familyOf(controller);
  const blocks = new Map(family.blocks(controller).map((block) => [block.address, block]));
  const sources = sourceNames(project, controller);
  // A reference is given by the point that it leads to, and not as the controller stores it.
  const local = family.references(controller, peersOf(project, controller)).filter((each) => !each.controller);
  const targets = new Map(local.map(({ reader, source }) => [reader, source]));
  const groups = new Map<string, Content[][]>();
  for (const address of family.settings(controller)) {
    const [point, value] = [family.point(controller, address), family.setting(controller, address)];
    if (!point || point.secret || value === undefined || sameValue(point, value, point.initial)) continue;
    const [text, name] = [formatWithUnits(value, point.format), sources.get(point.address)];
    const key = point.block && blocks.has(point.block) ? point.block : '';
    const row = [
      key ? point.label : point.name,
      name ? markup`${name} <small>${targets.get(point.address) ?? text}</small>` : text,
    ];
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups].map(([key, rows]) => {
    const { name = 'General', kind } = blocks.get(key) ?? {};
    const detail = [key, kind].filter((part) => part && part !== name).join(' · ');
    return card(markup`${name} <small>${detail}</small>`, ['Setting', 'Value'], rows);
  });
}
