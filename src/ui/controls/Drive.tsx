import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { formatValue, parseValue, toEngineering, unitsOf } from '../../core/format';
import { pointIn } from '../../project/points';
import { useMode } from '../state/mode';
import { inspectPoint } from '../state/panels';
import { usePoint, type PointRef } from '../state/points';
import { useProject } from '../state/project';
import { useSample } from '../state/samples';
import { driveInput, writePoint } from '../state/simulation';
import { attempt } from '../state/toasts';
import { Button, Segmented } from './Button';
import { TextInput } from './inputs';
import { PointLink } from './PointLink';
import { ValueInput } from './ValueInput';
import './points.css';

/** Plays the field at an input terminal while simulating: a contact, a reading in engineering units, or a state. */
export function Drive({ label, ...ref }: PointRef & { label?: string }): ReactNode {
  const { address, controller, point } = usePoint(ref);
  const disabled = useMode() !== 'simulate';
  const readingAddress = point?.terminal?.reading;
  const reading = (controller && readingAddress && pointIn(controller, readingAddress)) || point;
  const sample = useSample(disabled || !controller || !reading ? undefined : joinAddress(controller.id, reading.address));
  const wire = useProject(({ wires }) => wires?.find(({ to }) => to === address));
  const closed = useContact(address);
  if (!point || !reading) return null;
  if (wire)
    return (
      <span className="row muted" title="A wire drives this input. Force it to overrule the wire.">
        from <PointLink address={wire.from} />
      </span>
    );
  const shared = { label: label ?? `Drive ${point.name}`, disabled };
  const { format } = reading;
  return (
    <div className="drive" onFocus={() => inspectPoint(address)}>
    </div>
  );
}
