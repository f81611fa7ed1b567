import { joinAddress, splitAddress, type Address, type PointAddress } from '../../core/address';
import type { Format } from '../../core/format';
import type { Reading } from '../../core/protocol';
import type { Sample, Samples } from '../../core/sample';
import type { Follow } from '../../project/follow';
import type { Clock } from '../clock';
import type { OpenProject } from '../open-project';
import { History, rekeyed } from './history';

const FRAME = 33;
const UNREAD: Sample = { quality: 'bad', problem: 'Not read yet' };
const NO_SUCH_POINT: Sample = { quality: 'bad', problem: 'There is no such point' };

/** `format` is absent where the project has no such point. */
interface Resolved {
  address: Address;
  format?: Format;
}

/** What was last read of each point, and who wants to know. Points are held by their canonical address. */
export class Values {
  listener?: (changed: Samples) => void;
  /** Hears of every reading, watched or not, and of every loss of one. */
  onSample?: (address: Address) => void;
  readonly history: History;
  private samples = new Map<Address, { sample: Sample; read: number }>();
  /** From each watched spelling to its canonical address. */
  private watched = new Map<Address, Address | undefined>();
  private sent = new Map<Address, Sample>();
  /** By controller and point, until the next edit. To join and split an address costs more than to decode its value. */
  private readonly resolved = new Map<string, Map<PointAddress, Resolved>>();
  private flushing = false;

  constructor(
    private readonly clock: Clock,
    private readonly project: Pick<OpenProject, 'canonical' | 'pointAt'>,
  ) {
    this.history = new History(clock);
  }

  /** With no argument, resolves the same addresses again, after an edit. */
  watch(addresses: Address[] = [...this.watched.keys()]): void {
    this.resolved.clear();
    this.watched = new Map(addresses.map((address) => [address, this.project.canonical(address)]));
    this.sent = new Map([...this.sent].filter(([address]) => this.watched.has(address)));
    this.flushSoon();
  }

  watchedIn(controller: string): PointAddress[] {
    return pointsIn(controller, this.watched.values());
  }

  sample(controller: string, point: PointAddress): Sample {
    return this.samples.get(this.resolve(controller, point).address)?.sample ?? UNREAD;
  }

  /** Nothing, unless it has been read at that time or since. */
  sampleSince(controller: string, point: PointAddress, time: number): Sample | undefined {
    const last = this.samples.get(this.resolve(controller, point).address);
    return last && last.read >= time ? last.sample : undefined;
  }

  report(controller: string, point: PointAddress, reading: Reading): void {
    const resolved = this.resolve(controller, point);
    const sample = sampleAfter(this.samples.get(resolved.address)?.sample, reading);
    const read = this.clock.now();
    this.samples.set(resolved.address, { sample, read });
    this.record(resolved, sample, read);
    this.flushSoon();
  }

  /** Marks as stale each good value of a controller that was last read at least `age` ago. */
  spoil(controller: string, problem: string, age = 0): void {
    const before = this.clock.now() - age;
    for (const [address, { sample, read }] of this.samples) {
      if (sample.quality !== 'good' || read > before) continue;
      const { controller: owner, point } = splitAddress(address);
      if (owner === controller) this.report(controller, point, { problem });
    }
  }

  /** For values that may have been another unit's. Their past stays, up to a gap. */
  forget(controller: string): void {
    for (const point of pointsIn(controller, this.samples.keys())) {
      const resolved = this.resolve(controller, point);
      if (this.samples.delete(resolved.address)) this.record(resolved, UNREAD, this.clock.now());
    }
    this.flushSoon();
  }

  /** Moves each value and its past to the point's new address, or drops them where it has none. */
  follow(follow: Follow): void {
    this.resolved.clear();
    this.samples = rekeyed(this.samples, follow);
    this.history.follow(follow);
    this.flushSoon();
  }

  private resolve(controller: string, point: PointAddress): Resolved {
    let points = this.resolved.get(controller);
    if (!points) this.resolved.set(controller, (points = new Map()));
    let resolved = points.get(point);
    if (!resolved) {
      const address = joinAddress(controller, point);
      points.set(point, (resolved = { address, format: this.project.pointAt(address)?.format }));
    }
    return resolved;
  }

  private record({ address, format }: Resolved, sample: Sample, time: number): void {
    if (format) this.history.record(address, sample, format, time);
    this.onSample?.(address);
  }

  private flushSoon(): void {
    if (this.flushing) return;
    this.flushing = true;
    this.clock.after(FRAME, () => this.flush());
  }

  private flush(): void {
    this.flushing = false;
    const changed: Samples = {};
    for (const [address, canonical] of this.watched) {
      const sample = canonical === undefined ? NO_SUCH_POINT : (this.samples.get(canonical)?.sample ?? UNREAD);
      const last = this.sent.get(address);
      if (last?.quality === sample.quality && last.value === sample.value && last.problem === sample.problem) continue;
      this.sent.set(address, sample);
      changed[address] = sample;
    }
    if (Object.keys(changed).length > 0) this.listener?.(changed);
  }
}

function sampleAfter(before: Sample | undefined, reading: Reading): Sample {
  if ('value' in reading) return { value: reading.value, quality: 'good' };
  const { problem, raw, absent } = reading;
  if (raw !== undefined) return { quality: 'bad', problem, raw };
  const value = absent ? undefined : before?.value;
  return value === undefined ? { quality: 'bad', problem } : { value, quality: 'stale', problem };
}

export function pointsIn(controller: string, addresses: Iterable<Address | undefined>): PointAddress[] {
  const points = new Set<PointAddress>();
  for (const address of addresses) if (address?.startsWith(`${controller}/`)) points.add(splitAddress(address).point);
  return [...points];
}
