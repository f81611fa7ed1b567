import type { ReactNode } from 'react';
import { POWER } from '../../core/address';
import type { IonetController } from '../../devices/ionet/model/controller';
import { NO_PANEL, panelsRead, stationsRead } from '../../devices/ionet/language/source';
import { programOf, type Program } from '../../devices/ionet/model/program';
import { BAUDS, describeBaud, type Baud } from '../../devices/ionet/model/settings';
import { admitted, longestRotation, usualRotation, worstResponse } from '../../devices/ionet/model/timing';
import { configure } from '../../project/configure';
import { counted } from '../controls/counted';
import { Select } from '../controls/inputs/inputs';
import { Card, Page } from '../controls/layout';
import { Figure, Readouts } from '../controls/points/LiveValue';
import { Badge } from '../controls/notices';
import { PointLink } from '../controls/points/PointLink';
import { useMode } from '../state/mode';
import { ControllerScope } from '../state/points';
import { edit, useProject } from '../state/project';
import { FaultSwitch } from './FaultSwitch';
import { neighboursOf, type ViewProps } from './places';
import { StatusLed } from './StatusLed';

interface Station {
  controller: IonetController;
  program: Program;
}

const BAUD_OPTIONS = BAUDS.map((value) => ({
  value,
  label: describeBaud(value),
}));

const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(2)} s`;

export function NetworkView({ controller }: ViewProps): ReactNode {
  const project = useProject();
  const stations = [controller, ...neighboursOf(project, controller)]
    .sort((a, b) => project.controllers.indexOf(a) - project.controllers.indexOf(b))
    .map((each): Station => ({ controller: each, program: programOf(each) }))
    .sort((a, b) => a.program.address - b.program.address);
  const { baud } = programOf(controller);
  const ring = admitted(stations.filter(({ program }) => program.baud === baud && !program.halted));
  const programs = ring.map(({ program }) => program);
  const longest = ring.length > 1 ? longestRotation(programs) : 0;
  const slowest = Math.max(0, ...stations.map(({ program }) => program.passTime));
  const relayed = programs.some(({ transmitsZones }) => transmitsZones);
  const mixed = stations.some(({ program }) => program.baud !== baud);
  const setBaud = (value: Baud): void =>
    edit('Change the baud rate', (draft) =>
      stations.forEach((each) => configure(draft, `${each.controller.id}/baud`, value)),
    );

  return (
    <Page
      title={controller.bus ? `Network ${controller.bus}` : 'Network'}
      subtitle={counted(stations.length, 'controller')}
      tools={
        <Select
          label="Baud rate of the network"
          value={mixed ? undefined : baud}
          placeholder="Mixed"
          options={BAUD_OPTIONS}
          onChange={setBaud}
        />
      }
    >
      <Card title="Worst-case response, estimated">
        <Readouts>
          <Figure label="Input to output">{seconds(worstResponse('input', longest, slowest))}</Figure>
          {stations.some(({ program }) => program.panel !== undefined) && (
            <Figure label="Zone to output">{seconds(worstResponse('zone', relayed ? longest : 0, slowest))}</Figure>
          )}
          {ring.length > 1 && (
            <>
              <Figure label="Longest token round">{seconds(longest)}</Figure>
              <Figure label="Usual token round">{seconds(usualRotation(programs))}</Figure>
            </>
          )}
        </Readouts>
        <p className="muted">
          The sum of 0.6 s to accept an input or 2.5 s for a panel’s message, the longest token round, and the slowest
          pass ({slowest} ms). Timers, retries, gaps between addresses and an LCD panel’s alarm events add to it.
        </p>
      </Card>
      <ol className="ionet-network" aria-label="Controllers, in the token’s order">
        {stations.map((station) => (
          <StationBox key={station.controller.id} {...station} fault={faultOf(station, ring, baud)} />
        ))}
      </ol>
    </Page>
  );
}

function listed(noun: string, numbers: number[]): string {
  return numbers.length === 0
    ? ''
    : `${noun}${numbers.length > 1 ? 's' : ''} ${numbers.sort((a, b) => a - b).join(', ')}`;
}

function faultOf(station: Station, ring: Station[], baud: Baud): string | undefined {
  const { program } = station;
  if (ring.includes(station)) return undefined;
  if (program.halted) return 'Does not run';
  if (program.baud !== baud) return `At ${describeBaud(program.baud)}`;
  return ring.some((other) => other.program.address === program.address) ? 'Duplicate address' : 'Locked out by MXST';
}

function StationBox({ controller, program, fault }: Station & { fault?: string }): ReactNode {
  const { address, programmed, firmware, passTime, maxStation, panel, transmitsZones, source } = program;
  const simulating = useMode() === 'simulate';
  const reads = [
    listed(
      'controller',
      [...stationsRead(source).keys()].filter((other) => other !== address),
    ),
    listed(
      'panel',
      [...panelsRead(source).keys()].filter((other) => other !== NO_PANEL),
    ),
  ].filter(Boolean);
  return (
    <li className="card">
      <div className="row">
        <span className="ionet-address">{address}</span>
        <b className="grow truncate">
          <PointLink address={controller.id}>{controller.name ?? controller.id}</PointLink>
        </b>
      </div>
      <span className="muted small">
        {programmed ? `V${firmware} · pass about ${passTime} ms` : 'Non-programmed'} · MXST {maxStation}
      </span>
      {reads.length > 0 && <span className="muted small">Reads {reads.join(' · ')}</span>}
      <div className="row wrap">
        {panel !== undefined && <Badge>{`${transmitsZones ? 'Passes on' : 'Wired to'} panel ${panel}`}</Badge>}
        {fault && <Badge tone="alarm">{fault}</Badge>}
      </div>
      {simulating && (
        <ControllerScope value={controller.id}>
          <div className="row wrap ionet-station-status">
            <StatusLed id={controller.id} />
            <span className="grow" />
            <FaultSwitch point={POWER} label={`Power of ${controller.id}`}>
              Power
            </FaultSwitch>
          </div>
        </ControllerScope>
      )}
    </li>
  );
}
