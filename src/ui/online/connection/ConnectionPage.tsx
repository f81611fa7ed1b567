import { Cable, Search, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import type { Controller } from '../../../core/controller';
import { describeIdentity } from '../../../core/identity';
import { formatVia, isAllowed, networkViaOf, schemeOf, type Endpoint } from '../../../core/via';
import { familyOf } from '../../../devices/families';
import { mainValues } from '../../../project/main-points';
import { Button } from '../../controls/inputs/Button';
import { FormRow, Switch } from '../../controls/inputs/inputs';
import { Card, Columns, Page } from '../../controls/layout';
import { Badge, Banner, Caveat } from '../../controls/notices';
import { LiveValue } from '../../controls/points/LiveValue';
import { useProject } from '../../state/project';
import { attempt } from '../../state/toasts';
import { useBridge, WhatToRun } from '../bridge';
import { disconnect, ensureOnline } from '../connect';
import { findDevices } from '../FindDevices';
import { link, protocolOf, useUnit } from '../link';
import { isTroubled, statusOf } from '../marks';
import { usePlannedWay } from '../planned-way';
import { hasWebSerial, NO_WEB_SERIAL } from '../ports';
import { allowInferredWrites, ensureUnlocked } from '../writing';
import { LineCard } from './LineCard';
import { PortsCard } from './PortsCard';
import { SlaveCard } from './SlaveCard';
import { WayCard } from './WayCard';
import '../online.css';

export default function ConnectionPage({ controller }: { controller: Controller }): ReactNode {
  return <Connection key={controller.id} controller={controller} />;
}

function Connection({ controller }: { controller: Controller }): ReactNode {
  const { id } = controller;
  const unit = useUnit(id);
  const protocol = protocolOf(controller);
  const via = networkViaOf(controller.link);
  const lacksHost = usePlannedWay(controller) !== undefined;
  const isSerial = !lacksHost && schemeOf(controller.link?.via) === undefined;
  const tools = (
    <>
      {protocol?.search && (
        <Button icon={Search} disabled={lacksHost} onClick={() => attempt(() => findDevices(id))}>
          Find devices…
        </Button>
      )}
      <Button
        icon={unit ? Unplug : Cable}
        disabled={lacksHost && !unit}
        variant={unit ? undefined : 'primary'}
        onClick={() => attempt(() => (unit ? disconnect(id) : ensureOnline(id)))}
      >
        {unit ? 'Disconnect' : 'Connect'}
      </Button>
    </>
  );
  const status = unit && <Badge tone={isTroubled(unit.status) ? 'alarm' : 'online'}>{statusOf(unit)}</Badge>;
  return (
    <Page
      title="Connection"
      subtitle={
        <>
          {id}
          {status}
        </>
      }
      tools={tools}
    >
      {isSerial && !hasWebSerial() && <Banner tone="warning">{NO_WEB_SERIAL}</Banner>}
      {via && (!unit || unit.unplugged) && <UnlessAllowed endpoint={via} />}
      <Columns>
        <div className="stack">
          <WayCard controller={controller} />
          <LineCard controller={controller} />
        </div>
        <div className="stack">
          <UnitCard controller={controller} />
          {isSerial && hasWebSerial() && <PortsCard />}
          {via && via.scheme !== 'modbus-tcp' && <PortsCard address={formatVia(via)} />}
          {protocol?.wire && <SlaveCard controller={controller} />}
        </div>
      </Columns>
    </Page>
  );
}

function UnlessAllowed({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const { isKnown, offer } = useBridge();
  if (!isKnown || isAllowed(endpoint, offer?.allowed ?? [])) return null;
  return (
    <Banner tone="warning">
      <WhatToRun endpoint={endpoint} />
    </Banner>
  );
}

function UnitCard({ controller }: { controller: Controller }): ReactNode {
  const { id } = controller;
  const unit = useUnit(id);
  const { driver, inferredWrites, listenOnly } = protocolOf(controller)!;
  if (!unit)
    return (
      <Card title="Unit">
        <p className="muted">Not connected. Connecting only reads: nothing is written until you unlock the unit.</p>
      </Card>
    );
  const allow = (allowed: boolean): Promise<unknown> =>
    allowed ? allowInferredWrites(id) : link().allowInferredWrites(id, false);
  return (
    <Card title="Unit">
      <p>
        {unit.identity ? describeIdentity(unit.identity) : controller.model}, on {unit.portName}
      </p>
      {driver && !unit.watching && <FirstValue controller={controller} isUnheard={unit.status === 'connecting'} />}
      {!listenOnly && !unit.watching && (
        <FormRow
          label="Writing unlocked"
          hint="Until you disconnect, the connection is lost, or ten minutes pass idle."
        >
          <Switch checked={unit.unlocked} onChange={(unlocked) => (unlocked ? ensureUnlocked(id) : link().lock(id))} />
        </FormRow>
      )}
      {inferredWrites && (
        <FormRow label="Inferred writes" aside={<Caveat kind="inferred" why={inferredWrites} />}>
          <Switch checked={unit.inferredWrites ?? false} onChange={allow} />
        </FormRow>
      )}
    </Card>
  );
}

/** Only what is on screen is polled, so with no value here a unit might be asked nothing, and a wrong wire not show. */
function FirstValue({ controller, isUnheard }: { controller: Controller; isUnheard: boolean }): ReactNode {
  const point =
    mainValues(useProject(), controller, 1)[0] ??
    familyOf(controller)
      .points(controller)
      .find(({ role, secret }) => role !== 'command' && !secret);
  if (!point)
    return isUnheard && <p className="muted">The port is open, but the unit has not answered anything yet.</p>;
  return (
    <div className="row">
      <span className="grow">{point.name}</span>
      <LiveValue address={joinAddress(controller.id, point.address)} />
    </div>
  );
}
