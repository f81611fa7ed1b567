// Which points Trends charts.
import type { Address } from '../../../core/address';
import type { Range } from '../../../core/sample';
import { MINUTE } from '../../../core/time';
import { around } from '../../controls/charts/ranges';
import { boundsOfSource } from '../../controls/charts/useTimeShown';
import { survivors } from '../../../project/disuse';
import { useOpenLog } from '../../state/log';
import { useMode } from '../../state/mode';
import { edit, getProject } from '../../state/project';
import { navigate } from '../../state/route';
import { onEdit, projectStore } from '../../state/scope';

const AROUND_A_MOMENT = 20 * MINUTE;

interface Trends {
  /** In the times of the source that is shown. */
  cursors: number[];
  /** Points that another page has led to, shown in place of the project's own. */
  visit?: { addresses: readonly Address[]; range?: Range; key: number };
}

export const useTrends = projectStore<Trends>({ cursors: [] });

/** Charts these points, and leaves the project's set as it is. With a time, it goes there and puts a cursor on it. */
export function showInTrends(addresses: readonly Address[], time?: number): void {
  const range = time === undefined ? undefined : around(time, AROUND_A_MOMENT, boundsOfSource());
  useTrends.setState({
    cursors: time === undefined ? [] : [time],
    visit: { addresses, range, key: performance.now() },
  });
  navigate({ place: 'trends' });
}

export function setTrend(addresses: readonly Address[], label = 'Change the points in Trends'): void {
  edit(label, (draft) => (draft.trend = [...new Set(addresses)]));
  useTrends.setState({ visit: undefined });
}

export function addToTrend(address: Address): void {
  const { trend, watch = [] } = getProject();
  setTrend([...(trend ?? watch), address], 'Add a point to Trends');
}

// A time means nothing in another log, or in a run.
const forgetTimes = (): void => useTrends.setState({ cursors: [], visit: undefined });
useMode.subscribe(forgetTimes);
useOpenLog.subscribe((now, before) => now.log !== before.log && forgetTimes());

onEdit((before, after) => {
  const { visit } = useTrends.getState();
  const follow = survivors(before, after);
  if (visit) useTrends.setState({ visit: { ...visit, addresses: visit.addresses.flatMap((at) => follow(at) ?? []) } });
});
