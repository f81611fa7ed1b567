import { freeze } from 'immer';
import { joinAddress, splitAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import { InputError } from '../core/errors';
import type { Family } from '../core/family';
import { Forbidden } from '../core/link-errors';
import type { Point } from '../core/point';
import type { PointSource, Samples, Series } from '../core/sample';
import type { Value } from '../core/value';
import { saveBackup } from './transfer/backup';
import type { Adapter } from './transport/cable';
import type { Clock } from './clock';
import { assignmentsOf, compare, meaningOf, withoutChangedPoints } from './transfer/compare';
import { ownerOf, type Connection, type Subject } from './unit/connection';
import { reportOfCut, runDownload } from './transfer/download';
import { History } from './unit/history';
import { isAbout, Ledger, type Store } from './records/ledger';
import { Ports } from './transport/ports';
import { planDownload, type Plan } from './transfer/preview';
import { finishProcedure, runProcedure } from './unit/procedures';
import type { SearchRange } from './bus/search';
import { sendValue } from './unit/send';
import type { Answer } from './bus/server';
import type { Services } from './services';
import { SessionConnection } from './unit/session-connection';
import type * as State from './state';
import { Traffic, type TrafficCounts, type TrafficEntry } from './records/traffic';
import { Unit } from './unit/unit';
import { readSettings } from './transfer/upload';
import { pointsIn, Values } from './unit/values';

interface Surroundings {
  clock: Clock;
  store: Store;
  adapters(): Promise<Adapter[]>;
  familyOf(controller: Controller): Family;
}

const FRAME = 33;

/** Real devices, as the page sees them through Comlink. Listeners are passed with `Comlink.proxy`. */
export class Link implements PointSource {
  /** The open project's name. */
  private project?: string;
  private controllers = new Map<string, Controller>();
  private readonly services: Services;
  private readonly ports: Ports;
  private readonly past: History;
  private readonly plans = new WeakMap<Unit, Plan>();
  private stateListener?: (state: State.LinkState) => void;
  private eventListener?: (controller: string, event: unknown) => void;
  private fileSaver?: (name: string, text: string) => unknown;
  private publishing = false;

  constructor(private readonly surroundings: Surroundings) {
    const { clock, store, adapters } = surroundings;
    this.services = {
      clock,
      adapters,
      ledger: new Ledger(store, () => this.changed()),
      traffic: new Traffic(clock),
      values: new Values(clock, (address) => this.canonical(address)),
      changed: () => this.changed(),
      emit: (controller, event) => this.eventListener?.(controller, event),
      saveFile: async (name, text) => {
        if (!this.fileSaver) throw new Forbidden('The backup could not be saved');
        await this.fileSaver(name, text);
      },
    };
    this.ports = new Ports(this.services);
    this.past = new History(clock);
    this.services.values.onReading = (address, sample) => {
      const point = this.pointAt(address);
      if (point) this.past.record(address, sample, point.format);
    };
  }

  /** Reads the lasting records, and from then on tells the state whenever it changes. */
  async onState(listener: (state: State.LinkState) => void): Promise<void> {
    this.stateListener = listener;
    await this.services.ledger.load();
  }

  /** Hears what sessions and procedures emit. */
  onEvent(listener: (controller: string, event: unknown) => void): void {
    this.eventListener = listener;
  }

  onBackup(saveFile: (name: string, text: string) => unknown): void {
    this.fileSaver = saveFile;
  }

  onSamples(listener: (changed: Samples) => void): void {
    this.services.values.listener = listener;
  }

  /** Takes the project, or an edit of it: a controller that has not changed is given by its id. Nothing is sent. */
  load(project: string | undefined, controllers: (Controller | string)[]): void {
    const before = this.controllers;
    const whole = controllers.flatMap((each) =>
      typeof each === 'string' ? (before.get(each) ?? []) : freeze(each, true),
    );
    this.project = project;
    this.controllers = new Map(whole.map((controller) => [controller.id, controller]));
    for (const [id, old] of before) {
      const edited = this.controllers.get(id);
      if (edited === old) continue;
      const connection = this.ports.connections.get(id);
      if (edited && reachOf(edited) === reachOf(old)) {
        const family = this.surroundings.familyOf(old);
        this.services.values.forget(
          id,
          (point) => meaningOf(family.point(old, point)) !== meaningOf(family.point(edited, point)),
        );
        connection?.update(edited);
      } else void this.leave(id, connection);
    }
    this.watch();
  }

  watch(addresses?: Address[]): void {
    const { values } = this.services;
    values.watch(addresses);
    for (const unit of this.units()) unit.poller.watch(values.watchedIn(unit.id));
  }

  history(addresses: Address[], range?: { from: number; to: number }, limit = 2000): Series[] {
    const series = addresses.map((address) => this.past.series(this.canonical(address) ?? address, range, limit));
    for (const unit of this.units()) unit.poller.recorded = pointsIn(unit.id, this.past.followed);
    return series;
  }

  state(): State.LinkState {
    const { connections, servers, search } = this.ports;
    return {
      units: Object.fromEntries([...connections].map(([id, connection]) => [id, connection.state()])),
      served: Object.fromEntries([...servers].map(([id, server]) => [id, server.state(id)])),
      notices: this.services.ledger.notices,
      recorded: this.services.ledger.recorded,
      search: search?.state,
    };
  }

  listPorts(): Promise<State.PortState[]> {
    return this.ports.list();
  }

  markListenOnly(port: string, marked: boolean): Promise<void> {
    return this.ports.markListenOnly(port, marked);
  }

  /** It only reads. */
  async connect(controller: string, port: string): Promise<void> {
    await this.ports.connect(this.subject(controller), port);
    this.watch();
  }

  disconnect(controller: string): Promise<void> {
    return this.ports.disconnect(controller);
  }

  /** After a warning: goes on despite other traffic, or takes the unit that answers now. */
  proceed(controller: string): void {
    this.unit(controller).proceed();
  }

  unlock(controller: string): Promise<void> {
    return this.connection(controller).unlock();
  }

  async lock(controller: string): Promise<void> {
    const connection = this.connection(controller);
    if (connection instanceof Unit && connection.job?.writes) await connection.job.stop();
    connection.lock.lock();
  }

  allowInferredWrites(controller: string, allowed: boolean): void {
    const unit = this.unit(controller);
    if (unit.job?.writes) throw new Forbidden(`${controller} is being written to`);
    unit.inferredWrites = allowed;
    this.changed();
  }

  /** Answers the question of the unit's job. */
  answer(controller: string, answer: Value): void {
    this.unit(controller).job?.answer(answer);
  }

  async cancel(controller: string): Promise<void> {
    await this.unit(controller).job?.stop();
  }

  async send(address: Address, value: Value): Promise<State.WriteEntry> {
    const { controller, point } = splitAddress(address);
    return sendValue(this.unit(controller), { point, value });
  }

  /** With `resume`, reads only what the last, incomplete upload lacks. */
  async upload(controller: string, resume = false): Promise<State.Upload> {
    const unit = this.unit(controller);
    return unit.run({ title: 'Read from unit' }, (job) => readSettings(unit, job, resume ? unit.partial : undefined));
  }

  /** The project, as it is now, against an upload. */
  compare(controller: string, upload: State.Upload): State.Difference[] {
    const { family, protocol, controller: target } = this.subject(controller);
    freeze(upload, true);
    // A unit that does not tell its own layout was read by the project's, which may have been edited since.
    const read = protocol.driver?.().layout ? upload : withoutChangedPoints(family, upload, target);
    return compare(family, read, target, assignmentsOf(family, target));
  }

  /** Uploads, and saves a backup. Gives the file's name. */
  async backUp(controller: string): Promise<string> {
    const unit = this.unit(controller);
    return unit.run({ title: 'Back up' }, async (job) => {
      const upload = await readSettings(unit, job);
      job.check();
      return saveBackup(unit, upload);
    });
  }

  async prepareDownload(controller: string, source: State.DownloadSource): Promise<State.Preview> {
    const unit = this.unit(controller);
    const peers = [...this.controllers.values()].filter(
      (other) => other.id !== controller && this.surroundings.familyOf(other) === unit.family,
    );
    this.plans.delete(unit);
    const plan = await planDownload(unit, source, peers);
    this.plans.set(unit, plan);
    return plan.preview;
  }

  /** Writes what the last preview showed, whatever has been edited since. */
  async download(controller: string): Promise<State.DownloadReport> {
    const unit = this.unit(controller);
    return runDownload(unit, this.plans.get(unit));
  }

  reportOfCut(notice: string): Promise<State.DownloadReport> {
    return reportOfCut(this.services.ledger, notice);
  }

  async runProcedure(controller: string, name: string, input?: unknown): Promise<unknown> {
    return runProcedure(this.unit(controller), name, input);
  }

  async finishProcedure(controller: string): Promise<unknown> {
    return finishProcedure(this.unit(controller));
  }

  /** A command for the controller's session. */
  async command(controller: string, command: unknown): Promise<unknown> {
    const connection = this.connection(controller);
    if (!(connection instanceof SessionConnection)) throw new InputError(`${controller} has no session`);
    return connection.command(command);
  }

  /** The user vouches that a notice under another name is about this controller, as after a rename. */
  async reassign(id: string, controller: string): Promise<void> {
    const { ledger } = this.services;
    const notice = ledger.notices.find((each) => each.id === id);
    if (!notice) return;
    const owner = ownerOf(this.subject(controller));
    const moved = { ...notice, owner: { ...notice.owner, project: owner.project, controller } };
    if (notice.owner.model !== owner.model || notice.owner.address !== owner.address)
      throw new Forbidden(`${controller} is another model, or at another address`);
    // A connection keeps the name under which it was made.
    const holder = [...this.ports.connections.values()].find((connection) => isAbout(notice, connection.owner));
    if (holder) throw new Forbidden(`Disconnect ${holder.id} first`);
    if (this.units().some((unit) => unit.id === controller && unit.job)) throw new Forbidden(`${controller} is busy`);
    const isListed =
      notice.kind === 'override' && ledger.find('override', owner).some(({ point }) => point === notice.point);
    await (isListed ? ledger.clear(id) : ledger.raise(moved));
  }

  /** The user vouches that a notice has been dealt with. An override of a unit in this project must read as clear. */
  async dismiss(id: string): Promise<void> {
    const notice = this.services.ledger.notices.find((each) => each.id === id);
    if (!notice) return;
    const reachable = [...this.controllers.values()].some((controller) => {
      const family = this.surroundings.familyOf(controller);
      const { protocol } = family;
      return protocol && isAbout(notice, ownerOf({ project: this.project ?? '', controller, family, protocol }));
    });
    if (notice.kind === 'override' && (reachable || this.project === undefined))
      throw new Forbidden('It stays until the unit reads back as cleared');
    if (this.units().some(({ job }) => job?.record === id)) throw new Forbidden('It is still running');
    await this.services.ledger.clear(id);
  }

  /** Gives a warning, instead of searching, if there is other traffic. What it finds is in the state. */
  async search(controller: string, port: string, range: SearchRange): Promise<string | undefined> {
    return this.ports.find(this.subject(controller), port, range);
  }

  cancelSearch(): void {
    this.ports.search?.cancel();
  }

  /** Has a simulated unit answer on a port. */
  async serve(controller: string, port: string, answer: Answer): Promise<void> {
    await this.ports.serve(this.subject(controller), port, answer);
  }

  stopServing(controller: string): Promise<void> {
    return this.ports.stopServing(controller);
  }

  traffic(after = 0): { entries: TrafficEntry[]; counts: TrafficCounts } {
    const { traffic } = this.services;
    return { entries: traffic.after(after), counts: traffic.counts };
  }

  clearTraffic(): void {
    this.services.traffic.clear();
  }

  writes(): Promise<State.WriteEntry[]> {
    return this.surroundings.store.all('writes');
  }

  backups(): Promise<State.BackupFile[]> {
    return this.surroundings.store.all('backups');
  }

  /** The controller is gone, or now means another unit. A procedure that must not be broken off ends first. */
  private async leave(id: string, connection: Connection | undefined): Promise<void> {
    if (connection instanceof Unit && connection.job?.alone) await connection.job.finished;
    await Promise.allSettled([this.ports.disconnect(id), this.ports.stopServing(id)]);
    this.services.values.forget(id);
  }

  private changed(): void {
    this.ports.noteTwins();
    if (this.publishing) return;
    this.publishing = true;
    this.services.clock.after(FRAME, () => {
      this.publishing = false;
      this.stateListener?.(this.state());
    });
  }

  private pointAt(address: Address): Point | undefined {
    const parts = splitAddress(address);
    const controller = this.controllers.get(parts.controller);
    return controller && this.surroundings.familyOf(controller).point(controller, parts.point);
  }

  private canonical(address: Address): Address | undefined {
    const point = this.pointAt(address);
    return point && joinAddress(splitAddress(address).controller, point.address);
  }

  private subject(id: string): Subject {
    const controller = this.controllers.get(id);
    if (!controller) throw new InputError(`The project has no controller "${id}"`);
    const family = this.surroundings.familyOf(controller);
    if (!family.protocol) throw new InputError(`A ${controller.model} cannot be reached over a serial port`);
    return { project: this.project ?? '', controller, family, protocol: family.protocol };
  }

  private connection(id: string): Connection {
    const connection = this.ports.connections.get(id);
    if (!connection) throw new InputError(`${id} is not online`);
    return connection;
  }

  private unit(id: string): Unit {
    const connection = this.connection(id);
    if (!(connection instanceof Unit)) throw new InputError(`${id} is not read by requests`);
    return connection;
  }

  private units(): Unit[] {
    return [...this.ports.connections.values()].filter((connection) => connection instanceof Unit);
  }
}

/** Which real unit a controller stands for. */
function reachOf({ model, link }: Controller): string {
  return JSON.stringify([model, link?.unit, link?.baud, link?.framing]);
}
