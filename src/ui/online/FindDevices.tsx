import { useState, type ReactNode } from 'react';
import { FRAMINGS, type Controller } from '../../core/controller';
import { messageOf } from '../../core/errors';
import { MINUTE, parseDuration, SECOND } from '../../core/time';
import { schemeOf, setsItsLine } from '../../core/via';
import { familyOf } from '../../devices/families';
import type { Found, Trial } from '../../link/state';
import { addMember, freeId } from '../../project/edits';
import { requireMember } from '../../project/points';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { confirm, Dialog, showDialog } from '../controls/overlays/Dialog';
import { Checkbox, FormRow, NumberInput } from '../controls/inputs/inputs';
import { Columns, Section } from '../controls/layout';
import { Banner, Progress } from '../controls/notices';
import { editController } from '../state/points';
import { edit, getProject } from '../state/project';
import { toast } from '../state/toasts';
import { Act } from './Act';
import { disconnect, watchBus } from './connect';
import { link, linkSettingsOf, protocolOf, refreshLink, unlessCancelled, useLink } from './link';
import { text } from './outcomes';
import { portFor } from './ports';

/** Most units answer well within this, and a search waits it out at every empty address. */
const USUAL_WAIT = 250;

export async function findDevices(id: string): Promise<void> {
  const port = await portFor(id, 'Find devices', 'Search');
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
  const isSetHere = setsItsLine(schemeOf(port), own.dial);
  const hasModes = limits.ascii && schemeOf(port) !== 'modbus-tcp';
  const describeTrial = ({ baud, framing, ascii }: Trial): string =>
    [isSetHere && `${baud} ${framing}`, ascii && 'ASCII'].filter(Boolean).join(' ');
  const [range, setRange] = useState({
    from: limits.from,
    to: limits.to,
    bauds: [own.baud ?? 9600],
    framings: [own.framing ?? '8N1'],
    ascii: [own.ascii ?? false],
    timeout: Math.min(USUAL_WAIT, parseDuration(own.timeout ?? '1s')),
  });
  const [searched, setSearched] = useState(false);
  const search = useLink((state) => (searched ? state.search : undefined));
  const [problem, setProblem] = useState<string>();
  /** The warning, if the last search heard another master, and so sent nothing. */
  const [traffic, setTraffic] = useState<string>();

  async function run(despiteTraffic: boolean): Promise<void> {
    setProblem(undefined);
    useLink.setState({ search: undefined });
    setSearched(true);
    setTraffic(undefined);
    setTraffic(await unlessCancelled(link().search(id, port, { ...range, despiteTraffic })));
    await refreshLink();
  }

  const start = (despiteTraffic = false): void =>
    void run(despiteTraffic).catch((error) => setProblem(messageOf(error)));
  const searchAnyway = async (): Promise<unknown> =>
    (await confirm({
      title: 'Send on a line that is in use?',
      body: traffic,
      action: 'Search anyway',
      danger: true,
    })) && start(true);
  const watch = (): Promise<void> => {
    close();
    return watchBus(id, port);
  };

  const linkOf = ({ address, baud, framing, ascii }: Found): Controller['link'] => ({
    ...controller.link,
    unit: address,
    ...(isSetHere && { baud }),
    ...(framing !== own.framing && { framing }),
    ...(hasModes && ascii !== (own.ascii ?? false) && { ascii }),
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
    ...(isSetHere || hasModes
      ? [{ header: 'Line', width: 140, cell: (found: Found) => describeTrial(found) || 'RTU' }]
      : []),
    { header: 'Identifies as', cell: (found) => text(whatItSays(found, controller)) },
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
  const tries =
    Math.max(0, range.to - range.from + 1) * range.bauds.length * range.framings.length * range.ascii.length;

  return (
    <Dialog
      title="Find devices"
      size="large"
      onClose={close}
      submit={
        search?.running ? { label: 'Stop', run: () => link().cancelSearch() } : { label: 'Search', run: () => start() }
      }
    >
      <p className="muted">
        The search sends one read to each address{(isSetHere || hasModes) && ', with each setting that is ticked'}. It
        takes about {roughly(tries * range.timeout)}. Nothing is written.
      </p>
      <Columns min={200}>
        <FormRow label="From address">{number('from')}</FormRow>
        <FormRow label="To address">{number('to')}</FormRow>
        <FormRow label="Time-out">
          <NumberInput
            units="ms"
            min={20}
            max={5000}
            value={range.timeout}
            onCommit={(timeout) => setRange({ ...range, timeout })}
          />
        </FormRow>
      </Columns>
      {isSetHere && (
        <>
          <Ticks
            title="Baud rates"
            options={[...new Set([...limits.bauds, own.baud ?? 9600])]}
            ticked={range.bauds}
            nameOf={(baud) => `${baud} baud`}
            onChange={(bauds) => setRange({ ...range, bauds })}
          />
          <Ticks
            title="Framings"
            options={FRAMINGS}
            ticked={range.framings}
            nameOf={String}
            onChange={(framings) => setRange({ ...range, framings })}
          />
        </>
      )}
      {hasModes && (
        <Ticks
          title="Modes"
          options={[false, true]}
          ticked={range.ascii}
          nameOf={(ascii) => (ascii ? 'ASCII' : 'RTU')}
          onChange={(ascii) => setRange({ ...range, ascii })}
        />
      )}
      {problem && <Banner tone="alarm">{problem}</Banner>}
      {traffic && (
        <Banner
          tone="alarm"
          actions={
            <>
              {protocolOf(controller)?.watch && <Act run={watch}>Watch the bus</Act>}
              <Act run={searchAnyway}>Search anyway…</Act>
            </>
          }
        >
          There is other traffic on this line, so nothing was sent. {traffic}
        </Banner>
      )}
      {search?.running && (
        <Progress
          label={
            search.trying
              ? [`Address ${search.trying.address}`, describeTrial(search.trying)].filter(Boolean).join(' at ')
              : isSetHere
                ? 'Listening first'
                : 'Connecting'
          }
          done={search.done}
          total={search.total}
        />
      )}
      {search && !search.running && !problem && !traffic && (
        <p role="status">
          {search.found.length > 0
            ? `Found ${counted(new Set(search.found.map(({ address }) => address)).size, 'unit')}`
            : 'Nothing answered'}{' '}
          in {search.done} of {search.total} tries.
          {search.found.length === 0 &&
            (isSetHere
              ? ' Try other baud rates, another framing, or A and B the other way round.'
              : ' Try a longer time-out, and check the line at the far end.')}
        </p>
      )}
      {search && search.found.length > 0 && (
        <DataTable
          label="Units found"
          rows={search.found}
          columns={columns}
          rowKey={(found) => `${found.address} ${describeTrial(found)}`}
          maxHeight={200}
        />
      )}
    </Dialog>
  );
}

function roughly(milliseconds: number): string {
  const inMinutes = milliseconds >= 2 * MINUTE;
  return counted(Math.ceil(milliseconds / (inMinutes ? MINUTE : SECOND)), inMinutes ? 'minute' : 'second');
}

function whatItSays({ identity, facts }: Found, { model }: Controller): string {
  // A family that cannot ask for a model gives the controller's own.
  const named = facts.length > 0 && identity?.model === model ? undefined : identity?.model;
  return [named, identity?.firmware, identity?.description, ...facts.map(({ text }) => text)]
    .filter(Boolean)
    .join(' · ');
}

interface TicksProps<T> {
  title: string;
  options: readonly T[];
  ticked: readonly T[];
  nameOf(option: T): string;
  /** They are tried in the order in which they were ticked. */
  onChange(ticked: T[]): void;
}

function Ticks<T>({ title, options, ticked, nameOf, onChange }: TicksProps<T>): ReactNode {
  return (
    <Section title={title}>
      <div className="search-ticks">
        {options.map((option) => (
          <Checkbox
            key={nameOf(option)}
            label={nameOf(option)}
            checked={ticked.includes(option)}
            onChange={(on) => onChange(on ? [...ticked, option] : ticked.filter((other) => other !== option))}
          >
            {nameOf(option).replace(' baud', '')}
          </Checkbox>
        ))}
      </div>
    </Section>
  );
}
