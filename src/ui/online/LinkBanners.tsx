import type { ReactNode } from 'react';
import { schemeOf } from '../../core/via';
import type { CableState, ServedState } from '../../link/state';
import { requireMember } from '../../project/points';
import { findMember } from '../../project/project';
import { counted } from '../controls/counted';
import { Banner, Progress } from '../controls/notices';
import { useMode } from '../state/mode';
import { edit, useProject } from '../state/project';
import { useRoute } from '../state/route';
import { attempt } from '../state/toasts';
import { Act } from './Act';
import { ensureOnline } from './connect';
import { JobBanner } from './JobBanner';
import { link, linkSettingsOf, protocolOf, useLink } from './link';
import { QuirkBanners } from './QuirkBanners';
import { RoundBanner } from './rounds';
import { namesOf, StatusBanner, Unplugged } from './StatusBanner';
import './online.css';

/** Above every view: what is wrong with a unit, and the job that runs on it. */
export function LinkBanners(): ReactNode {
  const { units, served, opening = [], round } = useLink();
  const selected = useRoute((route) => route.controller) ?? '';
  const inProject = new Set(useProject().controllers.map(({ id }) => id));
  const online = Object.entries(units).filter(([id, { isVisited }]) => inProject.has(id) && !isVisited);
  const simulated = Object.entries(served).filter(([id]) => inProject.has(id));
  const echoed = [...online, ...simulated].flatMap(([id, { echoHeard }]) => (echoHeard ? id : []));
  const troubles = new Map<string, string[]>();
  for (const [id, { status, port, instead }] of online) {
    // What ails a line ails all its units, and takes one banner. With the status in the key, no button that has the
    // focus turns into another.
    const key = [status, port, status === 'different' ? id : instead].join(' ');
    troubles.set(key, [...(troubles.get(key) ?? []), id]);
  }
  return (
    <>
      {[...troubles].map(([key, ids]) => (
        <StatusBanner key={key} ids={ids} unit={units[ids[0]!]!} />
      ))}
      {echoed.length > 0 && <EchoBanner ids={echoed} />}
      {online.map(([id, unit]) => (
        <QuirkBanners key={unit.uid} {...{ id, unit }} isSelected={id === selected} />
      ))}
      {online.map(([id, { uid, job }]) => job && <JobBanner key={uid} {...{ id, job }} />)}
      {round && <RoundBanner round={round} />}
      {opening.map(
        (cable) =>
          (cable.dial || (!round && !cable.unplugged && schemeOf(cable.port))) && (
            <OpeningBanner key={cable.port} cable={cable} />
          ),
      )}
      {simulated.map(([id, state]) => (
        <SlaveBanner key={state.uid} {...{ id, state }} />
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

function OpeningBanner({ cable: { port, portName, dial } }: { cable: CableState }): ReactNode {
  const label = dial ? `Dialling ${dial} on ${portName}` : `Connecting to ${portName}`;
  return (
    <Banner tone="online">
      <Progress label={label} onCancel={() => void attempt(() => link().cancelOpening(port))} />
    </Banner>
  );
}

function SlaveBanner({ id, state }: { id: string; state: ServedState }): ReactNode {
  const controller = useProject((project) => findMember(project, id));
  const stop = <Act run={() => link().stopServing(id)}>Stop answering</Act>;
  if (state.unplugged)
    return (
      <Unplugged id={id} cable={state} leave={stop}>
        the simulated {id} does not answer
      </Unplugged>
    );
  return (
    <Banner tone="online" actions={stop}>
      The simulated {id} answers on {state.portName} at address {controller && linkSettingsOf(controller).unit}
      <span aria-live="off">: {counted(state.answered, 'request')} so far.</span>
    </Banner>
  );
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
