import { useEffect, type ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { formatClock } from '../../core/time';
import type { Notice } from '../../link/state';
import { counted } from '../controls/counted';
import { confirm } from '../controls/overlays/Dialog';
import { Banner } from '../controls/notices';
import { useProjectState } from '../state/project';
import { Act } from './Act';
import { ensureOnline } from './connect';
import { showReport, writeToUnit } from './download';
import { link, linkSettingsOf, useLink } from './link';
import { controllerOf, ownerName } from './owners';
import { finishProcedure, sendValue } from './writing';
import './online.css';

type Override = Extract<Notice, { kind: 'override' }>;

export default function LastingBanners(): ReactNode {
  const { notices, units } = useLink();
  useEffect(() => void link(), []);
  const overrides = new Map<string, Override[]>();
  for (const notice of notices) {
    const { uids, project, controller, address } = notice.owner;
    const key = JSON.stringify([uids ?? [project, controller], address]);
    if (notice.kind === 'override') overrides.set(key, [...(overrides.get(key) ?? []), notice]);
  }
  const running = new Set(Object.values(units).map(({ job }) => job?.record));
  return (
    <>
      {notices.map(
        (notice) =>
          notice.kind !== 'override' && !running.has(notice.id) && <Unfinished key={notice.id} notice={notice} />,
      )}
      {[...overrides].map(([key, group]) => (
        <Overrides key={key} notices={group} />
      ))}
    </>
  );
}

/** What to call a notice's unit, and its id if it is in the open project. */
function useOwner({ kind, owner }: Notice): { name: string; id?: string; elsewhere: boolean } {
  const project = useProjectState((state) => state.project);
  const own = controllerOf(owner, project);
  const name = ownerName(owner, project);
  if (own && (kind !== 'override' || linkSettingsOf(own).unit === owner.address))
    return { id: own.id, name, elsewhere: false };
  return { name: own ? `${name} at address ${owner.address}` : name, elsewhere: project !== undefined };
}

/** Hands another project's or controller's notices to a controller of the open project that has their model and address. */
function Reassign({ notices, name }: { notices: Notice[]; name: string }): ReactNode {
  const controllers = useProjectState((state) => state.project?.controllers) ?? [];
  const { owner } = notices[0]!;
  const reassign = async (id: string): Promise<void> => {
    const body = `Say so only if ${id} is the same real unit as ${name}. Whatever is resumed or restored is then written to ${id}.`;
    if (!(await confirm({ title: `Is this about ${id}?`, body, action: 'It is the same unit' }))) return;
    for (const notice of notices) await link().reassign(notice.id, id);
  };
  return controllers
    .filter((controller) => controller.model === owner.model && linkSettingsOf(controller).unit === owner.address)
    .map(({ id }) => (
      <Act key={id} run={() => reassign(id)}>
        Assign to {id}…
      </Act>
    ));
}

async function dismiss(notices: Notice[], title: string, body: string): Promise<void> {
  if (!(await confirm({ title, body, action: 'Remove the notice', danger: true }))) return;
  for (const { id } of notices) await link().dismiss(id);
}

function Unfinished({ notice }: { notice: Exclude<Notice, Override> }): ReactNode {
  const { id, name } = useOwner(notice);
  const when = formatClock(notice.since);
  if (notice.kind === 'reminder')
    return (
      <Banner tone="alarm" actions={<Act run={() => link().dismiss(notice.id)}>{notice.confirm}</Act>}>
        <strong>{name}:</strong> {notice.text}
      </Banner>
    );
  const body = `Remove it only if you know that ${name} has been put right in some other way.`;
  const leave = (
    <>
      {!id && <Reassign notices={[notice]} name={name} />}
      <Act run={() => dismiss([notice], 'Leave the unit as it is?', body)}>Leave it…</Act>
    </>
  );
  if (notice.kind === 'procedure')
    return (
      <Banner
        tone="alarm"
        actions={
          <>
            {id && <Act run={() => finishProcedure(id, notice.title)}>Finish it…</Act>}
            {leave}
          </>
        }
      >
        <strong>
          “{notice.title}” on {name} was cut off
        </strong>{' '}
        ({when}). The unit may not be controlling, and is not read until that is finished.
      </Banner>
    );
  const remedies = id && (
    <>
      <Act run={async () => showReport(id, await link().reportOfCut(notice.id))}>What was written</Act>
      {notice.refusal === undefined ? (
        <Act run={() => writeToUnit(id, { from: 'resume' })}>Resume…</Act>
      ) : (
        <Act run={() => writeToUnit(id)}>Write to unit…</Act>
      )}
      <Act run={() => writeToUnit(id, { from: 'restore' })}>Restore…</Act>
    </>
  );
  return (
    <Banner
      tone="alarm"
      actions={
        <>
          {remedies}
          {leave}
        </>
      }
    >
      {notice.refusal === undefined ? (
        <>
          <strong>A write to {name} was cut off</strong> ({when}). It may hold part of the old settings and part of the
          new.
        </>
      ) : (
        <>
          <strong>A write to {name} was refused half-way</strong> ({when}): {notice.refusal}. Correct that and write
          again, or restore the old settings.
        </>
      )}
    </Banner>
  );
}

function Overrides({ notices }: { notices: Override[] }): ReactNode {
  const { id, name, elsewhere } = useOwner(notices[0]!);
  const online = useLink(({ units }) => id !== undefined && Object.hasOwn(units, id));
  const body = 'The overrides stay in the unit. Going online to it lists them again.';
  const actions = elsewhere ? (
    <>
      <Reassign {...{ notices, name }} />
      <Act run={() => dismiss(notices, 'Forget these overrides?', body)}>Forget…</Act>
    </>
  ) : (
    id && !online && <Act run={() => ensureOnline(id)}>Connect</Act>
  );
  return (
    <Banner tone="force" actions={actions}>
      <div className="row wrap overrides">
        <strong>
          {counted(notices.length, 'override')} in the real {name}
        </strong>
        {notices.map(({ id: key, label, release, since }) => (
          <span key={key} className="row" title={`Known since ${formatClock(since)}`}>
            {label}
            {id && online && release && (
              <Act run={() => sendValue(joinAddress(id, release.point), release.value)}>
                Clear…<span className="visually-hidden"> {label}</span>
              </Act>
            )}
          </span>
        ))}
      </div>
    </Banner>
  );
}
