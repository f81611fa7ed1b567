// Runs a log through the project's programs, and compares what the units did with what the programs do.
//
// Two things run side by side. The simulation (simulation.ts) gives one value for each point, which people see and "Why?"
// explains. The envelope (bounds/) gives all the values that a unit with that program could have had, since the log
// only samples its inputs and does not show its timers. A point disagrees only where it lies outside the envelope.
import { POWER, type Address } from '../../core/address';
import { InputError } from '../../core/errors';
import type { Signal } from '../../core/neutral/signal';
import { SECOND } from '../../core/time';
import type { Block, Log, LogTime } from '../../logs/log';
import type { SitePoint } from '../../project/points';
import type { Project } from '../../project/project';
import { whyUnsimulated } from '../../sim/unsimulated';
import { boundsBehind, isDiscrete, Unknown, type Bound, type Logged } from './bounds/bound';
import { Envelope, flagOf, OpaqueBound } from './bounds/envelope';
import { Machine } from './bounds/machine';
import { Blinking } from './bounds/timed';
import { changedRows, planOf, resolutionOf, ThreeRows, type PointColumn, type Plan } from './columns';
import { ReplaySimulation, type Alignment, type InputColumn } from './simulation';
import { FollowedBlock } from './followed-block';
import { Judge, type Basis } from './judge';
import { DEFAULT_TOLERANCE, type Disagreement, type ReplayResult } from './result';
import { LatchAligner } from './latch-aligner';
import { inverseOf, shownBy } from './shown-block';

const MOST_LISTED = 10_000;
/** After a gap a unit may have just powered up, and its first scans are not like the rest. */
const START_UP = 4 * SECOND;
const LONGEST_SKIP = 10 * SECOND;

export interface ReplayOptions {
  /** Of analog points, in per cent: of an output's full scale, or else of the value. */
  tolerance?: number;
  observer?: Observer;
}

/** Hears more of a replay than its result holds. */
export interface Observer {
  /** Before each block, with the number of rows so far. */
  block(feed: ReplaySimulation, rows: number): void;
  /** After each row has been judged. */
  row(time: LogTime, judges: readonly Judge[]): void;
  /** After so many rows. */
  aligned(alignment: Alignment, rows: number): void;
}

/** A controller that is in the log. */
interface LoggedController {
  id: string;
  channels: PointColumn[];
  /** Since when it has answered, as of the newest row. */
  heardSince: LogTime;
  /** Nothing is known of it in the row that is being judged. */
  silent: boolean;
}

/** An input's column, as the envelope takes it. */
interface Source {
  input: InputColumn;
  bound: Logged;
  station: LoggedController;
  rows: ThreeRows;
  code(input: InputColumn): number;
  wasSilent: boolean;
}

export async function replay(project: Project, log: Log, options: ReplayOptions = {}): Promise<ReplayResult> {
  const plan = planOf(project, log.addresses);
  if (plan.given.length + plan.compared.length === 0)
    throw new InputError("None of the log's columns is a point of a controller in this project");
  let running: Replay | undefined;
  for await (const block of log.blocks()) (running ??= new Replay(project, plan, block, options)).take(block);
  if (!running) throw new InputError('The log has no rows');
  return running.result();
}

class Replay {
  private readonly feed: ReplaySimulation;
  private readonly envelope: Envelope;
  private readonly states: LatchAligner;
  private readonly stations: LoggedController[];
  private readonly sources: Source[];
  private readonly judges: Judge[];
  private readonly followers: FollowedBlock[] = [];
  /** For each judge, and for each follower. */
  private readonly judgesStations: LoggedController[];
  private readonly followersStations: (LoggedController | undefined)[];
  private readonly disagreements: Disagreement[] = [];
  private readonly from: LogTime;
  private shift: number;
  private count = 0;
  private rows = 0;

  constructor(
    project: Project,
    private readonly plan: Plan,
    first: Block,
    private readonly options: ReplayOptions,
  ) {
    const tolerance = (options.tolerance ?? DEFAULT_TOLERANCE) / 100;
    const feed = (this.feed = ReplaySimulation.start(project, plan.given, first));
    const envelope = (this.envelope = new Envelope(project, new Set(plan.given.map(({ at }) => at.address))));
    this.states = new LatchAligner(feed, (alignment) => options.observer?.aligned(alignment, this.rows));
    this.from = first.times[0]!;
    this.shift = first.shift;

    const found = (disagreement: Disagreement): void => {
      if (this.count++ < MOST_LISTED) this.disagreements.push(disagreement);
    };
    const obstacles = plan.compared.map(({ at }) => whyUnsimulated(feed.site, at));
    this.judges = plan.compared.map(({ at, column }, index) => {
      const basis = obstacles[index] ? { period: 0 } : this.basisOf(at);
      return new Judge(at, column, basis, feed.site.probe(at.address), envelope, tolerance, found);
    });
    // A follower's inputs may bring more opaque blocks in.
    for (const bound of envelope.opaque)
      this.followers.push(new FollowedBlock(bound, envelope, this.states, tolerance));
    this.findLoggedOutputs();
    this.judges.forEach((judge, index) => this.explain(judge, obstacles[index]));
    this.states.watch(envelope);

    const channels = [...feed.inputs, ...this.judges];
    this.stations = project.controllers
      .map(({ id }) => ({ id, channels: channels.filter(({ at }) => at.controller.id === id) }))
      .flatMap((station) => (station.channels.length > 0 ? { ...station, heardSince: Infinity, silent: true } : []));
    const stationOf = (id: string): LoggedController | undefined => this.stations.find((station) => station.id === id);
    this.judgesStations = this.judges.map(({ at }) => stationOf(at.controller.id)!);
    this.followersStations = this.followers.map(({ bound }) => stationOf(bound.controller));
    this.sources = feed.inputs.flatMap((input) => {
      const { address, controller } = input.at;
      const bound = envelope.logged.get(address);
      const station = stationOf(controller.id)!;
      return bound ? { input, bound, station, rows: new ThreeRows(), code: this.coder(input.at), wasSilent: true } : [];
    });
    for (const { id } of project.controllers) envelope.forget(id, this.from, stationOf(id) !== undefined);
  }

  take(block: Block): void {
    const { feed, judges, stations } = this;
    this.options.observer?.block(feed, this.rows);
    const { times } = block;
    const changed = changedRows(block);
    let [alike, skipped] = [0, 0];
    for (let row = 0; row < times.length; row++) {
      alike = changed[row] ? 0 : alike + 1;
      // Rows in which nothing happens, in the log or in the envelope, are judged together.
      const isIdle = alike > 3 && changed[row + 1] === 0 && this.envelope.isSteadyUntil(times[row + 1]!);
      if (isIdle && times[row]! < feed.time + LONGEST_SKIP && (skipped > 0 || this.isAtRest())) {
        this.rows++;
        skipped++;
        continue;
      }
      const from = feed.time;
      feed.take(block, row);
      for (const judge of judges) judge.take(block.columns[judge.column]!, row);
      this.rows++;
      // Whether a unit's clock was changed with the log's, and when, is not known.
      const isReset = block.shift !== this.shift;
      if (isReset) for (const station of stations) station.heardSince = Infinity;
      this.judgeRow(from, feed.time, (feed.time - from) / (skipped + 1));
      skipped = 0;
      for (const station of stations)
        station.heardSince = isHeard(station) ? Math.min(station.heardSince, feed.time) : Infinity;
      this.shift = block.shift;
    }
  }

  result(): ReplayResult {
    const { plan, feed, rows, from, count } = this;
    return {
      ...{ rows, from, to: feed.time, count, leftOut: plan.leftOut },
      inputs: plan.given.map(({ at }) => at.address),
      scores: this.judges.map(({ score }) => score),
      disagreements: this.disagreements.toSorted((a, b) => a.from - b.from),
      refused: feed.inputs.flatMap(({ at, refusal }) => (refusal ? { address: at.address, reason: refusal } : [])),
    };
  }

  /** A row is judged once the next has come: until then it is not known what its inputs went on to do. */
  private judgeRow(from: LogTime, to: LogTime, interval: number): void {
    const { envelope, judges, followers, judgesStations, followersStations } = this;
    envelope.time.shift = this.shift;
    for (const station of this.stations) {
      const silent = !(from >= station.heardSince + START_UP);
      if (silent !== station.silent) envelope.forget(station.id, from, (station.silent = silent));
    }
    for (const source of this.sources) {
      const { input, bound, rows, station } = source;
      if (!rows.push(source.code(input)) && station.silent === source.wasSilent) continue;
      source.wasSilent = station.silent;
      const resolution = isDiscrete(bound.range) ? 0 : resolutionOf(input.at, rows.now);
      if (bound.between(rows.before, station.silent ? NaN : rows.now, rows.next, resolution, from)) envelope.touch();
    }
    for (let at = 0; at < followers.length; at++) followers[at]!.take(from, followersStations[at]?.silent ?? false);
    if (to === from) return;

    envelope.advance(from, to, this.see);
    for (let at = 0; at < followers.length; at++)
      followers[at]!.judge(from, to, interval, followersStations[at]?.silent ?? false);
    for (let at = 0; at < judges.length; at++)
      judges[at]!.judge(from, to, from + this.shift, judgesStations[at]!.silent);
    this.states.keep();
    this.options.observer?.row(from, judges);
  }

  private isAtRest(): boolean {
    const { judges, followers, stations, states } = this;
    const isStarting = stations.some(({ silent, heardSince }) => silent && heardSince < Infinity);
    return !isStarting && states.isAtRest && [judges, followers].every((all) => all.every(({ isAtRest }) => isAtRest));
  }

  private readonly see = (from: number): void => {
    for (const judge of this.judges) judge.see(from);
  };

  private basisOf({ controller, point }: SitePoint): Basis {
    const program = this.envelope.programOf(controller.id);
    const signal = program?.signal(point.address);
    const period = program?.period ?? 0;
    if (point.role === 'setting' && (!signal || signal.range[0] === signal.range[1]))
      return { period, isSetting: true };
    if (!signal) return { period };
    const bound = this.envelope.boundOf(controller.id, point.format.kind === 'flag' ? flagOf(signal) : signal);
    const direct = boundsBehind([bound], (each) => (each instanceof Machine && each.hasTimers ? [] : each.operands));
    return [...direct].some((each) => each instanceof Blinking) ? { period } : { period, bound };
  }

  /** Of the points that show a block, the nearest to it speaks for it. */
  private findLoggedOutputs(): void {
    const showing = this.judges.flatMap((judge) => {
      const shown = judge.basis.bound && shownBy(judge.basis.bound, this.followers);
      return shown ? { judge, shown } : [];
    });
    for (const { judge, shown } of showing.sort((a, b) => a.shown.steps.length - b.shown.steps.length)) {
      const { follower } = (judge.basis.shown = shown);
      const inverse = inverseOf(shown);
      follower.loggedOutput ??= () => (Number.isNaN(judge.number) ? undefined : inverse(judge.number));
    }
  }

  /** Notes what a point cannot be judged without. */
  private explain({ score, basis }: Judge, unsimulated: string | undefined): void {
    if (!basis.bound) {
      if (!basis.isSetting) score.obstacle = unsimulated ?? 'A log cannot show its timing';
      return;
    }
    const followerOf = (bound: Bound): FollowedBlock | undefined => this.followers.find((each) => each.bound === bound);
    const sourcesOf = (bound: Bound): readonly Bound[] => {
      const follower = followerOf(bound);
      return follower && (follower === basis.shown?.follower || !follower.loggedOutput)
        ? follower.inputs
        : bound.operands;
    };
    const missing = new Set<Address>();
    for (const bound of boundsBehind([basis.bound], sourcesOf)) {
      const follower = bound instanceof OpaqueBound ? followerOf(bound) : undefined;
      if (bound instanceof Unknown && 'input' in bound.lacks) missing.add(bound.lacks.input);
      else if (bound instanceof Unknown && 'block' in bound.lacks)
        score.obstacle ??= `It depends on ${bound.lacks.block}`;
      else if (follower && follower === basis.shown?.follower && !follower.canFollow)
        score.obstacle = 'It depends on what happened before the log began';
      else if (follower && !follower.loggedOutput && !follower.canFollow)
        score.obstacle ??= `It depends on a value that was not logged: ${follower.bound.signal.name}`;
    }
    score.missing = [...missing].sort();
  }

  /** From a column's value to its signal's. A contact's count is the nearer of the two that the form knows. */
  private coder({ controller, point }: SitePoint): Source['code'] {
    const signal: Signal | undefined = this.envelope.programOf(controller.id)!.signal(point.address);
    const values = signal?.kind === 'input' ? signal.values : undefined;
    const [first, second] = values ?? [];
    if (typeof first === 'number' && typeof second === 'number')
      return ({ number, isRefused }) =>
        isRefused ? NaN : number * 0 + Number(Math.abs(number - second) < Math.abs(number - first));
    return ({ number, isRefused }) => (isRefused ? NaN : number);
  }
}

function isHeard({ channels }: LoggedController): boolean {
  let heard = false;
  for (const { raw, at } of channels) {
    if (raw === 0 && at.point.address === POWER) return false;
    heard ||= raw !== undefined;
  }
  return heard;
}
