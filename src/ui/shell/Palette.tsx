import { Command } from 'cmdk';
import { BookOpen, Box, CircleDot, Cpu, PanelsTopLeft, Search, SlidersHorizontal } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { memoize } from '../../core/memoize';
import { familyOf } from '../../devices/families';
import { membersOf } from '../../project/project';
import { showDialog } from '../controls/overlays/Dialog';
import { ActionLabel } from '../controls/overlays/Menu';
import { search } from '../controls/inputs/search';
import type { TreeNode } from '../families';
import type { SearchManual } from '../help/search';
import { currentActions, isEnabled, runAction, type Action } from '../state/actions';
import { showHelp } from '../state/help';
import { goToPoint } from '../state/points';
import { getProject } from '../state/project';
import { navigate, useRoute } from '../state/route';
import { nodesOf, siteRows } from './treeRows';
import './Palette.css';

type Entry = Action & { detail?: string };

const MOST_LISTED = 40;
const MOST_HELP = 8;

export async function showPalette(): Promise<void> {
  const opener = document.activeElement;
  const chosen = await showDialog<Action>((close) => <Palette close={close} />);
  // The dialog holds the focus until it has gone.
  await new Promise(requestAnimationFrame);
  if (opener instanceof HTMLElement) opener.focus();
  if (chosen) runAction(chosen);
}

function Palette({ close }: { close(chosen?: Action): void }): ReactNode {
  const [query, setQuery] = useState('');
  const near = useMemo(nearEntries, []);
  const searchManual = useManualSearch();
  const found = query.trim()
    ? [...matches(near, query), ...helpEntries(searchManual, query)]
    : near.slice(0, MOST_LISTED);
  return (
    <Dialog.Root open onOpenChange={() => close()}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim" />
        <Dialog.Content
          className="dialog palette"
          data-size="medium"
          aria-describedby={undefined}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Dialog.Title className="visually-hidden">Command palette</Dialog.Title>
          <Command shouldFilter={false} loop vimBindings={false} label="Find a point or command">
            <div className="row palette-query">
              <Search aria-hidden />
              <Command.Input
                placeholder="Find a point, a view, a command or help"
                value={query}
                onValueChange={setQuery}
              />
            </div>
            <Command.List>
              {found.map((entry, index) => (
                <Command.Item
                  key={`${query} ${index}`}
                  value={`${query.length}:${index}`}
                  className="menu-item"
                  onSelect={() => close(entry)}
                >
                  <ActionLabel action={entry} />
                  <span className="muted small">{entry.detail}</span>
                </Command.Item>
              ))}
            </Command.List>
            {found.length === 0 && (
              <p className="muted palette-none">No point, view, command or page of the manual matches that.</p>
            )}
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

/** It finds nothing until the manual has loaded. */
function useManualSearch(): SearchManual {
  const [manual, setManual] = useState<{ searchManual: SearchManual }>();
  useEffect(() => void import('../help/manual').then(setManual), []);
  return manual?.searchManual ?? (() => []);
}

function helpEntries(searchManual: SearchManual, query: string): Entry[] {
  return searchManual(query, MOST_HELP).map(({ target, heading, pageTitle }) => ({
    label: `Help: ${heading}`,
    icon: BookOpen,
    detail: pageTitle === heading ? undefined : pageTitle,
    run: () => showHelp(target),
  }));
}

function selectedController(): Controller | undefined {
  return getProject().controllers.find(({ id }) => id === useRoute.getState().controller);
}

/** Commands, the site's pages, the controllers, and the views of the one that is selected. */
function nearEntries(): Entry[] {
  const current = selectedController();
  const actions = new Map(
    currentActions()
      .filter(isEnabled)
      .map((action) => [action.label, action]),
  );
  const views = (nodes: readonly TreeNode[], controller: string): Entry[] =>
    nodes.flatMap(({ label, place, heading, children = [] }) => [
      ...(heading
        ? []
        : [{ label, icon: PanelsTopLeft, detail: controller, run: () => navigate({ controller, place }) }]),
      ...views(children, controller),
    ]);
  return [
    ...actions.values(),
    ...siteRows()
      .filter(({ node }) => !node.heading)
      .map(({ node: { label, icon, place } }) => ({ label, icon, run: () => navigate({ place }) })),
    ...getProject().controllers.map(({ id, name, model }) => ({
      label: id,
      icon: Cpu,
      detail: name ?? model,
      run: () => goToPoint(id),
    })),
    ...(current ? views(nodesOf(current), current.id) : []),
  ];
}

/** Among those near, then every controller's blocks and points, and last the settings of the one that is selected. */
function matches(near: readonly Entry[], query: string): Entry[] {
  const current = selectedController();
  const own = current ? entriesOf(current) : [];
  const others = membersOf(getProject()).filter((member) => member !== current);
  const named = new Set(own.map(({ label }) => label));
  const distinct = near.filter(({ label, icon }) => icon !== PanelsTopLeft || !named.has(label));
  return [[...distinct, ...own, ...others.flatMap(entriesOf)], current ? settingsOf(current) : []]
    .flatMap((entries) => search(entries, query, ({ label, detail }) => `${label} ${detail ?? ''}`, MOST_LISTED))
    .slice(0, MOST_LISTED);
}

function entryAt({ id }: Controller, { name, address }: { name: string; address: string }, icon: Entry['icon']): Entry {
  const detail = joinAddress(id, address);
  return { label: name, icon, detail, run: () => goToPoint(detail) };
}

const entriesOf = memoize((controller: Controller): Entry[] => {
  const family = familyOf(controller);
  const points = family.points(controller);
  const names = new Set(points.map(({ name }) => name));
  const blocks = family.blocks(controller).filter(({ name }) => !names.has(name));
  return [
    ...blocks.map((block) => entryAt(controller, block, Box)),
    ...points.map((point) => entryAt(controller, point, CircleDot)),
  ];
});

const settingsOf = memoize((controller: Controller): Entry[] => {
  const family = familyOf(controller);
  const points = family.settings(controller).flatMap((address) => family.point(controller, address) ?? []);
  return points.map((point) => entryAt(controller, point, SlidersHorizontal));
});
