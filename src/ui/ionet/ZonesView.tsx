import { Flame } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { splitAddress } from '../../core/address';
import { PANEL_LINK, pointsOf } from '../../devices/ionet/points';
import { programOf, zoneCount } from '../../devices/ionet/program';
import { usedBy } from '../../project/points';
import { Field } from '../controls/Field';
import { Select } from '../controls/inputs';
import { Card, Page } from '../controls/layout';
import { Empty } from '../controls/notices';
import { PlaceLink } from '../controls/PointLink';
import { useMode } from '../state/mode';
import { useProject } from '../state/project';
import { FaultSwitch } from './FaultSwitch';
import { askName, NameInput } from './names';
import type { ViewProps } from './places';
import { StateButton } from './StateButton';

const BANK = 64;

export function ZonesView({ controller }: ViewProps): ReactNode {
  const project = useProject();
  const simulating = useMode() === 'simulate';
  const [bank, setBank] = useState(0);
  const program = programOf(controller);
  const { panel, transmitsZones } = program;
  if (panel === undefined)
    return (
      <Empty icon={Flame} title="No fire panel is wired to this controller">
        Add RZDU and RZDP to its <PlaceLink to="source">source</PlaceLink>.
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
      <Card title="Zones in use">
        {inUse.length === 0 && <p className="muted">No program reads a zone yet. In a source, write Z{panel}:1A.</p>}
        <ul className="ionet-terminals">
          {inUse.map((point) => (
            <li key={point} className="row" data-field={`${controller.id}/${point}`}>
              <span className="muted ionet-number wide">{point}</span>
              <NameInput controller={controller} point={point} />
              <StateButton point={point} />
            </li>
          ))}
        </ul>
      </Card>
      <Card
        title="All zones"
        tools={<Select label="Zones shown" value={first / BANK} options={banks} onChange={setBank} />}
      >
        <div className="ionet-zones">
          {zones.map((zone) => {
            const point = `Z${panel}:${zone}`;
            return simulating ? (
              <StateButton key={zone} point={point} caption={String(zone)} />
            ) : (
              <button
                key={zone}
                type="button"
                className="ionet-state"
                title={controller.names?.[point]}
                onClick={() => askName(controller, point)}
              >
                {zone}
              </button>
            );
          })}
        </div>
        <p className="muted small">
          {simulating ? 'A click goes through N normal, A alarm, F fault and I isolated.' : 'Click a zone to name it.'}
        </p>
      </Card>
      <Card title="Panel">
        <Field point="panelType" />
      </Card>
    </Page>
  );
}
