import type { Message } from '../../core/wire';
import { modbus } from '../../devices/modbus/family';
import { decodeRequest, exception, type Request } from '../../devices/modbus/protocol/frames';
import { answerRequest } from '../../devices/modbus/sim/slave';
import { framed, rtu } from '../../devices/modbus/testing/frames';
import { startBench } from './bench';

export interface Quirks {
  /** A longer read gives zeros, gives them past this many, or is refused with this code. */
  longRead?: { most: number; gives: 'zeros' | 'zeroTail' | number };
  /** These registers are given only in a read that starts at `start`. */
  block?: { start: number; end: number };
  /** The code for a read of a register that it lacks. Without it, such a register reads as 0. */
  refusesHoles?: number;
  /** It ignores a request that comes sooner than this after its last reply. */
  needsGap?: number;
  busyAfterWrite?: number;
  busyEvery?: number;
  /** A write shows only after this long. With `acknowledges`, it is answered by exception 5. */
  showsAfter?: number;
  acknowledges?: boolean;
  /** It has no function 16. */
  singleOnly?: boolean;
  /** It refuses to have this register written. */
  readOnly?: number;
  /** The register that holds its own address. */
  addressAt?: number;
}

/** A Modbus unit with holding registers only, which misbehaves on request. */
export class AwkwardUnit {
  address = 1;
  /** Each write that it carried out, as `[register, value]`. */
  readonly written: [number, number][] = [];
  readonly requests: Request[] = [];
  private lastReply = -Infinity;
  private lastWrite = -Infinity;
  private reads = 0;

  constructor(
    readonly registers: Record<number, number>,
    readonly quirks: Quirks,
    private readonly clock: { now(): number; after(time: number, run: () => void): unknown },
  ) {
    if (quirks.addressAt !== undefined) this.address = registers[quirks.addressAt]!;
  }

  answer = (request: Message) => {
    if (request[0] !== this.address || this.clock.now() - this.lastReply < (this.quirks.needsGap ?? 0))
      return undefined;
    if (request[1]! <= 16) this.requests.push(decodeRequest(request));
    this.lastReply = this.clock.now();
    return answerRequest(request, this.address, { read: this.read, write: this.write });
  };

  private read = (_: unknown, first: number, count: number) => {
    const { longRead, block, refusesHoles, busyEvery = Infinity } = this.quirks;
    this.failIfBusy(++this.reads % busyEvery === 0);
    const addresses = Array.from({ length: count }, (_, index) => first + index);
    const gives = longRead && count > longRead.most ? longRead.gives : undefined;
    if (typeof gives === 'number') throw exception(gives);
    if (block && first !== block.start && addresses.some((at) => at >= block.start && at <= block.end))
      throw exception(2);
    if (refusesHoles && addresses.some((at) => !(at in this.registers))) throw exception(refusesHoles);
    const real = gives === 'zeros' ? 0 : gives === 'zeroTail' ? longRead!.most : count;
    return addresses.map((at, index) => (index < real ? (this.registers[at] ?? 0) : 0));
  };

  private write = (_: unknown, first: number, values: readonly number[], single: boolean) => {
    const { singleOnly, readOnly, showsAfter, acknowledges, addressAt } = this.quirks;
    this.failIfBusy(false);
    if (singleOnly && !single) throw exception(1);
    if (readOnly !== undefined && readOnly >= first && readOnly < first + values.length) throw exception(3);
    this.lastWrite = this.clock.now();
    for (const [index, value] of values.entries()) {
      const store = () => {
        this.registers[first + index] = value;
        if (first + index === addressAt) this.address = value;
      };
      this.written.push([first + index, value]);
      this.clock.after(showsAfter ?? 0, store);
    }
    if (acknowledges) throw exception(5);
  };

  private failIfBusy(isBusy: boolean) {
    if (isBusy || this.clock.now() - this.lastWrite < (this.quirks.busyAfterWrite ?? 0)) throw exception(6);
  }
}

export const reading = (address: number, more = {}) => ({ name: `r${address}`, table: 'holding', address, ...more });
export const setting = (address: number, more = {}) => reading(address, { writable: true, ...more });
export const range = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);

/** The controller `u`, online to an awkward unit. `seen` has every value that each point has shown as good. */
export async function awkwardBench(registers: Record<number, number>, quirks: Quirks, fields: object, framer = rtu) {
  const controller = { id: 'u', model: 'Modbus', ...fields };
  const bench = await startBench({ families: [modbus], controllers: [controller] });
  const device = new AwkwardUnit(registers, quirks, bench.clock);
  const answer = framed(device.answer, framer);
  const seen: Record<string, Set<unknown>> = {};
  bench.port.device = answer;
  bench.link.onSamples((changed) => {
    Object.assign(bench.samples, changed);
    for (const [address, { value, quality }] of Object.entries(changed))
      if (quality === 'good') (seen[address] ??= new Set()).add(value);
  });
  const { link, finish } = bench;
  const addresses = (controller as { points?: { name: string }[] }).points?.map(({ name }) => `u/${name}`) ?? [];
  return Object.assign(bench, {
    ...{ controller, device, answer, seen, addresses },
    quirks: () => Object.fromEntries(bench.unit('u').quirks!.map((quirk) => [quirk.key, quirk])),
    edit: (changed: object) => bench.load([{ ...controller, ...changed }]),
    /** Goes online, and waits until every point is good. Gives their values. */
    async showAll(limit = 30_000) {
      link.watch(addresses);
      await bench.online('u');
      await bench.until(() => addresses.every((address) => bench.samples[address]?.quality === 'good'), limit);
      return addresses.map((address) => bench.samples[address]!.value);
    },
    async backUp() {
      await bench.online('u');
      await finish(link.backUp('u'));
      return JSON.parse(bench.backups.at(-1)!.text);
    },
    async download(source: object = { from: 'project' }) {
      await bench.online('u');
      await finish(link.unlock('u'));
      const preview = await finish(link.prepareDownload('u', source as never));
      return { preview, report: await finish(link.download('u')) };
    },
  });
}
