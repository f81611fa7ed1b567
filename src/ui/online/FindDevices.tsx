import { useState, type ReactNode } from 'react';
import { FRAMINGS, type Controller } from '../../core/controller';
import { messageOf } from '../../core/errors';
import { parseDuration } from '../../core/time';
import { familyOf } from '../../devices/families';
import type { Found } from '../../link/state';
import { addMember, freeId } from '../../project/edits';
import { requireMember } from '../../project/points';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { confirm, Dialog, showDialog } from '../controls/overlays/Dialog';
import { Checkbox, FormRow, NumberInput, Select } from '../controls/inputs/inputs';
import { Section } from '../controls/layout';
import { Banner, Progress } from '../controls/notices';
import { editController } from '../state/points';
import { edit, getProject } from '../state/project';
import { toast } from '../state/toasts';
import { Act } from './Act';
import { disconnect } from './connect';
import { link, linkSettingsOf, protocolOf, refreshLink, useLink } from './link';
import { text } from './outcomes';
import { choosePort } from './ports';

/** Most units answer well within this, and a search waits it out at every empty address. */
const USUAL_WAIT = 250;

export async function findDevices(id: string): Promise<void> {
  const port = await choosePort('Find devices', 'Search');
  if (port === undefined) return;
  const users = Object.entries(useLink.getState().units).flatMap(([user, unit]) => (unit.port === port ? user : []));
  const body = `A search needs the port to itself, which is in use by ${users.join(', ')}.`;
  if (users.length > 0 && !(await confirm({ title: 'Disconnect first?', body, action: 'Disconnect' }))) return;
  await disconnect(...users);
  if (users.some((user) => Object.hasOwn(useLink.getState().units, user))) return;
  await showDialog((close) => (
    <FindDialog controller={requireMember(getProject(), id)} port={port} close={() => close()} />
  ));
  await link().cancelSearch();
}

function FindDialog({ controller, port, close }: { controller: Controller; port: string; close(): void }): ReactNode {
  const { id } = controller;
  const limits = protocolOf(controller)!.search!;
  const own = linkSettingsOf(controller);
  const [range, setRange] = useState({
    from: limits.from,
    to: limits.to,
    bauds: [own.baud ?? 9600],
    framing: own.framing ?? '8N1',
    timeout: Math.min(USUAL_WAIT, parseDuration(own.timeout ?? '1s')),
  });
  const [searched, setSearched] = useState<typeof range>();
  const search = useLink((state) => searched && state.search);
  const [problem, setProblem] = useState<string>();

  async function run(): Promise<void> {
    setProblem(undefined);
    useLink.setState({ search: undefined });
    setSearched(range);
    const body = await link().search(id, port, range);
    if (
      body &&
      (await confirm({ title: 'There is other traffic on this line', body, action: 'Search anyway', danger: true }))
    )
      await link().search(id, port, { ...range, despiteTraffic: true });
    await refreshLink();
  }

  const linkOf = ({ address, baud }: Found): Controller['link'] => ({
    ...controller.link,
    unit: address,
    baud,
    ...(searched?.framing !== own.framing && { framing: searched?.framing }),
  });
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
      submit={
        search?.running
          ? { label: 'Stop', run: () => link().cancelSearch() }
          : { label: 'Search', run: () => void run().catch((error) => setProblem(messageOf(error))) }
      }
    >
      <p className="muted">It sends one read to each address, at each baud rate that is ticked. Nothing is written.</p>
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
        <FormRow label="Framing">
          <Select
            value={range.framing}
            options={FRAMINGS.map((value) => ({ value, label: value }))}
            onChange={(framing) => setRange({ ...range, framing })}
          />
        </FormRow>
      </Section>
      <div className="bauds" role="group" aria-label="Baud rates">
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
      {problem && <Banner tone="alarm">{problem}</Banner>}
      {search?.running && (
        <Progress
          label={search.trying ? `Address ${search.trying.address} at ${search.trying.baud} baud` : 'Listening first'}
          done={search.done}
          total={search.total}
        />
      )}
      {search && !search.running && !problem && (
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
