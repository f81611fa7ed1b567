import type { Address } from '../../core/address';
import { useRoute } from './route';
import { projectStore } from './scope';

interface Panels {
  /** The open tab of the panel under the view. */
  bottom?: string;
  /** The point that the inspector describes. */
  inspected?: Address;
  charted: readonly Address[];
}

export const usePanels = projectStore<Panels>({ charted: [] });

/** `undefined` closes the panel. */
export function showPanel(bottom: string | undefined): void {
  usePanels.setState({ bottom });
}

export function togglePanel(id: string): void {
  showPanel(usePanels.getState().bottom === id ? undefined : id);
}

/** Shows a point's help, note and uses in the inspector. */
export function inspectPoint(inspected: Address | undefined): void {
  usePanels.setState({ inspected });
}

export function setCharted(address: Address, charted: boolean): void {
  const others = usePanels.getState().charted.filter((other) => other !== address);
  usePanels.setState({ charted: charted ? [...others, address] : others });
}

useRoute.subscribe(() => inspectPoint(undefined));
