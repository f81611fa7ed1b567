import { CopyPlus, X } from 'lucide-react';
import { useState, type PointerEvent, type ReactNode } from 'react';
import { clamp } from '../../../core/value';
import type { Instance } from '../../../devices/asi/model/instance';
import { describePeriods, END_OF_DAY, onPeriods, type ScheduleDay } from '../../../devices/asi/objects/schedule';
import { IconButton } from '../../controls/inputs/Button';
import { Property, setProperties } from '../Properties';
import './schedule.css';

type Span = [from: number, to: number];

interface Drag {
  /** Where the pointer went down, and the span that it gives anywhere else. */
  start: number;
  spanAt(slot: number): Span;
  span?: Span;
}

/** Half an hour: near enough to an end to take hold of it. */
const GRIP = 3;
/** Dragging goes in quarters of an hour. The fields take the firmware's 7.5 minutes. */
const SNAP = 2;
const HOURS = [0, 3, 6, 9, 12, 15, 18, 21, 24];

const percent = (slots: number): string => `${(100 * slots) / END_OF_DAY}%`;

/** A row for each day: a bar to drag, and the same times as fields for the keyboard. */
export function WeekGrid({ instance, days }: { instance: Instance; days: readonly ScheduleDay[] }): ReactNode {
  const set = (label: string, chosen: readonly ScheduleDay[], [on, off]: Span): void =>
    setProperties(
      instance,
      label,
      Object.fromEntries(
        chosen.flatMap(({ key }) => [
          [`${key}On`, on],
          [`${key}Off`, off],
        ]),
      ),
    );
  return (
    <div className="asi-week">
      <div className="asi-week-row muted small" aria-hidden>
        <span />
        <div className="asi-week-hours">
          {HOURS.map((hour) => (
            <span key={hour}>{hour}</span>
          ))}
        </div>
        <span>On</span>
        <span>Off</span>
      </div>
      {days.map((day, place) => {
        const times: Span = [instance.get(`${day.key}On`), instance.get(`${day.key}Off`)];
        const copies = place === 0 && !day.special ? days.slice(1, 5) : days.slice(place + 1, place + 2);
        const copy = `Copy ${day.label} to ${copies.length > 1 ? 'the other weekdays' : copies[0]?.label}`;
        return (
          <div
            key={day.key}
            className="asi-week-row"
            role="group"
            aria-label={day.label}
            data-closed={times[0] === times[1]}
          >
            <span className="row">
              {day.special && <Property instance={instance} name={`${day.key}Enable`} bare />}
              {day.label}
            </span>
            <DayBar periods={onPeriods(instance, day)} onChange={(span) => set(`Change ${day.label}`, [day], span)} />
            <Property instance={instance} name={`${day.key}On`} label={`${day.label} on`} bare />
            <Property instance={instance} name={`${day.key}Off`} label={`${day.label} off`} bare />
            <span className="row">
              <IconButton
                small
                variant="quiet"
                icon={X}
                label={`Clear ${day.label}`}
                onClick={() => set(`Clear ${day.label}`, [day], [0, 0])}
              />
              {copies.length > 0 && (
                <IconButton
                  small
                  variant="quiet"
                  icon={CopyPlus}
                  label={copy}
                  onClick={() => set(copy, copies, times)}
                />
              )}
            </span>
          </div>
        );
      })}
    </div>
  );
}

function DayBar({ periods, onChange }: { periods: Span[]; onChange(span: Span): void }): ReactNode {
  const [drag, setDrag] = useState<Drag>();
  const slotOf = ({ clientX, currentTarget }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return clamp(Math.round((((clientX - left) / width) * END_OF_DAY) / SNAP) * SNAP, 0, END_OF_DAY);
  };
  return (
    <div
      className="asi-day"
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag(grab(periods, slotOf(event)));
      }}
      onPointerMove={(event) => {
        if (drag && (drag.span || slotOf(event) !== drag.start)) setDrag({ ...drag, span: drag.spanAt(slotOf(event)) });
      }}
      onPointerUp={() => {
        if (drag?.span) onChange(drag.span);
        setDrag(undefined);
      }}
      onPointerCancel={() => setDrag(undefined)}
    >
      {(drag?.span ? [drag.span] : periods).map(([from, to]) => (
        <span key={from} style={{ left: percent(from), width: percent(to - from) }}>
          <span>{describePeriods([[from, to]])}</span>
        </span>
      ))}
    </div>
  );
}

/** An end stretches a bar, its middle moves it, and anywhere else draws a new one. */
function grab(periods: readonly Span[], start: number): Drag {
  const from = (anchor: number): Drag => ({
    start,
    spanAt: (slot) => [Math.min(anchor, slot), Math.max(anchor, slot)],
  });
  const [on, off] = periods.length === 1 ? periods[0]! : [NaN, NaN];
  if (Math.abs(start - on) <= GRIP) return from(off);
  if (Math.abs(start - off) <= GRIP) return from(on);
  if (!(start > on && start < off) || off - on === END_OF_DAY) return from(start);
  return {
    start,
    spanAt(slot) {
      const shift = clamp(slot - start, -on, END_OF_DAY - off);
      return [on + shift, off + shift];
    },
  };
}
