// From an event to its moment.
import { joinAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { LocalTime } from '../../../core/time';
import { isLogOf, listLogs } from '../../../logs/store/log-store';
import type { SiteEvent } from '../../../sim/events/event';
import { goToMoment, momentOf, openLog, useOpenLog } from '../../state/log';
import { useMode } from '../../state/mode';
import { getProject } from '../../state/project';
import { useSimulation } from '../../state/simulation';
import { localNow } from '../../state/switchMode';
import { rewindTo, rewindToMoment } from '../time/rewind';
import { showInTrends } from '../time/trends';

const NOT_LOGGED = 'No log covers that moment. Start one on the Logs page, and later events will lead into it.';

/** Shows that moment in every view. Online that takes a log; without one, the point's live chart is all there is. */
export async function goToEvent(event: SiteEvent): Promise<void> {
  const mode = useMode.getState();
  if (mode === 'simulate') return rewindToMoment(event.moment);
  if (mode === 'log') return goToMoment(event.moment);
  if (await showLogAt(event.clock)) return;
  if (!isInLiveChart(event)) throw new InputError(NOT_LOGGED);
  await chartEvent(event);
}

export async function chartEvent(event: SiteEvent): Promise<void> {
  const { controller, point = '', clock, moment } = event;
  const addresses = [joinAddress(controller, point)];
  const { status } = useSimulation.getState();
  const mode = useMode.getState();
  // A chart ends at the moment shown.
  if (mode === 'simulate' && status && status.now < status.latest) await rewindTo(status.latest);
  if (mode === 'log') return goToMoment(moment).then(() => showInTrends(addresses, moment));
  if (mode === 'simulate' || isInLiveChart(event)) return showInTrends(addresses, clock);
  if (!(await showLogAt(clock))) throw new InputError(NOT_LOGGED);
  showInTrends(addresses, momentOf(clock));
}

/** The link's own charts begin with each load of the page. */
function isInLiveChart({ point, isGone, clock }: SiteEvent): boolean {
  return useMode.getState() === 'online' && point !== undefined && !isGone && clock > localNow() - performance.now();
}

/** Opens a log of the real units that has this time, if there is one. */
async function showLogAt(clock: LocalTime): Promise<boolean> {
  const covering = (await listLogs()).find((log) => {
    const { first, end, origin } = log;
    const isCovered = first !== undefined && end !== undefined && first <= clock && clock <= end.time + end.shift;
    return isCovered && origin === 'unit' && isLogOf(log, getProject());
  });
  if (!covering) return false;
  await openLog({ name: covering.name, origin: { kind: 'stored', id: covering.id } });
  const { log } = useOpenLog.getState();
  await new Promise<void>((resolve) => {
    const look = (): void => {
      const now = useOpenLog.getState();
      if (now.log === log && now.outline!.done < 1 && !now.problem) return;
      stop();
      resolve();
    };
    const stop = useOpenLog.subscribe(look);
    look();
  });
  await goToMoment(momentOf(clock));
  return true;
}
