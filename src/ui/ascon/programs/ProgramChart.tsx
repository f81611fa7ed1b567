import { useCallback, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { unitsOf } from '../../../core/format';
import { clamp } from '../../../core/value';
import type { Program, Segment } from '../../../devices/ascon/model/controller';
import {
  formatSegmentTime,
  heldForm,
  programmerOf,
  programTitle,
  selects,
  timeUnitsName,
} from '../../../devices/ascon/model/program';
import { pointOf, sourceOf } from '../../../devices/ascon/model/points';
import { outputsOn } from '../../../devices/ascon/model/tables';
import { useNumbers, type ViewProps } from '../parts';
import { legsOf, roundStep, setpointAt, snap, splitAt, ticks, timeStep, type Leg } from './profile';
import { editProgram } from './program-actions';
import './ProgramChart.css';

type Corner = Pick<Segment, 'setpoint' | 'time'>;

interface ProgramChartProps extends ViewProps {
  program: Program;
  /** With these its corners can be moved. */
  selection?: { index: number; onChange(index: number): void };
}

const MARGIN = { right: 16, top: 14 };
/** Of a label on the setpoint's axis, with some to spare. */
const CHARACTER_WIDTH = 7;
const PLOT_HEIGHT = 190;
const AXIS_HEIGHT = 24;
const LANE_HEIGHT = 15;
const LONGEST_SEGMENT = 0xffff;
/** Room to drag the last corner into. */
const HEADROOM = 1.08;
const ARROWS: Record<string, [time: number, setpoint: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The ramps and soaks against time, with the allowed deviation, the logic outputs, and where a running unit is. */
export function ProgramChart({ controller, program, selection }: ProgramChartProps): ReactNode {
  const [width, setWidth] = useState(600);
  const [dragged, setDragged] = useState<Corner & { index: number }>();
  // The scales come from the stored program, so that they hold still during a drag.
  const stored = legsOf(program);
  const { lowRange, highRange } = heldForm(program).header;
  const low = Math.min(lowRange, ...stored.map(({ setpoint }) => setpoint));
  const high = Math.max(highRange, low + 1, ...stored.map(({ setpoint }) => setpoint));
  const span = Math.max(stored.at(-1)!.end * HEADROOM, 10);
  const steps = { setpoint: roundStep(high - low, 250), time: timeStep(span, 150) };
  const units = unitsOf(pointOf(controller, `PRG${programmerOf(program.number)}.setpoint`)!.format);
  const levels = ticks(low, high, roundStep(high - low, 7));
  const axisWidth = 16 + CHARACTER_WIDTH * Math.max(4, ...levels.map((value) => `${value} ${units}`.length));
  const plotWidth = width - axisWidth - MARGIN.right;
  const x = (time: number): number => axisWidth + (plotWidth * time) / span;
  const y = (value: number): number => MARGIN.top + (PLOT_HEIGHT * (high - clamp(value, low, high))) / (high - low);
  const bottom = MARGIN.top + PLOT_HEIGHT;

  const segments = program.segments.map((segment, index) =>
    index === dragged?.index ? { ...segment, ...dragged } : segment,
  );
  const legs = legsOf({ ...program, segments });
  const lanes = outputsOn(legs.reduce((all, { outputs }) => all | outputs, 0));
  const line = [`${x(0)},${y(legs[0]!.from)}`, ...legs.map(({ end, setpoint }) => `${x(end)},${y(setpoint)}`)].join(
    ' ',
  );

  function under({ clientX, clientY, currentTarget }: MouseEvent): Corner {
    const { left, top } = currentTarget.closest('svg')!.getBoundingClientRect();
    const setpoint = high - ((clientY - top - MARGIN.top) / PLOT_HEIGHT) * (high - low);
    const time = ((clientX - left - axisWidth) / plotWidth) * span;
    return { setpoint: clamp(snap(setpoint, steps.setpoint), low, high), time: snap(time, steps.time) };
  }
  function move(index: number, { setpoint, time }: Corner, coalesce?: string): void {
    const corner = { setpoint, time: clamp(time, 0, LONGEST_SEGMENT) };
    const apply = (draft: Program): unknown => Object.assign(draft.segments[index]!, corner);
    editProgram(controller.id, program.number, `Move segment ${index}`, apply, { coalesce });
  }
  function nudge(event: KeyboardEvent, index: number, leg: Leg): void {
    const [across, up] = ARROWS[event.key] ?? [];
    if (across === undefined || up === undefined) return;
    event.preventDefault();
    const times = event.shiftKey ? 10 : 1;
    const setpoint = up
      ? clamp(snap(leg.setpoint + up * times * steps.setpoint, steps.setpoint), low, high)
      : leg.setpoint;
    move(index, { setpoint, time: leg.time + across * times * steps.time }, `corner ${program.number} ${index}`);
  }
  function split(event: MouseEvent): void {
    const { time } = under(event);
    if (selection) editProgram(controller.id, program.number, 'Split a segment', (draft) => splitAt(draft, time));
  }
  const measure = useCallback((box: HTMLDivElement): (() => void) => {
    const observer = new ResizeObserver(() => box.clientWidth > 0 && setWidth(box.clientWidth));
    observer.observe(box);
    return () => observer.disconnect();
  }, []);

  const chosen = selection && legs[selection.index];
  return (
    <div ref={measure} className="ac-profile">
      <svg
        role="group"
        aria-label={`Chart of ${programTitle(program)}`}
        height={bottom + AXIS_HEIGHT + lanes.length * LANE_HEIGHT}
        onDoubleClick={split}
      >
        {chosen && (
          <rect
            className="ac-chosen"
            x={x(chosen.start)}
            y={MARGIN.top}
            width={x(chosen.end) - x(chosen.start)}
            height={PLOT_HEIGHT}
          />
        )}
        {levels.map((value) => (
          <g key={value}>
            <line className="ac-grid" x1={x(0)} x2={x(span)} y1={y(value)} y2={y(value)} />
            <text x={x(0) - 10} y={y(value) + 4} textAnchor="end">
              {value} {units}
            </text>
          </g>
        ))}
        {ticks(0, span, timeStep(span, Math.max(plotWidth / 70, 2))).map((time) => (
          <text key={time} x={x(time)} y={bottom + 17} textAnchor="middle">
            {time === 0 ? timeUnitsName(program) : formatSegmentTime(time)}
          </text>
        ))}
        {legs.map(({ start, end, from, setpoint, deviation }, index) => {
          const edge = (sign: number): string[] => [
            `${x(start)},${y(from + sign * deviation)}`,
            `${x(end)},${y(setpoint + sign * deviation)}`,
          ];
          return (
            deviation > 0 && (
              <polygon key={index} className="ac-allowed" points={[...edge(1), ...edge(-1).reverse()].join(' ')} />
            )
          );
        })}
        <polyline className="ac-line" points={line} />
        {lanes.map((output, lane) => {
          const top = bottom + AXIS_HEIGHT + lane * LANE_HEIGHT;
          return (
            <g key={output}>
              <text x={x(0) - 10} y={top + 10} textAnchor="end">
                DO{output}
              </text>
              {legs.map(
                ({ start, end, outputs }, index) =>
                  outputsOn(outputs).includes(output) && (
                    <rect
                      key={index}
                      className="ac-lane"
                      x={x(start)}
                      y={top + 2}
                      width={x(end) - x(start)}
                      height={8}
                    />
                  ),
              )}
            </g>
          );
        })}
        <Position {...{ controller, program, legs, x, y, bottom }} />
        {selection &&
          legs.map((leg, index) => (
            <circle
              key={index}
              className="ac-corner"
              cx={x(leg.end)}
              cy={y(leg.setpoint)}
              r={5.5}
              role="slider"
              tabIndex={0}
              aria-label={`End of segment ${index}`}
              aria-valuemin={low}
              aria-valuemax={high}
              aria-valuenow={leg.setpoint}
              aria-valuetext={`${leg.setpoint}, after ${formatSegmentTime(leg.time)}`}
              data-chosen={index === selection.index}
              onFocus={() => selection.onChange(index)}
              onKeyDown={(event) => nudge(event, index, leg)}
              onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
              onPointerMove={(event) => {
                if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
                const { setpoint, time } = under(event);
                setDragged({ index, setpoint, time: Math.max(time - leg.start, 0) });
              }}
              onPointerUp={() => dragged && move(index, dragged)}
              onLostPointerCapture={() => setDragged(undefined)}
            />
          ))}
        {dragged && chosen && (
          <text
            className="ac-dragged"
            x={x(chosen.end) - 10}
            y={Math.max(y(chosen.setpoint) - 10, 11)}
            textAnchor="end"
          >
            {chosen.setpoint} after {formatSegmentTime(chosen.time)}
          </text>
        )}
      </svg>
    </div>
  );
}

interface PositionProps extends ViewProps {
  program: Program;
  legs: readonly Leg[];
  bottom: number;
  x(time: number): number;
  y(value: number): number;
}

/** Where the programmer is, while it runs this program, and the measured value there. */
function Position({ controller, program, legs, x, y, bottom }: PositionProps): ReactNode {
  const n = programmerOf(program.number);
  const points = ['run', 'NPGM', 'NSGM', 'SRT'].map((name) => `PRG${n}.${name}`);
  const [runs, number = NaN, index = -1, left, measured] = useNumbers([
    ...points,
    sourceOf(controller, `LOOP${n}.input`),
  ]);
  const leg = legs[index];
  if (!runs || !leg || left === undefined || !selects(number, program.number)) return null;
  const at = clamp(leg.end - left, leg.start, leg.end);
  return (
    <g className="ac-position">
      <line x1={x(at)} x2={x(at)} y1={MARGIN.top} y2={bottom} />
      <circle cx={x(at)} cy={y(measured ?? setpointAt(leg, at))} r={4}>
        <title>{measured === undefined ? 'Setpoint' : 'Measured value'}</title>
      </circle>
      <text x={x(at) + 6} y={bottom - 6}>
        now
      </text>
    </g>
  );
}
