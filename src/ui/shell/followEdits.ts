// The view, the inspector and the chart stay on the same things when those are renamed or renumbered.
import { joinAddress } from '../../core/address';
import { familyOf } from '../../devices/families';
import { counterpart, follower, remapBetween } from '../../project/follow';
import { findMember, type Project } from '../../project/project';
import { useMode } from '../state/mode';
import { usePanels } from '../state/panels';
import { routeTo } from '../state/points';
import { navigate, useRoute, type Route } from '../state/route';
import { onEdit } from '../state/scope';
import { startSimulation, useSimulation } from '../state/simulation';
import { attempt, toast } from '../state/toasts';

function routeAfter(route: Route, before: Project, after: Project): Route {
  const was = findMember(before, route.controller ?? '');
  if (!was) return route;
  const now = counterpart(was, after) ?? findMember(after, was.id);
  if (!now) return { place: '' };
  const remap = remapBetween(was, before, after);
  const shown =
    remap &&
    familyOf(was)
      .blocks(was)
      .filter(({ place }) => place === route.place);
  const moved = shown?.length === 1 ? routeTo(joinAddress(now.id, remap!(shown[0]!.address))) : undefined;
  return moved ?? { controller: now.id, place: route.place };
}

onEdit((before, after) => {
  const follow = follower(before, after);
  const { inspected, charted } = usePanels.getState();
  const [route, next] = [useRoute.getState(), routeAfter(useRoute.getState(), before, after)];
  if (next.controller !== route.controller || next.place !== route.place) navigate(next, { replace: true });
  const followed = charted.flatMap((address) => follow(address) ?? []);
  usePanels.setState({
    inspected: inspected && follow(inspected),
    charted: followed.join() === charted.join() ? charted : followed,
  });
  if (before.renumbered === after.renumbered || useMode.getState() !== 'simulate') return;
  void attempt(() => startSimulation({ paused: useSimulation.getState().status?.running === false }));
  toast('Addresses changed, so the simulation started again from power-up, with no forces or faults.');
});
