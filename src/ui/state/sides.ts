// The tree and the inspector stand beside the view. Where there is no room they fold away, and slide over it on demand.
import { create } from 'zustand';
import { useHelp } from './help';
import { usePreferences } from './preferences';
import { useRoute } from './route';

export type Side = 'tree' | 'inspector';

const narrow = matchMedia('(width < 1000px)');
const noRoomForTree = matchMedia('(width < 1000px) and (any-pointer: coarse), (width < 760px)');
const noRoomForHelp = matchMedia('(width < 1700px)');

function foldedNow(): Record<Side, boolean> {
  const helping = useHelp.getState().trail.length > 0;
  return { tree: noRoomForTree.matches, inspector: narrow.matches || (helping && noRoomForHelp.matches) };
}

/** `drawer` is the folded side that is pulled out. */
export const useSides = create<{ folded: Record<Side, boolean>; drawer?: Side }>(() => ({ folded: foldedNow() }));

function refold(): void {
  useSides.setState({ folded: foldedNow(), drawer: undefined });
}

for (const query of [narrow, noRoomForTree, noRoomForHelp]) query.addEventListener('change', refold);
useHelp.subscribe(refold);
useRoute.subscribe(closeDrawer);

export function isShown(side: Side): boolean {
  const { folded, drawer } = useSides.getState();
  return folded[side] ? drawer === side : usePreferences.getState()[side];
}

export function showSide(side: Side, shown = true): void {
  if (useSides.getState().folded[side]) useSides.setState({ drawer: shown ? side : undefined });
  else usePreferences.setState({ [side]: shown });
}

export function toggleSide(side: Side): void {
  showSide(side, !isShown(side));
}

export function closeDrawer(): void {
  useSides.setState({ drawer: undefined });
}
