import { Building2, Cpu, Settings2 } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Controller } from '../../core/controller';
import { memoize } from '../../core/memoize';
import { familyOf } from '../../devices/families';
import { loadedViews, type TreeNode } from '../families';
import { contributions } from '../state/extensions';
import type { Route } from '../state/route';
import { projectStore } from '../state/scope';
import { PROPERTIES } from './PropertiesPage';

export interface Row {
  key: string;
  parent?: string;
  level: number;
  node: TreeNode & { Detail?: ComponentType };
  controller?: Controller;
  /** Absent for a row with nothing under it. */
  expanded?: boolean;
}

export const useExpanded = projectStore<Record<string, boolean>>({});

export function keyOf({ controller, place }: Route): string {
  return `${controller ?? ''}/${place}`;
}

const familyNodes = memoize((controller: Controller) => loadedViews(familyOf(controller).id)!.tree(controller));

/** All that stands under a controller: its family's views, the extensions' pages, its properties. */
export function nodesOf(controller: Controller): TreeNode[] {
  const own = loadedViews(familyOf(controller).id) ? familyNodes(controller) : [];
  const added = contributions('controllerPages').filter(({ applies }) => applies?.(controller) ?? true);
  return [
    ...own.filter(({ place }) => place !== ''),
    ...added.map(({ id, label, icon }) => ({ label, icon, place: `@${id}` })),
    { label: 'Properties', icon: Settings2, place: PROPERTIES },
  ];
}

/** The rows in sight, from the top. */
export function controllerRows(controllers: readonly Controller[], open: Record<string, boolean>): Row[] {
  const rows: Row[] = [];
  const add = (controller: Controller, node: TreeNode, level: number, parent?: string): void => {
    const key = keyOf({ controller: controller.id, place: node.place });
    const expanded = level === 1 || node.children?.length ? (open[key] ?? false) : undefined;
    rows.push({ key, parent, level, node, controller, expanded });
    if (!expanded) return;
    for (const child of level === 1 ? nodesOf(controller) : (node.children ?? []))
      add(controller, child, level + 1, key);
  };
  for (const controller of controllers) add(controller, { label: controller.id, place: '', icon: Cpu }, 1);
  return rows;
}

/** The site's pages by job, in their order. A page that is not named here joins the last. */
const JOBS: Record<string, readonly string[]> = {
  Test: ['wiring', 'scenarios', 'rules'],
  'Find faults': ['trends', 'events', 'logs', 'replay'],
  'Track changes': ['backups', 'compare'],
  'Hand over': ['checkout', 'sequence', 'report'],
};

function jobOf(page: string): string {
  const jobs = Object.keys(JOBS);
  return jobs.find((job) => JOBS[job]!.includes(page)) ?? jobs.at(-1)!;
}

/** The site's overview, then its pages under their jobs. */
export function siteRows(open: Record<string, boolean> = {}): Row[] {
  const overview = { place: '', label: 'Site overview', icon: Building2 };
  const pages = contributions('sitePages').map(({ id, label, icon, Detail }) => ({ place: id, label, icon, Detail }));
  const groups = Object.entries(JOBS).flatMap(([job, order]): Row[] => {
    const heading = { place: job, label: job, heading: true };
    const parent = keyOf(heading);
    const expanded = open[parent] ?? true;
    const listed = expanded ? pages.filter(({ place }) => jobOf(place) === job) : [];
    listed.sort((a, b) => order.indexOf(a.place) - order.indexOf(b.place));
    return [
      { key: parent, level: 1, node: heading, expanded },
      ...listed.map((node) => ({ key: keyOf(node), parent, level: 2, node })),
    ];
  });
  return [{ key: keyOf(overview), level: 1, node: overview }, ...groups];
}

/** The rows down to that of a site page. */
export function pathToSitePage(page: string): string[] {
  return (page ? [jobOf(page), page] : ['']).map((place) => keyOf({ place }));
}

/** The rows from the controller's down to the one that stands for this place: its own, or the nearest above it. */
export function pathTo(controller: Controller, place: string): string[] {
  const find = (nodes: readonly TreeNode[], wanted: string): string[] | undefined => {
    for (const node of nodes) {
      const below = node.place === wanted ? [] : find(node.children ?? [], wanted);
      if (below) return [node.place, ...below];
    }
  };
  const nodes = nodesOf(controller);
  let path: string[] | undefined;
  for (const parts = place.split('/'); parts.length > 0 && !path; parts.pop()) path = find(nodes, parts.join('/'));
  return ['', ...(path ?? [])].map((step) => keyOf({ controller: controller.id, place: step }));
}
