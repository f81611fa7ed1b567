import type { ReactNode } from 'react';
import { isVersion1 } from '../../devices/ionet/language/compiler-checks';
import { parameterOf } from '../../devices/ionet/language/source';
import { LAST } from '../../devices/ionet/language/syntax';
import { programOf } from '../../devices/ionet/model/program';
import { Field } from '../controls/points/Field';
import { FormRow, NumberInput, Select, Switch } from '../controls/inputs/inputs';
import { Card, Columns, Page } from '../controls/layout';
import { Banner } from '../controls/notices';
import { isOfUnit, useMode } from '../state/mode';
import { Dipswitches } from './Dipswitches';
import type { ViewProps } from './places';
import { addSource, removeSource, setParameters } from './sourceEdits';

const MODES = [
  { value: true, label: 'Programmed' },
  { value: false, label: 'Non-programmed' },
];

const PROTOCOLS = [
  { value: 0, label: 'Non-LCD' },
  { value: 1, label: 'LCD' },
];

export function SetupView({ controller }: ViewProps): ReactNode {
  const { programmed } = programOf(controller);
  const mode = useMode();
  return (
    <Page title="Setup" subtitle={controller.name ?? controller.id}>
      {isOfUnit(mode) && <Banner>These are the project’s settings. They cannot be read from the network.</Banner>}
      <Card title="Set the dipswitches like this">
        <Dipswitches controller={controller} />
        <p className="muted">
          The controller reads them at power-up only. SW1 switch 1 is the nearest to the processor.
        </p>
      </Card>
      <Columns min={300}>
        <Card title="Dipswitches">
          <Field point="address" />
          <Field point="baud" />
          <Field point="pullup" />
          <FormRow label="Mode">
            <Select
              value={programmed}
              options={MODES}
              onChange={(wanted) => (wanted ? addSource(controller) : removeSource(controller))}
            />
          </FormRow>
          {programmed && <Field point="standalone" />}
        </Card>
        <Card title="Hardware">
          <Field point="firmware" />
          <Field point="inputBoards" />
          <Field point="outputBoards" />
        </Card>
      </Columns>
      {programmed && <PanelCard controller={controller} />}
    </Page>
  );
}

function PanelCard({ controller }: ViewProps): ReactNode {
  const program = programOf(controller);
  const { panel, transmitsZones, firmware, source } = program;
  const protocol = parameterOf(source, 'RZDP');
  // The first compiler has no RZDP (1.7).
  const hasProtocol = firmware !== '1.00';
  const wire = (RZDU: number): void => setParameters(controller, { RZDU, ...(hasProtocol && { RZDP: protocol ?? 0 }) });
  return (
    <Card title="Fire panel, kept in the source">
      <FormRow label="Number of the panel wired to it (RZDU)">
        <NumberInput
          value={panel}
          min={0}
          max={LAST.panel}
          placeholder="None"
          onCommit={wire}
          onClear={() => setParameters(controller, { RZDU: undefined, RZDP: undefined, TXZD: undefined })}
        />
      </FormRow>
      {panel !== undefined && hasProtocol && (
        <FormRow label="The panel’s protocol (RZDP)">
          <Select
            value={protocol}
            options={PROTOCOLS}
            placeholder="Not set"
            onChange={(RZDP) => setParameters(controller, { RZDP })}
          />
        </FormRow>
      )}
      {panel !== undefined && !isVersion1(program) && (
        <FormRow label="Pass its zones on to the network (TXZD)">
          <Switch checked={transmitsZones} onChange={(on) => setParameters(controller, { TXZD: on ? 1 : undefined })}>
            {transmitsZones ? 'Yes' : 'No'}
          </Switch>
        </FormRow>
      )}
    </Card>
  );
}
