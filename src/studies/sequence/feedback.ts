// Where a program's gates remember: the loops among them, and the lags of one scan that make a pulse.
import type { Signal } from '../../core/neutral/signal';
import { isBlock, isLeaf, type Graph } from './graph';

/** Lags are told apart up to this many scans. */
const LONGEST_LAG = 16;

/** The sets of gates that feed themselves, among these signals (Tarjan, 1972). */
export function loopsAmong(graph: Graph, signals: ReadonlySet<Signal>): Signal[][] {
  const [places, stack, loops] = [new Map<Signal, number>(), [] as Signal[], [] as Signal[][]];
  const visit = (signal: Signal): number => {
    const place = stack.push(signal) - 1;
    places.set(signal, place);
    const sources = isBlock(signal) ? [] : graph.sourcesOf(signal).filter((source) => signals.has(source));
    const lowest = sources.reduce((least, source) => Math.min(least, places.get(source) ?? visit(source)), Infinity);
    if (lowest < place) return lowest;
    const members = stack.splice(place);
    for (const member of members) places.set(member, Infinity);
    if (lowest === place) loops.push(members);
    return Infinity;
  };
  for (const signal of signals) if (!places.has(signal)) visit(signal);
  return loops;
}

/** Members that between them cut every way round a loop. Each is then said to hold its own state. */
export function holdersIn(graph: Graph, loop: readonly Signal[], roots: ReadonlySet<Signal>): Signal[] {
  const whole = new Set(loop);
  const rank = (signal: Signal): number => {
    const readers = graph.readers.get(signal)!;
    const isRemembered = readers.some(({ kind }) => kind === 'previous');
    const isReadOutside = readers.some((reader) => !whole.has(reader));
    if (signal.kind !== 'point') return Number(isRemembered);
    return 2 + Number(isRemembered) + 2 * Number(isReadOutside) + 4 * Number(roots.has(signal));
  };
  const cut = (members: readonly Signal[]): Signal[] => {
    const holder = members.reduce((best, member) => (rank(member) > rank(best) ? member : best));
    const rest = new Set(members.filter((member) => member !== holder));
    return [holder, ...loopsAmong(graph, rest).flatMap(cut)];
  };
  return cut(loop);
}

/**
 * The `previous` signals that must be put into words. Most only make a result come a scan later. But where one thing
 * reaches a gate both early and late, and the two pull opposite ways, the lag is the point: it makes a pulse.
 */
export function tellingLags(graph: Graph, top: Signal, holders: ReadonlySet<Signal>): Signal[] {
  const [RISING, FALLING, BOTH] = [1, 2, 3];
  /** For each signal, by lag: which ways it moves the top. */
  const ways = new Map<Signal, number[]>();
  const isEnd = (signal: Signal): boolean => isLeaf(signal) || isBlock(signal) || holders.has(signal);
  const spread = (signal: Signal, lag: number, way: number): void => {
    const { kind } = signal;
    const keeps = ['point', 'previous', 'latch', 'and', 'or'].includes(kind);
    const passed = keeps ? way : kind === 'not' && way !== BOTH ? BOTH - way : BOTH;
    const later = kind === 'previous' ? Math.min(lag + 1, LONGEST_LAG) : lag;
    for (const source of graph.sourcesOf(signal)) {
      if (!ways.has(source)) ways.set(source, []);
      const known = ways.get(source)!;
      if (((known[later] ?? 0) & passed) === passed) continue;
      known[later] = (known[later] ?? 0) | passed;
      if (!isEnd(source)) spread(source, later, passed);
    }
  };
  spread(top, 0, RISING);

  const clashes = (byLag: number[]): boolean =>
    byLag.some((way, lag) => way & RISING && byLag.some((other, otherLag) => otherLag !== lag && other & FALLING));
  const moves = (signal: Signal): boolean => isEnd(signal) && signal.kind !== 'constant' && signal !== top;
  const above = new Set([...ways].flatMap(([signal, byLag]) => (moves(signal) && clashes(byLag) ? signal : [])));
  for (const signal of above)
    for (const reader of graph.readers.get(signal)!) if (ways.has(reader) && !isEnd(reader)) above.add(reader);
  return [...above].filter(({ kind }) => kind === 'previous');
}
