import type { ReactNode } from 'react';
import { joinAddress, type Address } from '../../../core/address';
import type { Controller } from '../../../core/controller';
import { formatValue, toEngineering } from '../../../core/format';
import type { Point } from '../../../core/point';
import type { Value } from '../../../core/value';
import { pointIn } from '../../../project/points';
import { useMode } from '../../state/mode';
import { inspectPoint } from '../../state/panels';
import { usePoint, type PointRef } from '../../state/points';
import { useProject } from '../../state/project';
import { useSample } from '../../state/samples';
import { intervene, writePoint } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { Segmented } from '../inputs/Button';
import { PointLink } from './PointLink';
import { ValueInput } from '../inputs/ValueInput';
import './points.css';

const CONTACT = [
  { value: false, label: 'Open' },
  { value: true, label: 'Closed' },
];

/**
 * Plays the field while simulating. An input terminal gets a contact, or a reading in engineering units;
 * any other point, and a terminal with named states, is written as it is.
 */
export function Drive({ label, ...ref }: PointRef & { label?: string }): ReactNode {
  const { address, controller, point } = usePoint(ref);
  const wire = useProject(({ wires }) => wires?.find(({ to }) => to === address));
  const simulating = useMode() === 'simulate';
  if (!controller || !point) return null;
  if (wire)
    return (
      <span className="drive muted" title="A wire drives this input. Force it to overrule the wire.">
        from <PointLink address={wire.from} />
      </span>
    );
  return (
    <div
      className="drive"
      title={simulating ? undefined : 'Inputs can be driven while simulating'}
      onFocus={() => inspectPoint(address)}
    >
      <Control {...{ address, controller, point }} label={label ?? `Drive ${point.name}`} />
    </div>
  );
}

function Control({
  address,
  controller,
  point,
  label,
}: {
  address: Address;
  controller: Controller;
  point: Point;
  label: string;
}) {
  const disabled = useMode() !== 'simulate';
  const { terminal } = point;
  const reading = terminal?.signal === 'analog' && terminal.reading ? pointIn(controller, terminal.reading) : undefined;
  const { format, address: shown } = reading ?? point;
  const value = useSample(disabled ? undefined : joinAddress(controller.id, shown))?.value;
  const drive = (to: number | boolean): Promise<void> =>
    attempt(() => intervene({ kind: 'drive', address, value: to }));
  if (terminal?.signal === 'digital' && format.kind !== 'choice')
    return <Segmented {...{ label, disabled }} options={CONTACT} value={isClosed(value, point)} onChange={drive} />;
  const commit = (raw: Value): Promise<void> =>
    reading ? drive(toEngineering(Number(raw), format)) : writePoint(address, raw);
  return <ValueInput {...{ label, disabled, format, value }} onCommit={commit} />;
}

/** `undefined` for a raw count that is neither. */
function isClosed(value: Value | undefined, { format }: Point): boolean | undefined {
  if (value === undefined) return undefined;
  if (format.kind === 'flag') return value !== 0;
  return CONTACT.find(({ label }) => label.toLowerCase() === formatValue(value, format).toLowerCase())?.value;
}
