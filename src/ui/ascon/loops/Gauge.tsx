import type { ReactNode } from 'react';
import { clamp } from '../../../core/value';

interface Mark {
  at: number | undefined;
  label: string;
}

interface GaugeProps {
  low: number;
  high: number;
  value: number | undefined;
  /** Pointers on the scale, such as a setpoint. */
  marks?: readonly Mark[];
  /** The stretch between two limits, which is shaded. */
  band?: readonly [number, number];
  tone?: 'process' | 'output' | 'alarm';
}

/** A horizontal bar, as on the unit's display. The value stands beside it as text. */
export function Gauge({ low, high, value, marks = [], band, tone = 'process' }: GaugeProps): ReactNode {
  const share = (at: number): number => clamp((100 * (at - low)) / (high - low || 1), 0, 100);
  return (
    <div className="ac-gauge" data-tone={tone} aria-hidden>
      {band && <span className="ac-band" style={{ left: `${share(band[0])}%`, right: `${100 - share(band[1])}%` }} />}
      {value !== undefined && <span className="ac-fill" style={{ width: `${share(value)}%` }} />}
      {marks.map(
        ({ at, label }) =>
          at !== undefined && <span key={label} className="ac-mark" title={label} style={{ left: `${share(at)}%` }} />,
      )}
    </div>
  );
}

export function Scale({ low, high }: Pick<GaugeProps, 'low' | 'high'>): ReactNode {
  return (
    <span className="ac-scale small muted" aria-hidden>
      <span>{low}</span>
      <span>{high}</span>
    </span>
  );
}
