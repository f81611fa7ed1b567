// Logs a simulated unit as a logger would a real one.
import { readFileSync } from 'node:fs';
import { engineeringValue } from '../../../core/format';
import { blocksOf } from '../../../logs/block-builder';
import { withPauses } from '../../../logs/pauses';
import { requirePoint } from '../../../project/points';
import { Site } from '../../../sim/site';
import type { Chance } from '../../../sim/testing/chance';
import { projectOf } from '../../../sim/testing/sites';

/** `edits` are pairs of texts: what the file has, and what takes its place. */
export function example(name: string, ...edits: string[]) {
  let text = JSON.stringify(JSON.parse(readFileSync(`examples/${name}.fieldbench.json`, 'utf8')));
  for (let at = 0; at < edits.length; at += 2) {
    if (!text.includes(edits[at])) throw new Error(`${name} has no ${edits[at]}`);
    text = text.replace(edits[at], edits[at + 1]);
  }
  return projectOf({ ...JSON.parse(text), uid: name });
}

/** When each row is stamped, and when each of its points is read: at any time until the next. Times count from power-up. */
export function pollingOf({ whole, maybe }: Chance, width: number, { from, to, every, gaps = 0 }) {
  const rows = [];
  const spread = maybe() ? every : every / 10;
  const gapChance = (gaps * every) / (to - from);
  for (let time = from; time < to;) {
    const step = whole(0.8 * every, 1.2 * every) | 0;
    const reads = Array.from({ length: width }, () => time + (whole(0, Math.min(spread, step) - 1) | 0));
    rows.push({ time, reads, lost: maybe(gapChance) ? whole(0, width - 1) : -1 });
    time += step + (maybe(gapChance) ? whole(3, 60) * every : 0);
  }
  return rows;
}

/** Rows at a steady rate, with every point read at its row's time. */
export function steadily(width: number, { from = 0, to, every }) {
  const times = Array.from({ length: Math.floor((to - from) / every) }, (_, row) => from + row * every);
  return times.map((time) => ({ time, reads: Array(width).fill(time), lost: -1 }));
}

/** `changes` are `[time, address, value]`, or `[time, project]` for a change of settings. */
export function logUnit(project, start: number, addresses: string[], polling, changes = []) {
  const site = Site.start(project, start);
  const probeAll = () => addresses.map((address) => site.probe(address));
  let probes = probeAll();
  const formats = addresses.map((address) => requirePoint(project, address).point.format);
  const known = addresses.map(() => new Map());
  const waiting = changes.toSorted((a, b) => b[0] - a[0]);
  const runTo = (time) => {
    while (waiting.at(-1)?.[0] <= time) {
      const [at, address, value] = waiting.pop();
      site.advance(at);
      site.apply(value === undefined ? { kind: 'edit', project: address } : { kind: 'write', address, value });
      if (value === undefined) probes = probeAll();
    }
    site.advance(time);
  };
  const rows = polling.map(({ time, reads, lost }) => {
    const values = addresses.map(() => undefined);
    for (const column of [...reads.keys()].sort((a, b) => reads[a] - reads[b])) {
      runTo(reads[column]);
      const raw = probes[column]();
      if (!known[column].has(raw)) known[column].set(raw, engineeringValue(raw, formats[column]));
      if (column !== lost) values[column] = known[column].get(raw);
    }
    return { clock: start + time, offset: 60, values };
  });
  return { addresses, rows, blocks: () => withPauses(blocksOf(addresses.length, rows)) };
}
