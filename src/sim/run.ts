import type { Address } from '../core/address';
import type { Device, Network } from '../core/device';
import type { Sample, Series } from '../core/sample';
import { clamp } from '../core/value';
import { survivors } from '../project/disuse';
import { follower, type Follow } from '../project/follow';
import { membersOf, type Project } from '../project/project';
import type { Change } from './change';
import type { RaisedEvent } from './events/event';
import { EventList } from './events/event-list';
import { SiteWatcher, type SiteWatcherSnapshot } from './events/site-watcher';
import { changeEvent } from './events/words';
import { Recorder } from './recorder';
import { recountBetween, recountedSample } from './recount';
import type { Breach } from './rule-watcher';
import { Site, type Observer, type SiteSnapshot } from './site';
import type { Track } from './track';
import { WallClock } from './wall-clock';

export interface Entry {
  time: number;
  change: Change;
  /** The version whose addresses it has. */
  project: Project;
}

interface Checkpoint {
  snapshot: SiteSnapshot;
  watched: SiteWatcherSnapshot;
  /** How many of the journal's entries it includes. */
  entries: number;
}

const MOST_CHECKPOINTS = 32;
/** In events. The gap between checkpoints doubles as the run grows; past the widest, the oldest are dropped. */
const FIRST_GAP = 2000;
const FIRST_GAP_PER_MEMBER = 250;
const WIDEST_GAP = 256_000;
/** A change counts as this many events, so that a journal of them is bounded too. */
const CHANGE_COST = 200;
/** How much of the past is replayed, in events, to chart or to date a point that was not being followed. */
const BACKFILL = 128_000;

/**
 * A site with a past: a journal of changes, checkpoints to replay it from, and a recording. Its memory is bounded.
 * It takes and gives the addresses of `project`. Those of `site` may differ while it is rewound.
 */
export class Run {
  /** The furthest that it has run. `site.now` is less while it is rewound. */
  latest = 0;
  /** Counts the times that `site`'s probes were spoiled, by an edit or a rewind. */
  generation = 0;
  readonly wallClock: WallClock;
  /** What has happened up to `latest`, whatever moment is shown. */
  readonly events = new EventList();
  private watcher: SiteWatcher;
  /** It is going over what `events` already has. */
  private isReplaying = false;
  private journal: Entry[] = [];
  /** The next entry to replay. */
  private cursor = 0;
  private checkpoints: Checkpoint[] = [];
  private gap: number;
  private work = 0;
  private whole = true;

  constructor(
    public site: Site,
    private readonly recorder = new Recorder(true),
    /** With every edit, whatever moment is shown. */
    public project = site.project,
  ) {
    this.latest = site.now;
    this.wallClock = new WallClock(site.clock - site.now);
    this.gap = Math.max(FIRST_GAP, FIRST_GAP_PER_MEMBER * membersOf(site.project).length);
    this.watcher = new SiteWatcher(site, this.tell);
    this.watcher.changed();
    this.checkpoint();
    this.rebind();
    this.recorder.sample(site.now);
  }

  /** The earliest moment that it can be rewound to. */
  get earliest(): number {
    return this.checkpoints[0]!.snapshot.now;
  }

  /** The changes that led to the moment shown, or `undefined` once the earliest may have been dropped. */
  get past(): readonly Entry[] | undefined {
    return this.whole ? this.journal.slice(0, this.cursor) : undefined;
  }

  /** The latest times that a rule was broken, as far as the moment shown, with the addresses of `site`. */
  get breaches(): readonly Breach[] {
    return this.watcher.rules.breaches;
  }

  /** From an address of `project` to the one that it had at the moment shown. */
  get intoSite(): Follow {
    return follower(this.project, this.site.project);
  }

  get outOfSite(): Follow {
    return follower(this.site.project, this.project);
  }

  /** Reads an address of `site`, and gives the value in the units that `project` has for it. */
  sampler(address: Address): () => Sample {
    const [read, recount] = [
      this.site.sampler(address),
      recountBetween(this.site.project, this.project, address, true),
    ];
    return recount ? () => recountedSample(read(), recount) : read;
  }

  /** While rewound, this drops the future that was, but not its edits: the views still show those. */
  apply(change: Change): Uint8Array | undefined {
    if (change.kind !== 'edit' && this.site.project !== this.project)
      this.apply({ kind: 'edit', project: this.project });
    const reply = this.site.apply(change);
    if (change.kind === 'edit') {
      const follow = survivors(this.project, change.project);
      this.recorder.readdress(follow, this.project, change.project);
      this.events.follow(follow, change.project);
      this.project = change.project;
    }
    const { now } = this.site;
    if (now < this.latest || this.cursor < this.journal.length) this.forgetFuture();
    if (change.kind === 'clock') this.wallClock.set(now, change.clock);
    this.cursor = this.journal.push({ time: now, change, project: this.project });
    this.isReplaying = false;
    const done = changeEvent(this.project, change, now);
    if (done) this.tell(done);
    this.settle(change);
    this.work += CHANGE_COST;
    this.recorder.sample(now, true);
    return reply;
  }

  /** Runs up to and including `until`, through the journal's changes if it was rewound. */
  advance(until: number, observe?: Observer): boolean {
    const { site, journal } = this;
    const watching = (ran: Device | Network): boolean => {
      this.watcher.ran(ran);
      return observe?.() ?? false;
    };
    for (;;) {
      const entry = journal[this.cursor];
      this.isReplaying = site.now < this.latest || entry !== undefined;
      const next = Math.min(site.nextDue, entry?.time ?? (this.isReplaying ? this.latest : Infinity), until);
      const events = site.events;
      const stopped = site.advance(next, watching);
      this.watcher.reached();
      while (journal[this.cursor]?.time === site.now) this.replay(journal[this.cursor++]!.change);
      if (site.now >= this.latest) {
        this.latest = site.now;
        this.recorder.sample(site.now);
        if ((this.work += site.events - events) >= this.gap) this.checkpoint();
      }
      if (stopped || site.now >= until) return stopped;
    }
  }

  /** Shows the site as it was at `time`, after any changes made then. It can go forward again, up to `latest`. */
  rewind(wanted: number): void {
    const time = clamp(Math.round(wanted), this.earliest, this.latest);
    const { snapshot, watched, entries } = this.checkpoints.findLast((checkpoint) => checkpoint.snapshot.now <= time)!;
    if (time < this.site.now || snapshot.now > this.site.now) {
      this.site = Site.resume(snapshot);
      this.isReplaying = true;
      this.watcher = new SiteWatcher(this.site, this.tell, watched);
      this.cursor = entries;
      this.rebind();
    }
    this.advance(time);
  }

  /** Starts recording these points, with as much of their past as a short replay gives. */
  tracks(addresses: readonly Address[]): Track[] {
    const fresh = this.recorder.follow(addresses);
    if (fresh.length > 0) {
      this.recorder.adopt(this.backfill(fresh));
      this.recorder.bind(this.site, this.project);
    }
    return addresses.map((address) => this.recorder.track(address)!);
  }

  /** By the wall clock, and no further than the moment shown. */
  history(addresses: readonly Address[], range: { from: number; to: number } | undefined, limit: number): Series[] {
    const asked = range ?? { from: -Infinity, to: Infinity };
    return this.tracks(addresses).map((track) => this.wallClock.series(track, asked, limit, this.site.now));
  }

  private backfill(addresses: readonly Address[]): Recorder {
    const recorder = new Recorder(false);
    recorder.follow(addresses);
    const { snapshot, entries } = this.checkpoints.at(-1 - Math.floor(BACKFILL / this.gap)) ?? this.checkpoints[0]!;
    const replay = new Run(Site.resume(snapshot), recorder, this.project);
    replay.journal = this.journal.slice(entries);
    replay.gap = Infinity;
    replay.advance(this.latest);
    return recorder;
  }

  private replay(change: Change): void {
    this.site.apply(change);
    this.settle(change);
  }

  /** A change may make something due at once. It runs now, so that a replay cannot order the two differently. */
  private settle(change: Change): void {
    if (change.kind === 'edit') {
      this.watcher = new SiteWatcher(this.site, this.tell, this.watcher.snapshot());
      this.rebind();
    }
    this.site.advance(this.site.now);
    this.watcher.changed();
  }

  private readonly tell = (raised: RaisedEvent): void => {
    if (!this.isReplaying) this.events.add({ ...raised, clock: this.wallClock.at(raised.moment) });
  };

  private rebind(): void {
    this.generation++;
    this.recorder.bind(this.site, this.project);
  }

  private forgetFuture(): void {
    const { now } = this.site;
    this.journal.length = this.cursor;
    this.checkpoints = this.checkpoints.filter(
      ({ snapshot, entries }) => snapshot.now <= now && entries <= this.cursor,
    );
    this.recorder.truncate(now);
    this.events.truncate(now);
    this.wallClock.truncate(now);
    this.latest = now;
  }

  private checkpoint(): void {
    this.work = 0;
    const checkpoint = { snapshot: this.site.snapshot(), watched: this.watcher.snapshot(), entries: this.cursor };
    if (this.checkpoints.push(checkpoint) <= MOST_CHECKPOINTS) return;
    if (this.gap < WIDEST_GAP) {
      this.gap *= 2;
      this.checkpoints = this.checkpoints.filter((_, index) => index % 2 === 0);
      return;
    }
    this.checkpoints.shift();
    const dropped = this.checkpoints[0]!.entries;
    this.journal.splice(0, dropped);
    this.cursor -= dropped;
    this.whole &&= dropped === 0;
    for (const checkpoint of this.checkpoints) checkpoint.entries -= dropped;
  }
}
