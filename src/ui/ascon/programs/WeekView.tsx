import { Clock } from 'lucide-react';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { formatValue, parseValue, type Format } from '../../../core/format';
import { formatClock, type LocalTime } from '../../../core/time';
import { CLOCK_ROWS, formatDate, formatTime } from '../../../devices/ascon/model/calendar';
import { DAYS, MINUTES_A_DAY, PULSE_ON, PULSES_A_DAY } from '../../../devices/ascon/model/map';
import { each, type Row } from '../../../devices/ascon/model/row';
import { rowOf } from '../../../devices/ascon/model/rows';
import { configure, settingOf } from '../../../devices/ascon/model/settings';
import { Button } from '../../controls/inputs/Button';
import { Field } from '../../controls/points/Field';
import { TextInput } from '../../controls/inputs/inputs';
import { Card, Columns, Page } from '../../controls/layout';
import { Figure, Readout, Readouts } from '../../controls/points/LiveValue';
import { runProcedure } from '../../online/writing';
import { isOfUnit, useMode } from '../../state/mode';
import { editController, setSetting } from '../../state/points';
import { useSoughtField } from '../../state/reveal';
import { attempt, toast } from '../../state/toasts';
import { useNumbers, type ViewProps } from '../parts';
import './WeekView.css';

const MINUTE_OF_DAY: Format = { kind: 'timeOfDay', secondsPerCount: 60 };
const CLICK_STEP = 15;
/** The minutes of a day's bar that a pulse's label covers. */
const LABEL_ROOM = 100;
const WORKDAYS = [1, 2, 3, 4, 5];
const SLOTS = DAYS.map((day) => each(PULSES_A_DAY, (n) => rowOf(`RTC.${day}${n}`)));

const place = (minute: number): { left: string } => ({ left: `${(100 * minute) / MINUTES_A_DAY}%` });

export function WeekView({ controller }: ViewProps): ReactNode {
  const mode = useMode();
  const [day, setDay] = useState(1);
  const sought = useSoughtField();
  const soughtDay = SLOTS.findIndex((slots) =>
    slots.some(({ address }) => sought === joinAddress(controller.id, address)),
  );
  if (soughtDay >= 0 && soughtDay !== day) setDay(soughtDay);
  const clock = useNumbers(CLOCK_ROWS.map(({ address }) => address)).filter((value) => value !== undefined);
  const [, , , weekday = 0, hour = 0, minute = 0] = clock;
  const known = clock.length === CLOCK_ROWS.length;
  const inUnit = useNumbers(SLOTS.flat().map(({ address }) => address));
  const wordOf = (row: Row): number => Number(settingOf(controller, row));
  const words = mode === 'edit' ? SLOTS.flat().map(wordOf) : inUnit;
  const unread = words.includes(undefined) ? ' Some are not known.' : '';

  function addPulse(event: MouseEvent, index: number): void {
    if (isOfUnit(mode)) return;
    const free = SLOTS[index]!.find((row) => wordOf(row) < PULSE_ON);
    if (!free) return toast(`A day has ${PULSES_A_DAY} pulses at most.`);
    const { left, width } = event.currentTarget.getBoundingClientRect();
    const at = Math.round((((event.clientX - left) / width) * MINUTES_A_DAY) / CLICK_STEP) * CLICK_STEP;
    setSetting(joinAddress(controller.id, free.address), PULSE_ON + Math.min(at, MINUTES_A_DAY - CLICK_STEP));
  }
  const copyTo = (days: readonly number[]): void =>
    editController(controller, `Copy ${DAYS[day]}`, (draft) => {
      for (const other of days)
        SLOTS[other]!.forEach(({ address }, slot) => configure(draft, address, wordOf(SLOTS[day]![slot]!)));
    });

  return (
    <Page
      title="Weekly clock"
      subtitle="RTC"
      tools={
        <Button icon={Clock} onClick={() => attempt(() => setClock(controller.id))}>
          {mode === 'simulate' ? 'Set the real unit’s clock…' : 'Set the unit’s clock…'}
        </Button>
      }
    >
      <Card>
        {mode !== 'edit' && (
          <Readouts>
            <Figure label="The unit’s clock">{known ? `${DAYS[weekday - 1] ?? '?'} ${formatTime(clock)}` : '–'}</Figure>
            <Figure label="Date">{known ? formatDate(clock) : '–'}</Figure>
            {mode === 'simulate' && <Readout point="RTC.pulse" />}
          </Readouts>
        )}
        <div className="ac-week">
          <span />
          <div className="ac-hours small muted" aria-hidden>
            {each(9, (n) => (
              <span key={n} style={place((n - 1) * 180)}>
                {formatValue((n - 1) * 180, MINUTE_OF_DAY)}
              </span>
            ))}
          </div>
          {DAYS.map((name, index) => [
            <button key={name} type="button" aria-pressed={index === day} onClick={() => setDay(index)}>
              {name}
            </button>,
            <div
              key={index}
              className="ac-day"
              data-chosen={index === day}
              onClick={() => setDay(index)}
              onDoubleClick={(event) => addPulse(event, index)}
            >
              <Pulses words={words.slice(index * PULSES_A_DAY, (index + 1) * PULSES_A_DAY)} />
              {known && weekday === index + 1 && <span className="ac-now" style={place(hour * 60 + minute)} />}
            </div>,
          ])}
        </div>
        <p className="small muted">
          {isOfUnit(mode)
            ? `The picture shows the ${mode === 'log' ? 'logged' : 'unit’s'} pulses.${unread}`
            : 'Type a time below, or double-click a day to add a pulse.'}
        </p>
      </Card>
      <Card
        title={DAYS[day]}
        tools={
          <>
            <Button small onClick={() => copyTo(WORKDAYS)}>
              Copy to Monday–Friday
            </Button>
            <Button small onClick={() => copyTo([...DAYS.keys()])}>
              Copy to every day
            </Button>
          </>
        }
      >
        <div className="ac-slots">
          <Columns min={280}>
            {SLOTS[day]!.map((row, slot) => (
              <Field key={row.key} point={row.address} label={`Pulse ${slot + 1}`}>
                <TextInput
                  placeholder="Off"
                  value={wordOf(row) < PULSE_ON ? '' : formatValue(wordOf(row) - PULSE_ON, MINUTE_OF_DAY)}
                  onCommit={(text) => setSetting(joinAddress(controller.id, row.address), parsePulse(text))}
                />
              </Field>
            ))}
          </Columns>
        </div>
      </Card>
    </Page>
  );
}

/** A day's pulses. One that is too near the next, or midnight, for its label has the label before it, or only on hover. */
function Pulses({ words }: { words: readonly (number | undefined)[] }): ReactNode {
  const all = words.map((word = 0) => word - PULSE_ON).filter((minute) => minute >= 0 && minute < MINUTES_A_DAY);
  const minutes = [...new Set(all)].sort((a, b) => a - b);
  return minutes.map((minute, index) => {
    const time = formatValue(minute, MINUTE_OF_DAY);
    const after = (minutes[index + 1] ?? MINUTES_A_DAY) - minute >= LABEL_ROOM;
    const before = minute - (minutes[index - 1] ?? -LABEL_ROOM) >= 2 * LABEL_ROOM;
    return (
      <span key={minute} className="ac-pulse small" style={place(minute)} title={time} data-before={!after && before}>
        {(after || before) && time}
      </span>
    );
  });
}

function parsePulse(text: string): number {
  if (/^(off)?$/i.test(text.trim())) return 0;
  const minute = Number(parseValue(text, MINUTE_OF_DAY));
  if (minute >= MINUTES_A_DAY) throw new InputError('Midnight is 00:00, on the next day');
  return PULSE_ON + minute;
}

async function setClock(id: string): Promise<void> {
  const time = await runProcedure<LocalTime>(id, 'setClock');
  if (time !== undefined) toast(`The clock of ${id} reads back as ${formatClock(time)}.`);
}
