import type { Role } from '../../core/bridge';
import { InputError, messageOf } from '../../core/errors';
import { Forbidden } from '../../core/link-errors';
import { settingsOf, type Settings } from '../../core/link-settings';
import { NO_BUS_TO_WATCH, schemeOf } from '../../core/via';
import { memberUid } from '../../project/identity';
import { Line } from '../bus/line';
import { OwedReplies } from '../bus/owed-replies';
import { Search, type SearchRange } from '../bus/search';
import { Slave, type Answer, type ServedUnit } from '../bus/slave';
import type { Services } from '../services';
import type { PortState } from '../state';
import type { Connection, Subject } from '../unit/connection';
import { SessionConnection } from '../unit/session-connection';
import { SessionLine } from '../unit/session-line';
import { UnitConnection } from '../unit/unit-connection';
import { WatchConnection } from '../unit/watch-connection';
import type { Adapter } from './adapters';
import { Cable } from './cable';
import { mismatchOf, requireSameLine, requireScheme, slaveSettings } from './sharing';
import { Turns } from './turns';

/** A simulated unit, and the port that it answers on. */
export interface Served {
  slave: Slave;
  unit: ServedUnit;
}

/** Who has which port. Opening and closing take turns, so that no two can race for one port or one controller. */
export class Ports {
  connections: readonly Connection[] = [];
  served: readonly Served[] = [];
  search?: Search;
  /** By port. A unit may answer after the port has been closed and opened again. */
  private readonly owedReplies = new Map<string, OwedReplies>();
  private readonly turns = { controllers: new Turns(), ports: new Turns() };

  constructor(private readonly services: Services) {}

  connectionOf(controller: string): Connection | undefined {
    return this.connections.find(({ id }) => id === controller);
  }

  servedAs(controller: string): Served | undefined {
    return this.served.find(({ unit }) => unit.id === controller);
  }

  /** The serial ports, or else these. */
  async list(ids?: readonly string[]): Promise<PortState[]> {
    const { ledger, adapters } = this.services;
    return (await (ids ? Promise.all(ids.map((id) => this.adapter(id))) : adapters.list())).map(
      ({ id, name, kind }) => ({
        id,
        name,
        listenOnly: ledger.isListenOnly(kind),
        users: this.usersOf(id),
      }),
    );
  }

  async markListenOnly(port: string, marked: boolean): Promise<void> {
    await this.services.ledger.markListenOnly((await this.adapter(port)).kind, marked);
  }

  /** On a visit, the unit is asked nothing but what a job asks. */
  connect(subject: Subject, port: string, { isVisit = false } = {}): Promise<void> {
    return this.inTurn(subject.controller.id, port, async () => {
      const { controller, protocol } = subject;
      if (this.connectionOf(controller.id)) return;
      const settings = settingsOf(controller, protocol);
      const adapter = await this.adapterFor(subject, port);
      this.services.values.forget(controller.id);
      const connection = protocol.session
        ? await this.openSession(subject, adapter, settings)
        : await this.openUnit(subject, adapter, settings, isVisit);
      this.connections = [...this.connections, connection];
    });
  }

  /** Opens the port to listen only. `all` gives the project's controllers, as they are then. */
  watchBus(subject: Subject, port: string, all: () => Subject[]): Promise<void> {
    return this.inTurn(subject.controller.id, port, async () => {
      const { controller, protocol } = subject;
      if (!protocol.watch) throw new InputError(`The bus of a ${controller.model} cannot be watched`);
      if (this.connectionOf(controller.id)) throw new InputError(`Disconnect ${controller.id} first`);
      if (schemeOf(port) === 'modbus-tcp') throw new InputError(NO_BUS_TO_WATCH);
      const adapter = await this.adapterFor(subject, port);
      this.requireFree(adapter);
      const cable = new Cable(adapter, settingsOf(controller, protocol), this.services, true);
      const offline = (): Subject[] =>
        all().filter(
          ({ controller: other }) => memberUid(other) !== memberUid(controller) && !this.connectionOf(other.id),
        );
      const connection = new WatchConnection(subject, cable, this.services, offline);
      await connection.open();
      this.connections = [...this.connections, connection];
    });
  }

  disconnect(controller: string): Promise<void> {
    return this.turns.controllers.take(controller, async () => {
      const connection = this.connectionOf(controller);
      if (connection) await this.onPort(connection.cable.adapter.id, () => this.closeNow(connection));
    });
  }

  close(connection: Connection): Promise<void> {
    return this.inTurn(connection.id, connection.cable.adapter.id, () => this.closeNow(connection));
  }

  /** Goes on with the port that the user has chosen, in place of one that was lost, or with that one again. */
  replace(controller: string, port: string): Promise<void> {
    return this.inTurn(controller, port, async () => {
      const { cable } = this.connectionOf(controller) ?? this.servedAs(controller)?.slave ?? {};
      if (cable?.state !== 'unplugged') return;
      const adapter = cable.adapter.isAddressed ? cable.adapter : await this.adapter(port);
      if (!cable.holds(port)) this.requireFree(adapter);
      await cable.reopenOn(adapter);
    });
  }

  serve(subject: Subject, port: string, answer: Answer): Promise<void> {
    return this.inTurn(subject.controller.id, port, () => this.startServing(subject, port, answer));
  }

  stopServing(controller: string): Promise<void> {
    return this.turns.controllers.take(controller, async () => {
      const served = this.servedAs(controller);
      if (served) await this.onPort(served.slave.cable.adapter.id, () => this.stopServingNow(served));
    });
  }

  /** After an edit. The simulated unit follows its own address; another baud rate or framing needs the port opened anew. */
  updateServed(served: Served, subject: Subject | undefined): void {
    const { slave, unit } = served;
    const port = slave.cable.adapter.id;
    const settings = subject && slaveSettings(subject, port);
    if (settings) Object.assign(unit, { id: subject.controller.id, echo: settings.echo });
    if (settings && !mismatchOf(slave, settings)) return;
    this.inTurn(unit.id, port, async () => {
      if (!this.served.includes(served)) return;
      await this.stopServingNow(served);
      if (subject) await this.startServing(subject, port, unit.answer);
    }).catch((error: unknown) => this.services.tell(`The simulated ${unit.id} no longer answers: ${messageOf(error)}`));
  }

  async find(subject: Subject, port: string, range: SearchRange): Promise<string | undefined> {
    const search = await this.onPort(port, async () => {
      const adapter = await this.adapterFor(subject, port);
      if (this.search?.state.running) throw new InputError('A search is already running');
      this.requireFree(adapter);
      return (this.search = new Search(subject, adapter, range, this.services));
    });
    return search.run();
  }

  private async closeNow(connection: Connection | undefined): Promise<void> {
    if (!connection || !this.connections.includes(connection)) return;
    await connection.close();
    this.connections = this.connections.filter((other) => other !== connection);
  }

  private async startServing(subject: Subject, port: string, answer: Answer): Promise<void> {
    const { controller, protocol } = subject;
    if (!protocol.wire) throw new InputError(`A simulated ${controller.model} cannot answer on a port`);
    if (this.servedAs(controller.id)) throw new InputError(`${controller.id} already answers on a port`);
    requireScheme(subject, port);
    const settings = slaveSettings(subject, port);
    const adapter = await this.adapter(port, 'slave');
    let slave = this.served.find((other) => other.slave.cable.holds(port))?.slave;
    if (slave) requireSameLine(slave, settings);
    else {
      this.requireFree(adapter);
      slave = new Slave(new Cable(adapter, settings, this.services), protocol.wire, settings.framer!, this.services);
      await slave.cable.open(slave);
    }
    const unit = { id: controller.id, uid: memberUid(controller), answer, answered: 0, echo: settings.echo };
    slave.units.add(unit);
    this.served = [...this.served, { slave, unit }];
  }

  private async stopServingNow(served: Served | undefined): Promise<void> {
    if (!served) return;
    const { slave, unit } = served;
    this.served = this.served.filter((other) => other !== served);
    slave.units.delete(unit);
    if (slave.units.size === 0) await slave.cable.close();
  }

  private async openSession(subject: Subject, adapter: Adapter, settings: Settings): Promise<Connection> {
    const { listenOnly = false } = subject.protocol;
    const other = this.connections.find(({ cable }) => cable.holds(adapter.id));
    const shared = listenOnly && other instanceof SessionConnection && other.family === subject.family && other.line;
    if (shared) requireSameLine(shared, settings);
    else this.requireFree(adapter);
    if (listenOnly) await this.services.ledger.markListenOnly(adapter.kind, true);
    const line = shared || new SessionLine(new Cable(adapter, settings, this.services, listenOnly));
    const connection = new SessionConnection(subject, line, this.services);
    await connection.open();
    return connection;
  }

  private async openUnit(
    subject: Subject,
    adapter: Adapter,
    settings: Settings,
    isVisit: boolean,
  ): Promise<Connection> {
    const others = this.connections.filter(
      (other): other is UnitConnection => other instanceof UnitConnection && other.cable.holds(adapter.id),
    );
    let line = others[0]?.line;
    if (line) {
      requireSameLine(line, settings);
      const twin = others.find(({ condition }) => condition.address === (settings.unit ?? 1));
      if (twin)
        throw new InputError(`${twin.id} is already online at address ${twin.condition.address} on ${adapter.name}`);
    } else {
      this.requireFree(adapter);
      const owed = this.owedReplies.get(adapter.id) ?? new OwedReplies(this.services.clock);
      this.owedReplies.set(adapter.id, owed);
      line = new Line(new Cable(adapter, settings, this.services), settings.framer!, this.services, owed);
      await line.cable.open(line);
      void line.listen();
    }
    const unit = new UnitConnection(subject, line, this.services, isVisit);
    unit.start();
    return unit;
  }

  private usersOf(port: string): string[] {
    const users = [
      ...this.connections,
      ...this.served.map(({ slave, unit }) => ({ id: unit.id, cable: slave.cable })),
      ...(this.search?.state.running ? [{ id: 'a search', cable: this.search.cable }] : []),
    ];
    return users.filter(({ cable }) => cable.holds(port)).map(({ id }) => id);
  }

  private requireFree({ id, name }: Adapter): void {
    const users = this.usersOf(id);
    if (users.length > 0) throw new Forbidden(`${name} is in use by ${users.join(', ')}`);
  }

  /** How a controller's messages are framed goes by its own settings, so the port must be of their kind. */
  private async adapterFor(subject: Subject, port: string): Promise<Adapter> {
    const { id, link } = subject.controller;
    if (schemeOf(port) !== schemeOf(link?.via))
      throw new InputError(`${id} is reached by ${link?.via ?? 'a serial port'}`);
    requireScheme(subject, port);
    return this.adapter(port);
  }

  private async adapter(port: string, role: Role = 'master'): Promise<Adapter> {
    await this.services.ledger.load();
    const adapter = await this.services.adapters.get(port, role);
    if (!adapter) throw new InputError('That port is no longer there');
    return adapter;
  }

  /** Always in this order, so that no two can wait for each other. */
  private inTurn<T>(controller: string, port: string, step: () => Promise<T>): Promise<T> {
    return this.turns.controllers.take(controller, () => this.onPort(port, step));
  }

  private onPort<T>(port: string, step: () => Promise<T>): Promise<T> {
    return this.turns.ports.take(port, step).finally(() => this.services.changed());
  }
}
