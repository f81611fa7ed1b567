import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { boardOf, pairOf, programOf, TERMINALS } from '../../devices/ionet/model/program';
import { describeBaud } from '../../devices/ionet/model/settings';
import { Card, Page } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { Banner } from '../controls/notices';
import { PlaceLink } from '../controls/points/PointLink';
import { useMode } from '../state/mode';
import { useSample } from '../state/samples';
import { Dipswitches } from './Dipswitches';
import { FaultSwitch } from './FaultSwitch';
import type { ViewProps } from './places';
import { StatusLed } from './StatusLed';
import { TerminalList } from './TerminalList';

export function BoardView({ controller }: ViewProps): ReactNode {
  const { address, firmware, baud, programmed, halted } = programOf(controller);
  const mode = useMode();
  const running = programmed ? `V${firmware}` : `non-programmed, mimics controller ${pairOf(address)}`;
  return (
    <Page title={controller.name ?? controller.id} subtitle={`Address ${address} · ${describeBaud(baud)} · ${running}`}>
      {halted && (
        <Banner tone="alarm" actions={<PlaceLink to="source">Open the source</PlaceLink>}>
          {halted}, so it does not run.
        </Banner>
      )}
      {mode === 'online' && (
        <Banner actions={<PlaceLink to="monitor">Open the monitor</PlaceLink>}>
          Only inputs are sent on the network.{' '}
          {!controller.inputCodes && 'They show here once their four codes are named in the monitor.'}
        </Banner>
      )}
      <Card>
        <div className="row wrap ionet-header">
          <dl className="ionet-facts grow">
            <dt>Status LED</dt>
            <dd>
              <StatusLed id={controller.id} />
            </dd>
            <dt>Network (INF)</dt>
            <dd>
              <LiveValue point="INF" />
            </dd>
            <dt>Zone data (ZNF)</dt>
            <dd>
              <LiveValue point="ZNF" />
            </dd>
          </dl>
          <Dipswitches controller={controller} />
        </div>
      </Card>
      {mode === 'simulate' && (
        <p className="muted small">
          Click an input for its next state, or type one on it: N normal, A alarm, S short circuit, O open circuit.
        </p>
      )}
      {[1, 2].map((board) => (
        <div key={board} className="ionet-boards">
          <TerminationBoard controller={controller} kind="I" board={board} />
          <TerminationBoard controller={controller} kind="O" board={board} />
        </div>
      ))}
    </Page>
  );
}

function TerminationBoard({ controller, kind, board }: ViewProps & { kind: 'I' | 'O'; board: number }): ReactNode {
  const { inputBoards, outputBoards } = programOf(controller);
  const present = `${kind}B${board}`;
  const unplugged = useSample(useMode() === 'simulate' ? joinAddress(controller.id, present) : undefined)?.value === 0;
  const terminals = TERMINALS.filter((number) => boardOf(number) === board);
  const title = `${kind === 'I' ? 'Inputs' : 'Outputs'} ${terminals[0]}-${terminals.at(-1)}`;
  if (board > (kind === 'I' ? inputBoards : outputBoards))
    return (
      <Card title={title}>
        <p className="muted">
          No board is fitted. Add one in <PlaceLink to="setup">Setup</PlaceLink>.
        </p>
      </Card>
    );
  const socket = `J${(kind === 'I' ? 2 : 4) + board}`;
  return (
    <Card
      title={`${title} · ${socket}`}
      tools={
        <FaultSwitch point={present} label={`Plugged in: ${title}`}>
          Plugged in
        </FaultSwitch>
      }
    >
      {unplugged && (
        <Banner tone="warning">{kind === 'I' ? 'All are read as open circuit.' : 'They drive nothing.'}</Banner>
      )}
      <TerminalList controller={controller} points={terminals.map((number) => `${kind}${number}`)} />
    </Card>
  );
}
