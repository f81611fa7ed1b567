import { ChartLine, Download } from 'lucide-react';
import { useContext, useId, useMemo, useState, type MouseEvent, type ReactNode } from 'react';
import type uPlot from 'uplot';
import { joinAddress, type Address } from '../../../core/address';
import type { Format } from '../../../core/format';
import type { Series } from '../../../core/sample';
import { DAY, formatClock, HOUR, MINUTE } from '../../../core/time';
import { findPoint, nameInSite } from '../../../project/points';
import type { Project } from '../../../project/project';
import { useMode } from '../../state/mode';
import { ControllerScope, type PointRef } from '../../state/points';
import { useProject } from '../../state/project';
import { useSimulation } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { Button, IconButton, Segmented } from '../inputs/Button';
import { exportHistory } from './exportHistory';
import { align, firstSettled, heightOf, lanesFor, recordedAt, recordedText, scaleOf, type Lane } from './lanes';
import { LiveValue } from '../points/LiveValue';
import { Plot, seriesColor, Swatch } from './Plot';
import { useHistory, type Range } from './useHistory';

type Trace = PointRef & { label?: string; format?: Format; color?: string; dashed?: boolean; filled?: boolean };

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
  /** Wall-clock times, drawn across the lanes and lettered from A. */
  cursors?: readonly number[];
  /** A click on a lane, at this wall-clock time. */
  onPick?(time: number): void;
}

interface Drawn {
  address: Address;
  label: string;
  format: Format;
  color: string;
  dashed?: boolean;
  filled?: boolean;
}

interface DrawnLane extends Lane {
  lines: (Drawn & { series?: Series })[];
  data: uPlot.AlignedData;
  scale: [number, number];
}

const SPANS = [
  { value: 5 * MINUTE, label: '5 min' },
  { value: HOUR, label: '1 h' },
  { value: DAY, label: '1 d' },
  { value: Infinity, label: 'All' },
];
const DIGITAL_HEIGHT = 22;
const TIME_AXIS_HEIGHT = 24;

/** Points over time, simulated or live. Drag across it to zoom, and double-click to follow the present again. */
export function Chart(props: ChartProps): ReactNode {
  const { traces, height = 220, span: firstSpan = HOUR, tools, legendTools, cursors = [], onPick } = props;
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
  const lanes = useMemo(() => layOut(drawn, series, range), [drawn, series, range]);

  if (idle)
    return (
      <div className="chart-idle row muted">
        {tools}
        <ChartLine aria-hidden />
        The chart draws once you simulate or go online.
      </div>
    );
  const analogHeight = Math.max(64, height / lanes.filter(({ states }) => !states).length);
  const legendOf = (lane?: DrawnLane): ReactNode => (
    <div className="plot-legend">
      {lane?.lines.map((line) => (
        <span key={line.address} className="row">
          <Swatch {...line} />
          <span className="muted">{line.label}</span>
          <span className="chart-value">
            {cursor === undefined || !line.series ? (
              <LiveValue address={line.address} format={line.format} />
            ) : (
              recordedText(recordedAt(line.series, cursor), line.format)
            )}
          </span>
          {legendTools?.(line.address)}
        </span>
      ))}
    </div>
  );
  return (
    <div className="chart" onDoubleClick={() => setZoom(undefined)}>
      <div className="row">
        {tools ?? <div className="grow">{legendOf(lanes[0])}</div>}
        <span className={`muted small chart-time ${tools ? 'grow' : ''}`}>
          {cursor !== undefined && formatClock(cursor)}
        </span>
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
        <IconButton
          small
          icon={Download}
          label="Export CSV"
          onClick={() => attempt(() => exportHistory(drawn, range))}
        />
      </div>
      {lanes.map((lane, laneIndex) => {
        const { units, states, lines, data, scale } = lane;
        const last = laneIndex === lanes.length - 1;
        return (
          <div key={lines[0]?.address} onClick={(event) => pick(event, range, onPick)}>
            {(laneIndex > 0 || tools) && legendOf(lane)}
            <Plot
              label={`Chart of ${lines.map(({ label }) => label).join(', ')}`}
              data={data}
              lines={lines.map(({ label, color, dashed, filled }) => ({
                label,
                color,
                dashed,
                filled: filled ?? !!states,
                stepped: true,
              }))}
              height={(states ? DIGITAL_HEIGHT : analogHeight) + (last ? TIME_AXIS_HEIGHT : 0)}
              x={{ time: true, hidden: !last, range: [range?.from ?? 0, range?.to ?? 1] }}
              y={{ hidden: !!states, units: units.length < 4 ? units : '', range: scale }}
              marks={cursors.map((time, index) => ({
                at: time,
                label: laneIndex === 0 ? String.fromCharCode(65 + index) : '',
              }))}
              options={options}
            />
          </div>
        );
      })}
    </div>
  );
}

/** The same array until something about the traces changes, so that an edit or the cursor does not redraw the canvas. */
function useDrawn(traces: readonly Trace[]): Drawn[] {
  const scope = useContext(ControllerScope);
  const json = useProject((project) => JSON.stringify(resolve(project, scope, traces)));
  return useMemo(() => JSON.parse(json) as Drawn[], [json]);
}

function resolve(project: Project, scope: string, traces: readonly Trace[]): Drawn[] {
  return traces.flatMap(({ point: relative, address = joinAddress(scope, relative ?? ''), ...given }, index) => {
    const found = findPoint(project, address);
    if (!found) return [];
    const { controller, point } = found;
    return {
      ...given,
      address,
      label: given.label ?? nameInSite(controller, point.name, scope),
      format: given.format ?? point.format,
      color: given.color ?? seriesColor(index),
    };
  });
}

function layOut(drawn: readonly Drawn[], series: readonly Series[], range?: Range): DrawnLane[] {
  const { times, columns } = align(series, range?.to);
  const scaledFrom = firstSettled(times, poweredUpAt());
  return lanesFor(drawn.map(({ format }) => format)).map((lane): DrawnLane => {
    const lines = lane.members.map((index) => ({ ...drawn[index]!, series: series[index] }));
    const heights = lane.members.map((member) =>
      times.map((_, index) => scaled(columns[member]?.[index], drawn[member]!.format)),
    );
    const filled = lines.some((line) => line.filled);
    const scale: [number, number] = lane.states
      ? [0, Math.max(1, lane.states - 1)]
      : scaleOf(heights, scaledFrom, filled);
    return { ...lane, lines, data: [times, ...heights], scale };
  });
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

function poweredUpAt(): number {
  const { status } = useSimulation.getState();
  return status ? status.clock - status.now : -Infinity;
}

function pick({ target, clientX }: MouseEvent, range: Range | undefined, onPick: ChartProps['onPick']): void {
  const area = (target as Element).closest('.u-over')?.getBoundingClientRect();
  if (area && range) onPick?.(range.from + ((range.to - range.from) * (clientX - area.left)) / area.width);
}

function scaled(raw: number | null | undefined, format: Format): number | null {
  return typeof raw === 'number' ? heightOf(raw, format) : null;
}
