import { Flame } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { splitAddress, type PointAddress } from '../../core/address';
import { PANEL_LINK, pointsOf } from '../../devices/ionet/model/points';
import { programOf, zoneCount } from '../../devices/ionet/model/program';
import { usedBy } from '../../project/points';
import { Field } from '../controls/points/Field';
import { Select } from '../controls/inputs/inputs';
import { Card, Page } from '../controls/layout';
import { Empty } from '../controls/notices';
import { valueAttributes } from '../controls/points/LiveValue';
import { PlaceLink } from '../controls/points/PointLink';
import { useMode } from '../state/mode';
import { useAddress } from '../state/points';
import { useProject } from '../state/project';
import { useSample } from '../state/samples';
import { FaultSwitch } from './FaultSwitch';
import { askName } from './names';
import type { ViewProps } from './places';
import { StateButton } from './StateButton';
import { stepFocus } from './stepFocus';
import { TerminalList } from './TerminalList';

const BANK = 64;
/** The grid has eight zones in a row. */
const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -8, ArrowDown: 8 };

export function ZonesView({ controller }: ViewProps): ReactNode {
  const project = useProject();
  const [bank, setBank] = useState(0);
  const program = programOf(controller);
  const { panel, transmitsZones } = program;
  if (panel === undefined)
    return (
      <Empty icon={Flame} title="No fire panel is wired to this controller">
        Wire one in <PlaceLink to="setup">Setup</PlaceLink>.
      </Empty>
    );

  const count = zoneCount(program);
  const banks = Array.from({ length: Math.ceil(count / BANK) }, (_, value) => ({
    value,
    label: `Zones ${value * BANK + 1}-${Math.min(count, (value + 1) * BANK)}`,
  }));
  const first = Math.min(bank, banks.length - 1) * BANK;
  const zones = Array.from({ length: Math.min(BANK, count - first) }, (_, index) => first + index + 1);
  const readElsewhere = usedBy(project, controller.id).map(({ source }) => splitAddress(source).point);
  const inUse = [...new Set([...pointsOf(controller).map(({ address }) => address), ...readElsewhere])]
    .filter((address) => address.startsWith(`Z${panel}:`))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));

  return (
    <Page
      title={`Panel ${panel}`}
      subtitle={`Wired to ${controller.id}, which ${transmitsZones ? 'passes its zones on' : 'keeps its zones to itself'}`}
      tools={
        <FaultSwitch point={PANEL_LINK} label="Link working">
          Link working
        </FaultSwitch>
      }
    >
      <Card title="Zones in use" className="ionet-zones-used">
        {inUse.length === 0 && <p className="muted">No program reads a zone yet. In a source, write Z{panel}:1A.</p>}
        <TerminalList controller={controller} points={inUse} />
      </Card>
      <Card
        title="All zones"
        tools={<Select label="Zones shown" value={first / BANK} options={banks} onChange={setBank} />}
      >
        <ZoneGrid controller={controller} panel={panel} zones={zones} />
      </Card>
      <Card title="Panel">
        <Field point="panelType" />
      </Card>
    </Page>
  );
}

function LoggedState({ point }: { point: PointAddress }): ReactNode {
  const address = useAddress({ point });
  const sample = useSample(address);
  return <b {...valueAttributes(address, sample)}>{sample?.value ?? '–'}</b>;
}

/** One tab stop, with the arrow keys to move in it. */
function ZoneGrid({ controller, panel, zones }: ViewProps & { panel: number; zones: number[] }): ReactNode {
  const mode = useMode();
  const simulating = mode === 'simulate';
  const [focused, setFocused] = useState(0);
  const stop = zones.includes(focused) ? focused : zones[0];
  return (
    <>
      <div className="ionet-zones" onKeyDown={(event) => stepFocus(event, 'button', STEPS)}>
        {zones.map((zone) => {
          const point = `Z${panel}:${zone}`;
          const [name, tabIndex] = [controller.names?.[point], zone === stop ? 0 : -1];
          return (
            <div key={zone} onFocus={() => setFocused(zone)}>
              {simulating ? (
                <StateButton point={point} caption={String(zone)} tabIndex={tabIndex} />
              ) : (
                <button
                  type="button"
                  className="ionet-state"
                  title={name}
                  tabIndex={tabIndex}
                  onClick={() => askName(controller, point)}
                >
                  {name ? <b>{zone}</b> : <span className="muted">{zone}</span>}
                  {mode === 'log' && <LoggedState point={point} />}
                </button>
              )}
            </div>
          );
        })}
      </div>
      <p className="muted small">
        {simulating
          ? 'Click a zone for its next state, or type one on it: N normal, A alarm, F fault, I isolated.'
          : 'Click a zone to name it.'}{' '}
        The arrow keys move about.
      </p>
    </>
  );
}
