import { ChevronLeft, ChevronRight, FileClock, Save, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatClock, formatLocalTime, parseLocalTime, WEEKDAYS, weekdayOf } from '../../../core/time';
import { InputError } from '../../../core/errors';
import { IconButton } from '../../controls/inputs/Button';
import { TextInput } from '../../controls/inputs/inputs';
import { Badge } from '../../controls/notices';
import { clockAt, closeLog, goToMoment, goToNextRow, momentOf, useOpenLog } from '../../state/log';
import { useMode, useRunMode } from '../../state/mode';
import { attempt } from '../../state/toasts';
import { TimeSlider } from '../time/TimeSlider';
import { keepLog, useKeeping } from './keep';
import { LogBanners } from './LogBanners';

const BENEATH = { edit: '', simulate: 'The simulation goes on', online: 'Still online' };

/** The time bar, above every view while a log is shown. */
export function LogBar(): ReactNode {
  const name = useOpenLog(({ log }) => log?.name);
  const beneath = BENEATH[useRunMode()];
  const canKeep = useOpenLog(
    ({ log, outline, problem }) => log?.origin.kind !== 'stored' && outline?.done === 1 && !problem,
  );
  const isKeeping = useKeeping(({ name }) => name !== undefined);
  if (useMode() !== 'log') return null;
  return (
    <>
      <div className="time-bar log-bar row" role="group" aria-label="Log">
        <FileClock aria-hidden />
        <span className="truncate" title={name}>
          <strong>Logged values</strong> from {name}
        </span>
        <Moment />
        {beneath && <Badge>{beneath}</Badge>}
        {canKeep && (
          <IconButton small icon={Save} label="Keep in Logs" disabled={isKeeping} onClick={() => attempt(keepLog)} />
        )}
        <IconButton small icon={X} label="Close the log" onClick={closeLog} />
      </div>
      <LogBanners />
    </>
  );
}

function Moment(): ReactNode {
  const { outline, moment, row } = useOpenLog();
  // The thumb follows the hand, and the views follow the thumb.
  const [dragged, setDragged] = useState<number>();
  if (!outline || moment === undefined) return null;
  const { from, to } = outline;
  const clock = clockAt(moment);
  const isGap = !row || row.values.every((value) => value === undefined);
  const go = (time: number): Promise<void> =>
    attempt(async () => {
      setDragged(time);
      await goToMoment(time).finally(() => setDragged(undefined));
    });
  const goToTyped = (text: string): Promise<void> => {
    const time = momentOf(parseLocalTime(text));
    if (time >= from && time <= to) return go(time);
    throw new InputError(`The log runs from ${written(clockAt(from))} to ${written(clockAt(to))}`);
  };
  return (
    <>
      <TimeSlider {...{ from, to }} value={dragged ?? moment} text={formatClock(clock)} onChange={go} />
      <IconButton small icon={ChevronLeft} label="Previous sample" onClick={() => attempt(() => goToNextRow(-1))} />
      <IconButton small icon={ChevronRight} label="Next sample" onClick={() => attempt(() => goToNextRow(1))} />
      <span className="log-day">{WEEKDAYS[weekdayOf(clock)]}</span>
      <TextInput label="Date and time shown" value={written(clock)} onCommit={goToTyped} />
      <span className="log-sampled muted" title={row && `The row of ${formatLocalTime(row.clock).replace('T', ' ')}`}>
        {isGap ? <Badge tone="warning">gap in the log</Badge> : `as of ${formatClock(row.clock).slice(-8)}`}
      </span>
    </>
  );
}

function written(clock: number): string {
  return formatLocalTime(clock).slice(0, 19).replace('T', ' ');
}
