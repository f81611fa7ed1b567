import { useMemo, type ReactNode } from 'react';
import { previewOutput, type Lane } from '../../../devices/asi/objects/binary-output/preview';
import type { InstanceProps } from '../object-view';
import './output.css';

/** A timing diagram, drawn by the output's own code with its settings. */
export function OutputDiagram({ instance }: InstanceProps): ReactNode {
  const preview = useMemo(() => previewOutput(instance), [instance]);
  if (!preview) return null;
  const { seconds, lanes, caption } = preview;
  const step = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800].find((size) => seconds / size <= 10) ?? 3600;
  const ticks = Array.from({ length: Math.ceil(seconds / step) }, (_, place) => place * step);
  return (
    <figure className="asi-lanes">
      <figcaption className="muted small">
        <span className="caption">How it would behave</span> {caption}
      </figcaption>
      {lanes.map((lane) => (
        <div key={lane.label}>
          <span className="muted small">{lane.label}</span>
          <svg viewBox={`0 0 ${seconds} 1`} preserveAspectRatio="none" role="img" aria-label={describe(lane)}>
            <path className="asi-lane-grid" d={ticks.map((at) => `M${at} 0V1`).join('')} />
            <path
              className="asi-lane"
              d={`M0 1${lane.steps.map(([at, level]) => `H${at}V${1 - level}`).join('')}H${seconds}V1Z`}
            />
          </svg>
        </div>
      ))}
      <div aria-hidden>
        <span />
        <div className="asi-lane-times muted small">
          {ticks.map((at) => (
            <span key={at} style={{ left: `${(100 * at) / seconds}%` }}>
              {step >= 60 ? `${at / 60} min` : `${at} s`}
            </span>
          ))}
        </div>
      </div>
    </figure>
  );
}

function describe({ label, steps }: Lane): string {
  const level = (value: number): string => (value === 0 ? 'off' : value === 1 ? 'on' : `${Math.round(100 * value)} %`);
  return `${label}: ${steps
    .slice(0, 8)
    .map(([at, value]) => `${level(value)} at ${at} s`)
    .join(', ')}`;
}
