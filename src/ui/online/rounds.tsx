// Backups of many units at once.
import type { ReactNode } from 'react';
import type { Controller } from '../../core/controller';
import { formatVia, networkViaOf } from '../../core/via';
import type { LinkState, RoundState, Stop } from '../../link/state';
import { noBackupReason } from '../../project/backup-owner';
import { requireMember } from '../../project/points';
import { peersOf } from '../../project/project';
import { counted } from '../controls/counted';
import { Banner, Progress } from '../controls/notices';
import { tell } from '../controls/overlays/Dialog';
import { getProject } from '../state/project';
import { attempt, toast } from '../state/toasts';
import { mayReach } from './bridge';
import { ensureOnline } from './connect';
import { link, refreshLink } from './link';

const NO_PORT = 'It is on a serial port: connect it, or another unit on its bus, first';

/** Every controller of the project on this one's bus. */
export async function backUpBus(controller: string): Promise<void> {
  if (!(await ensureOnline(controller))) return;
  if ((await refreshLink()).units[controller]?.status === 'traffic') return;
  const own = requireMember(getProject(), controller);
  await backUpEach([own, ...busMatesOf(own)]);
}

export async function backUpSite(): Promise<void> {
  const controllers = getProject().controllers.filter((controller) => !noBackupReason(controller));
  for (const { link: settings } of controllers) {
    const via = networkViaOf(settings);
    if (via && !(await mayReach(via))) return;
  }
  await backUpEach(controllers);
}

async function backUpEach(controllers: readonly Controller[]): Promise<void> {
  const { units } = await refreshLink();
  const stops = controllers.map((controller) => ({ controller: controller.id, port: portOf(controller, units) }));
  const reachable = stops.filter((stop): stop is Stop => stop.port !== undefined);
  const visits = await link().backUpAll(reachable);
  if (visits.length < reachable.length)
    return toast(`Cancelled after ${visits.length} of ${counted(controllers.length, 'unit')}.`);
  const unsaved = stops.flatMap(({ controller }) => {
    const visit = visits.find((each) => each.controller === controller);
    return visit?.result?.file ? [] : `${controller}: ${visit?.problem ?? visit?.result.nothing ?? NO_PORT}.`;
  });
  if (unsaved.length === 0) return toast(`Backed up ${counted(controllers.length, 'unit')}.`);
  await tell(
    `Backed up ${controllers.length - unsaved.length} of ${counted(controllers.length, 'unit')}`,
    <ul className="plain-list">
      {unsaved.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>,
  );
}

/** Those that are on the same network address, or like it on none. */
function busMatesOf(own: Controller): Controller[] {
  const lineOf = ({ bus, link: settings }: Controller): string =>
    JSON.stringify([bus, networkViaOf(settings), settings?.dial]);
  return peersOf(getProject(), own).filter((peer) => lineOf(peer) === lineOf(own));
}

/** A serial port is never guessed: on another bus, some other unit may have the address. */
function portOf(controller: Controller, units: LinkState['units']): string | undefined {
  const via = networkViaOf(controller.link);
  if (via) return formatVia(via);
  const online = [controller, ...busMatesOf(controller)].find(({ id }) => Object.hasOwn(units, id));
  return online && units[online.id]!.port;
}

export function RoundBanner({ round }: { round: RoundState }): ReactNode {
  const { title, done, total, visiting } = round;
  const label = `${title}: ${done} of ${counted(total, 'unit')} · ${visiting.join(', ')}`;
  return (
    <Banner tone="online">
      <div aria-live="off">
        <Progress {...{ label, done, total }} onCancel={() => void attempt(() => link().cancelRound())} />
      </div>
    </Banner>
  );
}
