import { useMemo, type ReactNode } from 'react';
import { HOUR, millisecondOfDay, SECOND } from '../../core/time';
import type { Plant } from '../../devices/plant/model/model';
import { dailyCurve } from '../../devices/plant/model/models';
import { useSimulation } from '../state/simulation';

export interface PictureProps {
  plant: Plant;
  /** `undefined` while it is not running. */
  live(port: string): number | undefined;
  setting(key: string): number;
}

type Pair = readonly [x: number, y: number];

const FRAME = { left: 44, right: 308, top: 14, bottom: 116 };
const STEPS = 96;
/** A recording is drawn as this many stretches, each by its lowest and its highest value. */
const STRETCHES = 300;

interface CurveProps {
  points: readonly Pair[];
  /** Under the left end, the middle and the right end. */
  labels: [string, string, string];
  /** The present value, and where on the curve that is, if anywhere. */
  value?: number;
  at?: number;
  stepped?: boolean;
}

function Curve({ points, labels, value, at, stepped }: CurveProps): ReactNode {
  const { left, right, top, bottom } = FRAME;
  const values = points.map(([, y]) => y);
  const [low, high, end] = [Math.min(...values), Math.max(...values), points.at(-1)?.[0] || 1];
  const xOf = (x: number): number => left + ((right - left) * Math.min(x, end)) / end;
  const yOf = (y: number): number => bottom - (bottom - top) * (high > low ? (y - low) / (high - low) : 0.5);
  const legs = points.map(([x, y], index) =>
    index > 0 && stepped ? `H${xOf(x)}V${yOf(y)}` : `${index ? 'L' : 'M'}${xOf(x)} ${yOf(y)}`,
  );
  return (
    <>
      <path className="axis" d={`M${left} ${top - 6}V${bottom + 4}H${right}`} />
      <path className="curve" d={legs.join('')} />
      {[...new Set([low, high])].map((y) => (
        <text key={y} x={left - 6} y={yOf(y) + 4} textAnchor="end">
          {Number(y.toPrecision(4))}
        </text>
      ))}
      {(['start', 'middle', 'end'] as const).map((anchor, index) => (
        <text key={anchor} x={xOf((end * index) / 2)} y={135} textAnchor={anchor}>
          {labels[index]}
        </text>
      ))}
      {value !== undefined && (
        <g data-on>
          <path className="line dashed" d={`M${left} ${yOf(value)}H${right}`} />
          {at !== undefined && <circle className="part" cx={xOf(at)} cy={yOf(value)} r={4} />}
        </g>
      )}
    </>
  );
}

function sampled(end: number, valueAt: (x: number) => number): Pair[] {
  return Array.from({ length: STEPS + 1 }, (_, step) => [(end * step) / STEPS, valueAt((end * step) / STEPS)]);
}

export function LagPicture({ live, setting }: PictureProps): ReactNode {
  const [from, to, deadTime] = [setting('atZero'), setting('atFull'), setting('deadTime')];
  const timeConstant = Math.max(setting('timeConstant'), 0.1);
  const end = Math.ceil(deadTime + 5 * timeConstant);
  const response = (time: number): number => to + (from - to) * Math.exp(-Math.max(0, time - deadTime) / timeConstant);
  return (
    <Curve
      points={[...sampled(end, response), [end, to]]}
      labels={['0', 'A step to full drive', `${end} s`]}
      value={live('value')}
    />
  );
}

export function WeatherPicture({ live, setting }: PictureProps): ReactNode {
  const hour = useSimulation(({ status }) => status && Math.round((10 * millisecondOfDay(status.clock)) / HOUR) / 10);
  const day = { low: setting('low'), high: setting('high'), warmestAt: setting('warmestAt') };
  const points = sampled(24, (at) => dailyCurve(day, at));
  return <Curve points={points} labels={['00:00', '12:00', '24:00']} value={live('temperature')} at={hour} />;
}

function extremesOf(samples: readonly Pair[]): Pair[] {
  const size = Math.ceil(samples.length / STRETCHES);
  return Array.from({ length: Math.ceil(samples.length / size) }, (_, index) => {
    const stretch = samples.slice(index * size, (index + 1) * size);
    const low = stretch.reduce((a, b) => (b[1] < a[1] ? b : a));
    const high = stretch.reduce((a, b) => (b[1] > a[1] ? b : a));
    return stretch.filter((sample) => sample === low || sample === high);
  }).flat();
}

export function RecordingPicture({ plant: { samples = [] }, live }: PictureProps): ReactNode {
  const extremes = useMemo(() => extremesOf(samples), [samples]);
  const last = samples.at(-1);
  if (!last)
    return (
      <text x={160} y={74} textAnchor="middle">
        No values yet: import a spreadsheet
      </text>
    );
  const points = [samples[0]!, ...extremes, last];
  const length =
    last[0] * SECOND < 2 * HOUR ? `${Math.round(last[0])} s` : `${((last[0] * SECOND) / HOUR).toFixed(1)} h`;
  return <Curve stepped points={points} labels={['0', `${samples.length} values`, length]} value={live('value')} />;
}
