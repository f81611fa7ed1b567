import type { Controller } from '../../core/controller';
import { InputError } from '../../core/errors';
import { Forbidden } from '../../core/link-errors';
import { OwedReplies } from '../bus/owed-replies';
import { Cable, type Adapter } from './cable';
import type { Connection, Subject } from '../unit/connection';
import { Line } from '../bus/line';
import { Search, type SearchRange } from '../bus/search';
import { Slave, type Answer } from '../bus/slave';
import type { Services } from '../services';
import { SessionConnection } from '../unit/session-connection';
import { settingsOf, type Settings } from '../settings';
import type { PortState } from '../state';
import { UnitConnection } from '../unit/unit-connection';
import { WatchConnection } from '../unit/watch-connection';

/** Who has which port. Opening and closing take turns, so that no two can race for one. */
export class Ports {
  readonly connections = new Map<string, Connection>();
  readonly slaves = new Map<string, Slave>();
  search?: Search;
  /** By port. A unit may answer after the port has been closed and opened again. */
  private readonly owedReplies = new Map<string, OwedReplies>();
  private work: Promise<unknown> = Promise.resolve();

  constructor(private readonly services: Services) {}

  async list(): Promise<PortState[]> {
    const { ledger } = this.services;
    return (await this.services.adapters()).map(({ id, name, kind }) => ({
      id,
      name,
      listenOnly: ledger.isListenOnly(kind),
      users: this.usersOf(id),
    }));
  }

  async markListenOnly(port: string, marked: boolean): Promise<void> {
    await this.services.ledger.markListenOnly((await this.adapter(port)).kind, marked);
  }

  connect(subject: Subject, port: string): Promise<void> {
    return this.inTurn(async () => {
      const { controller, protocol } = subject;
      if (this.connections.has(controller.id)) return;
      const settings = settingsOf(controller, protocol);
      const adapter = await this.adapter(port);
      this.services.values.forget(controller.id);
      const connection = protocol.session
        ? await this.openSession(subject, adapter, settings)
        : await this.openUnit(subject, adapter, settings);
      this.connections.set(controller.id, connection);
    });
  }

  /** Opens the port to listen only. `peers` gives the other controllers of the family. */
  watchBus(subject: Subject, port: string, peers: () => Controller[]): Promise<void> {
    return this.inTurn(async () => {
      const { controller, protocol } = subject;
      if (!protocol.watch) throw new InputError(`The bus of a ${controller.model} cannot be watched`);
      if (this.connections.has(controller.id)) throw new InputError(`Disconnect ${controller.id} first`);
      const adapter = await this.adapter(port);
      this.requireFree(adapter);
      const cable = new Cable(adapter, settingsOf(controller, protocol), this.services, true);
      const offline = (): Controller[] => peers().filter(({ id }) => !this.connections.has(id));
      const connection = new WatchConnection(subject, cable, this.services, offline);
      await connection.open();
      this.connections.set(controller.id, connection);
    });
  }

  disconnect(controller: string): Promise<void> {
    return this.inTurn(async () => {
      await this.connections.get(controller)?.close();
      this.connections.delete(controller);
    });
  }

  serve({ controller, protocol }: Subject, port: string, answer: Answer): Promise<void> {
    return this.inTurn(async () => {
      if (!protocol.wire) throw new InputError(`A simulated ${controller.model} cannot answer on a port`);
      if (this.slaves.has(controller.id)) throw new InputError(`${controller.id} already answers on a port`);
      const settings = settingsOf(controller, protocol);
      const adapter = await this.adapter(port);
      let slave = [...this.slaves.values()].find(({ cable }) => cable.adapter.id === port);
      if (slave) this.requireSameLine(slave, settings);
      else {
        this.requireFree(adapter);
        const cable = new Cable(adapter, settings, this.services);
        slave = new Slave(cable, protocol.wire, settings.framer!, settings.echo, this.services);
        await slave.cable.open(slave);
      }
      slave.units.set(controller.id, { answer, answered: 0 });
      this.slaves.set(controller.id, slave);
    });
  }

  stopServing(controller: string): Promise<void> {
    return this.inTurn(async () => {
      const slave = this.slaves.get(controller);
      this.slaves.delete(controller);
      slave?.units.delete(controller);
      if (slave?.units.size === 0) await slave.cable.close();
    });
  }

  async find(subject: Subject, port: string, range: SearchRange): Promise<string | undefined> {
    const search = await this.inTurn(async () => {
      if (this.search?.state.running) throw new InputError('A search is already running');
      const adapter = await this.adapter(port);
      this.requireFree(adapter);
      return (this.search = new Search(subject, adapter, range, this.services));
    });
    return search.run();
  }

  /** Two adapters of one kind that are both pulled may come back in each other's place, so neither is reopened. */
  noteTwins(): void {
    const cables = new Set([...this.connections.values(), ...this.slaves.values()].map(({ cable }) => cable));
    const pulled = [...cables].filter(({ state }) => state === 'unplugged');
    for (const cable of pulled)
      if (pulled.some((other) => other !== cable && other.adapter.kind === cable.adapter.kind))
        cable.recognisable = false;
  }

  private async openSession(subject: Subject, adapter: Adapter, settings: Settings): Promise<Connection> {
    const { listenOnly = false } = subject.protocol;
    this.requireFree(adapter);
    if (listenOnly) await this.services.ledger.markListenOnly(adapter.kind, true);
    const connection = new SessionConnection(
      subject,
      new Cable(adapter, settings, this.services, listenOnly),
      this.services,
    );
    await connection.open();
    return connection;
  }

  private async openUnit(subject: Subject, adapter: Adapter, settings: Settings): Promise<Connection> {
    const others = [...this.connections.values()].filter(
      (other): other is UnitConnection => other instanceof UnitConnection && other.cable.adapter.id === adapter.id,
    );
    let line = others[0]?.line;
    if (line) {
      this.requireSameLine(line, settings);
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
    const unit = new UnitConnection(subject, line, this.services);
    unit.start();
    return unit;
  }

  private usersOf(port: string): string[] {
    const users = [...this.connections, ...this.slaves].filter(([, { cable }]) => cable.adapter.id === port);
    const searching = this.search?.state.running && this.search.cable.adapter.id === port;
    return [...users.map(([id]) => id), ...(searching ? ['a search'] : [])];
  }

  private requireFree({ id, name }: Adapter): void {
    const users = this.usersOf(id);
    if (users.length > 0) throw new Forbidden(`${name} is in use by ${users.join(', ')}`);
  }

  private requireSameLine({ cable: { settings, adapter }, framer }: Line | Slave, wanted: Settings): void {
    if (framer.name !== wanted.framer?.name)
      throw new InputError(`${adapter.name} is open for ${framer.name}, and this unit needs ${wanted.framer?.name}`);
    if (settings.baud === wanted.baud && settings.framing === wanted.framing) return;
    const open = `${adapter.name} is open at ${settings.baud} ${settings.framing}`;
    throw new InputError(`${open}, and this unit needs ${wanted.baud} ${wanted.framing}`);
  }

  private async adapter(port: string): Promise<Adapter> {
    await this.services.ledger.load();
    const adapter = (await this.services.adapters()).find(({ id }) => id === port);
    if (!adapter) throw new InputError('That port is no longer there');
    return adapter;
  }

  private inTurn<T>(step: () => Promise<T>): Promise<T> {
    const done = this.work.then(step).finally(() => this.services.changed());
    this.work = done.catch(() => undefined);
    return done;
  }
}
