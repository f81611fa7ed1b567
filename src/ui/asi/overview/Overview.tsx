import type { ReactNode } from 'react';
import { terminalAddress } from '../../../devices/asi/model/address';
import type { Instance } from '../../../devices/asi/model/instance';
import { pairLeader } from '../../../devices/asi/objects/binary-output/rows';
import { describeTransmitter, transmitterOf } from '../../../devices/asi/objects/input/transmitter';
import { placeOf } from '../../../devices/asi/model/points';
import { programOf } from '../../../devices/asi/model/settings';
import { Drive } from '../../controls/points/Drive';
import { Card, Columns, Page } from '../../controls/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { Badge, Banner } from '../../controls/notices';
import { PlaceLink, PointLink } from '../../controls/points/PointLink';
import { fitColumns } from '../../controls/tables/fitColumns';
import { Headings } from '../../controls/tables/Headings';
import { Act } from '../../online/Act';
import { controllerActions } from '../../shell/controllerActions';
import { importSheet } from '../../shell/importExport';
import { useMode } from '../../state/mode';
import type { ControllerProps, InstanceProps } from '../object-view';
import { useReadings } from '../Properties';
import { UnitBanners } from '../system/UnitBanners';
import { OtherSensors } from './OtherSensors';
import { SincOverview } from './SincOverview';
import { terminalOf } from '../terminal';
import './overview.css';

export function Overview({ controller }: ControllerProps): ReactNode {
  const memory = programOf(controller);
  const { model, firmware, isSinc } = memory.platform;
  const mode = useMode();
  const [inputs, outputs, analog] = [memory.instances('INP'), memory.instances('OUT'), memory.instances('ANO')];
  const blank = !isSinc && ![...inputs, ...outputs].some(({ used }) => used);
  return (
    <Page
      title={controller.name ?? controller.id}
      subtitle={`${model.id} · firmware ${firmware}`}
      actions={controllerActions(controller)}
    >
      <UnitBanners controller={controller} />
      {mode === 'online' && <OtherSensors inputs={inputs} />}
      {blank && mode === 'edit' && (
        <Banner actions={<Act run={() => importSheet(controller.id)}>Import a point list…</Act>}>
          Nothing is configured yet. Import a point list, or choose a terminal below and say what is wired to it.
        </Banner>
      )}
      {isSinc ? (
        <SincOverview controller={controller} />
      ) : (
        <Columns min={520}>
          <Terminals
            title="Inputs"
            instances={inputs}
            detail={mode === 'simulate' ? 'Field' : 'Type'}
            Detail={InputDetail}
          />
          <div className="stack">
            <Terminals title="Binary outputs" instances={outputs} detail="Follows" Detail={OutputDetail} />
            <Terminals title="Analog outputs" instances={analog} detail="Follows" Detail={OutputDetail} />
          </div>
        </Columns>
      )}
    </Page>
  );
}

interface TerminalsProps {
  title: string;
  instances: readonly Instance[];
  detail: string;
  Detail(props: InstanceProps): ReactNode;
}

function Terminals({ title, instances, detail, Detail }: TerminalsProps): ReactNode {
  const mode = useMode();
  const [used, spare] = [instances.filter((instance) => instance.used), instances.filter((instance) => !instance.used)];
  return (
    <Card title={title}>
      {used.length > 0 && (
        <table ref={fitColumns} className="plain-table asi-terminals" aria-label={title}>
          <Headings of={['Terminal', 'Name', detail, mode !== 'edit' && { number: 'Value' }]} />
          <tbody>
            {used.map((instance) => (
              <tr key={instance.address}>
                <td>
                  <PlaceLink to={placeOf(instance)}>{terminalOf(instance)}</PlaceLink>
                </td>
                <td className="truncate" title={instance.name}>
                  {instance.name || <span className="muted">{instance.address}</span>}
                </td>
                <td className="truncate">
                  <Detail instance={instance} />
                </td>
                {mode !== 'edit' && (
                  <td className="number">
                    {mode === 'simulate' && <Flag instance={instance} />}
                    <LiveValue
                      point={valueOf(instance)}
                      format={instance.object.value && instance.format(instance.object.value(instance))}
                    />
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {spare.length > 0 && (
        <ul className="asi-spare small" aria-label={`Spare ${title.toLowerCase()}`}>
          <li className="muted">{mode === 'online' ? 'Not in the project' : 'Spare'}</li>
          {spare.map((instance) => (
            <li key={instance.address}>
              <PlaceLink to={placeOf(instance)}>{terminalOf(instance)}</PlaceLink>
              {mode !== 'edit' && <LiveValue point={valueOf(instance)} />}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

/** Attribute 0 can be read from any unit. Only a definition can say that the value is elsewhere. */
function valueOf({ address, object }: Instance): string {
  return object.definition && object.value ? address : `${address}-00`;
}

function InputDetail({ instance }: InstanceProps): ReactNode {
  const simulating = useMode() === 'simulate';
  if (!instance.enabled) return <span className="muted">Not enabled</span>;
  if (simulating) return <Drive point={terminalAddress('IN', instance.index)} />;
  const transmitter = transmitterOf(instance);
  const setting = instance.applies(instance.row('conversion')) ? 'conversion' : 'type';
  const text = transmitter ? describeTransmitter(transmitter) : instance.label(setting);
  return (
    <span className="muted" title={text}>
      {text}
    </span>
  );
}

function OutputDetail({ instance }: InstanceProps): ReactNode {
  const leader = instance.object.code === 'OUT' && pairLeader(instance);
  const { input } = instance.object.rows;
  if (leader) return <span className="muted">Paired with {terminalOf(leader)}</span>;
  if (!input) return null;
  if (!instance.enabled) return <span className="muted">Not enabled</span>;
  const target = instance.target(input);
  return target ? (
    <PointLink point={target.address} />
  ) : (
    <span className="muted">{instance.read(input) || 'Nothing'}</span>
  );
}

const FLAGS = { overridden: 'Override', fault: 'Fault', verifyAlarm: 'Alarm', lowAlarm: 'Low', highAlarm: 'High' };

/** Online, the link's own banner lists overrides, and the line is spared these reads. */
function Flag({ instance }: InstanceProps): ReactNode {
  const keys = (Object.keys(FLAGS) as (keyof typeof FLAGS)[]).filter((key) => key in instance.object.rows);
  const readings = useReadings(instance, keys);
  const set = keys.find((key) => readings?.[key]);
  return set && <Badge tone={set === 'overridden' ? 'force' : 'alarm'}>{FLAGS[set]}</Badge>;
}
