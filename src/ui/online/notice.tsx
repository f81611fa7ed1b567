import { lazy, Suspense, useSyncExternalStore, type ReactNode } from 'react';
import { useRunMode } from '../state/mode';
import { mayHaveNotices } from './in-use';

const LastingBanners = lazy(() => import('./LastingBanners'));

/** Overrides and unfinished work on real units, which show with or without a project. */
export default function LinkNotices(): ReactNode {
  const expected = useSyncExternalStore(useRunMode.subscribe, mayHaveNotices);
  return (
    expected && (
      <Suspense>
        <LastingBanners />
      </Suspense>
    )
  );
}
