import { CircleDot, Flag, History, SkipForward } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { formatClock, HOUR, MINUTE, SECOND } from '../../../core/time';
import { Button } from '../../controls/inputs/Button';
import { Badge } from '../../controls/notices';
import { useMode } from '../../state/mode';
import { useSimulation } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { startRecording, useRecording } from '../scenarios/recording';
import { rewindTo } from './rewind';
import { askRunUntil, UntilStatus } from './RunUntil';
import { TimeSlider } from './TimeSlider';

/** Above every view while simulating. */
export function TimeBar(): ReactNode {
  const recording = useRecording(({ on }) => on);
  if (useMode() !== 'simulate') return null;
  return (
    <div className="time-bar row" role="group" aria-label="Time">
      <History aria-hidden />
      <Slider />
      <UntilStatus />
      <Button small variant="quiet" icon={Flag} onClick={() => askRunUntil()}>
        Run until…
      </Button>
      {!recording && (
        <Button
          small
          variant="quiet"
          icon={CircleDot}
          title="Record a scenario"
          onClick={() => attempt(startRecording)}
        >
          Record
        </Button>
      )}
    </div>
  );
}

function Slider(): ReactNode {
  const status = useSimulation(
    useShallow(({ status }) => {
      const { now = 0, earliest = 0, latest = 0, clock = 0, earliestClock = 0, earlierSettings = false } = status ?? {};
      return { started: !!status, now, earliest, latest, clockAtStart: clock - now, earliestClock, earlierSettings };
    }),
  );
  // The thumb follows the hand, and the site follows the thumb.
  const [dragged, setDragged] = useState<number>();
  const { started, earliest, latest, clockAtStart, earliestClock, earlierSettings } = status;
  const now = dragged ?? status.now;
  if (!started) return <span className="grow" />;

  const go = (time: number): Promise<void> =>
    attempt(async () => {
      setDragged(time);
      await rewindTo(time).finally(() => setDragged(undefined));
    });
  return (
    <>
      <span className="time-bar-end row muted">
        {earlierSettings ? (
          <Badge tone="warning" title="The values are from before an edit. The settings in the views are the newest.">
            before an edit
          </Badge>
        ) : (
          formatClock(earliestClock)
        )}
      </span>
      <TimeSlider from={earliest} to={latest} value={now} text={formatClock(clockAtStart + now)} onChange={go} />
      <span className="time-bar-end row muted">
        {status.now < latest ? (
          <Button
            small
            variant="primary"
            icon={SkipForward}
            title="Go to the latest moment. Running replays what happened, and any change starts a new future from here."
            onClick={() => go(latest)}
          >
            {roughly(latest - status.now)} back
          </Button>
        ) : (
          formatClock(clockAtStart + latest)
        )}
      </span>
    </>
  );
}

function roughly(milliseconds: number): string {
  if (milliseconds < 2 * MINUTE) return `${Math.ceil(milliseconds / SECOND)} s`;
  return milliseconds < 2 * HOUR ? `${Math.round(milliseconds / MINUTE)} min` : `${Math.round(milliseconds / HOUR)} h`;
}
