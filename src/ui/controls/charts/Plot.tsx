import { useEffect, useRef, type ReactNode } from 'react';
import uPlot from 'uplot';
import { DAY, formatClock, MINUTE, type LocalTime } from '../../../core/time';
import { clamp } from '../../../core/value';
import { token, useTheme } from '../../state/theme';
import { stepRuns } from './steps';
import 'uplot/dist/uPlot.min.css';
import './Chart.css';

export interface Line {
  label: string;
  /** A token. The default is `--series-1` and on, in order. */
  color?: string;
  dashed?: boolean;
  /** Each value holds until the next. */
  stepped?: boolean;
  filled?: boolean;
  /** Dots and no line. */
  dots?: boolean;
}

interface Axis {
  label?: string;
  /** After each tick's number. */
  units?: string;
  range?: readonly [number, number];
  hidden?: boolean;
}

interface Mark {
  at: number;
  label?: string;
  /** A token. */
  color?: string;
}

interface PlotProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  /** The x values, rising, then each line's. `null` is a gap. */
  data: uPlot.AlignedData;
  lines: readonly Line[];
  height?: number;
  /** With `time`, the values are wall-clock milliseconds, or what `clockAt` turns into those. */
  x?: Axis & { time?: boolean; clockAt?(time: number): LocalTime };
  y?: Axis;
  legend?: boolean;
  /** Upright lines, at these x values. */
  marks?: readonly Mark[];
  /** Laid over ours. Memoise it: the plot is made anew when it changes. */
  options?: Partial<uPlot.Options>;
}

export function seriesColor(index: number): string {
  return `--series-${(index % 6) + 1}`;
}

/** uPlot for data in hand, in the page's theme and as wide as its place. */
export function Plot({
  label,
  data,
  lines,
  height = 220,
  x = {},
  y = {},
  legend,
  marks = [],
  options,
}: PlotProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(undefined);
  const latest = useRef({ data, lines, x, y, marks });
  const theme = useTheme();
  const shape = JSON.stringify([lines, { ...x, range: !x.range }, { ...y, range: !y.range }, theme]);

  useEffect(() => {
    latest.current = { data, lines, x, y, marks };
  });

  useEffect(() => {
    const element = box.current;
    if (!element) return;
    const size = (): { width: number; height: number } => ({ width: element.clientWidth, height });
    const made = new uPlot(
      { ...optionsFor(() => latest.current, height), ...size(), ...options },
      latest.current.data,
      element,
    );
    const observer = new ResizeObserver(() => made.setSize(size()));
    observer.observe(element);
    plot.current = made;
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [shape, height, options]);

  const overlay = JSON.stringify([x.range, y.range, marks]);
  useEffect(() => plot.current?.setData(data), [data, overlay]);

  return (
    <div className="plot">
      {legend && (
        <div className="plot-legend">
          {lines.map((line, index) => (
            <span key={index} className="row">
              <Swatch color={line.color ?? seriesColor(index)} dashed={line.dashed} />
              {line.label}
            </span>
          ))}
        </div>
      )}
      <div ref={box} role="img" aria-label={label} style={{ height }} />
    </div>
  );
}

export function Swatch({ color, dashed }: { color: string; dashed?: boolean }): ReactNode {
  return <span className="swatch" style={{ borderTop: `2px ${dashed ? 'dashed' : 'solid'} var(${color})` }} />;
}

const AXIS_WIDTH = 64;
/** In pixels. */
const LEAST_GAP = 3;

function optionsFor(
  latest: () => Required<Pick<PlotProps, 'lines' | 'x' | 'y' | 'marks'>>,
  height: number,
): Omit<uPlot.Options, 'width' | 'height'> {
  const { lines, x, y } = latest();
  const font = `11px ${token('--font')}`;
  const axis = ({ label, units, hidden }: Axis): uPlot.Axis => ({
    label,
    font,
    labelFont: font,
    labelSize: 18,
    stroke: token('--text-muted'),
    grid: { stroke: token('--border'), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => (hidden ? '' : tickLabel(tick, units))),
  });
  const fixed = (name: 'x' | 'y'): uPlot.Scale =>
    latest()[name].range ? { range: () => [...(latest()[name].range ?? [0, 1])] } : {};
  const clockAt = (time: number): LocalTime => latest().x.clockAt?.(time) ?? time;
  const times: uPlot.Axis.Values = (_plot, ticks, _axis, _space, step) =>
    ticks.map((tick) => timeTick(clockAt(tick), step));
  return {
    ms: 1,
    tzDate: (time) => uPlot.tzDate(new Date(clockAt(time)), 'Etc/UTC'),
    legend: { show: false },
    padding: [y.hidden ? 2 : 8, 24, x.hidden ? (y.hidden ? 2 : 8) : 0, 0],
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: { x: { time: x.time ?? false, ...fixed('x') }, y: fixed('y') },
    axes: [
      { ...axis(x), size: x.hidden ? 0 : 24, space: 90, ...(x.time && !x.hidden && { values: times }) },
      { ...axis(y), size: AXIS_WIDTH, space: height < 160 ? 18 : 30, ...(y.hidden && { grid: { show: false } }) },
    ],
    series: [{}, ...lines.map(seriesFor)],
    plugins: [{ hooks: { draw: (plot) => drawMarks(plot, latest().marks) } }],
  };
}

function seriesFor({ label, color, dashed, stepped, filled, dots }: Line, index: number): uPlot.Series {
  const stroke = token(color ?? seriesColor(index));
  return {
    label,
    stroke,
    width: 1.5,
    dash: dashed ? [5, 4] : undefined,
    fill: filled ? `${stroke}22` : undefined,
    points: { show: dots ?? false, size: 8, fill: stroke },
    ...(stepped && { paths: steppedPaths }),
    ...(dots && { paths: () => null }),
  };
}

function steppedPaths(plot: uPlot, series: number): uPlot.Series.Paths {
  const { left, top, width, height } = plot.bbox;
  const [times, values] = [plot.data[0] as number[], plot.data[series]!];
  const [{ min: from = 0, max: to = 1 }, { min: low = 0, max: high = 1 }] = [plot.scales.x!, plot.scales.y!];
  const first = Math.max(
    0,
    times.findLastIndex((time) => time <= from),
  );
  const last = Math.min(times.length - 1, times.findLastIndex((time) => time < to) + 1);
  const xs: number[] = [];
  const ys: (number | null)[] = [];
  for (let index = first; index <= last; index++) {
    const value = values[index];
    xs.push(Math.round(left + width * clamp((times[index]! - from) / (to - from), -1, 2)));
    ys.push(typeof value === 'number' ? Math.round(top + (height * (high - value)) / (high - low)) : null);
  }
  const floor = clamp(plot.valToPos(0, 'y', true), top, top + height);
  const [stroke, fill] = [new Path2D(), new Path2D()];
  const isFilled = !!(plot.series[series]!.fill as () => unknown)();
  for (const run of stepRuns(xs, ys, LEAST_GAP * uPlot.pxRatio)) {
    stroke.moveTo(run[0]!, run[1]!);
    for (let at = 2; at < run.length; at += 2) stroke.lineTo(run[at]!, run[at + 1]!);
    if (!isFilled) continue;
    fill.moveTo(run[0]!, floor);
    for (let at = 0; at < run.length; at += 2) fill.lineTo(run[at]!, run[at + 1]!);
    fill.lineTo(run.at(-2)!, floor);
  }
  return { stroke, fill };
}

function timeTick(tick: LocalTime, step: number): string {
  const clock = formatClock(tick);
  if (step >= MINUTE && tick % DAY === 0) return clock.slice(0, -9);
  if (step >= DAY) return clock.slice(4, -3);
  if (step < 1000) return new Date(tick).toISOString().slice(14, 22);
  return step >= MINUTE ? clock.slice(-8, -3) : clock.slice(-8);
}

function drawMarks(plot: uPlot, marks: readonly Mark[]): void {
  const { ctx, bbox } = plot;
  const pixel = uPlot.pxRatio;
  ctx.save();
  ctx.font = `600 ${11 * pixel}px ${token('--font')}`;
  ctx.textBaseline = 'top';
  for (const { at, label = '', color = '--text' } of marks) {
    const left = Math.round(plot.valToPos(at, 'x', true));
    if (left < bbox.left || left > bbox.left + bbox.width) continue;
    ctx.fillStyle = token(color);
    ctx.fillRect(left, bbox.top, pixel, bbox.height);
    const fits = left + 4 * pixel + ctx.measureText(label).width < bbox.left + bbox.width;
    ctx.textAlign = fits ? 'left' : 'right';
    ctx.fillText(label, left + (fits ? 4 : -4) * pixel, bbox.top);
  }
  ctx.restore();
}

/** A label that is too long for the axis would lose its first digits, so a large one gives up its units, then its last. */
function tickLabel(tick: number, units = ''): string {
  if (Math.abs(tick) >= 1e7) return tick.toExponential(3).replace('+', '');
  const digits = String(Number(tick.toPrecision(7)));
  return Math.abs(tick) >= 1e5 ? digits : `${digits} ${units}`.trim();
}
