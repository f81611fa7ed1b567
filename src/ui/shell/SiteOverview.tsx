import { Cpu, Ellipsis, Plus } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import type { Controller } from '../../core/controller';
import { counted } from '../controls/counted';
import { DEFAULT_START, formatLocalTime, parseLocalTime } from '../../core/time';
import { DEGREES } from '../../core/units';
import { preferredDegrees } from '../../project/meaning';
import { Button, IconButton } from '../controls/inputs/Button';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { FormRow, Select, TextInput } from '../controls/inputs/inputs';
import { Card, Columns, Page } from '../controls/layout';
import { openMenu } from '../controls/overlays/Menu';
import { Empty, SeverityIcon } from '../controls/notices';
import { PointLink } from '../controls/points/PointLink';
import { useFindings } from '../state/findings';
import { useMode } from '../state/mode';
import { showPanel } from '../state/panels';
import { edit, useProject } from '../state/project';
import { addController } from './AddController';
import { controllerActions } from './controllerActions';

const ControllerCard = lazy(() => import('../site/overview/ControllerCard'));

const COLUMNS: Column<Controller>[] = [
  { header: 'Id', width: 140, sortBy: ({ id }) => id, cell: ({ id }) => <PointLink address={id} /> },
  { header: 'Name', sortBy: ({ name = '' }) => name, cell: ({ name }) => name },
  { header: 'Model', width: 130, sortBy: ({ model }) => model, cell: ({ model }) => model },
  { header: 'Problems', width: 130, cell: ({ id }) => <ProblemCount id={id} /> },
  {
    header: 'Menu',
    hideHeader: true,
    width: 48,
    cell: (row) => <MenuButton controller={row} />,
  },
];

export function SiteOverview(): ReactNode {
  const { name = '', description = '', start = DEFAULT_START, controllers } = useProject();
  const isLive = useMode() !== 'edit' && controllers.length > 0;
  const degrees = useProject(preferredDegrees);
  const set = (field: 'name' | 'description' | 'start', text: string): void =>
    edit(`Change the project's ${field}`, (draft) => (text ? (draft[field] = text) : delete draft[field]));
  const add = (
    <Button variant={controllers.length === 0 ? 'primary' : undefined} icon={Plus} onClick={addController}>
      Add controller
    </Button>
  );
  return (
    <Page
      title={name || 'Untitled'}
      subtitle={counted(controllers.length, 'controller')}
      tools={controllers.length > 0 && add}
    >
      {isLive ? (
        <ControllerCards controllers={controllers} />
      ) : (
        <Card flush>
          <DataTable
            label="Controllers"
            rows={controllers}
            columns={COLUMNS}
            rowKey={({ id }) => id}
            rowMenu={(row) => controllerActions(row)}
            maxHeight={420}
            empty={
              <Empty icon={Cpu} title="Start with a controller" actions={add}>
                Choose its model. Then configure it by hand, import it from a file, or read it from the real unit.
              </Empty>
            }
          />
        </Card>
      )}
      <Columns>
        <Card title="Project">
          <FormRow label="Project name">
            <TextInput value={name} onCommit={(text) => set('name', text.trim())} />
          </FormRow>
          <FormRow label="Simulation starts at">
            <TextInput
              value={start.replace('T', ' ')}
              onCommit={(text) => set('start', formatLocalTime(parseLocalTime(text)))}
            />
          </FormRow>
          <FormRow label="Temperatures in" hint="For what is new. To convert what is there, use a controller’s menu.">
            <Select
              value={degrees}
              options={DEGREES.map((value) => ({ value, label: value }))}
              onChange={(chosen) => edit('Change the project’s units', (draft) => (draft.temperatureUnits = chosen))}
            />
          </FormRow>
        </Card>
        <Card title="About">
          <TextInput
            multiline
            label="Description"
            placeholder="What the site is, for the next person"
            value={description}
            onCommit={(text) => set('description', text.trim())}
          />
        </Card>
      </Columns>
    </Page>
  );
}

function ControllerCards({ controllers }: { controllers: readonly Controller[] }): ReactNode {
  return (
    <Suspense>
      <div className="overview-cards">
        {controllers.map((controller) => (
          <ControllerCard key={controller.id} controller={controller} tools={<MenuButton controller={controller} />} />
        ))}
      </div>
    </Suspense>
  );
}

function MenuButton({ controller }: { controller: Controller }): ReactNode {
  return (
    <IconButton
      small
      icon={Ellipsis}
      label={`Menu of ${controller.id}`}
      onClick={(event) => openMenu(event, controllerActions(controller))}
    />
  );
}

function ProblemCount({ id }: { id: string }): ReactNode {
  const { all, checked } = useFindings();
  const own = all.filter(({ controller }) => controller === id);
  if (!checked) return null;
  if (!own[0]) return <span className="muted">None</span>;
  return (
    <button type="button" className="row link" onClick={() => showPanel('problems')}>
      <SeverityIcon severity={own[0].severity} />
      {counted(own.length, 'problem')}
    </button>
  );
}
