import { ChartLine, ChevronLeft, ChevronRight, Download, ZoomIn, ZoomOut } from 'lucide-react';
import { useContext, useId, useMemo, useState, type MouseEvent, type ReactNode } from 'react';
import type uPlot from 'uplot';
import { joinAddress, type Address } from '../../../core/address';
import type { Format } from '../../../core/format';
import type { Range, Series } from '../../../core/sample';
import { DAY, formatClock, HOUR, MINUTE } from '../../../core/time';
import { findPoint, nameInSite } from '../../../project/points';
import type { Project } from '../../../project/project';
import { clockAt, goToMoment } from '../../state/log';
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
import { panned, zoomed } from './ranges';
import { useHistory } from './useHistory';
import { boundsOfSource, useTimeShown, useWheel } from './useTimeShown';

type Trace = PointRef & Partial<Omit<Drawn, 'address'>>;

interface ChartProps {
  traces: readonly Trace[];
  /** Shared among the analog lanes. */
  height?: number;
  /** How far back it looks at first, in milliseconds. */
  span?: number;
  /** The time that it shows at first, in place of that. */
  zoom?: Range;
  /** At the left of its own tools, which then include those that move it. */
  tools?: ReactNode;
  /** After each name in the legend, such as a button that removes it. */
  legendTools?(address: Address): ReactNode;
  /** Times of the source, drawn across the lanes and lettered from A. */
  cursors?: readonly number[];
  /** A click on a lane, at this time. */
  onPick?(time: number): void;
}

interface Drawn {
  address: Address;
  label: string;
  format: Format;
  color: string;
  dashed?: boolean;
  filled?: boolean;
  /** Its values are those that the log's replay simulated. It shares a lane with the point's logged ones. */
  replayed?: boolean;
}

interface DrawnLane extends Lane {
  lines: (Drawn & { series?: Series })[];
  data: uPlot.AlignedData;
}

const SPANS = [
  { value: 5 * MINUTE, label: '5 min' },
  { value: HOUR, label: '1 h' },
  { value: DAY, label: '1 d' },
  { value: Infinity, label: 'All' },
];
const DIGITAL_HEIGHT = 22;
const TIME_AXIS_HEIGHT = 24;

/** Points over time: simulated, live or logged. Drag across it to zoom, and double-click to follow the present again. */
export function Chart(props: ChartProps): ReactNode {
  const { traces, height = 220, span: firstSpan = HOUR, tools, legendTools, cursors = [], onPick } = props;
  const drawn = useDrawn(traces);
  const idle = useMode() === 'edit';
  const { span, zoom, fixed, moment, setSpan, setZoom } = useTimeShown(firstSpan, props.zoom);
  const [cursor, setCursor] = useState<number>();
  const { series, end, range: followed } = useHistory(drawn, span, fixed);
  const range = fixed ?? followed;
  const options = useInteraction(setCursor, setZoom);
  const lanes = useMemo(() => layOut(drawn, series, end), [drawn, series, end]);
  const wheel = useWheel(range, setZoom);
  const logged = moment !== undefined;

  if (idle)
    return (
      <div className="chart-idle row muted">
        {tools}
        <ChartLine aria-hidden />
        The chart draws once you simulate, go online or open a log.
      </div>
    );
  const analogHeight = Math.max(64, height / lanes.filter(({ states }) => !states).length);
  const legendOf = (lane?: DrawnLane): ReactNode => (
    <div className="plot-legend">
      {lane?.lines.map((line) => (
        <span key={`${line.address} ${line.replayed}`} className="row">
          <Swatch {...line} />
          <span className="muted">{line.label}</span>
          <span className="chart-value">
            {line.replayed ? (
              line.series && recordedText(recordedAt(line.series, cursor ?? moment ?? 0), line.format)
            ) : cursor === undefined || !line.series ? (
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
  const pickTime = (event: MouseEvent): void => {
    const time = range && timeUnder(event, range);
    if (time === undefined) return;
    onPick?.(time);
    if (logged) void attempt(() => goToMoment(time));
  };
  return (
    <div className="chart" ref={wheel}>
      <div className="row">
        {tools ?? <div className="grow">{legendOf(lanes[0])}</div>}
        <span className={`muted small chart-time ${tools ? 'grow' : ''}`}>
          {cursor !== undefined && formatClock(logged ? clockAt(cursor) : cursor)}
        </span>
        {zoom && !logged && (
          <Button small onClick={() => setZoom(undefined)}>
            Follow the present
          </Button>
        )}
        {tools && <MoveButtons range={range} onMove={setZoom} />}
        <Segmented label="Time shown" value={zoom ? undefined : span} options={SPANS} onChange={setSpan} />
        <IconButton
          small
          icon={Download}
          label="Export CSV"
          onClick={() =>
            attempt(() =>
              exportHistory(
                drawn.filter(({ replayed }) => !replayed),
                range,
              ),
            )
          }
        />
      </div>
      {lanes.map((lane, laneIndex) => {
        const { units, states, lines, data } = lane;
        const last = laneIndex === lanes.length - 1;
        return (
          <div key={lines[0]?.address} onClick={pickTime} onDoubleClick={() => setZoom(undefined)}>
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
              height={(states ? DIGITAL_HEIGHT * lines.length : analogHeight) + (last ? TIME_AXIS_HEIGHT : 0)}
              x={{
                time: true,
                clockAt: logged ? clockAt : undefined,
                hidden: !last,
                range: [range?.from ?? 0, range?.to ?? 1],
              }}
              y={{ hidden: !!states, units: units.length < 4 ? units : '', range: scaleIn(lane, range) }}
              marks={[
                ...cursors.map((time, index) => ({
                  at: time,
                  label: laneIndex === 0 ? String.fromCharCode(65 + index) : '',
                })),
                ...(logged ? [{ at: moment, color: '--accent' }] : []),
              ]}
              options={options}
            />
          </div>
        );
      })}
    </div>
  );
}

function MoveButtons({ range, onMove }: { range?: Range; onMove(range: Range): void }): ReactNode {
  const moves = [
    { label: 'Earlier', icon: ChevronLeft, move: (shown: Range) => panned(shown, -0.5, boundsOfSource()) },
    { label: 'Later', icon: ChevronRight, move: (shown: Range) => panned(shown, 0.5, boundsOfSource()) },
    { label: 'Zoom in', icon: ZoomIn, move: (shown: Range) => zoomed(shown, 0.5, 0.5, boundsOfSource()) },
    { label: 'Zoom out', icon: ZoomOut, move: (shown: Range) => zoomed(shown, 2, 0.5, boundsOfSource()) },
  ];
  return (
    <span className="chart-moves row">
      {moves.map(({ move, ...button }) => (
        <IconButton key={button.label} small {...button} onClick={() => range && onMove(move(range))} />
      ))}
    </span>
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

function layOut(drawn: readonly Drawn[], series: readonly Series[], end?: number): DrawnLane[] {
  const all = drawn.map((line, index) => ({ ...line, series: series[index] }));
  const own = all.filter(({ replayed }) => !replayed);
  return lanesFor(own.map(({ format }) => format)).map((lane): DrawnLane => {
    const lines = lane.members.flatMap((index) => [
      own[index]!,
      ...all.filter(({ address, replayed }) => replayed && address === own[index]!.address),
    ]);
    const { times, columns } = align(
      lines.flatMap((line) => line.series ?? []),
      end,
    );
    const heights = lines.map(({ format }, line) => times.map((_, index) => scaled(columns[line]?.[index], format)));
    return { ...lane, lines, data: [times, ...heights] };
  });
}

/** It fits the values that are in view. */
function scaleIn({ states, lines, data }: DrawnLane, range: Range | undefined): [number, number] {
  if (states) return [0, Math.max(1, states - 1)];
  const [times, ...heights] = data as [number[], ...(number | null)[][]];
  const { from = -Infinity, to = Infinity } = range ?? {};
  const first = Math.max(
    firstSettled(times, poweredUpAt()),
    times.findLastIndex((time) => time <= from),
  );
  const end = times.findLastIndex((time) => time <= to) + 1;
  const shown = heights.map((column) => column.slice(0, end));
  return scaleOf(
    shown,
    Math.min(first, end - 1),
    lines.some((line) => line.filled),
  );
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

function timeUnder({ target, clientX }: MouseEvent, { from, to }: Range): number | undefined {
  const area = (target as Element).closest('.u-over')?.getBoundingClientRect();
  return area && Math.round(from + ((to - from) * (clientX - area.left)) / area.width);
}

function scaled(raw: number | null | undefined, format: Format): number | null {
  return typeof raw === 'number' ? heightOf(raw, format) : null;
}
