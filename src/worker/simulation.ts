import { freeze } from 'immer';
import type { Address } from '../core/address';
import { messageOf } from '../core/errors';
import type { PointSource, Samples, Series } from '../core/sample';
import { DEFAULT_START, parseLocalTime, SECOND, type LocalTime } from '../core/time';
import type { Value } from '../core/value';
import { applyDelta, type ProjectDelta } from '../project/delta';
import { survivors } from '../project/disuse';
import { matcher } from '../project/expectation';
import { followKeys, remapBetween } from '../project/follow';
import { findPoint, requirePoint } from '../project/points';
import { blankProject, findMember, type Expected, type Fault, type Project, type Scenario } from '../project/project';
import { applySetup } from '../project/setup';
import type { Change } from '../sim/change';
import type { EventQuery, FoundEvents } from '../sim/events/event';
import type { Breach } from '../sim/rule-watcher';
import { Run } from '../sim/run';
import { playScenario, type ScenarioResult } from '../sim/scenario';
import { Site, type Observer } from '../sim/site';
import type { Mark, RecordedRun } from '../studies/recorded-run';
import { why, type Reason } from '../studies/why';
import { Pacer, type Speed } from './pacer';
import { Recording } from './recording';
import { setupAfter } from './set-up';
import { Watcher } from './watcher';

export type { Speed };

/** What a person does to the running site. */
export type Intervention = Exclude<Change, { kind: 'edit' | 'request' }>;

export interface Condition {
  address: Address;
  /** As a scenario gives it, raw; a range may end in Infinity. With none, any change meets it. */
  expected?: Expected;
}

export interface SimulationStatus {
  running: boolean;
  speed: Speed;
  /** Simulated seconds to a real one, lately. */
  rate: number;
  clock: LocalTime;
  /** In milliseconds since power-up: the moment shown, and how far it can be dragged either way. */
  now: number;
  earliest: number;
  latest: number;
  /** What the clock showed at `earliest`. */
  earliestClock: LocalTime;
  /** The moment shown is before an edit, so the site's settings are not the ones in the views. */
  earlierSettings: boolean;
  forces: Record<Address, Value>;
  faults: Record<Address, Fault>;
  unpowered: string[];
  /** The latest times that a rule was broken, up to the moment shown. */
  breaches: Breach[];
  /** What it is running until, and once it has stopped there, `met`. */
  until?: Condition & { met: boolean };
  /** The scenario whose setup and steps this run began with. */
  scenario?: string;
  /** What stopped it, if something went wrong. */
  error?: string;
}

/** The simulation as the page sees it, through Comlink. Listeners are passed with `Comlink.proxy`. */
export class Simulation implements PointSource {
  /** As the page has it. The run has it with `setup` laid over it. */
  private project = blankProject('');
  private setup: Scenario['setup'];
  private run = new Run(Site.start(this.project, 0));
  private recording = new Recording(this.run);
  private readonly watcher = new Watcher();
  private readonly pacer = new Pacer({
    now: () => this.run.site.now,
    advance: (until) => this.advance(until),
    show: () => this.publish(),
  });
  private extra: Pick<SimulationStatus, 'until' | 'scenario' | 'error'> = {};
  private stopper?: { generation: number; observe: Observer };
  /** The speed to go back to when running until a condition has ended. */
  private usualSpeed?: Speed;
  private sampleListener?: (changed: Samples) => void;
  private statusListener?: (status: SimulationStatus) => void;

  onSamples(listener: (changed: Samples) => void): void {
    this.sampleListener = listener;
  }

  /** Hears the status once a frame while running, and after each call that changes it. */
  onStatus(listener: (status: SimulationStatus) => void): void {
    this.statusListener = listener;
  }

  /** Powers a fresh site up, paused. */
  load(project: Project): void {
    this.begin(new Run(Site.start(freeze(project, true), parseLocalTime(project.start ?? DEFAULT_START))), project);
  }

  /** Plays a scenario, and leaves the site paused at its failure or its end, with its past to rewind through. */
  loadScenario(
    project: Project,
    scenario: Scenario,
    onProgress?: (fraction: number) => void,
    rule?: string,
  ): ScenarioResult {
    let run: Run | undefined;
    const result = playScenario(freeze(project, true), scenario, {
      stage: (site) => (run = new Run(site)),
      onProgress,
      rule,
    });
    if (run) this.begin(run, project, scenario);
    return result;
  }

  /** The page is drawing an edit, and will send it next. */
  expectEdit(): void {
    this.pacer.giveWay();
  }

  /** Takes an edit, as `deltaOf` gives it, and keeps the running values. */
  update(delta: ProjectDelta): void {
    const [before, after] = [this.project, applyDelta(this.project, delta)];
    this.project = after;
    const setup = (this.setup &&= setupAfter(this.setup, this.run.project, before, after));
    const { until } = this.extra;
    const address = until && survivors(before, after)(until.address);
    if (until && address !== undefined) this.extra.until = { ...until, address };
    else if (until?.met) this.extra.until = undefined;
    else if (until) this.pause();
    this.change({ kind: 'edit', project: setup ? applySetup(after, { name: '', setup, steps: [] }).project : after });
  }

  play(speed: Speed = this.pacer.speed): void {
    this.extra = { scenario: this.extra.scenario, until: this.extra.until?.met ? undefined : this.extra.until };
    this.usualSpeed = undefined;
    this.pacer.play(speed);
  }

  pause(): void {
    this.extra.until = undefined;
    this.halt();
  }

  /** Pauses, and moves on by this much simulated time: by default to the next event, but a second at most. */
  step(milliseconds?: number): void {
    this.pause();
    const { now, nextDue } = this.run.site;
    this.advance(milliseconds === undefined ? Math.min(nextDue, now + SECOND) : now + milliseconds);
    this.publish();
  }

  /** Runs until a point meets a condition. */
  runUntil(condition: Condition, speed: Speed = 'max'): void {
    this.stopper = undefined;
    const met = this.conditionMet(condition);
    this.extra = { scenario: this.extra.scenario, until: { ...condition, met: false } };
    if (met) this.stopAtCondition();
    else {
      this.usualSpeed ??= this.pacer.speed;
      this.pacer.play(speed);
    }
  }

  /** Pauses at an earlier moment, in milliseconds since power-up; or at a later one, up to `latest`. */
  rewind(time: number): void {
    this.run.rewind(time);
    this.pause();
  }

  /** The moment that a chart shows at this time of day, in milliseconds since power-up. */
  momentAt(clock: LocalTime): number {
    return this.run.wallClock.momentAt(clock, this.run.site.now);
  }

  /** Writes, forces, releases, drives an input, switches a fault or sets the clock. Returns what the point then holds. */
  intervene(intervention: Intervention): Value | undefined {
    this.change(intervention);
    return 'address' in intervention ? this.run.site.probe(intervention.address)() : undefined;
  }

  /** A simulated unit's reply to one whole request. */
  answer(controller: string, request: Uint8Array): Uint8Array | undefined {
    return this.change({ kind: 'request', controller, bytes: request });
  }

  watch(addresses: Address[]): void {
    this.watcher.watch(addresses);
    this.publish();
  }

  /** Reads points once, watched or not. */
  read(addresses: Address[]): Samples {
    const once = new Watcher();
    once.watch(addresses);
    return once.changes(this.run);
  }

  history(addresses: Address[], range?: { from: number; to: number }, limit = 2000): Series[] {
    return this.run.history(addresses, range, limit);
  }

  events(query: EventQuery): FoundEvents {
    return this.run.events.find(query);
  }

  /** The run up to the moment shown, to record a scenario from, and what these points hold at that moment. */
  recordedRun(addresses: Address[]): RecordedRun & { present: Mark[] } {
    return { ...this.recording.recordedRun(), setup: this.setup, present: this.recording.present(addresses) };
  }

  /** Says that in the recording this point must hold what it holds at the moment shown. */
  mark(address: Address): void {
    this.recording.mark(address);
  }

  dropMarks(): void {
    this.recording = new Recording(this.run);
  }

  why(address: Address): Reason {
    return why(this.run, address);
  }

  /** Bulk data for a family's own views. */
  inspect(controller: string, topic: string): unknown {
    const { site, project, intoSite } = this.run;
    const member = findMember(site.project, intoSite(controller) ?? '');
    // It is by address, so from before a renumbering it would show under the wrong names.
    if (!member || remapBetween(member, site.project, project)) return undefined;
    return site.device(member.id).inspect?.(topic);
  }

  private begin(run: Run, project: Project, scenario?: Scenario): void {
    this.run = run;
    this.project = project;
    this.setup = scenario?.setup;
    this.recording = new Recording(run);
    this.extra = { scenario: scenario?.name };
    this.halt();
  }

  private halt(): void {
    this.pacer.speed = this.usualSpeed ?? this.pacer.speed;
    this.usualSpeed = undefined;
    this.pacer.pause();
  }

  private change(change: Change): Uint8Array | undefined {
    const reply = this.run.apply(change);
    this.recording.forgetFuture();
    if (!this.pacer.running || change.kind !== 'request') this.publish();
    return reply;
  }

  private advance(time: number): void {
    const { until } = this.extra;
    try {
      const observe = until && !until.met ? () => this.conditionMet(until) : undefined;
      if (this.run.advance(time, observe)) this.stopAtCondition();
    } catch (error) {
      this.extra.error = messageOf(error);
      this.halt();
    }
  }

  private conditionMet(condition: Condition): boolean {
    if (this.stopper?.generation !== this.run.generation)
      this.stopper = { generation: this.run.generation, observe: this.observerOf(condition) };
    return this.stopper.observe();
  }

  private observerOf({ address, expected }: Condition): Observer {
    const { site, project, intoSite } = this.run;
    const found = findPoint(site.project, intoSite(requirePoint(project, address).address) ?? '');
    // It is added later in the run.
    if (!found) return () => false;
    const read = site.probe(found.address);
    const before = read();
    if (expected === undefined) return () => !Object.is(read(), before);
    const holds = matcher(found.point, expected);
    return () => holds(read());
  }

  private stopAtCondition(): void {
    this.extra.until &&= { ...this.extra.until, met: true };
    this.halt();
  }

  private publish(): void {
    const { run, pacer } = this;
    const changed = this.watcher.changes(run);
    if (Object.keys(changed).length > 0) this.sampleListener?.(changed);
    const { site, outOfSite } = run;
    const { clock, now, project } = site;
    const followed = <V>(held: Record<Address, V>): Record<Address, V> =>
      Object.fromEntries(followKeys(Object.entries(held), outOfSite));
    this.statusListener?.({
      ...{ running: pacer.running, speed: pacer.speed, rate: pacer.rate },
      ...{ clock, now, earliest: run.earliest, latest: run.latest, earlierSettings: project !== run.project },
      ...{ forces: followed(site.forces), faults: followed(site.faults) },
      earliestClock: run.wallClock.at(run.earliest),
      unpowered: site.unpowered.flatMap((id) => outOfSite(id) ?? []),
      breaches: run.breaches.map((breach) => ({
        ...breach,
        address: outOfSite(breach.address) ?? breach.address,
      })),
      ...this.extra,
    });
  }
}
