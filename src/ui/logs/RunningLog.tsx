import { Square } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LoggingState } from '../../link/state';
import { formatStep } from '../../logs/rate';
import type { LogInfo } from '../../logs/store/log-store';
import type { RoomLeft } from '../../logs/store/room';
import { Button } from '../controls/inputs/Button';
import { Card } from '../controls/layout';
import { Figure, Readouts } from '../controls/points/LiveValue';
import { attempt } from '../state/toasts';
import { useIsAwake } from './awake';
import { stopLog } from './logging';
import { formatSize } from './sizes';

const MOST_PROBLEMS_NAMED = 5;

export function RunningLog({ log, state, room }: { log: LogInfo; state: LoggingState; room?: RoomLeft }): ReactNode {
  const problems = Object.entries(state.problems);
  const more = problems.length - MOST_PROBLEMS_NAMED;
  const stop = (
    <Button icon={Square} onClick={() => attempt(stopLog)}>
      Stop logging
    </Button>
  );
  return (
    <Card title={`Logging “${log.name}”`} tools={stop}>
      <div className="stack">
        <Readouts>
          <Figure label="Points">{log.points.length}</Figure>
          <Figure label="Sample interval">{formatStep(state.slowedTo ?? state.every)}</Figure>
          <Figure label="Rows stored">{log.rows.toLocaleString('en')}</Figure>
          <Figure label="Size">{formatSize(log.bytes)}</Figure>
          {room && (
            <Figure label={room.isNominal ? 'Room left, if the disk has it' : 'Room left'}>
              {formatSize(room.bytes)}
            </Figure>
          )}
        </Readouts>
        <p className="muted">
          {useIsAwake()
            ? 'The computer is kept awake while this page is in sight. A hidden page goes on logging, but the computer may then sleep.'
            : 'The browser is not keeping the computer awake. Switch off sleep in its power settings.'}
          {(room?.isNominal ?? true) &&
            ' This browser does not say how full the disk is. The log stops before its storage is full.'}
        </p>
        {problems.length > 0 && (
          <ul className="plain-list" aria-label="Points with no value">
            {problems.slice(0, MOST_PROBLEMS_NAMED).map(([subject, problem]) => (
              <li key={subject}>
                No value from {subject}. {problem}.
              </li>
            ))}
            {more > 0 && <li>And {more} more.</li>}
          </ul>
        )}
      </div>
    </Card>
  );
}
