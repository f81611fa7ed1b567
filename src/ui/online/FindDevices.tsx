import { useState, type ReactNode } from 'react';
import type { Controller } from '../../core/controller';
import { parseDuration } from '../../core/time';
import { familyOf } from '../../devices/families';
import type { Found } from '../../link/state';
import { addMember, freeId } from '../../project/edits';
import { requireMember } from '../../project/points';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/DataTable';
import { confirm, Dialog, showDialog } from '../controls/Dialog';
import { Checkbox, FormRow, NumberInput } from '../controls/inputs';
import { Section } from '../controls/layout';
import { Progress } from '../controls/notices';
import { editController } from '../state/points';
import { edit, getProject } from '../state/project';
import { toast } from '../state/toasts';
import { Act } from './Act';
import { disconnect } from './connect';
import { link, protocolOf, refreshLink, useLink } from './link';
import { text } from './outcomes';
import { choosePort } from './ports';

/** Most units answer well within this, and a search waits it out at every empty address. */
const USUAL_WAIT = 250;

export async function findDevices(id: string): Promise<void> {
  const port = await choosePort('Find devices', 'Search');
  if (port === undefined) return;
  const users = Object.entries(useLink.getState().units).flatMap(([user, unit]) => (unit.port === port ? user : []));
  const body = `A search needs the port to itself, and ${users.join(', ')} has it.`;
  if (users.length > 0 && !(await confirm({ title: 'Disconnect first?', body, action: 'Disconnect' }))) return;
  for (const user of users) await disconnect(user);
  if (users.some((user) => Object.hasOwn(useLink.getState().units, user))) return;
  await showDialog((close) => (
    <FindDialog controller={requireMember(getProject(), id)} port={port} close={() => close()} />
  ));
  await link().cancelSearch();
}

function FindDialog({ controller, port, close }: { controller: Controller; port: string; close(): void }): ReactNode {
  const { id } = controller;
  const protocol = protocolOf(controller)!;
  const limits = protocol.search!;
  const own = { ...protocol.defaults(controller), ...controller.link };
  const [range, setRange] = useState({
    from: limits.from,
    to: limits.to,
    bauds: [own.baud ?? 9600],
    timeout: Math.min(USUAL_WAIT, parseDuration(own.timeout ?? '1s')),
  });
  const [started, setStarted] = useState(false);
  const search = useLink((state) => (started ? state.search : undefined));

  async function run(): Promise<void> {
    useLink.setState({ search: undefined });
    setStarted(true);
    const body = await link().search(id, port, range);
    if (
      body &&
      (await confirm({ title: 'There is other traffic on this line', body, action: 'Search anyway', danger: true }))
    )
      await link().search(id, port, { ...range, despiteTraffic: true });
    await refreshLink();
  }

  const linkOf = ({ address, baud }: Found): Controller['link'] => ({ ...controller.link, unit: address, baud });
  const use = (found: Found): void => {
    editController(id, `Change how ${id} is reached`, (draft) => (draft.link = linkOf(found)));
    close();
  };
  const add = (found: Found): void => {
    const added = freeId(getProject(), `unit${found.address}`);
    edit(`Add ${added}`, (draft) => {
      addMember(draft, {
        id: added,
        model: familyOf(controller).models.find((model) => model.id === found.identity?.model)?.id ?? controller.model,
        ...(controller.bus && { bus: controller.bus }),
      });
      requireMember(draft, added).link = linkOf(found);
    });
    toast(`Added ${added} to the project.`);
  };
  const columns: Column<Found>[] = [
    { header: 'Address', width: 76, cell: ({ address }) => address },
    { header: 'Baud', width: 70, cell: ({ baud }) => baud },
    {
      header: 'Says it is',
      cell: ({ identity }) =>
        text([identity?.model, identity?.firmware, identity?.description].filter(Boolean).join(' · ')),
    },
    {
      header: 'Use',
      hideHeader: true,
      width: 190,
      cell: (found) => (
        <div className="row">
          <Act run={() => use(found)}>Use here</Act>
          <Act run={() => add(found)}>Add as new</Act>
        </div>
      ),
    },
  ];
  const number = (key: 'from' | 'to'): ReactNode => (
    <NumberInput
      min={limits.min}
      max={limits.max}
      value={range[key]}
      onCommit={(value) => setRange({ ...range, [key]: value })}
    />
  );
  const toggle = (baud: number, on: boolean): void =>
    setRange({ ...range, bauds: on ? [...range.bauds, baud] : range.bauds.filter((other) => other !== baud) });

  return (
    <Dialog
      title="Find devices"
      size="medium"
      onClose={close}
      submit={{ label: 'Search', disabled: search?.running, run }}
    >
      <p className="muted">
        It sends one read to each address, with {own.framing ?? '8N1'} framing. Nothing is written.
      </p>
      <Section>
        <FormRow label="From address">{number('from')}</FormRow>
        <FormRow label="To address">{number('to')}</FormRow>
        <FormRow label="Wait at each">
          <NumberInput
            units="ms"
            min={20}
            max={5000}
            value={range.timeout}
            onCommit={(timeout) => setRange({ ...range, timeout })}
          />
        </FormRow>
      </Section>
      <div className="row wrap" role="group" aria-label="Baud rates">
        {[...new Set([...limits.bauds, own.baud ?? 9600])].map((baud) => (
          <Checkbox
            key={baud}
            label={`${baud} baud`}
            checked={range.bauds.includes(baud)}
            onChange={(on) => toggle(baud, on)}
          >
            {baud}
          </Checkbox>
        ))}
      </div>
      {search?.running && (
        <Progress
          label={search.trying ? `Address ${search.trying.address} at ${search.trying.baud} baud` : 'Listening first'}
          done={search.done}
          total={search.total}
          onCancel={() => void link().cancelSearch()}
        />
      )}
      {search && !search.running && (
        <p role="status">
          {search.found.length > 0 ? `Found ${counted(search.found.length, 'unit')}` : 'Nothing answered'} in{' '}
          {search.done} of {search.total} tries.
          {search.found.length === 0 && ' Try other baud rates, another framing, or A and B the other way round.'}
        </p>
      )}
      {search && search.found.length > 0 && (
        <DataTable
          label="Units found"
          rows={search.found}
          columns={columns}
          rowKey={({ address, baud }) => `${address}/${baud}`}
          maxHeight={200}
        />
      )}
    </Dialog>
  );
}
