import { freeze } from 'immer';
import { splitAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import { InputError } from '../core/errors';
import type { Family } from '../core/family';
import { Forbidden } from '../core/link-errors';
import type { PointSource, Sample, Samples, Series } from '../core/sample';
import type { Value } from '../core/value';
import type { EventQuery, FoundEvents } from '../sim/events/event';
import type { SearchRange } from './bus/search';
import type { Answer } from './bus/slave';
import type { Clock } from './clock';
import type { EventStore } from './events/event-store';
import { LiveEvents, type Watching } from './events/live-events';
import { followEdits } from './follow-edits';
import type { LoggingParts } from './logging/logged-connections';
import { Logging } from './logging/logging';
import { Sampler, type SamplingPlan } from './logging/sampler';
import { OpenProject } from './open-project';
import { checkedStore } from './records/checked-store';
import { Ledger, type Store } from './records/ledger';
import { dismissNotice, reassignNotice } from './records/notices';
import { Traffic, type TrafficCounts, type TrafficEntry } from './records/traffic';
import type { Services } from './services';
import type * as State from './state';
import { assignmentsOf, compare, withoutChangedPoints } from './transfer/compare';
import { reportOfCut } from './transfer/download';
import { Rounds, type OnVisit, type ReadStop } from './transfer/rounds';
import { Adapters, type Adapter, type AdapterAt } from './transport/adapters';
import { Ports } from './transport/ports';
import { ownerOf, type Connection } from './unit/connection';
import { finishProcedure, runProcedure } from './unit/procedures';
import { sendValue } from './unit/send';
import { SessionConnection } from './unit/session-connection';
import { UnitConnection } from './unit/unit-connection';
import { pointsIn, Values } from './unit/values';

/** All that the link needs of the browser, or of Node. */
interface Surroundings {
  clock: Clock;
  store: Store;
  eventStore?: EventStore;
  adapters(): Promise<Adapter[]>;
  adapterAt?: AdapterAt;
  familyOf(controller: Controller): Family;
}

const FRAME = 33;

/** Real devices, as the page sees them through Comlink. Listeners are passed with `Comlink.proxy`. */
export class Link implements PointSource {
  private readonly project: OpenProject;
  private readonly services: Services;
  private readonly ports: Ports;
  private readonly rounds: Rounds;
  private readonly parts: LoggingParts;
  private readonly logging: Logging;
  private readonly live: LiveEvents;
  private stateListener?: (state: State.LinkState) => void;
  private eventListener?: (controller: string, event: unknown) => void;
  private messageListener?: (text: string) => void;
  private fileSaver?: (name: string, text: string) => unknown;
  private publishing = false;

  constructor({ clock, store, eventStore, adapters, adapterAt, familyOf }: Surroundings) {
    this.project = new OpenProject(familyOf);
    this.services = {
      clock,
      adapters: new Adapters(adapters, adapterAt),
      opening: new Set(),
      ledger: new Ledger(checkedStore(store, clock), () => this.changed()),
      traffic: new Traffic(clock),
      values: new Values(clock, this.project),
      changed: () => this.changed(),
      emit: (controller, event) => this.eventListener?.(controller, event),
      wrote: (entry) => this.live.wrote(entry),
      tell: (text) => this.messageListener?.(text),
      saveFile: async (name, text) => {
        if (!this.fileSaver) throw new Forbidden('The backup could not be saved');
        await this.fileSaver(name, text);
      },
    };
    this.live = new LiveEvents(this.project, this.services, eventStore);
    this.services.values.onSample = (address) => this.live.heard(address);
    this.ports = new Ports(this.services);
    this.parts = { project: this.project, ports: this.ports, services: this.services, onConnected: () => this.watch() };
    this.rounds = new Rounds(this.parts);
    this.logging = new Logging(this.parts);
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

  /** Hears what went wrong where no call was waiting. */
  onMessage(listener: (text: string) => void): void {
    this.messageListener = listener;
  }

  onBackup(saveFile: (name: string, text: string) => unknown): void {
    this.fileSaver = saveFile;
  }

  onSamples(listener: (changed: Samples) => void): void {
    this.services.values.listener = listener;
  }

  /** Takes the project, or an edit of it: a controller that has not changed is given by its id. Nothing is sent. */
  load(project: State.ProjectName | undefined, controllers: (Controller | string)[], watching?: Watching): void {
    const { values, traffic } = this.services;
    if (project?.uid !== this.project.name?.uid) {
      this.rounds.cancel();
      void this.logging.stop();
      traffic.clear();
    }
    const edits = this.project.load(project, controllers);
    this.live.load(watching, edits.length > 0 ? followEdits(edits, this.project, this.ports, values) : undefined);
    this.watch();
    this.changed();
  }

  watch(addresses?: Address[]): void {
    const { values } = this.services;
    values.watch(addresses);
    for (const unit of this.units()) unit.poller.watch(values.watchedIn(unit.id));
    this.recordCharted();
  }

  history(addresses: Address[], range?: { from: number; to: number }, limit = 2000): Series[] {
    const { history } = this.services.values;
    const series = addresses.map((address) => history.series(this.project.canonical(address) ?? address, range, limit));
    this.recordCharted();
    return series;
  }

  state(): State.LinkState {
    const { connections, served, search } = this.ports;
    return {
      units: Object.fromEntries(connections.map((connection) => [connection.id, connection.state()])),
      served: Object.fromEntries(served.map(({ slave, unit }) => [unit.id, slave.state(unit)])),
      notices: this.services.ledger.notices,
      recorded: this.services.ledger.recorded,
      search: search?.state,
      opening: [...this.services.opening].map((cable) => cable.describe()),
      round: this.rounds.state(),
      logging: this.logging.state(),
    };
  }

  /** The serial ports, or else those at these network addresses. */
  listPorts(ids?: string[]): Promise<State.PortState[]> {
    return this.ports.list(ids);
  }

  markListenOnly(port: string, marked: boolean): Promise<void> {
    return this.ports.markListenOnly(port, marked);
  }

  /** It only reads. */
  async connect(controller: string, port: string): Promise<void> {
    await this.ports.connect(this.project.subject(controller), port);
    this.watch();
  }

  /** Breaks off the connection or the call that is being made on this port. */
  cancelOpening(port: string): void {
    for (const cable of this.services.opening) if (cable.holds(port)) cable.cancelOpening();
  }

  /** Listens to another master on the controller's line, and never sends. */
  async watchBus(controller: string, port: string): Promise<void> {
    await this.ports.watchBus(this.project.subject(controller), port, () => this.project.subjects());
  }

  disconnect(controller: string): Promise<void> {
    return this.ports.disconnect(controller);
  }

  /** In place of a port that was lost, for all that shared it with this controller. */
  replacePort(controller: string, port: string): Promise<void> {
    return this.ports.replace(controller, port);
  }

  listenAgain(controller: string): void {
    this.unit(controller).listenAgain();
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
    if (connection instanceof UnitConnection && connection.job?.writes) await connection.job.cancel();
    connection.lock.lock();
  }

  allowInferredWrites(controller: string, allowed: boolean): void {
    const unit = this.unit(controller);
    if (unit.job?.writes) throw new Forbidden(`${controller} is being written to`);
    unit.lock.allowInferred(allowed);
  }

  /** Answers the question of the unit's job. */
  answer(controller: string, answer: Value): void {
    this.unit(controller).job?.answer(answer);
  }

  async cancel(controller: string): Promise<void> {
    await this.unit(controller).job?.cancel();
  }

  async send(address: Address, value: Value): Promise<State.WriteEntry> {
    const { controller, point } = splitAddress(address);
    return sendValue(this.unit(controller), { point, value });
  }

  async upload(controller: string, resume = false): Promise<State.Upload> {
    return this.unit(controller).transfers.upload(resume);
  }

  /** The project, as it is now, against an upload. */
  compare(controller: string, upload: State.Upload): State.Difference[] {
    const { family, protocol, controller: target } = this.project.subject(controller);
    freeze(upload, true);
    // A unit that does not tell its own layout was read by the project's, which may have been edited since.
    const read = protocol.driver?.().layout ? upload : withoutChangedPoints(family, upload, target);
    return compare(family, read, target, assignmentsOf(family, target));
  }

  async backUp(controller: string): Promise<string> {
    return (await this.unit(controller).transfers.backUp()).name;
  }

  /** Of each of these units, online or not. `onVisit` hears of each as it ends. */
  backUpAll(stops: State.Stop[], onVisit?: OnVisit<State.BackupResult>): Promise<State.Visit<State.BackupResult>[]> {
    return this.rounds.backUp(stops, onVisit);
  }

  /** The same, for one reading of each unit's points. */
  readAll(stops: ReadStop[]): Promise<State.Visit<Sample[]>[]> {
    return this.rounds.read(stops);
  }

  cancelRound(): void {
    this.rounds.cancel();
  }

  /** Adds to a stored log until it is stopped. It only reads. */
  startLogging(log: string): Promise<void> {
    return this.logging.start(log);
  }

  stopLogging(): Promise<void> {
    return this.logging.stop();
  }

  /** For a log that is kept elsewhere. Not through Comlink. */
  sampler(plan: SamplingPlan): Sampler {
    return new Sampler(plan, this.parts);
  }

  async prepareDownload(controller: string, source: State.DownloadSource): Promise<State.Preview> {
    return this.unit(controller).transfers.prepareDownload(source, this.project.peersOf(controller));
  }

  async download(controller: string): Promise<State.DownloadReport> {
    return this.unit(controller).transfers.download();
  }

  reportOfCut(notice: string): Promise<State.DownloadReport> {
    return reportOfCut(this.services.ledger, notice);
  }

  async runProcedure(controller: string, name: string, input?: unknown): Promise<unknown> {
    return runProcedure(this.unit(controller), name, input);
  }

  async finishProcedure(controller: string): Promise<string> {
    return finishProcedure(this.unit(controller));
  }

  /** A command for the controller's session. */
  async command(controller: string, command: unknown): Promise<unknown> {
    const connection = this.connection(controller);
    if (!(connection instanceof SessionConnection)) throw new InputError(`${controller} has no session`);
    return connection.command(command);
  }

  async reassign(id: string, controller: string): Promise<void> {
    const { ledger } = this.services;
    const notice = ledger.notices.find((each) => each.id === id);
    if (notice) await reassignNotice(ledger, notice, ownerOf(this.project.subject(controller)), this.ports.connections);
  }

  async dismiss(id: string): Promise<void> {
    const { ledger } = this.services;
    const notice = ledger.notices.find((each) => each.id === id);
    if (notice) await dismissNotice(ledger, notice, this.project, this.ports.connections);
  }

  /** Gives a warning, instead of searching, if there is other traffic. What it finds is in the state. */
  async search(controller: string, port: string, range: SearchRange): Promise<string | undefined> {
    return this.ports.find(this.project.subject(controller), port, range);
  }

  cancelSearch(): void {
    this.ports.search?.cancel();
  }

  /** Has a simulated unit answer on a port. */
  async serve(controller: string, port: string, answer: Answer): Promise<void> {
    await this.ports.serve(this.project.subject(controller), port, answer);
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

  /** The open project's, with those that were kept before a reload. */
  events(query: EventQuery): Promise<FoundEvents> {
    return this.live.find(query);
  }

  clearEvents(): void {
    this.live.clear();
  }

  writes(): Promise<State.WriteEntry[]> {
    return this.services.ledger.store.all('writes');
  }

  backups(): Promise<State.BackupFile[]> {
    return this.services.ledger.store.all('backups');
  }

  private recordCharted(): void {
    const { charted } = this.services.values.history;
    for (const unit of this.units()) unit.poller.recorded = pointsIn(unit.id, [...charted, ...this.live.addresses]);
  }

  private changed(): void {
    if (this.publishing) return;
    this.publishing = true;
    this.services.clock.after(FRAME, () => {
      this.publishing = false;
      const state = this.state();
      this.live.compare(state.units);
      this.stateListener?.(state);
    });
  }

  private connection(id: string): Connection {
    const connection = this.ports.connectionOf(id);
    if (!connection) throw new InputError(`${id} is not online`);
    return connection;
  }

  private unit(id: string): UnitConnection {
    const connection = this.connection(id);
    if (connection.state().watching) throw new Forbidden(`${id} only watches the bus: stop that first`);
    if (!(connection instanceof UnitConnection)) throw new InputError(`${id} is not read by requests`);
    return connection;
  }

  private units(): UnitConnection[] {
    return this.ports.connections.filter((connection) => connection instanceof UnitConnection);
  }
}
