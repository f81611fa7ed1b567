import { Eye } from 'lucide-react';
import { createContext, useContext, type ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { suspectsOf } from '../../devices/asi/definitions/suspects';
import { SINGLE_OBJECTS } from '../../devices/asi/editing/clip';
import type { Instance } from '../../devices/asi/model/instance';
import { placeOf } from '../../devices/asi/model/points';
import { sendCommand } from '../controls/points/CommandButton';
import { Setting } from '../controls/points/Field';
import { Switch } from '../controls/inputs/inputs';
import { Card, Page } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import type { MenuItem } from '../controls/overlays/Menu';
import { Note } from '../controls/points/Note';
import { Caveat } from '../controls/notices';
import { PlaceLink } from '../controls/points/PointLink';
import { Tabs, type Tab } from '../controls/Tabs';
import { isRunning, useMode } from '../state/mode';
import { setSetting, setWatched } from '../state/points';
import { BeyondFirmware } from './BeyondFirmware';
import { Suspects } from './definitions/Suspects';
import { instanceActions } from './instance-actions';
import { NameInput } from './NameInput';
import type { InstanceProps } from './object-view';
import { pointOf, Property } from './Properties';
import { RawAttributes } from './RawAttributes';
import { UnitDifferences } from './UnitDifferences';
import './frame.css';

/** True beside the wire sheet, where there is no room for a picture or a wide table. */
export const BesideSheet = createContext(false);

interface InstancePageProps extends InstanceProps {
  /** Above the tabs: readouts, a chart, a drawing. */
  picture?: ReactNode;
  /** The note and the raw attributes follow these. */
  tabs?: readonly (Tab | false)[];
  tools?: ReactNode;
  /** Before the object's own actions, and those that every instance has. */
  actions?: readonly MenuItem[];
}

/** What every instance's page has: its name, Index Enable, actions, note and raw attributes. */
export function InstancePage({ instance, picture, tabs = [], tools, actions = [] }: InstancePageProps): ReactNode {
  const { controller } = instance.memory;
  const { id, notes } = controller;
  const { code, title, fidelity, rows, value } = instance.object;
  const beside = useContext(BesideSheet);
  const mode = useMode();
  const single = SINGLE_OBJECTS.includes(code);
  const note = notes?.[instance.address] ?? '';
  const main = value && joinAddress(id, instance.addressOf(value(instance)));

  const menu: MenuItem[] = [
    ...actions,
    ...commandsOf(instance, isRunning(mode)),
    'separator',
    ...(main ? [{ label: 'Watch', icon: Eye, run: () => setWatched(main, true) }] : []),
    ...(single ? [] : instanceActions(id, [instance.address])),
  ];
  const name = (
    <span className="asi-name">
      <span className="visually-hidden">{instance.title}</span>
      <NameInput instance={instance} label="Name" placeholder={`Unnamed ${title}`} />
    </span>
  );
  const subtitle = (
    <>
      <PlaceLink to={beside ? placeOf(instance) : code}>{instance.address}</PlaceLink>
      {beside && mode !== 'edit' && main && <LiveValue address={main} />}
      {fidelity !== 'documented' && <Caveat kind={fidelity === 'stand-in' ? fidelity : 'not simulated'} />}
    </>
  );
  const noteTab = (
    <Card title="Note">
      <Note point={instance.address} />
      <Property instance={instance} name="storedName" />
    </Card>
  );
  return (
    <Page
      title={single ? title : name}
      subtitle={subtitle}
      actions={menu}
      tools={
        <>
          {rows.enabled && <Enable instance={instance} />}
          {!beside && tools}
        </>
      }
    >
      {note && <p className="asi-note muted">{note}</p>}
      {!single && <UnitDifferences instance={instance} />}
      {code === 'CLK' && (
        <p className="muted">
          The frame that sets a real unit’s time is not known: set it from a time keeper or with the vendor’s tool.
        </p>
      )}
      {!beside && picture}
      <BeyondFirmware instance={instance} />
      <Suspects controller={controller} suspects={suspectsOf(instance)} />
      <Tabs
        tabs={[
          ...tabs,
          (!beside || tabs.length === 0) && { label: 'Raw attributes', content: <RawAttributes instance={instance} /> },
          { label: 'Note', content: noteTab },
        ]}
      />
    </Page>
  );
}

function Enable({ instance }: InstanceProps): ReactNode {
  const point = pointOf(instance, 'enabled');
  const set = (on: boolean): void => setSetting(joinAddress(instance.memory.controller.id, point), Number(on));
  return (
    <Setting point={point}>
      <Switch checked={instance.enabled} onChange={set}>
        Enabled
      </Switch>
    </Setting>
  );
}

/** The object's Action attribute. These go to the running controller, never to the project. */
function commandsOf(instance: Instance, enabled: boolean): MenuItem[] {
  const { action } = instance.object.rows;
  const format = action && instance.format(action);
  if (!action || format?.kind !== 'choice') return [];
  const address = joinAddress(instance.memory.controller.id, instance.addressOf(action));
  return format.choices
    .filter(({ value }) => value !== 0)
    .map(({ label, value }) => ({ label, enabled, run: () => sendCommand(address, value) }));
}
