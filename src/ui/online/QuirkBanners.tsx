import type { ReactNode } from 'react';
import type { Quirk } from '../../core/protocol';
import type { UnitState } from '../../link/state';
import { Banner } from '../controls/notices';
import { editController } from '../state/points';
import { projectStore } from '../state/scope';
import { Act } from './Act';
import { reconnect } from './connect';

type Offer = NonNullable<Quirk['offer']>;

/** By the controller's uid and the quirk's key. */
const useDismissed = projectStore<Record<string, true>>({});

/** What the link has found out about a unit. All but its faults wait until that controller is on screen. */
export function QuirkBanners({
  id,
  unit,
  isSelected,
}: {
  id: string;
  unit: UnitState;
  isSelected: boolean;
}): ReactNode {
  const dismissed = useDismissed();
  return unit.quirks?.map(({ key, text, isFault, offer }) => {
    const name = `${unit.uid} ${key}`;
    if (!isFault && (!isSelected || dismissed[name])) return null;
    const actions = (
      <>
        {offer && <Act run={() => accept(id, unit, offer)}>{offer.label}</Act>}
        {!isFault && <Act run={() => useDismissed.setState({ [name]: true })}>Not now</Act>}
      </>
    );
    return (
      <Banner key={key} tone={isFault ? 'alarm' : 'warning'} actions={actions}>
        <strong>{id}:</strong> {text}
      </Banner>
    );
  });
}

async function accept(id: string, unit: UnitState, { label, changes }: Offer): Promise<void> {
  editController(id, label, (draft) => changes.forEach(({ path, value }) => setField(draft, path, value)), {
    notice: `Kept as a setting of ${id}.`,
  });
  const isElsewhere = changes.some(({ path, value }) => path.join() === 'link,unit' && value !== unit.address);
  if (isElsewhere) await reconnect(id, unit);
}

function setField(draft: object, [key, ...deeper]: Offer['changes'][number]['path'], value: unknown): void {
  const fields = draft as Record<string | number, unknown>;
  if (deeper.length > 0) setField((fields[key!] ??= {}) as object, deeper, value);
  else if (value === undefined) delete fields[key!];
  else fields[key!] = value;
}
