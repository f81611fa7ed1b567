import { Check, Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { splitAddress, type Address } from '../../core/address';
import { MINUTE, SECOND } from '../../core/time';
import {
  alarmsOf,
  blockValues,
  inputsAndOutputs,
  loggable,
  pointsOfLimitsAndRules,
  unreadTerminals,
} from '../../logs/choice';
import { formatStep } from '../../logs/rate';
import { canBeRead, findPoint, nameInSite } from '../../project/points';
import type { Project } from '../../project/project';
import { counted } from '../controls/counted';
import { Button, IconButton } from '../controls/inputs/Button';
import { FormRow, Select, TextInput } from '../controls/inputs/inputs';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { PointPicker } from '../controls/points/PointPicker';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { dateAndTime, text } from '../online/outcomes';
import { useProject } from '../state/project';
import { navigate } from '../state/route';
import { localNow } from '../state/switchMode';
import { startLog } from './logging';
import './logs.css';

const RATES = [0.1, 0.2, 0.5, 1, 2, 5, 10, 30]
  .map((seconds) => seconds * SECOND)
  .concat([1, 5, 15].map((minutes) => minutes * MINUTE))
  .map((value) => ({ value, label: formatStep(value) }));

export interface Choice {
  addresses?: readonly (Address | undefined)[];
  every?: number;
}

export async function askForNewLog(choice: Choice = {}): Promise<void> {
  await showDialog((close) => <NewLog {...choice} close={() => close()} />);
}

/** The sets of points that one click adds: each controller's, and then the site's. */
function groupsOf(project: Project): { owner?: string; sets: { label: string; points: Address[] }[] }[] {
  const ofControllers = project.controllers.map((controller) => ({
    owner: controller.id,
    sets: [
      { label: 'Inputs and outputs', points: inputsAndOutputs(project, controller) },
      { label: 'Alarms', points: alarmsOf(project, controller) },
      { label: 'Program blocks', points: blockValues(project, controller) },
    ],
  }));
  const ofSite = [
    { label: 'The watch list', points: loggable(project, project.watch ?? []) },
    { label: 'Points of limits and rules', points: pointsOfLimitsAndRules(project) },
  ];
  return [...ofControllers, { sets: ofSite }]
    .map((group) => ({ ...group, sets: group.sets.filter(({ points }) => points.length > 0) }))
    .filter(({ sets }) => sets.length > 0);
}

function NewLog({ addresses = [], every: usual = SECOND, close }: Choice & { close(): void }): ReactNode {
  const project = useProject();
  const [chosen, setChosen] = useState(() => loggable(project, addresses));
  const [every, setEvery] = useState(usual);
  const [name, setName] = useState('');
  const [stamp] = useState(() => dateAndTime(localNow()).slice(0, -3));
  const [groups] = useState(() => groupsOf(project));
  const isChosen = new Set(chosen);
  const ids = new Set(chosen.map((address) => splitAddress(address).controller));
  const unread = project.controllers
    .filter(({ id }) => ids.has(id))
    .map((each) => ({ id: each.id, terminals: unreadTerminals(project, each) }))
    .filter(({ terminals }) => terminals.length > 0);
  const add = (more: Address[]): void => setChosen([...new Set([...chosen, ...more])]);
  const start = async (): Promise<void> => {
    await startLog(name.trim() || stamp, chosen, every);
    close();
    navigate({ place: 'logs' });
  };
  const nameOf = (address: Address): string => {
    const found = findPoint(project, address);
    return found ? nameInSite(found.controller, found.point.name) : address;
  };
  const columns: Column<Address>[] = [
    { header: 'Point', cell: (address) => text(nameOf(address)) },
    { header: 'Address', width: 190, cell: (address) => text(address, 'muted') },
    {
      header: 'Remove',
      hideHeader: true,
      width: 48,
      cell: (address) => (
        <IconButton
          small
          icon={X}
          label={`Remove ${nameOf(address)}`}
          onClick={() => setChosen(chosen.filter((other) => other !== address))}
        />
      ),
    },
  ];
  return (
    <Dialog
      title="New log"
      size="medium"
      onClose={close}
      footer={<span className="grow muted">{counted(chosen.length, 'point')}. Logging only reads.</span>}
      submit={{ label: 'Start logging', disabled: chosen.length === 0, run: start }}
    >
      <div className="log-groups">
        {groups.map(({ owner, sets }) => (
          <div key={owner ?? ''} className="row wrap">
            {owner && <strong>{owner}</strong>}
            {sets.map(({ label, points }) => (
              <Button
                key={label}
                small
                icon={points.every((point) => isChosen.has(point)) ? Check : Plus}
                aria-label={owner && `${label} of ${owner}`}
                onClick={() => add(points)}
              >
                {label}
              </Button>
            ))}
          </div>
        ))}
      </div>
      <PointPicker label="Add a point" placeholder="Add a point" filter={canBeRead} onPick={(point) => add([point])} />
      <DataTable
        label="Points to log"
        rows={chosen}
        columns={columns}
        rowKey={(address) => address}
        maxHeight={230}
        empty={
          <p className="muted">
            Choose the points to log. Replay needs all of a controller’s inputs, and can judge more with its program
            blocks.
          </p>
        }
      />
      {unread.map(({ id, terminals }) => (
        <p key={id} className="muted">
          {terminals.join(', ')} of {id} cannot be logged: Fieldbench does not know where a real unit keeps{' '}
          {terminals.length > 1 ? 'them' : 'it'}.
        </p>
      ))}
      <div className="stack">
        <FormRow label="Sample interval">
          <Select value={every} options={RATES} onChange={setEvery} />
        </FormRow>
        <FormRow label="Name">
          <TextInput value={name} placeholder={stamp} onCommit={setName} />
        </FormRow>
      </div>
    </Dialog>
  );
}
