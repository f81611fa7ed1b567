import { CircleDot } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LoggingState } from '../../link/state';
import { describeSlowness } from '../../logs/rate';
import { Banner } from '../controls/notices';
import { Act } from '../online/Act';
import { ensureOnline } from '../online/connect';
import { useLink } from '../online/link';
import { dateAndTime } from '../online/outcomes';
import { navigate } from '../state/route';
import { useWakeLock } from './awake';
import { endLog, stopLog } from './logging';
import { resumeLog, useResuming } from './resume';
import { formatSize } from './sizes';
import { useRoom } from './useLogs';

/** About what a week of 200 points takes. */
const LITTLE_ROOM = 200e6;

const showLogs = (): void => navigate({ place: 'logs' });

/** It is always mounted, so it also resumes a log and keeps the computer awake. */
export function LoggingBanners(): ReactNode {
  const logging = useLink((state) => state.logging);
  const cutOff = useResuming();
  useWakeLock(logging !== undefined);
  if (logging) return <Troubles logging={logging} />;
  if (!cutOff) return null;
  const actions = (
    <>
      <Act run={() => resumeLog(cutOff)}>Resume logging</Act>
      <Act run={() => endLog(cutOff.id)}>End the log</Act>
    </>
  );
  return (
    <Banner tone="warning" actions={actions}>
      The log “{cutOff.name}” was interrupted{cutOff.end && ` at ${dateAndTime(cutOff.end.time + cutOff.end.shift)}`}.
      It has all its samples until then.
    </Banner>
  );
}

/** A unit that is online has its own banner when something ails it. */
function Troubles({ logging }: { logging: LoggingState }): ReactNode {
  const { controllers, problems, every, slowedTo, unstored } = logging;
  const units = useLink((state) => state.units);
  const room = useRoom();
  const connected = new Set(Object.entries(units).flatMap(([id, { watching = [] }]) => [id, ...watching]));
  const offline = controllers.filter((id) => !connected.has(id) && Object.hasOwn(problems, id));
  return (
    <>
      {unstored && <Banner tone="alarm">The log’s newest samples are not in the browser’s storage: {unstored}.</Banner>}
      {room && room.bytes < LITTLE_ROOM && (
        <Banner tone="warning" actions={<Act run={showLogs}>Show the logs</Act>}>
          The browser has only {formatSize(room.bytes)} of room left, and then the log stops. Save and delete older
          logs.
        </Banner>
      )}
      {slowedTo && (
        <Banner tone="warning">
          <span aria-live="off">{describeSlowness(every, slowedTo)}.</span>
        </Banner>
      )}
      {offline.map((id) => (
        <Banner
          key={id}
          tone="warning"
          actions={
            <>
              <Act run={() => ensureOnline(id)}>Connect</Act>
              <Act run={stopLog}>Stop logging</Act>
            </>
          }
        >
          The log has no values from {id}. {problems[id]}.
        </Banner>
      ))}
    </>
  );
}

export function LoggingStatus(): ReactNode {
  const logging = useLink((state) => state.logging);
  if (!logging) return null;
  return (
    <button type="button" onClick={showLogs}>
      <CircleDot aria-hidden />
      Logging{Object.keys(logging.problems).length > 0 && ', with gaps'}
    </button>
  );
}
