// Makes a log's rows. Each holds only what was read after the row began: an older reading is never repeated.
import { splitAddress, type Address, type PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import type { Format } from '../../core/format';
import { SILENCE } from '../../core/link-errors';
import { memoize } from '../../core/memoize';
import { SECOND } from '../../core/time';
import type { Value } from '../../core/value';
import type { ZonedTime } from '../../logs/log';
import { median } from '../../logs/pauses';
import type { LoggedConnection } from '../../logs/store/database';
import { findLogged, type LoggedPoint } from '../../logs/store/logged-points';
import { loggedOf } from '../../logs/values';
import { memberUid } from '../../project/identity';
import { blankProject } from '../../project/project';
import { Sleeper } from '../clock';
import { UnitConnection } from '../unit/unit-connection';
import { LoggedConnections, type LoggingParts } from './logged-connections';
import { UnitReader } from './unit-reader';

/** How long the first row waits for the ports to open. */
const START_WITHIN = 5 * SECOND;
const LOOK_EVERY = 25;
const LONGEST_ROW = 10 * SECOND;
const STEPS_KEPT = 7;
/** Steps that are longer than was asked for by more than this are told of. */
const SLACK = 1.1;

export interface SamplingPlan {
  points: readonly LoggedPoint[];
  every: number;
  /** No row begins later than this after the first. */
  duration?: number;
  /** Those that are not online yet are connected. */
  ways: readonly LoggedConnection[];
}

export interface SampledRow {
  stamp: ZonedTime;
  values: (Value | undefined)[];
  /** Why cells are empty: by controller's id where all of its cells are, and else by address. */
  problems: Record<string, string>;
  /** How long it was being read for, as far as the line can account for that. */
  took: number;
  /** The usual time between rows, while the line cannot keep the rate. */
  slowedTo?: number;
}

interface Cell {
  address: Address;
  column: number;
  format: Format;
}

/** One controller's part of a row. */
interface Share {
  controller: Controller;
  cells: Map<PointAddress, Cell>;
}

interface Row {
  began: number;
  values: SampledRow['values'];
  /** Those that are still at it. */
  reading: Set<UnitReader>;
  isOver: boolean;
}

export class Sampler {
  readonly ways: LoggedConnections;
  isStopped = false;
  private readonly sleeper: Sleeper;
  private readonly readers = new WeakMap<UnitConnection, UnitReader>();
  private steps: number[] = [];

  constructor(
    private readonly plan: SamplingPlan,
    private readonly link: LoggingParts,
  ) {
    this.ways = new LoggedConnections(plan.ways, link);
    this.sleeper = new Sleeper(link.services.clock);
  }

  /** Ends at `stop`, after the plan's duration, or with what `onRow` throws. The units stay online. */
  async run(onRow: (row: SampledRow) => void): Promise<void> {
    const { clock } = this.link.services;
    const { every, duration = Infinity } = this.plan;
    this.ways.open();
    try {
      const latest = clock.now() + START_WITHIN;
      while (!this.isStopped && this.ways.isStarting && clock.now() < latest) await this.sleeper.sleep(LOOK_EVERY);
      const first = clock.now();
      let last: number | undefined;
      // A row that is late moves those after it: none is made up for.
      for (let due = first; due - first < duration; due = Math.max(due + every, clock.now())) {
        while (!this.isStopped && clock.now() < due) await this.sleeper.sleep(due - clock.now());
        if (this.isStopped) break;
        if (clock.now() - due > every / 2) due = clock.now();
        if (last !== undefined) this.steps = [...this.steps, due - last].slice(-STEPS_KEPT);
        last = due;
        const row = await this.sample(due + every);
        if (row) onRow(row);
      }
    } finally {
      await this.ways.close();
    }
  }

  stop(): void {
    this.isStopped = true;
    this.sleeper.wake();
  }

  /** The ids of the controllers that are logged. */
  get controllers(): string[] {
    return this.sharesIn(this.link.project.controllers).shares.map(({ controller }) => controller.id);
  }

  /** Nothing, if it was stopped half-way. */
  private async sample(next: number): Promise<SampledRow | undefined> {
    const { clock } = this.link.services;
    const { shares, lost } = this.sharesIn(this.link.project.controllers);
    const stamp = { clock: clock.localTime(), offset: clock.offset() };
    const row: Row = {
      began: clock.now(),
      values: this.plan.points.map(() => undefined),
      reading: new Set(),
      isOver: false,
    };
    this.ways.update(this.controllers);
    for (const share of shares) this.startReading(share, row);
    const { reading } = row;
    const overheard = shares.filter((share) => !this.readerOf(share));
    while (!this.isStopped) {
      const isDue = clock.now() >= next;
      const mayHearMore = overheard.filter((share) => !this.takeHeard(share, row)).length > 0;
      const waits = isDue ? [...reading].some((each) => each.isWorthWaitingFor) : reading.size > 0 || mayHearMore;
      if (!waits) break;
      await this.sleeper.sleep(isDue ? LOOK_EVERY : Math.min(next - clock.now(), mayHearMore ? LOOK_EVERY : Infinity));
    }
    row.isOver = true;
    if (this.isStopped) return undefined;
    const usual = this.steps.length > 2 ? median(this.steps)! : 0;
    return {
      stamp,
      values: row.values,
      took: Math.min(clock.now() - row.began, LONGEST_ROW),
      problems: Object.fromEntries([...shares.flatMap((share) => this.problemsOf(share, row)), ...lost]),
      slowedTo: usual > SLACK * this.plan.every ? usual : undefined,
    };
  }

  private startReading(share: Share, row: Row): void {
    const reader = this.readerOf(share);
    if (!reader?.isReady) return;
    row.reading.add(reader);
    const onRead = (point: PointAddress): void => this.take(share, point, row);
    void reader.read({ points: [...share.cells.keys()], onRead, isOver: () => row.isOver }).then(() => {
      row.reading.delete(reader);
      this.sleeper.wake();
    });
  }

  /** For a line that is only listened to. Tells whether all has been heard that is likely to be. */
  private takeHeard(share: Share, row: Row): boolean {
    const { values } = this.link.services;
    const unheard = (): PointAddress[] =>
      [...share.cells].flatMap(([point, { column }]) => (row.values[column] === undefined ? point : []));
    for (const point of unheard()) this.take(share, point, row);
    return unheard().every((point) => values.sample(share.controller.id, point).quality !== 'good');
  }

  private take({ controller, cells }: Share, point: PointAddress, row: Row): void {
    const cell = cells.get(point);
    // After an edit, the same address may be another point.
    if (!cell || row.isOver || this.link.project.controllers.get(controller.id) !== controller) return;
    const sample = this.link.services.values.sampleSince(controller.id, point, row.began);
    row.values[cell.column] = sample && loggedOf(sample, cell.format);
  }

  private readerOf({ controller }: Share): UnitReader | undefined {
    const unit = this.link.ports.connectionOf(controller.id);
    if (!(unit instanceof UnitConnection)) return undefined;
    if (!this.readers.has(unit)) this.readers.set(unit, new UnitReader(unit));
    return this.readers.get(unit);
  }

  private problemsOf(share: Share, row: Row): [string, string][] {
    const { ports, services } = this.link;
    const { id } = share.controller;
    const empty = [...share.cells].filter(([, { column }]) => row.values[column] === undefined);
    const reasonFor = (point: PointAddress): string =>
      services.values.sample(id, point).problem ?? 'No new reading came in time';
    if (empty.length < share.cells.size) return empty.map(([point, { address }]) => [address, reasonFor(point)]);
    const connection = ports.connectionOf(id);
    if (connection instanceof UnitConnection) {
      const silence = connection.status === 'silent' ? (connection.condition.instead?.message ?? SILENCE) : undefined;
      return [[id, connection.whyUnavailable ?? silence ?? this.readerOf(share)!.problem ?? reasonFor(empty[0]![0])]];
    }
    const isHeard = connection ?? ports.connections.some((each) => each.state().watching?.includes(id));
    const offline = this.ways.problemOf(memberUid(share.controller)) ?? 'It is not online';
    return [[id, isHeard ? reasonFor(empty[0]![0]) : offline]];
  }

  /** A block that is renumbered in the project is not so in the unit, and cannot be read under either number. */
  private readonly sharesIn = memoize((controllers: ReadonlyMap<string, Controller>) => {
    const points = [...this.plan.points];
    const shares = new Map<string, Share>();
    const lost: [Address, string][] = [];
    findLogged({ points }, { ...blankProject(''), controllers: [...controllers.values()] }).forEach((now, column) => {
      const { address, was } = points[column]!;
      const point = was && now !== undefined ? this.link.project.pointAt(now) : undefined;
      if (!point || (point.location === undefined && point.address !== splitAddress(address).point))
        return void (was && lost.push([address, 'It has been deleted, moved or given other units in the project']));
      const id = splitAddress(now!).controller;
      if (!shares.has(id)) shares.set(id, { controller: controllers.get(id)!, cells: new Map() });
      shares.get(id)!.cells.set(point.address, { address: now!, column, format: point.format });
    });
    return { shares: [...shares.values()], lost };
  });
}
