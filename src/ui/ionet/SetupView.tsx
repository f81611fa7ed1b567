import type { ReactNode } from 'react';
import { pairOf, programOf, startingSource } from '../../devices/ionet/program';
import { confirm } from '../controls/Dialog';
import { Field } from '../controls/Field';
import { FormRow, Select } from '../controls/inputs';
import { Card, Columns, Page } from '../controls/layout';
import { editController } from '../state/points';
import { Dipswitches } from './Dipswitches';
import type { ViewProps } from './places';

const MODES = [
  { value: true, label: 'Programmed' },
  { value: false, label: 'Non-programmed' },
];

export function addSource({ controller }: ViewProps): void {
  const source = controller.burned?.source ?? startingSource(programOf(controller));
  editController(controller, 'Add a source', (draft) => (draft.source = source));
}

async function removeSource({ controller }: ViewProps): Promise<void> {
  const { address, source } = programOf(controller);
  const body = `Its outputs will mimic the inputs of controller ${pairOf(address)}. Undo brings the source back.`;
  if (
    source.equations.length > 0 &&
    !(await confirm({ title: 'Remove the source?', body, action: 'Remove', danger: true }))
  )
    return;
  editController(controller, 'Remove the source', (draft) => {
    draft.address = address;
    delete draft.source;
    delete draft.sourceEnding;
  });
}

export function SetupView({ controller }: ViewProps): ReactNode {
  const { programmed } = programOf(controller);
  return (
    <Page title="Setup" subtitle={controller.name ?? controller.id}>
      <Card title="Set the dipswitches like this">
        <Dipswitches controller={controller} />
        <p className="muted">They are read only at power-up. SW1 switch 1 is the nearest to the processor.</p>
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
              onChange={(wanted) => (wanted ? addSource({ controller }) : removeSource({ controller }))}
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
    </Page>
  );
}
