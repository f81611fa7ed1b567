import { ChevronDown, Fan, Plus, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { plantFamily } from '../../../devices/families';
import { addMember, freeId } from '../../../project/edits';
import { PlantTile } from '../../plant/PlantTile';
import { inDegrees, preferredDegrees } from '../../../project/meaning';
import { Button } from '../../controls/inputs/Button';
import { counted } from '../../controls/counted';
import { Card, Page } from '../../controls/layout';
import { Menu } from '../../controls/overlays/Menu';
import { Banner, Empty } from '../../controls/notices';
import { useActions, type Action } from '../../state/actions';
import { useMode } from '../../state/mode';
import { edit, getProject, useProject } from '../../state/project';
import { navigate } from '../../state/route';
import { askForFault } from './faults';
import { WireTable } from './WireTable';

const ADD_PLANT: Action[] = plantFamily.models.map(({ id: model, description }) => ({
  label: description,
  run() {
    const id = freeId(getProject(), model);
    const { result: plant } = inDegrees({ id, model }, preferredDegrees(getProject()));
    edit(`Add ${id}`, (draft) => addMember(draft, plant));
    navigate({ controller: id, place: '' });
  },
}));

export default function WiringPage(): ReactNode {
  const { plants = [], wires = [] } = useProject();
  const mode = useMode();
  useActions(ADD_PLANT.map((action) => ({ ...action, label: `Add a plant: ${action.label}` })));
  const add = (
    <Button icon={Plus}>
      Add plant
      <ChevronDown aria-hidden />
    </Button>
  );
  const tools = (
    <>
      <Button
        icon={Unplug}
        disabled={mode !== 'simulate'}
        title={mode === 'simulate' ? 'At any terminal, wired or not' : 'Faults are switched on while simulating'}
        onClick={() => askForFault()}
      >
        Fault…
      </Button>
      <Menu trigger={add} items={ADD_PLANT} />
    </>
  );
  return (
    <Page
      title="Wiring and plant"
      subtitle={`${counted(plants.length, 'plant')}, ${counted(wires.length, 'wire')}`}
      tools={tools}
    >
      {mode === 'online' && <Banner>Wires and plants belong to the simulation. They never reach a real unit.</Banner>}
      {plants.length > 0 ? (
        <div className="plant-tiles">
          {plants.map((plant) => (
            <PlantTile key={plant.id} plant={plant} />
          ))}
        </div>
      ) : (
        <Card>
          <Empty icon={Fan} title="Close the loops with a plant">
            A plant stands in for the fan, room or tank that a controller runs. Add one, then wire the controller's
            outputs to it and its sensors back.
          </Empty>
        </Card>
      )}
      <WireTable />
    </Page>
  );
}
