// The view, the inspector and the chart stay on the same things when those are renamed or renumbered.
import { joinAddress } from '../../core/address';
import { familyOf } from '../../devices/families';
import { withoutReconnected, withUnsentNoted } from '../../project/disconnected';
import { survivors } from '../../project/disuse';
import { counterpart, remapBetween } from '../../project/follow';
import { withLayoutsFollowed, withNamesFollowed } from '../../project/named-addresses';
import { findMember, type Project } from '../../project/project';
import { usePanels } from '../state/panels';
import { routeTo } from '../state/points';
import { completeEditsWith } from '../state/project';
import { navigate, useRoute, type Route } from '../state/route';
import { onEdit } from '../state/scope';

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

completeEditsWith((before, edited) => {
  const after = withNamesFollowed(before, withLayoutsFollowed(before, edited));
  return withoutReconnected(withUnsentNoted(before, after));
});

onEdit((before, after) => {
  const follow = survivors(before, after);
  const { inspected, charted } = usePanels.getState();
  const [route, next] = [useRoute.getState(), routeAfter(useRoute.getState(), before, after)];
  if (next.controller !== route.controller || next.place !== route.place) navigate(next, { replace: true });
  const followed = charted.flatMap((address) => follow(address) ?? []);
  usePanels.setState({
    inspected: inspected && follow(inspected),
    charted: followed.join() === charted.join() ? charted : followed,
  });
});
