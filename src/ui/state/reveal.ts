import type { Address } from '../../core/address';
import { projectStore } from './scope';

/** Bubbles up from a field that must come into view. */
export const REVEAL = 'reveal';

const PATIENCE = 2000;
const useSought = projectStore<{ address?: Address }>({});

/** The field that is being looked for. A virtualised view scrolls to it, so that it gets rendered. */
export function useSoughtField(): Address | undefined {
  return useSought(({ address }) => address);
}

export function useSeeking(): boolean {
  return useSoughtField() !== undefined;
}

/** Waits for the element with this `data-field` to be rendered, brings it into view and gives it the focus. */
export function revealField(address: Address): void {
  const deadline = performance.now() + PATIENCE;
  useSought.setState({ address });
  const look = (): void => {
    if (useSought.getState().address !== address) return;
    const field = document.querySelector<HTMLElement>(`main [data-field="${CSS.escape(address)}"]`);
    field?.dispatchEvent(new Event(REVEAL, { bubbles: true }));
    field?.closest('details')?.setAttribute('open', '');
    if (field?.checkVisibility()) show(field);
    else if (performance.now() < deadline) return void requestAnimationFrame(look);
    useSought.setState({ address: undefined });
  };
  requestAnimationFrame(look);
}

function show(field: HTMLElement): void {
  field.scrollIntoView({ block: 'center', inline: 'nearest' });
  (field.querySelector<HTMLElement>('input, select, textarea, button') ?? field).focus();
  field.animate({ backgroundColor: ['var(--accent-soft)', 'transparent'] }, { duration: 1500, easing: 'ease-in' });
}
