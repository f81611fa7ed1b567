import { FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { DEFAULT_SIGNAL, SIGNALS, type Plant, type Signal } from '../../devices/plant/model/model';
import { modelOf, unwiredValue } from '../../devices/plant/model/points';
import { Button } from '../controls/inputs/Button';
import { Chart } from '../controls/charts/Chart';
import { Field } from '../controls/points/Field';
import { FormRow, Select, TextInput } from '../controls/inputs/inputs';
import { Card, Columns, Page } from '../controls/layout';
import { Readout } from '../controls/points/LiveValue';
import { Caveat } from '../controls/notices';
import { PlaceLink } from '../controls/points/PointLink';
import type { FamilyViews } from '../families';
import { controllerActions } from '../shell/controllerActions';
import { transferActions } from '../shell/importExport';
import { runAction } from '../state/actions';
import { editValues } from '../state/meaning';
import { useMode } from '../state/mode';
import { editController } from '../state/points';
import { PlantPicture } from './pictures';
import { Port } from './Port';

const SIGNAL_OPTIONS = (Object.keys(SIGNALS) as Signal[]).map((value) => ({ value, label: value }));

function PlantView({ controller: plant }: { controller: Plant }): ReactNode {
  const model = modelOf(plant);
  const valued = ['simulate', 'log'].includes(useMode());
  const [inputs, outputs] = [Object.keys(model.inputs), Object.keys(model.outputs)];
  const [importing] = transferActions(plant);
  const setText = (field: 'name' | 'units', text: string): void =>
    editValues(plant, `Change the ${field} of ${plant.id}`, (draft) =>
      text.trim() ? (draft[field] = text.trim()) : delete draft[field],
    );
  const setSignal = (signal: Signal): void =>
    editController(plant, `Change the signal of ${plant.id}`, (draft) =>
      signal === DEFAULT_SIGNAL ? delete draft.signal : (draft.signal = signal),
    );
  const subtitle = (
    <>
      {plant.name && `${plant.id} · `}
      {model.description}
      <Caveat kind="stand-in" why="A simple model to close the loop. It is not a model of your equipment." />
    </>
  );
  const importButton = importing && (
    <Button small icon={FileUp} onClick={() => runAction(importing)}>
      Import values…
    </Button>
  );
  return (
    <Page
      title={plant.name ?? plant.id}
      subtitle={subtitle}
      tools={<PlaceLink to={{ place: 'wiring' }}>All plants</PlaceLink>}
      actions={controllerActions(plant)}
    >
      <Card>
        <div className="plant-stage">
          <PlantPicture plant={plant} />
          <div className="stack">
            {outputs.map((output) => (
              <Readout key={output} point={output} />
            ))}
          </div>
        </div>
      </Card>
      <Columns>
        <Card title="Settings" tools={importButton} className="plant-settings">
          <FormRow label="Name">
            <TextInput value={plant.name ?? ''} onCommit={(text) => setText('name', text)} />
          </FormRow>
          {Object.values(model.outputs).some(({ units }) => units === '*') && (
            <FormRow label="Units" hint="Use those of the input that it is wired to. The settings are converted.">
              <TextInput value={plant.units ?? model.units} onCommit={(text) => setText('units', text)} />
            </FormRow>
          )}
          {Object.keys(model.settings).map((setting) => (
            <Field key={setting} point={setting} />
          ))}
          {inputs.length > 0 && (
            <FormRow label="Analog signal" hint="What an analog output gives, from no drive to full.">
              <Select value={plant.signal ?? DEFAULT_SIGNAL} options={SIGNAL_OPTIONS} onChange={setSignal} />
            </FormRow>
          )}
          {importing && (
            <p className="muted small">Import a CSV or XLSX log, and choose its columns of times and of values.</p>
          )}
        </Card>
        <div className="stack">
          {inputs.length > 0 && (
            <Card title="Driven by">
              {inputs.map((input) => (
                <Port
                  key={input}
                  address={joinAddress(plant.id, input)}
                  end="to"
                  initial={model.inputs[input]?.initial && unwiredValue(plant, input)}
                />
              ))}
            </Card>
          )}
          <Card title="Sensed by">
            {outputs.map((output) => (
              <Port key={output} address={joinAddress(plant.id, output)} end="from" />
            ))}
          </Card>
        </div>
      </Columns>
      {valued && (
        <Card>
          <Chart
            traces={Object.entries({ ...model.outputs, ...model.inputs }).map(([point, { label }]) => ({
              point,
              label,
            }))}
          />
        </Card>
      )}
    </Page>
  );
}

const views: FamilyViews<Plant> = { tree: () => [], View: PlantView };

export default views;
