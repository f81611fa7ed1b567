import { joinAddress, type Address } from '../core/address';
import { InputError } from '../core/errors';
import type { Format } from '../core/format';
import { SECOND } from '../core/time';
import type { Value } from '../core/value';
import { follower, followKeys, type Follow } from '../project/follow';
import { programPoints } from '../project/main-points';
import { requirePoint } from '../project/points';
import { membersOf, type Project } from '../project/project';
import { recountBetween, type Recount } from './recount';
import type { Site } from './site';
import { plottable, Track } from './track';

const MOST_IN_BACKGROUND = 500;
const MOST_FOLLOWED = 200;

interface Tap {
  track: Track;
  probe: () => Value;
  format: Format;
  /** While the site is at a moment before an edit of the point's units. */
  recount?: Recount;
  /** What the probe gave last. Most points have not changed, and cost no more than this comparison. */
  seen: Value | undefined;
}

/**
 * Records a site's points. Those that people ask for are looked at after every event. The site's terminals and blocks
 * are looked at once a second from the start, so that a chart opened late still shows the past.
 * Addresses are those of the newest project, also while the site is at a moment before an edit.
 */
export class Recorder {
  private tracks = new Map<Address, Track>();
  /** The least recently asked for comes first. */
  private followed = new Set<Address>();
  private everyEvent: Tap[] = [];
  private everySecond: Tap[] = [];
  private nextSecond = 0;

  constructor(private readonly background: boolean) {}

  track(address: Address): Track | undefined {
    return this.tracks.get(address);
  }

  /** Returns those that were not yet followed, whose past is rough or missing. If there are any, call `bind`. */
  follow(addresses: readonly Address[]): Address[] {
    const fresh = addresses.filter((address) => !this.followed.has(address));
    for (const address of addresses) {
      this.followed.delete(address);
      this.followed.add(address);
    }
    for (const address of this.followed)
      if (this.followed.size > Math.max(MOST_FOLLOWED, addresses.length)) this.followed.delete(address);
    return fresh;
  }

  adopt(replayed: Recorder): void {
    for (const [address, track] of replayed.tracks)
      if (this.tracks.has(address)) this.tracks.get(address)!.refine(track);
      else this.tracks.set(address, track);
  }

  /** Takes each point's past to its new address and units. Call `bind` afterwards. */
  readdress(follow: Follow, before: Project, after: Project): void {
    for (const [address, track] of this.tracks) {
      const recount = recountBetween(before, after, address);
      if (recount) track.map(recount);
    }
    this.tracks = followKeys(this.tracks, follow);
    this.followed = new Set([...this.followed].flatMap((address) => follow(address) ?? []));
  }

  /** Reads from this site from now on. Call it again after an edit, which spoils the probes. */
  bind(site: Site, newest: Project): void {
    const background = this.background ? mainPoints(newest).filter((address) => !this.followed.has(address)) : [];
    const wanted = new Set([...this.followed, ...background]);
    for (const address of this.tracks.keys()) if (!wanted.has(address)) this.tracks.delete(address);
    const inSite = follower(newest, site.project);
    this.everyEvent = [...this.followed].map((address) => this.tap(site, newest, address, inSite(address)));
    this.everySecond = background.map((address) => this.tap(site, newest, address, inSite(address)));
    this.nextSecond = 0;
  }

  /** Call when all that is due at `now` has run. `thoroughly` looks at every point, whenever it last did. */
  sample(now: number, thoroughly = false): void {
    look(this.everyEvent, now);
    if (now < this.nextSecond && !thoroughly) return;
    this.nextSecond = now - (now % SECOND) + SECOND;
    look(this.everySecond, now);
  }

  truncate(time: number): void {
    for (const track of this.tracks.values()) track.truncate(time);
    for (const tap of [...this.everyEvent, ...this.everySecond]) tap.seen = undefined;
    this.nextSecond = 0;
  }

  private tap(site: Site, newest: Project, address: Address, inSite: Address = ''): Tap {
    const track = this.tracks.get(address) ?? new Track();
    this.tracks.set(address, track);
    try {
      const { format } = requirePoint(site.project, inSite).point;
      const recount = recountBetween(site.project, newest, inSite);
      return { track, probe: site.probe(inSite), format, recount, seen: undefined };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { track, probe: () => NaN, format: { kind: 'number' }, seen: undefined };
    }
  }
}

function look(taps: readonly Tap[], now: number): void {
  for (const tap of taps) {
    const value = tap.probe();
    if (value === tap.seen) continue;
    const plotted = plottable((tap.seen = value), tap.format);
    tap.track.record(now, tap.recount && !Number.isNaN(plotted) ? tap.recount(plotted) : plotted);
  }
}

function mainPoints(project: Project): Address[] {
  const addresses = new Set<Address>();
  for (const member of membersOf(project)) {
    if (addresses.size >= MOST_IN_BACKGROUND) break;
    for (const point of programPoints(member)) addresses.add(joinAddress(member.id, point));
  }
  return [...addresses].slice(0, MOST_IN_BACKGROUND);
}
