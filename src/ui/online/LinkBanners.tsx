import { useState, type ReactNode } from 'react';
import { describeIdentity } from '../../core/identity';
import type { Question } from '../../core/protocol';
import type { Value } from '../../core/value';
import type { JobState, UnitState } from '../../link/state';
import { requireMember } from '../../project/points';
import { Button } from '../controls/inputs/Button';
import { counted } from '../controls/counted';
import { confirm, Dialog, tell } from '../controls/overlays/Dialog';
import { FormRow, NumberInput } from '../controls/inputs/inputs';
import { Banner, Progress } from '../controls/notices';
import { useMode } from '../state/mode';
import { showPanel } from '../state/panels';
import { edit, useProject } from '../state/project';
import { navigate, useRoute } from '../state/route';
import { attempt } from '../state/toasts';
import { Act } from './Act';
import { disconnect, ensureOnline, watchBus } from './connect';
import { link, protocolOf, trafficWarningOf, useLink } from './link';
import './online.css';

export const CONNECTION_PAGE = 'connection';
const MOST_NAMED = 3;

/** Above every view: what is wrong with a unit, and the job that runs on it. */
export function LinkBanners(): ReactNode {
  const { units, served } = useLink();
  const selected = useRoute((route) => route.controller) ?? '';
  const inProject = new Set(useProject().controllers.map(({ id }) => id));
  const online = Object.entries(units).filter(([id]) => inProject.has(id));
  const echoed = online.flatMap(([id, { echoHeard }]) => (echoHeard ? id : []));
  const troubles = new Map<string, string[]>();
  for (const [id, { status, port }] of online) {
    // What ails a line ails all its units, and takes one banner. With the status in the key, no button that has the
    // focus turns into another.
    const key = [status, port, status === 'different' ? id : ''].join(' ');
    troubles.set(key, [...(troubles.get(key) ?? []), id]);
  }
  return (
    <>
      {[...troubles].map(([key, ids]) => (
        <StatusBanner key={key} ids={ids} unit={units[ids[0]!]!} />
      ))}
      {echoed.length > 0 && <EchoBanner ids={echoed} />}
      {online.map(([id, { job }]) => job && <JobBanner key={id} {...{ id, job }} />)}
      {Object.entries(served).map(([id, { portName, unplugged, answered }]) => (
        <Banner
          key={id}
          tone={unplugged ? 'alarm' : 'online'}
          actions={<Act run={() => link().stopServing(id)}>Stop answering</Act>}
        >
          The simulated {id} answers on {portName}
          <span aria-live="off">
            : {unplugged ? 'the adapter is unplugged' : `${counted(answered, 'request')} so far`}.
          </span>
        </Banner>
      ))}
      <NotConnected id={selected} />
    </>
  );
}

/** In Online mode, offers to connect a controller whose values are on screen. */
export function NotConnected({ id }: { id: string }): ReactNode {
  const controller = useProject(({ controllers }) => controllers.find((candidate) => candidate.id === id));
  const connected = useLink(
    ({ units }) => Object.hasOwn(units, id) || Object.values(units).some(({ watching }) => watching?.includes(id)),
  );
  if (useMode() !== 'online' || connected || !controller || !protocolOf(controller)) return null;
  return (
    <Banner actions={<Act run={() => ensureOnline(id)}>Connect</Act>}>
      {id} is not connected, so it has no live values.
    </Banner>
  );
}

/** For units on one port with the same status. `unit` is the first of them. */
function StatusBanner({ ids, unit }: { ids: string[]; unit: UnitState }): ReactNode {
  const { status, identity, found, portName, ambiguous } = unit;
  const id = ids[0]!;
  const names = namesOf(ids);
  const leave = <Act run={() => disconnect(...ids)}>Disconnect</Act>;
  if (status === 'unplugged')
    return (
      <Banner tone="alarm" actions={leave}>
        {portName} is unplugged, so the values of {names} are stale.{' '}
        {ambiguous
          ? 'Another of the same make was pulled too, and they cannot be told apart: disconnect, then connect again.'
          : 'Plug it in again and the link comes back by itself.'}
      </Banner>
    );
  if (status === 'traffic') {
    const body = trafficWarningOf(id);
    const send = async (): Promise<unknown> =>
      (await confirm({ title: 'Send on a line that is in use?', body, action: 'Send anyway', danger: true })) &&
      Promise.all(ids.map((each) => link().proceed(each)));
    return (
      <Banner
        tone="alarm"
        actions={
          <>
            {protocolOf(id)?.watch && <Act run={() => watchBus(id, unit.port)}>Watch the bus</Act>}
            <Act run={send}>Send anyway…</Act>
            {leave}
          </>
        }
      >
        There is other traffic on {portName}, so nothing has been sent to {names}. {body}
      </Banner>
    );
  }
  if (status === 'different' && identity && found)
    return (
      <Banner
        tone="alarm"
        actions={
          <>
            <Act run={() => link().proceed(id)}>Use this unit</Act>
            {leave}
          </>
        }
      >
        A different device is answering at the address of {id}: {describeIdentity(found)}. Before, it was{' '}
        {describeIdentity(identity)}.
      </Banner>
    );
  if (status === 'silent')
    return (
      <Banner
        tone="alarm"
        actions={
          <>
            <Act run={() => tell(`When ${id} does not answer`, <Advice {...{ id, unit }} />)}>What to check</Act>
            <Act run={() => navigate({ controller: id, place: `@${CONNECTION_PAGE}` })}>Settings</Act>
            <Act run={() => showPanel('traffic')}>See the traffic</Act>
          </>
        }
      >
        {ids.length > 1 ? `${names} do not answer at` : `${id} does not answer at address ${unit.address},`}{' '}
        {unit.line.baud} {unit.line.framing}. Check the address, the baud rate, the parity and the wiring.
      </Banner>
    );
  return null;
}

function EchoBanner({ ids }: { ids: string[] }): ReactNode {
  const switchOn = (): void =>
    edit('Say that the adapter echoes', (draft) => {
      for (const member of ids.map((id) => requireMember(draft, id))) member.link = { ...member.link, echo: true };
    });
  return (
    <Banner tone="warning" actions={<Act run={switchOn}>Switch on “Adapter echoes”</Act>}>
      The adapter of {namesOf(ids)} hears what it sends, as two-wire adapters do.
    </Banner>
  );
}

function namesOf(ids: string[]): string {
  return ids.length > MOST_NAMED ? `${ids[0]} and ${ids.length - 1} other units` : ids.join(', ');
}

function Advice({ id, unit: { address, line } }: { id: string; unit: UnitState }): ReactNode {
  return (
    <ol className="plain-list">
      <li>The unit has power, and its address is {address}. “Find devices”, on the Connection page, tries others.</li>
      <li>
        It is set to {line.baud} baud, {line.framing}. Stray bytes or framing errors in the traffic log point to this.
      </li>
      <li>On RS-485, try A and B the other way round: makers do not agree on which is which. Join the common too.</li>
      <li>On RS-232, transmit must cross to receive: try a null-modem adapter.</li>
      <li>No other master is on the line, and a long line is terminated at its two ends only.</li>
      <li>If the log shows replies after their time-out, raise the time-out.</li>
      {protocolOf(id)?.advice?.map((advice) => (
        <li key={advice}>{advice}</li>
      ))}
    </ol>
  );
}

function JobBanner({ id, job }: { id: string; job: JobState }): ReactNode {
  const { title, progress, cancellable, alone, question } = job;
  const cancel = cancellable ? () => void attempt(() => link().cancel(id)) : undefined;
  const label = [
    `${id}: ${title}`,
    question ? 'Waiting for your answer' : progress?.text,
    alone && 'Do not unplug it or close this page',
  ]
    .filter(Boolean)
    .join(' · ');
  return (
    <>
      <Banner tone={alone ? 'force' : 'online'}>
        <div aria-live="off">
          {question ? (
            label
          ) : (
            <Progress label={label} done={progress?.done} total={progress?.total} onCancel={cancel} />
          )}
        </div>
      </Banner>
      {question && (
        <QuestionDialog
          key={JSON.stringify(question)}
          {...{ question, cancel }}
          answer={(value) => link().answer(id, value)}
        />
      )}
    </>
  );
}

function QuestionDialog({
  question,
  answer,
  cancel,
}: {
  question: Question;
  answer(value: Value): Promise<void>;
  cancel?(): void;
}): ReactNode {
  const { title, text, list, number, choices = ['Continue'] } = question;
  const [typed, setTyped] = useState<number>();
  const only = choices.length === 1 ? choices[0]! : undefined;
  const submit = only
    ? { label: only, disabled: number && typed === undefined, run: () => answer(number ? typed! : only) }
    : undefined;
  // The last choice is the way out, so a stray Enter agrees to nothing.
  const buttons = choices.map((choice) => (
    <Button key={choice} autoFocus={choice === choices.at(-1)} onClick={() => attempt(() => answer(choice))}>
      {choice}
    </Button>
  ));
  return (
    <Dialog title={title} size={only ? undefined : 'medium'} onClose={cancel} submit={submit} footer={!only && buttons}>
      <p>{text}</p>
      {list && (
        <ul className="plain-list">
          {list.map((item, index) => (
            <li key={index}>{item}</li>
          ))}
        </ul>
      )}
      {number && (
        <FormRow label={number.label}>
          <NumberInput real units={number.units} min={number.min} max={number.max} value={typed} onCommit={setTyped} />
        </FormRow>
      )}
    </Dialog>
  );
}
