import { ArrowLeft, ArrowRight, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { splitAddress, type Address } from '../../core/address';
import { formatWithUnits } from '../../core/format';
import type { SitePoint } from '../../project/points';
import type { Wire } from '../../project/project';
import { IconButton } from '../controls/inputs/Button';
import { Drive } from '../controls/points/Drive';
import { LiveValue } from '../controls/points/LiveValue';
import { PointPicker } from '../controls/points/PointPicker';
import { NamedPoint } from '../site/NamedPoint';
import { isInput, isOutput, removeWire, setWire } from '../site/wiring/wires';
import { useMode } from '../state/mode';
import { usePoint } from '../state/points';
import { useProject } from '../state/project';

interface PortProps {
  address: Address;
  /** The end of its wires that it is. */
  end: keyof Wire;
  /** What an input holds with no wire, if not 0. */
  initial?: number;
}

/** One of a plant's terminals, with its wires. */
export function Port({ address, end, initial }: PortProps): ReactNode {
  const { point } = usePoint({ address });
  const label = point?.label ?? address;
  const { wires = [] } = useProject();
  const mode = useMode();
  const simulating = mode === 'simulate';
  const far = end === 'to' ? 'from' : 'to';
  const Arrow = end === 'to' ? ArrowLeft : ArrowRight;
  const own = [...wires.entries()].filter(([, wire]) => wire[end] === address);
  const free = own.length === 0;
  // Its own terminals all go by its name, and would come before the controller's that is meant.
  const fits = (other: SitePoint): boolean =>
    other.controller.id !== splitAddress(address).controller && (end === 'to' ? isOutput : isInput)(other);
  return (
    <div className="plant-port" role="group" aria-label={label} data-field={address}>
      <div className="row">
        <span className="grow">{label}</span>
        {!simulating && mode !== 'log' && free && point && initial !== undefined && (
          <span className="muted small">{formatWithUnits(initial, point.format)} with no wire</span>
        )}
        {mode === 'log' && <LiveValue address={address} />}
        {simulating && (free && end === 'to' ? <Drive address={address} /> : <LiveValue address={address} />)}
      </div>
      {own.map(([index, wire]) => (
        <div key={index} className="row">
          <Arrow aria-hidden />
          <NamedPoint address={wire[far]} />
          <IconButton
            small
            icon={X}
            label={`Remove the wire from ${wire.from} to ${wire.to}`}
            onClick={() => removeWire(index)}
          />
        </div>
      ))}
      {(end === 'from' || free) && (
        <div className="row">
          <Arrow aria-hidden />
          <PointPicker
            label={`Wire ${label}`}
            placeholder={end === 'to' ? 'Wire it from an output' : 'Wire it to an input'}
            filter={fits}
            onPick={(picked) => setWire(end === 'to' ? { from: picked, to: address } : { from: address, to: picked })}
          />
        </div>
      )}
    </div>
  );
}
