import { Cable, Hand } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { namedValues } from '../../core/format';
import { LiveValue, valueAttributes } from '../controls/points/LiveValue';
import { openMenu } from '../controls/overlays/Menu';
import { pointMenu } from '../controls/points/pointMenu';
import { keysOf, runAction } from '../state/actions';
import { useMode } from '../state/mode';
import { inspectPoint } from '../state/panels';
import { usePoint, type PointRef } from '../state/points';
import { useProject } from '../state/project';
import { useSample } from '../state/samples';
import { forcePoint, writePoint } from '../state/simulation';
import { attempt } from '../state/toasts';

type StateButtonProps = PointRef & { caption?: string; tabIndex?: number };

/**
 * An input or a zone. While simulating, a click takes it to the next of its four states. A state's letter goes
 * straight there, so that no alarm is latched on the way to a short circuit.
 */
export function StateButton({ caption, tabIndex, ...ref }: StateButtonProps): ReactNode {
  const { address, point } = usePoint(ref);
  const simulating = useMode() === 'simulate';
  const sample = useSample(simulating && point ? address : undefined);
  const wire = useProject(({ wires }) => wires?.find(({ to }) => to === address));
  if (!point) return null;
  if (!simulating) return <LiveValue address={address} />;

  const states = namedValues(point.format);
  const index = states.findIndex(({ value }) => value === sample?.value);
  // A wire would undo a plain write.
  const set = wire || sample?.forced ? forcePoint : writePoint;
  const choices = states.map(({ value, label }, at) => ({
    label,
    checked: at === index,
    run: () => set(address, value),
  }));
  const showMenu = (event: MouseEvent): void => openMenu(event, [...choices, 'separator', ...pointMenu(address)]);
  const pickByLetter = (event: KeyboardEvent): void => {
    const choice = choices[states.findIndex(({ value }) => value === keysOf(event.nativeEvent))];
    if (choice) runAction(choice);
  };
  const label = states[index]?.label ?? '…';
  return (
    <button
      type="button"
      className="ionet-state"
      aria-label={`${point.name}: ${label}`}
      title={`${point.name}: ${label}\n${wire ? `Wired from ${wire.from}. A click forces` : 'A click gives'} the next state, and a right click or its letter any.`}
      tabIndex={tabIndex}
      data-forced={sample?.forced}
      data-field={address}
      {...valueAttributes(address, sample)}
      onFocus={() => inspectPoint(address)}
      onClick={() => attempt(() => set(address, states[(index + 1) % states.length]!.value))}
      onContextMenu={showMenu}
      onKeyDown={pickByLetter}
    >
      {sample?.forced ? <Hand aria-hidden /> : wire && <Cable aria-hidden />}
      {caption && <span className="truncate">{caption}</span>}
      <b>{caption ? sample?.value : label}</b>
    </button>
  );
}
