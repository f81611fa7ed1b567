import type { LucideIcon } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import { useEffect } from 'react';
import { create } from 'zustand';
import type { PointAddress } from '../core/address';
import type { Controller } from '../core/controller';
import type { Finding } from '../core/finding';
import type { Place } from '../core/point';
import type { Action } from './state/actions';
import { attempt } from './state/toasts';

/** A row of the tree, under its controller. The controller's own row leads to the place `""`. */
export interface TreeNode {
  label: string;
  /** Unique within the controller. */
  place: Place;
  /** Only a heading: a click opens and closes it, and leads nowhere. */
  heading?: boolean;
  icon?: LucideIcon;
  /** At the right: "7 of 16". */
  detail?: string;
  /** Its live value takes the place of `detail` while simulating or online. */
  value?: PointAddress;
  /** Its right-click menu. An action's `keys` work while the row has the focus. */
  menu?(): Action[];
  children?: readonly TreeNode[];
}

/** The default export of `src/ui/FAMILY/views.tsx`. */
export interface FamilyViews<C extends Controller = Controller> {
  tree(controller: C): readonly TreeNode[];
  /** The place `""` is the overview, with the controller's inputs and outputs. It is mounted anew for each place. */
  View: ComponentType<{ controller: C; place: Place }>;
  /** At the right of the controller's row, in place of its model. */
  detail?(controller: C): string;
  /** For the status bar: "Memory 3,412 of 24,560 bytes". */
  status?(controller: C): ReactNode;
  /** Gives a controller that the user has just added what this browser remembers from other projects. */
  adopt?(draft: C): void;
  /** For the controller's menu, and for the palette while it is selected. */
  actions?(controller: C): Action[];
  /** More rows for the controller's Properties page, such as its firmware. */
  Properties?: ComponentType<{ controller: C }>;
  /** In an import's question, what the unit holds now under one reading. `trial` is that of the `Option`. */
  LiveTrial?: ComponentType<{ controller: C; trial: object }>;
  /** Leads to a problem, such as one with a `span`. Returns false to leave it to the shell, which goes by `point`. */
  openFinding?(controller: C, finding: Finding): boolean;
}

const loaders = import.meta.glob<FamilyViews>('./*/views.tsx', { import: 'default' });
const useLoaded = create<Record<string, FamilyViews>>(() => ({}));

export async function loadViews(family: string): Promise<FamilyViews> {
  const load = loaders[`./${family}/views.tsx`];
  if (!load) throw new Error(`There are no views for the family "${family}"`);
  const views = await load();
  if (!useLoaded.getState()[family]) useLoaded.setState({ [family]: views });
  return views;
}

export function loadedViews(family: string): FamilyViews | undefined {
  return useLoaded.getState()[family];
}

/** `undefined` until they have loaded. */
export function useViews(family: string | undefined): FamilyViews | undefined {
  useEffect(() => {
    if (family) void attempt(() => loadViews(family));
  }, [family]);
  return useLoaded((loaded) => (family ? loaded[family] : undefined));
}

/** Renders again whenever another family's views have loaded. */
export function useViewsLoaded(): void {
  useLoaded();
}
