import type { ReactNode } from 'react';
import { SETPOINT_MODES } from '../../../devices/ascon/model/map';
import { modesOf } from '../../../devices/ascon/model/mode-word';
import { rangeOf, sourceOf } from '../../../devices/ascon/model/points';
import { addressFor } from '../../../devices/ascon/model/rows';
import { LiveValue } from '../../controls/points/LiveValue';
import { Badge, Caveat } from '../../controls/notices';
import { isOfUnit, useMode } from '../../state/mode';
import { Gauge, Scale } from './Gauge';
import { useNumbers, type ViewProps } from '../parts';
import './Faceplate.css';

const NO_STATIC_INPUT =
  'A loop’s measured value has no static address. The input and the scale shown are those of the project’s simulated strategy.';

/** A loop's three bars, as on the front of the unit. */
export function Faceplate({ controller, loop }: ViewProps & { loop: number }): ReactNode {
  const ofUnit = isOfUnit(useMode());
  const input = sourceOf(controller, `LOOP${loop}.input`);
  const [setpoint, output] = [addressFor(`SDV${loop}.controlling`), addressFor(`MV${loop}.Y`)];
  const limits = [`MV${loop}.YMIN`, `MV${loop}.YMAX`];
  const [measured, wanted, drive, least, most] = useNumbers([input, setpoint, output, ...limits]);
  const marks = [
    { at: least || undefined, label: 'Minimum' },
    { at: most === 100 ? undefined : most, label: 'Maximum' },
  ];
  const range = rangeOf(controller, input);
  return (
    <div className="ac-faceplate">
      <span />
      <Scale {...range} />
      <span>{ofUnit && <Caveat kind="assumed" why={NO_STATIC_INPUT} />}</span>
      <span className="muted">Measured</span>
      <Gauge {...range} value={measured} marks={[{ at: wanted, label: 'Setpoint' }]} />
      {input ? <LiveValue point={input} /> : <span className="muted">{ofUnit ? 'Not known' : 'Not wired'}</span>}
      <span className="muted">Setpoint</span>
      <Gauge {...range} value={wanted} />
      <LiveValue point={setpoint} />
      <span className="muted">Output</span>
      <Gauge tone="output" low={0} high={100} value={drive} marks={marks} />
      <LiveValue point={output} />
    </div>
  );
}

/** Automatic or manual, and where the setpoint comes from. */
export function LoopState({ loop }: { loop: number }): ReactNode {
  const simulating = useMode() === 'simulate';
  const points = [`MV${loop}.DAM`, `MV${loop}.DCAM`, `MV${loop}.hold`, `SDV${loop}.modes`];
  const [panel, computer, hold, modes] = useNumbers(points);
  return (
    <>
      {simulating && modes !== undefined && <Badge>{SETPOINT_MODES[modesOf(modes).active]}</Badge>}
      {!!hold && <Badge tone="warning">Hold</Badge>}
      {panel || computer ? <Badge tone="force">Manual</Badge> : panel === 0 && computer === 0 && <Badge>Auto</Badge>}
    </>
  );
}

export function PidMark(): ReactNode {
  if (isOfUnit(useMode())) return null;
  return (
    <span className="row">
      · simulated as a textbook PID
      <Caveat
        kind="stand-in"
        why="ASCON’s algorithms are not documented. Tuning found here is only a starting point."
      />
    </span>
  );
}
