import { ChartLine, Download } from 'lucide-react';
import { useContext, useEffect, useId, useMemo, useState, type ReactNode } from 'react';
import type uPlot from 'uplot';
import { joinAddress, type Address } from '../../core/address';
import { formatValue, formatWithUnits, unitsOf, type Format } from '../../core/format';
import type { Series } from '../../core/sample';
import { DAY, formatClock, formatLocalTime, HOUR, MINUTE } from '../../core/time';
import { findPoint } from '../../project/points';
import { useMode } from '../state/mode';
import { ControllerScope, type PointRef } from '../state/points';
import { useProject } from '../state/project';
import { readHistory, sourceTime, useSourceCount, watchSamples } from '../state/samples';
import { attempt } from '../state/toasts';
import { Button, IconButton, Segmented } from './Button';
import { downloadTable } from './downloadTable';
import { align, heightOf, lanesFor, recordedValue } from './lanes';
import { LiveValue } from './LiveValue';
import { Empty } from './notices';
import { Plot, seriesColor, Swatch } from './Plot';

export type Trace = PointRef & { label?: string; format?: Format; color?: string; dashed?: boolean; filled?: boolean };

interface Range {
  from: number;
  to: number;
}

interface ChartProps {
  traces: readonly Trace[];
  /** Shared among the analog lanes. */
  height?: number;
  /** How far back it looks at first, in milliseconds. */
  span?: number;
  /** At the left of its own tools. */
  tools?: ReactNode;
  /** After each name in the legend, such as a button that removes it. */
  legendTools?(address: Address): ReactNode;
}

interface Drawn {
  address: Address;
  label: string;
  format: Format;
  color: string;
  dashed?: boolean;
  filled?: boolean;
}

const SPANS = [
  { value: 5 * MINUTE, label: '5 min' },
  { value: HOUR, label: '1 h' },
  { value: DAY, label: '1 d' },
  { value: Infinity, label: 'All' },
];
const REFRESH = 300;
const DRAWN_SAMPLES = 1200;
const EXPORTED_SAMPLES = 200_000;
const DIGITAL_HEIGHT = 22;
const TIME_AXIS_HEIGHT = 24;

/** Points over time, simulated or live. Drag across it to zoom, and double-click to follow the present again. */
export function Chart({ traces, height = 220, span: firstSpan = HOUR, tools, legendTools }: ChartProps): ReactNode {
  const drawn = useDrawn(traces);
  const idle = useMode() === 'edit';
  const [span, setSpan] = useState(firstSpan);
  const [zoom, setZoom] = useState<Range>();
  const [cursor, setCursor] = useState<number>();
  const { series, range } = useHistory(
    drawn.map(({ address }) => address),
    span,
    zoom,
  );
  const options = useInteraction(setCursor, setZoom);
  const { times, columns } = useMemo(() => align(series, range?.to), [series, range]);

  if (idle)
    return (
      <Empty icon={ChartLine} title="Nothing is running">
        The chart draws once you simulate or go online.
      </Empty>
    );
  const lanes = lanesFor(drawn.map(({ format }) => format));
  const analogHeight = Math.max(64, height / lanes.filter(({ states }) => !states).length);
  const at = cursor === undefined ? undefined : times.findLastIndex((time) => time <= cursor);
  return (
    <div className="chart" onDoubleClick={() => setZoom(undefined)}>
      <div className="row">
        {tools}
        <span className="grow muted small truncate">{cursor !== undefined && formatClock(cursor)}</span>
        {zoom && (
          <Button small onClick={() => setZoom(undefined)}>
            Follow the present
          </Button>
        )}
        <Segmented
          label="Time shown"
          value={zoom ? undefined : span}
          options={SPANS}
          onChange={(chosen) => {
            setSpan(chosen);
            setZoom(undefined);
          }}
        />
        <IconButton small icon={Download} label="Export CSV" onClick={() => attempt(() => exportCsv(drawn, range))} />
      </div>
      {lanes.map(({ members, units, states }, laneIndex) => {
        const last = laneIndex === lanes.length - 1;
        const lines = members.flatMap((index) =>
          drawn[index] ? { ...drawn[index], column: columns[index] ?? [] } : [],
        );
        const heights = lines.map(({ column, format }) => times.map((_, i) => scaled(column[i], format)));
        return (
          <div key={lines[0]?.address}>
            <div className="plot-legend">
              {lines.map((line) => (
                <span key={line.address} className="row">
                  <Swatch {...line} />
                  <span className="muted">{line.label}</span>
                  <span className="chart-value">
                    {at === undefined ? (
                      <LiveValue address={line.address} format={line.format} />
                    ) : (
                      shown(line.column[at], line.format)
                    )}
                  </span>
                  {legendTools?.(line.address)}
                </span>
              ))}
            </div>
            <Plot
              label={`Chart of ${lines.map(({ label }) => label).join(', ')}`}
              data={[times, ...heights]}
              lines={lines.map(({ label, color, dashed, filled }) => ({
                label,
                color,
                dashed,
                filled: filled ?? !!states,
                stepped: true,
              }))}
              height={(states ? DIGITAL_HEIGHT : analogHeight) + (last ? TIME_AXIS_HEIGHT : 0)}
              x={{ time: true, hidden: !last, range: [range?.from ?? 0, range?.to ?? 1] }}
              y={
                states
                  ? { hidden: true, range: [0, Math.max(1, states - 1)] }
                  : { units: units.length < 4 ? units : '' }
              }
              options={options}
            />
          </div>
        );
      })}
    </div>
  );
}

function useDrawn(traces: readonly Trace[]): Drawn[] {
  const scope = useContext(ControllerScope);
  const project = useProject();
  return traces.flatMap(({ point: relative, address = joinAddress(scope, relative ?? ''), ...given }, index) => {
    const found = findPoint(project, address);
    if (!found) return [];
    const { controller, point } = found;
    const name = controller.id === scope ? point.name : `${controller.id} · ${point.name}`;
    return {
      ...given,
      address,
      label: given.label ?? name,
      format: given.format ?? point.format,
      color: given.color ?? seriesColor(index),
    };
  });
}

function useHistory(addresses: Address[], span: number, zoom: Range | undefined): { series: Series[]; range?: Range } {
  const key = addresses.join('\n');
  const source = useSourceCount();
  const [history, setHistory] = useState<{ key: string; series: Series[]; range: Range }>();
  useEffect(() => {
    if (!key) return;
    const wanted = key.split('\n');
    let timer: ReturnType<typeof setTimeout>;
    let stopped = false;
    const refresh = async (): Promise<void> => {
      const now = sourceTime();
      if (now !== undefined) {
        const asked = zoom ?? { from: Math.max(0, now - span), to: now };
        const series = await readHistory(wanted, asked, DRAWN_SAMPLES);
        if (stopped) return;
        // A young run fills the width, instead of a sliver at the right.
        const first = Math.min(now - MINUTE, ...series.map(({ times }) => times[0] ?? Infinity));
        setHistory({ key, series, range: zoom ?? { from: Math.max(asked.from, first), to: now } });
      }
      timer = setTimeout(() => void attempt(refresh), REFRESH);
    };
    void attempt(refresh);
    // A live link reads only what is watched, and the legend stops watching while it shows the cursor's values.
    const unwatch = watchSamples(wanted, () => undefined);
    return () => {
      stopped = true;
      clearTimeout(timer);
      unwatch();
    };
  }, [key, span, zoom, source]);
  return useMemo(() => (history?.key === key ? history : { series: [] }), [history, key]);
}

function useInteraction(onCursor: (time?: number) => void, onZoom: (range: Range) => void): Partial<uPlot.Options> {
  const key = useId();
  return useMemo(() => {
    const setCursor = (plot: uPlot): void => {
      const { left = -1 } = plot.cursor;
      onCursor(left < 0 ? undefined : plot.posToVal(left, 'x'));
    };
    const setSelect = (plot: uPlot): void => {
      const { left, width } = plot.select;
      if (width > 4) onZoom({ from: plot.posToVal(left, 'x'), to: plot.posToVal(left + width, 'x') });
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    };
    return {
      cursor: { y: false, points: { show: false }, sync: { key }, drag: { x: true, y: false, setScale: false } },
      hooks: { setCursor: [setCursor], setSelect: [setSelect] },
    };
  }, [key, onCursor, onZoom]);
}

function scaled(raw: number | null | undefined, format: Format): number | null {
  return typeof raw === 'number' ? heightOf(raw, format) : null;
}

function shown(raw: number | null | undefined, format: Format): string {
  return typeof raw === 'number' ? formatWithUnits(recordedValue(raw, format), format) : '–';
}

async function exportCsv(drawn: readonly Drawn[], range: Range | undefined): Promise<void> {
  const { times, columns } = align(
    await readHistory(
      drawn.map(({ address }) => address),
      range,
      EXPORTED_SAMPLES,
    ),
  );
  const cell = (raw: number | null | undefined, format: Format): string | number | null => {
    if (typeof raw !== 'number') return null;
    if (format.kind === 'flag') return heightOf(raw, format);
    const text = formatValue(recordedValue(raw, format), format);
    return format.kind === 'number' && Number.isFinite(Number(text)) ? Number(text) : text;
  };
  await downloadTable('chart.csv', [
    ['Time', ...drawn.map(({ label, format }) => (unitsOf(format) ? `${label} (${unitsOf(format)})` : label))],
    ...times.map((time, row) => [
      formatLocalTime(time).replace('T', ' '),
      ...drawn.map(({ format }, index) => cell(columns[index]?.[row], format)),
    ]),
  ]);
}
