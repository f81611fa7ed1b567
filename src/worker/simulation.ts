import { freeze } from 'immer';
import type { Address } from '../core/address';
import { InputError, messageOf } from '../core/errors';
import type { PointSource, Samples, Series } from '../core/sample';
import { DEFAULT_START, parseLocalTime, SECOND, type LocalTime } from '../core/time';
import type { Value } from '../core/value';
import { applyDelta, type ProjectDelta } from '../project/delta';
import { requirePoint } from '../project/points';
import { blankProject, type Expected, type Fault, type Project, type Scenario } from '../project/project';
import type { Change } from '../sim/change';
import { matcher } from '../sim/expectation';
import { Run } from '../sim/run';
import { playScenario, type ScenarioResult } from '../sim/scenario';
import { Site, type Observer } from '../sim/site';
import { recordable, type Take } from '../studies/take';
import { why, type Reason } from '../studies/why';
import { Pacer, type Speed } from './pacer';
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
  /** The moment shown is before an edit, so the site's settings are not the ones in the views. */
  earlierSettings: boolean;
  forces: Record<Address, Value>;
  faults: Record<Address, Fault>;
  unpowered: string[];
  /** What it is running until, and once it has stopped there, `met`. */
  until?: Condition & { met: boolean };
  /** The scenario whose setup and steps this run began with. */
  scenario?: string;
  /** What stopped it, if something went wrong. */
  error?: string;
}

/** The simulation as the page sees it, through Comlink. Listeners are passed with `Comlink.proxy`. */
export class Simulation implements PointSource {
  private project = blankProject('');
  private run = new Run(Site.start(this.project, 0));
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
    this.begin(new Run(Site.start(freeze(project, true), parseLocalTime(project.start ?? DEFAULT_START))));
  }

  /** Plays a scenario, and leaves the site paused at its failure or its end, with its past to rewind through. */
  loadScenario(project: Project, scenario: Scenario, onProgress?: (fraction: number) => void): ScenarioResult {
    let run: Run | undefined;
    const result = playScenario(freeze(project, true), scenario, {
      stage: (site) => (run = new Run(site)),
      onProgress,
    });
    if (run) this.begin(run, scenario.name);
    return result;
  }

  /** The page is drawing an edit, and will send it next. */
  expectEdit(): void {
    this.pacer.giveWay();
  }

  /** Takes an edit, as `deltaOf` gives it, and keeps the running values. */
  update(delta: ProjectDelta): void {
    this.project = applyDelta(this.project, delta);
    this.change({ kind: 'edit', project: this.project });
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

  /** The run up to the moment shown, to record a scenario from, and what these points hold at that moment. */
  take(addresses: Address[]): Omit<Take, 'marks'> & { samples: Samples } {
    const { past, site } = this.run;
    if (!past)
      throw new InputError('This run is too long to record: its beginning is forgotten. Start again from power-up.');
    const journal = past.map(({ time, change }) => ({ time, change: recordable(site.project, change) }));
    return { journal, now: site.now, clock: site.clock, samples: this.read(addresses) };
  }

  why(address: Address): Reason {
    return why(this.run, address);
  }

  /** Bulk data for a family's own views. */
  inspect(controller: string, topic: string): unknown {
    return this.run.site.device(controller).inspect?.(topic);
  }

  private begin(run: Run, scenario?: string): void {
    this.run = run;
    this.project = run.site.project;
    this.extra = { scenario };
    this.halt();
  }

  private halt(): void {
    this.pacer.speed = this.usualSpeed ?? this.pacer.speed;
    this.usualSpeed = undefined;
    this.pacer.pause();
  }

  private change(change: Change): Uint8Array | undefined {
    // Going on from before an edit would otherwise lose that edit from the site, but not from the views.
    if (change.kind !== 'edit' && this.run.site.project !== this.project)
      this.run.apply({ kind: 'edit', project: this.project });
    const reply = this.run.apply(change);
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
    const { site } = this.run;
    const read = site.probe(address);
    const before = read();
    if (expected === undefined) return () => !Object.is(read(), before);
    const holds = matcher(requirePoint(site.project, address).point, expected);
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
    const { clock, now, forces, faults, unpowered, project } = run.site;
    this.statusListener?.({
      ...{ running: pacer.running, speed: pacer.speed, rate: pacer.rate },
      ...{ clock, now, earliest: run.earliest, latest: run.latest, earlierSettings: project !== this.project },
      ...{ forces, faults, unpowered },
      ...this.extra,
    });
  }
}
