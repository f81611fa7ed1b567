import { useEffect, useRef, type ReactNode } from 'react';
import { ErrorBoundary } from '../controls/ErrorBoundary';
import { restoreFocus } from '../controls/overlays/restoreFocus';
import { closeDrawer, useSides } from '../state/sides';
import { Inspector } from './Inspector';
import { Tree } from './Tree';

export function TreeSide(): ReactNode {
  return (
    <nav className="side" aria-label="Project" data-region>
      <ErrorBoundary name="The tree">
        <Tree />
      </ErrorBoundary>
    </nav>
  );
}

export function InspectorSide(): ReactNode {
  return (
    <aside className="side inspector" aria-label="Inspector" data-region>
      <ErrorBoundary name="The inspector">
        <Inspector />
      </ErrorBoundary>
    </aside>
  );
}

/** A folded side, pulled out over the view. */
export function Drawer(): ReactNode {
  const side = useSides(({ drawer }) => drawer);
  const drawer = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!side) return;
    drawer.current?.focus();
    return () => restoreFocus();
  }, [side]);
  if (!side) return null;
  return (
    <>
      {side === 'tree' && <div className="drawer-scrim" onClick={closeDrawer} />}
      <div
        ref={drawer}
        className="drawer"
        data-side={side}
        tabIndex={-1}
        onKeyDown={({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && closeDrawer()}
      >
        {side === 'tree' ? <TreeSide /> : <InspectorSide />}
      </div>
    </>
  );
}
