import type { Address } from '../../src/core/address';
import { engineeringValue } from '../../src/core/format';
import type { LocalTime } from '../../src/core/time';
import type { Value } from '../../src/core/value';
import { blocksOf } from '../../src/logs/block-builder';
import type { Cells, Log, ZonedTime } from '../../src/logs/log';
import { requirePoint } from '../../src/project/points';
import type { Project } from '../../src/project/project';
import { Site } from '../../src/sim/site';

/** What the field does, so many milliseconds after power-up. */
export type Change = [time: number, address: Address, value: Value];

interface Logging {
  /** The site powers up then, and the log begins `from` milliseconds later. */
  start: LocalTime;
  from?: number;
  length: number;
  every: number;
  /** In order of time. */
  changes: readonly Change[];
}

export function simulatedLog(project: Project, addresses: Address[], logging: Logging): Log {
  const { start, from = 0, length, every, changes } = logging;
  function* rows(): Generator<ZonedTime & { values: Cells }> {
    const site = Site.start(project, start);
    const readers = addresses.map((address) => {
      const [read, { format }] = [site.probe(address), requirePoint(project, address).point];
      let [raw, value]: (Value | undefined)[] = [];
      return () => (raw === read() ? value : (value = engineeringValue((raw = read()), format)));
    });
    const waiting = [...changes];
    for (let time = from; time <= from + length; time += every) {
      while (waiting[0] && waiting[0][0] <= time) {
        const [at, address, value] = waiting.shift()!;
        site.advance(at);
        site.apply({ kind: 'write', address, value });
      }
      site.advance(time);
      yield { clock: start + time, offset: 0, values: readers.map((read) => read()) };
    }
  }
  return { addresses, blocks: () => blocksOf(addresses.length, rows()) };
}
