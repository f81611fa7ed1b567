// Whether 01/02/2026 is in January, which only the other rows can tell.
import { DAY, formatClock } from '../time';
import { clockOf, type DateOrder, type Stamp } from './dates';
import type { Evidence } from './question';
import type { Reading } from './reading';
import type { Row } from './row';

const LABELS = { 'day-first': 'Day first', 'month-first': 'Month first', 'year-first': 'Year first' };
const ORDERS = Object.keys(LABELS) as DateOrder[];

interface Trial {
  order: DateOrder;
  clocks: number[];
  span: number;
}

/** `undefined` while it matters, and neither the file nor the user has said. It matters less with `onlyIntervals`. */
export function settleDateOrder(
  reading: Reading,
  stamps: ReadonlyMap<Row, Stamp>,
  onlyIntervals: boolean,
): DateOrder | undefined {
  const doubtful = [...stamps].filter(([, { orders }]) => orders.length > 1);
  const [row, stamp] = doubtful.at(-1) ?? [];
  if (!row || !stamp) return 'year-first';
  const trials = ORDERS.map((order): Trial => {
    const clocks = doubtful.flatMap(([, each]) => clockOf(each, order) ?? []);
    return { order, clocks, span: Math.abs((clocks.at(-1) ?? 0) - (clocks[0] ?? 0)) };
  });
  const most = Math.max(...trials.map(({ clocks }) => clocks.length));
  const possible = trials.filter(({ clocks }) => clocks.length === most);
  // Two digits for the year come last, unless that would spread the log over more time.
  const likely = possible.filter(
    ({ order, span }) =>
      order !== 'year-first' || possible.every((other) => other.order === order || span < other.span),
  );
  return reading.ask<DateOrder>({
    id: 'dates',
    text: 'Does the day or the month come first?',
    row,
    cells: ['time'],
    options: LABELS,
    unlikely: ORDERS.filter((order) => !stamp.orders.includes(order)),
    evidence: evidenceIn(likely, onlyIntervals),
    show(order) {
      const clock = clockOf(stamp, order);
      if (clock === undefined) return { shows: 'There is no such date' };
      const days = Math.round(trials[ORDERS.indexOf(order)]!.span / DAY);
      return { shows: `${formatClock(clock)} in ${new Date(clock).getUTCFullYear()}, ${days} days from the start` };
    },
  });
}

function evidenceIn(trials: Trial[], onlyIntervals: boolean): Evidence<DateOrder> | undefined {
  const [first, ...others] = trials as [Trial, ...Trial[]];
  if (others.length === 0) return { value: first.order, because: 'No other order fits all the dates.' };
  const sameIntervals = ({ clocks }: Trial): boolean =>
    clocks.every((clock, index) => clock - clocks[0]! === first.clocks[index]! - first.clocks[0]!);
  const sameDates = ({ clocks }: Trial): boolean => clocks[0] === first.clocks[0];
  if (others.every(sameIntervals) && (onlyIntervals || others.every(sameDates)))
    return { value: first.order, because: 'The intervals are the same either way.', assumed: true };
  const unbroken = trials.filter(runsThroughMidnight);
  if (unbroken.length !== 1) return undefined;
  return { value: unbroken[0]!.order, because: 'Only so does the log run on through midnight.' };
}

function runsThroughMidnight({ clocks }: Trial): boolean {
  return clocks.some((clock, index) => {
    const before = clocks[index - 1] ?? clock;
    return Math.floor(clock / DAY) !== Math.floor(before / DAY) && Math.abs(clock - before) < DAY;
  });
}
