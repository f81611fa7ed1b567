import { ChevronRight, Ellipsis, Plus } from 'lucide-react';
import { memo, useEffect, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { familyOf } from '../../devices/families';
import { IconButton } from '../controls/inputs/Button';
import { keepInView } from '../controls/keepInView';
import { LiveValue } from '../controls/points/LiveValue';
import { openMenu, type MenuItem } from '../controls/overlays/Menu';
import { Badge, SeverityIcon } from '../controls/notices';
import { useViews, useViewsLoaded } from '../families';
import { keysOf, runAction } from '../state/actions';
import { getExtensions } from '../state/extensions';
import { useFindings } from '../state/findings';
import { useMode } from '../state/mode';
import { getProject, useProject } from '../state/project';
import { pageEditing } from '../state/points';
import { navigate, useRoute, type Route } from '../state/route';
import { perProject } from '../state/scope';
import { closeDrawer } from '../state/sides';
import { usePoweredOff } from '../state/simulation';
import { addController } from './AddController';
import { controllerActions } from './controllerActions';
import { controllerRows, keyOf, pathTo, pathToSitePage, siteRows, useExpanded, type Row } from './treeRows';
import './Tree.css';

/** A controller that opened only because it was selected folds again when another is. */
const folding = perProject((): { openedByHand: Set<string>; lastBranch?: string } => ({ openedByHand: new Set() }));

export function Tree(): ReactNode {
  const controllers = useProject((project) => project.controllers);
  const route = useRoute();
  useViewsLoaded();
  const current = controllers.find(({ id }) => id === route.controller);
  const path = current ? pathTo(current, route.place) : pathToSitePage(sitePageOf(route));
  const pathKey = path.join('\n');
  useEffect(() => useExpanded.setState(Object.fromEntries(pathKey.split('\n').map((key) => [key, true]))), [pathKey]);
  const open = useExpanded();
  const rows = [...controllerRows(controllers, open), ...siteRows(open)];
  const selected = path.findLast((key) => rows.some((row) => row.key === key));
  const branchRows = rows.filter(({ controller }) => controller === current).length;
  const branch = current && keyOf({ controller: current.id, place: '' });
  useEffect(() => {
    if (!branch) return;
    const { openedByHand, lastBranch } = folding();
    if (lastBranch && lastBranch !== branch && !openedByHand.has(lastBranch))
      useExpanded.setState({ [lastBranch]: false });
    folding().lastBranch = branch;
  }, [branch]);
  useEffect(() => {
    if (selected === branch) keepInView(document.querySelector('.tree-branch:has(> [aria-selected=true])'));
  }, [selected, branch, branchRows]);

  return (
    <div className="tree-panel">
      <div className="tree-heading row">
        <h2 className="caption grow">Controllers</h2>
        <IconButton small icon={Plus} label="Add a controller" onClick={addController} />
      </div>
      <Rows rows={rows} selected={selected} />
    </div>
  );
}

/** A plant has no row of its own: the page that lists the plants stands for it. */
function sitePageOf({ controller, place }: Route): string {
  return (controller === undefined ? place.split('/')[0] : pageEditing('plants')) ?? '';
}

function Rows({ rows, selected }: { rows: readonly Row[]; selected?: string }): ReactNode {
  const [focused, setFocused] = useState<string>();
  const tabStop = [focused, selected, rows[0]?.key].find((key) => rows.some((row) => row.key === key));
  // The controllers and the site's pages each scroll by themselves, so Tab reaches both.
  const stopIsInSite = !rows.find(({ key }) => key === tabStop)?.controller;
  const listStop = rows.find((row) => !row.controller !== stopIsInSite)?.key;

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const items = [...event.currentTarget.querySelectorAll<HTMLElement>('[role=treeitem]')];
    const index = items.indexOf(event.target as HTMLElement);
    const row = rows[index];
    if (!row) return;
    const focus = (at: number): void => items[at]?.focus();
    const moves: Record<string, () => void> = {
      ArrowDown: () => focus(index + 1),
      ArrowUp: () => focus(index - 1),
      Home: () => focus(0),
      End: () => focus(rows.length - 1),
      ArrowRight: () => (row.expanded === false ? toggle(row) : row.expanded && focus(index + 1)),
      ArrowLeft: () => (row.expanded ? toggle(row) : focus(rows.findIndex(({ key }) => key === row.parent))),
      Enter: () => choose(row),
      Space: () => choose(row),
    };
    const keys = keysOf(event.nativeEvent);
    const action = moves[keys] ? undefined : menuOf(row).find((item) => item !== 'separator' && item.keys === keys);
    if (moves[keys]) moves[keys]();
    else if (typeof action === 'object') runAction(action);
    else if (keys.length === 1) focus(nextStartingWith(rows, index, keys));
    else return;
    event.preventDefault();
  }

  const branches = new Map<string, Row[]>();
  for (const row of rows)
    if (row.controller && !branches.get(row.controller.id)?.push(row)) branches.set(row.controller.id, [row]);
  const draw = (row: Row): ReactNode => (
    <TreeRow
      key={row.key}
      row={row}
      selected={row.key === selected}
      tabStop={row.key === tabStop || row.key === listStop}
      onFocus={setFocused}
    />
  );
  return (
    <div role="tree" aria-label="Project" onKeyDown={onKeyDown} onBlur={() => setFocused(undefined)}>
      <div className="tree-scroll" role="group" aria-label="Controllers">
        {[...branches].map(([id, own]) => (
          <div key={id} className="tree-branch" role="none">
            {own.map(draw)}
          </div>
        ))}
      </div>
      <div className="tree-site" role="group" aria-label="Site">
        {rows.filter(({ controller }) => !controller).map(draw)}
      </div>
    </div>
  );
}

function nextStartingWith(rows: readonly Row[], index: number, letter: string): number {
  const starts = ({ node }: Row): boolean => node.label.toUpperCase().startsWith(letter);
  const after = rows.findIndex((row, at) => at > index && starts(row));
  return after < 0 ? rows.findIndex(starts) : after;
}

function toggle({ key, expanded }: Row): void {
  folding().openedByHand[expanded ? 'delete' : 'add'](key);
  useExpanded.setState({ [key]: !expanded });
}

function choose(row: Row): void {
  if (row.node.heading) return toggle(row);
  useExpanded.setState({ [row.key]: true });
  navigate({ controller: row.controller?.id, place: row.node.place });
  closeDrawer();
}

function menuOf({ level, controller, node }: Row): MenuItem[] {
  return controller && level === 1 ? controllerActions(controller, { withKeys: true }) : (node.menu?.() ?? []);
}

/** A row that was not redrawn still holds the menu of the controller as it was. */
function rowNow(key: string): Row | undefined {
  return controllerRows(getProject().controllers, useExpanded.getState()).find((row) => row.key === key);
}

interface RowProps {
  row: Row;
  selected: boolean;
  tabStop: boolean;
  onFocus(key: string): void;
}

const TreeRow = memo(function TreeRow({ row, selected, tabStop, onFocus }: RowProps) {
  const { key, level, node, controller, expanded } = row;
  const top = level === 1 && controller;
  const finding = useFindings(({ byPlace }) => byPlace.get(top ? controller.id : key));
  const live = useMode() !== 'edit';
  const showMenu = (event: MouseEvent): void => {
    const items = menuOf(rowNow(key) ?? row);
    if (items.length > 0) openMenu(event, items);
  };
  return (
    <div
      role="treeitem"
      className="tree-row"
      aria-level={level}
      aria-expanded={expanded}
      aria-selected={selected}
      tabIndex={tabStop ? 0 : -1}
      style={{ paddingLeft: (controller ? level - 1 : 0) * 12 + 2 }}
      ref={selected ? keepInView : undefined}
      onFocus={() => onFocus(key)}
      onClick={() => choose(row)}
      onContextMenu={showMenu}
    >
      <span
        className="tree-twisty"
        onClick={(event) => {
          if (expanded === undefined) return;
          event.stopPropagation();
          toggle(row);
        }}
      >
        {expanded === undefined ? node.icon && <node.icon aria-hidden /> : <ChevronRight aria-hidden />}
      </span>
      <span className="tree-label truncate" title={top ? controller.name : node.label}>
        {node.label}
      </span>
      {finding && <SeverityIcon severity={finding.severity} />}
      <span className="tree-detail">
        {top && <ControllerDetail controller={controller} />}
        {node.Detail && <node.Detail />}
        {live && controller && node.value ? (
          <LiveValue plain address={joinAddress(controller.id, node.value)} />
        ) : (
          node.detail
        )}
      </span>
      {(top || node.menu) && (
        <span className="tree-menu" title="Menu" aria-hidden onClick={showMenu}>
          <Ellipsis />
        </span>
      )}
    </div>
  );
}, sameRow);

/** Rows are made anew for each edit, and all but one or two look as they did. */
function sameRow(a: RowProps, b: RowProps): boolean {
  const [one, other] = [a, b].map(({ row: { level, node, controller, expanded }, selected, tabStop }) => [
    ...[level === 1 && controller, expanded, selected, tabStop],
    ...[node.label, node.detail, node.value, node.icon, !node.menu],
  ]);
  return one?.every((part, index) => part === other?.[index]) ?? false;
}

function ControllerDetail({ controller }: { controller: Controller }): ReactNode {
  const views = useViews(familyOf(controller).id);
  const off = usePoweredOff(controller.id);
  return (
    <>
      {getExtensions().map(
        ({ ControllerMark }, index) => ControllerMark && <ControllerMark key={index} controller={controller} />,
      )}
      {off ? (
        <Badge tone="alarm">no power</Badge>
      ) : (
        <span className="truncate">{views?.detail?.(controller) ?? controller.model}</span>
      )}
    </>
  );
}
