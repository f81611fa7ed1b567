import { ChevronDown, ChevronUp, Ellipsis, Eye, EyeOff, X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { joinAddress, type Address } from '../../core/address';
import type { Controller } from '../../core/controller';
import { formatWithUnits } from '../../core/format';
import type { Block } from '../../core/point';
import { familyOf } from '../../devices/families';
import { findPoint, usedBy, type SitePoint, type Use } from '../../project/points';
import { IconButton } from '../controls/inputs/Button';
import { ErrorBoundary } from '../controls/ErrorBoundary';
import { Section } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { Menu } from '../controls/overlays/Menu';
import { Note } from '../controls/points/Note';
import { PointLink } from '../controls/points/PointLink';
import { pointMenu } from '../controls/points/pointMenu';
import { PointPicker } from '../controls/points/PointPicker';
import { UseList } from '../controls/points/UseList';
import { contributions } from '../state/extensions';
import { usePanels } from '../state/panels';
import { setWatched } from '../state/points';
import { usePreferences } from '../state/preferences';
import { useProject } from '../state/project';
import { useSettledProject } from '../state/settled';
import { useRoute } from '../state/route';
import { controllerActions } from './controllerActions';
import './Inspector.css';

/** It describes the point last touched, or else the block or controller in view. */
export function Inspector(): ReactNode {
  const project = useProject();
  const route = useRoute();
  const inspected = usePanels((panels) => panels.inspected);
  const controller = project.controllers.find(({ id }) => id === route.controller);
  const block = controller && blockAt(controller, route.place);
  const touched = inspected ? findPoint(project, inspected) : undefined;
  const main = controller && block?.value ? findPoint(project, joinAddress(controller.id, block.value)) : undefined;
  // While a block's settings are edited, its own value is still the one to explain.
  const explained = touched?.point.role === 'setting' ? (main ?? touched) : (touched ?? main);
  return (
    <>
      <div className="inspector-details" tabIndex={0} role="group" aria-label="Details">
        {touched && <PointHelp {...touched} />}
        {explained &&
          contributions('inspector').map((Part, index) => (
            <ErrorBoundary key={index} name="This section" resetKey={explained.address}>
              <Part address={explained.address} point={explained.point} />
            </ErrorBoundary>
          ))}
        {touched && <PointUses {...touched} />}
        {controller && block && <BlockDetails address={joinAddress(controller.id, block.address)} name={block.name} />}
        {controller && !block && !touched && (
          <Section title="This controller" tools={<ControllerMenu controller={controller} />}>
            <p>{[controller.name ?? controller.id, controller.model].join(' · ')}</p>
            <Note address={controller.id} label={`Note on ${controller.id}`} />
          </Section>
        )}
        {!touched && <p className="muted small">Click a field or a value to see its help, and what uses it.</p>}
      </div>
      <WatchList />
    </>
  );
}

function ControllerMenu({ controller }: { controller: Controller }): ReactNode {
  const trigger = <IconButton small icon={Ellipsis} label="This controller's menu" />;
  return <Menu items={() => controllerActions(controller)} trigger={trigger} />;
}

/** The block that has this view to itself. */
function blockAt(controller: Controller, place: string): Block | undefined {
  const here = familyOf(controller)
    .blocks(controller)
    .filter((block) => block.place === place);
  return here.length === 1 ? here[0] : undefined;
}

function PointHelp({ address, controller, point }: SitePoint): ReactNode {
  const project = useProject();
  const watched = project.watch?.includes(address) ?? false;
  const setting =
    point.role === 'setting' && !point.secret ? familyOf(controller).setting(controller, point.address) : undefined;
  const { format, initial } = point;
  const shown = (raw: number | string): string => formatWithUnits(raw, format);
  const facts = {
    Address: address,
    Raw: setting,
    Range:
      point.role === 'setting' && format.kind === 'number' && format.min !== undefined && format.max !== undefined
        ? `${shown(format.min)} to ${shown(format.max)}`
        : undefined,
    Default: initial === undefined || format.kind === 'reference' ? undefined : shown(initial),
  };
  return (
    <div className="section point-details">
      <div className="row">
        <h2 className="grow">{point.role === 'setting' ? point.label : point.name}</h2>
        <IconButton
          small
          icon={watched ? EyeOff : Eye}
          label={watched ? 'Stop watching' : 'Watch'}
          onClick={() => setWatched(address, !watched)}
        />
        <Menu
          items={() => pointMenu(address)}
          trigger={<IconButton small icon={Ellipsis} label="This point's menu" />}
        />
      </div>
      {point.help && <p>{point.help}</p>}
      <dl className="point-facts">
        {Object.entries(facts).map(
          ([term, fact]) =>
            fact !== undefined &&
            fact !== '' && (
              <div key={term}>
                <dt>{term}</dt>
                <dd>{fact}</dd>
              </div>
            ),
        )}
      </dl>
    </div>
  );
}

/** This reads the whole site, so it waits until an edit has been drawn. */
function useUses(address: Address): Use[] {
  const project = useSettledProject();
  return useMemo(() => usedBy(project, address), [project, address]);
}

function PointUses({ address }: SitePoint): ReactNode {
  const uses = useUses(address);
  return (
    <>
      {uses.length > 0 && (
        <Section title="This point is used by">
          <UseList uses={uses} />
        </Section>
      )}
      <Section title="Note on this point">
        <Note address={address} label="Note on this point" />
      </Section>
    </>
  );
}

function BlockDetails({ address, name }: { address: Address; name: string }): ReactNode {
  const uses = useUses(address);
  return (
    <>
      <Section title="Used by">
        {uses.length > 0 ? <UseList uses={uses} /> : <p className="muted">Nothing uses {name}.</p>}
      </Section>
      <Section title="Note on this block">
        <Note address={address} label="Note on this block" />
      </Section>
    </>
  );
}

function WatchList(): ReactNode {
  const watch = useProject((project) => project.watch);
  const open = usePreferences((preferences) => preferences.watchList);
  const fold = (
    <IconButton
      small
      icon={open ? ChevronDown : ChevronUp}
      label={open ? 'Collapse the watch list' : 'Expand the watch list'}
      onClick={() => usePreferences.setState({ watchList: !open })}
    />
  );
  return (
    <Section title="Watch list" className="inspector-watch" tools={fold}>
      {open && !!watch?.length && (
        <ul className="point-list watch-list">
          {watch.map((address) => (
            <li key={address}>
              <PointLink address={address} />
              <IconButton
                small
                icon={X}
                label={`Stop watching ${address}`}
                onClick={() => setWatched(address, false)}
              />
              <LiveValue address={address} />
            </li>
          ))}
        </ul>
      )}
      {open && (
        <PointPicker
          label="Watch a point"
          placeholder="Add a point to watch"
          onPick={(address) => setWatched(address, true)}
        />
      )}
    </Section>
  );
}
