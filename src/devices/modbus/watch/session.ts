// Watches a line that has a master. It has no way to send.
import { formatBytes } from '../../../core/bytes';
import { characterTime } from '../../../core/port';
import type { Neighbour, Session, Tap } from '../../../core/session';
import type { LocalTime } from '../../../core/time';
import { NOT_SHOWN } from '../../../core/wire';
import type { ModbusController } from '../model/controller';
import { modbusWire } from '../protocol/wire';
import { Feed } from './feed';
import { FrameFinder } from './frames';
import { Pairing, type Exchange } from './pairing';
import { isOverdue, PassingValues, type Passing } from './passing';
import { Passwords } from './passwords';
import { Tally, type UnitTally } from './tally';
import { replyInWords, requestInWords } from './words';

/** What the view asks of the session. */
export interface WatchQuery {
  /** Forgets the counts and the frames first. */
  clear?: boolean;
  /** How many of the newest frames to give; those of one unit, or only those that show trouble. */
  frames: number;
  unit?: number;
  troubleOnly?: boolean;
  /** The key of the read or write whose values are wanted whole. */
  passing?: string;
}

export interface FrameLine {
  id: number;
  time: LocalTime;
  unit?: number;
  request: string;
  reply: string;
  replyTime?: number;
  trouble: boolean;
  /** In hex. */
  requestBytes: string;
  replyBytes: string;
}

export interface WatchReport {
  bytes: number;
  noiseBytes: number;
  /** The share of the last second for which the line was busy. */
  load: number;
  units: UnitTally[];
  passing: (Passing & { overdue: boolean })[];
  /** The newest first. */
  frames: FrameLine[];
}

export const MOST_FRAMES = 5000;
const TICK = 100;
/** An adapter hands a frame over in pieces, with pauses shorter than this. */
const SILENCE = 250;
const PREVIEWED_VALUES = 8;
const NO_REPLY = { unanswered: 'No reply', garbled: 'Garbled', broadcast: 'None: it is a broadcast' };

export class BusWatch implements Session {
  private readonly pairing: Pairing;
  private readonly finder: FrameFinder;
  private readonly feed: Feed;
  private readonly passing: PassingValues;
  private tally = new Tally();
  private log: Exchange[] = [];
  private logged = 0;
  private bytes = 0;
  private lastByte = 0;
  /** The bytes heard in each of the last ticks. */
  private readonly recentBytes = Array<number>(1000 / TICK + 1).fill(0);
  private neighbours: Neighbour<ModbusController>[] = [];
  private passwords = new Passwords();

  constructor(
    private readonly tap: Tap<ModbusController>,
    { link = {} }: ModbusController,
  ) {
    this.pairing = new Pairing(characterTime(tap.line), (exchange) => this.add(exchange));
    this.finder = new FrameFinder(modbusWire.framer(link), !!link.ascii, this.pairing);
    this.feed = new Feed(tap.report);
    this.passing = new PassingValues((passing) => this.feed.add(this.neighbours, passing, this.passwords));
    this.tick();
  }

  receive(bytes: Uint8Array): void {
    this.lastByte = this.tap.now();
    this.bytes += bytes.length;
    this.recentBytes[0]! += bytes.length;
    this.finder.hear(bytes, this.lastByte);
  }

  fault(): void {
    this.finder.pause(this.lastByte);
    this.pairing.loseTrack();
  }

  command(command: unknown): WatchReport {
    const query = command as WatchQuery;
    if (query.clear) this.clear();
    const now = this.tap.now();
    const lastSecond = this.recentBytes.slice(1).reduce((sum, bytes) => sum + bytes);
    return {
      bytes: this.bytes,
      noiseBytes: this.tally.noiseBytes,
      load: Math.min(1, (lastSecond * characterTime(this.tap.line)) / 1000),
      units: [...this.tally.units.values()].sort((a, b) => a.unit - b.unit),
      passing: [...this.passing.all.values()].map((passing) => ({
        ...passing,
        values: passing.key === query.passing ? passing.values : passing.values?.slice(0, PREVIEWED_VALUES),
        overdue: isOverdue(passing, now),
        ...(this.passwords.lieIn(passing.unit, passing) && { values: undefined, problem: NOT_SHOWN }),
      })),
      frames: this.frames(query),
    };
  }

  close(): void {}

  private tick(): void {
    const now = this.tap.now();
    if (now - this.lastByte > SILENCE) {
      this.finder.pause(this.lastByte);
      this.pairing.wait(now);
    }
    this.recentBytes.pop();
    this.recentBytes.unshift(0);
    this.followEdits(now);
    this.passing.release(Math.min(now, this.finder.undecidedSince));
    this.feed.expire(now);
    this.tap.after(TICK, () => this.tick());
  }

  /** A point that was just added or renamed need not wait for the master's next turn, which may be minutes away. */
  private followEdits(now: number): void {
    const known = new Set(this.neighbours.map(({ controller }) => controller));
    this.neighbours = this.tap.neighbours();
    this.passwords = new Passwords(this.neighbours, this.tap.secretKeepers());
    const edited = this.neighbours.filter(({ controller }) => !known.has(controller));
    if (edited.length === 0) return;
    for (const passing of this.passing.all.values())
      if (!isOverdue(passing, now)) this.feed.add(edited, passing, this.passwords);
  }

  private add(exchange: Exchange): void {
    this.tally.add(exchange);
    this.passing.add(exchange);
    this.log[this.logged++ % MOST_FRAMES] = exchange;
  }

  private clear(): void {
    this.tally = new Tally();
    this.passing.all.clear();
    this.log = [];
    this.logged = this.bytes = 0;
  }

  private frames({ frames: most, unit, troubleOnly }: WatchQuery): FrameLine[] {
    const shift = this.tap.localTime() - this.tap.now();
    const lines: FrameLine[] = [];
    for (let id = this.logged - 1; id >= this.logged - this.log.length && lines.length < most; id--) {
      const exchange = this.log[id % MOST_FRAMES]!;
      const request = 'request' in exchange ? exchange.request : undefined;
      const trouble = isTrouble(exchange);
      if ((unit !== undefined && request?.message[0] !== unit) || (troubleOnly && !trouble)) continue;
      const isSecret = request ? this.passwords.mayPassWith(request.message) : this.passwords.areOnLine;
      const words = isSecret ? withoutValues(exchange) : inWords(exchange);
      lines.push({ id, time: exchange.time + shift, unit: request?.message[0], trouble, ...words });
    }
    return lines;
  }
}

function isTrouble(exchange: Exchange): boolean {
  if (exchange.kind !== 'answered') return exchange.kind !== 'broadcast';
  return exchange.doubt !== undefined || exchange.reply.message[1] !== exchange.request.message[1];
}

type Words = Omit<FrameLine, 'id' | 'time' | 'unit' | 'trouble'>;

function withoutValues(exchange: Exchange): Words {
  const words = { ...inWords(exchange), requestBytes: '', replyBytes: '' };
  if (exchange.kind === 'noise') return words;
  return { ...words, request: NOT_SHOWN, reply: exchange.kind === 'answered' ? 'Answered' : words.reply };
}

function inWords(exchange: Exchange): Words {
  if (exchange.kind === 'noise')
    return {
      request: `Noise: ${exchange.bytes.length} bytes`,
      reply: '',
      requestBytes: formatBytes(exchange.bytes),
      replyBytes: '',
    };
  const { message, bytes } = exchange.request;
  const asked = { request: requestInWords(message), requestBytes: formatBytes(bytes) };
  if (!('reply' in exchange)) return { ...asked, reply: NO_REPLY[exchange.kind], replyBytes: '' };
  const replyBytes = formatBytes(exchange.reply.bytes);
  if (exchange.kind !== 'answered')
    return { ...asked, replyBytes, reply: exchange.kind === 'late' ? 'A late reply' : 'A second reply' };
  const words = replyInWords(exchange.reply.message, message);
  const reply = exchange.doubt ? `Not used, as ${exchange.doubt}: ${words}` : words;
  return { ...asked, reply, replyBytes, replyTime: exchange.replyTime };
}
