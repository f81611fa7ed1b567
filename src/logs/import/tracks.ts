// From each point's own samples to rows. Another tool does not say how long a value holds, so that is asked.
import { InputError } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { shareOf } from '../../core/sheets/cells';
import type { Evidence } from '../../core/sheets/question';
import type { Reading } from '../../core/sheets/reading';
import type { Value } from '../../core/value';
import { BlockBuilder } from '../block-builder';
import type { Block, LogTime } from '../log';
import { median, pausesAmong } from '../pauses';
import type { Stamped } from './clocks';

interface Logged {
  stamp: Stamped;
  value: Value | undefined;
  /** Its cell is empty, where another says that there was no value. */
  isBlank?: boolean;
}

export type Track = Logged[];
type HowLogged = 'interval' | 'change';

/** An empty cell is a missed sample from this part of the interval on. Before, its row is there for something else. */
const DUE = 0.9;

function stepsOf(track: Track): number[] {
  const times = track.flatMap(({ stamp, isBlank }) => (isBlank ? [] : stamp.time));
  return times.slice(1).map((time, index) => time - times[index]!);
}

export function askHowLogged(reading: Reading, tracks: readonly Track[]): HowLogged {
  const row = tracks.flatMap((track) => track[0] ?? [])[0]?.stamp.row;
  if (!row) return 'interval';
  return reading.ask<HowLogged>({
    id: 'logged',
    text: 'When were the values logged?',
    row,
    cells: ['time'],
    options: { interval: 'At intervals', change: 'On change of value' },
    evidence: evidenceIn(tracks),
    fallback: 'interval',
    show: (value) => ({
      shows: value === 'interval' ? 'An empty cell or a long wait is a gap' : 'Each value holds until its next',
    }),
  });
}

function evidenceIn(tracks: readonly Track[]): Evidence<HowLogged> | undefined {
  const isRegular = (track: Track): boolean => {
    const steps = stepsOf(track);
    const usual = median(steps) ?? 0;
    return steps.length === 0 || shareOf(steps, (step) => Math.abs(step - usual) <= usual / 2) >= 0.7;
  };
  return tracks.every(isRegular) ? { value: 'interval', because: 'The times are evenly spaced.' } : undefined;
}

export function blocksOfTracks(tracks: readonly Track[], how: HowLogged): Block[] {
  const end = Math.max(...tracks.map((track) => track.at(-1)?.stamp.time ?? -Infinity));
  const changes = tracks
    .flatMap((track, column) =>
      (how === 'change' ? track.filter(({ isBlank }) => !isBlank) : withGaps(track)).map((each) => ({
        ...each,
        column,
      })),
    )
    .filter(({ stamp }) => stamp.time <= end)
    .sort((a, b) => a.stamp.time - b.stamp.time);
  if (changes.every(({ value }) => value === undefined)) throw new InputError('The matched columns have no values');
  if (new Set(changes.map(({ stamp }) => stamp.time)).size * tracks.length > 2 * LIMITS.sheetCells)
    throw new InputError('These points have too many different times to be shown together: match fewer of them');
  const builder = new BlockBuilder(tracks.length);
  const values = tracks.map((): Value | undefined => undefined);
  changes.forEach(({ stamp, column, value }, index) => {
    values[column] = value;
    if (stamp.time !== changes[index + 1]?.stamp.time) builder.add(stamp, values);
  });
  builder.finishBlock();
  return builder.take();
}

/** A value ends where the next was due and did not come. The end of the file may be far beyond a point's last. */
function withGaps(track: Track): Track {
  const usual = median(stepsOf(track)) ?? 0;
  let last = -Infinity;
  const due = track.filter(({ stamp: { time }, isBlank }) => {
    if (!isBlank) last = time;
    return !isBlank || time - last >= DUE * usual;
  });
  const pauses = pausesAmong(due.map(({ stamp }) => stamp.time));
  const endAt = ({ stamp }: Logged, time: LogTime): Logged => ({
    stamp: { ...stamp, time, clock: stamp.clock + time - stamp.time },
    value: undefined,
  });
  return due.flatMap((each, row) => {
    const end = row === due.length - 1 && usual > 0 ? each.stamp.time + usual : pauses.get(row);
    return end === undefined ? [each] : [each, endAt(each, end)];
  });
}
