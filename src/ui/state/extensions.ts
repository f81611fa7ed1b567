import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Address } from '../../core/address';
import type { Controller } from '../../core/controller';
import type { Point } from '../../core/point';
import type { Value } from '../../core/value';
import type { LogInfo } from '../../logs/store/log-store';
import type { Action } from './actions';
import type { Source } from './samples';

/** A page under "Site" in the tree. Its route is `{ place: id }`, or `{ place: 'id/more' }`. */
interface SitePage {
  id: string;
  label: string;
  icon: LucideIcon;
  /** Use React's `lazy`, so that it loads on demand. `place` is what follows the id. */
  View: ComponentType<{ place: string }>;
  /** At the right of its row: "12 of 12 pass". */
  Detail?: ComponentType;
  /** The field of the project file that it edits, so that a problem there leads to it. */
  edits?: readonly string[];
}

/** A page under each controller that it applies to. Its route is `{ controller, place: '@id' }`. */
interface ControllerPage {
  id: string;
  label: string;
  icon?: LucideIcon;
  applies?(controller: Controller): boolean;
  View: ComponentType<{ controller: Controller }>;
}

/** A tab of the panel under the view, opened from the status bar or with `showPanel(id)`. */
export interface BottomPanel {
  id: string;
  label: string;
  View: ComponentType;
}

interface OnlineMode {
  /** "Go online" was clicked, with this controller selected. Gives the link's source, or nothing if it did not open. */
  connect(controller: string): Promise<Source | undefined>;
  /** The user is leaving Online mode or closing the project. Resolves false to stay. */
  leave(): Promise<boolean>;
  /** While any port is open, the page asks before it closes, and is not updated. */
  isOpen(): boolean;
  /** Sends a command to the real unit, by the rules for real equipment. */
  command?(address: Address, value: Value): Promise<unknown>;
}

export interface PointProps {
  address: Address;
  point: Point;
}

/** The default export of `src/ui/FOLDER/extension.ts(x)`. It loads with the workspace, so keep its views `lazy`. */
export interface Extension {
  sitePages?: readonly SitePage[];
  controllerPages?: readonly ControllerPage[];
  panels?: readonly BottomPanel[];
  /** At the top of the inspector, for the point in hand. Render a `Section`, or nothing. */
  inspector?: readonly ComponentType<PointProps>[];
  /** Above every view. Render a `Banner`, or nothing. A bar such as a time slider fits here too. */
  banners?: readonly ComponentType[];
  /** In the top bar, after the mode's own controls. There is room for about 200 pixels. */
  toolbar?: readonly ComponentType[];
  statusBar?: readonly ComponentType[];
  /** In a controller's row of the tree. */
  ControllerMark?: ComponentType<{ controller: Controller }>;
  /** Beside the running value of a `Field`'s setting, which shows where it is not known to be the project's. */
  FieldAdornment?: ComponentType<PointProps & { setting: Value | undefined }>;
  pointMenu?(target: PointProps): Action[];
  controllerMenu?(controller: Controller): Action[];
  actions?(): Action[];
  /** Buttons on the Logs page: in the row of one of the project's logs, and at the top, for ways to get a log. */
  logActions?(log: LogInfo): Action[];
  logSources?(): Action[];
  /** Takes over "Chart" in a point's menu. */
  chart?(address: Address): void;
  /** The user is ending the run: by leaving Simulate mode, or by starting another. Resolves false to go on with it. */
  mayStopSimulation?(): Promise<boolean>;
  /** Whether a reload would lose something that is not in the project. The browser then asks first. */
  hasUnkeptWork?(): boolean;
  online?: OnlineMode;
}

let extensions: readonly Extension[] = [];

export function installExtensions(found: readonly Extension[]): void {
  extensions = found;
}

export function getExtensions(): readonly Extension[] {
  return extensions;
}

type Lists = 'sitePages' | 'controllerPages' | 'panels' | 'inspector' | 'banners' | 'toolbar' | 'statusBar';

/** What all the extensions add to one of the lists. */
export function contributions<K extends Lists>(list: K): NonNullable<Extension[K]>[number][] {
  return extensions.flatMap((extension): NonNullable<Extension[K]>[number][] => [...(extension[list] ?? [])]);
}

export function onlineMode(): OnlineMode | undefined {
  return extensions.find(({ online }) => online)?.online;
}

export function isLinkOpen(): boolean {
  return onlineMode()?.isOpen() ?? false;
}
