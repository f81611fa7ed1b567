import { messageOf } from '../../core/errors';
import { SECOND } from '../../core/time';
import type { LoggedConnection } from '../../logs/store/database';
import { memberUid } from '../../project/identity';
import { Sleeper } from '../clock';
import type { RoundParts } from '../transfer/round';
import { retryDelay } from '../transport/retry';
import { reachOf, type Connection } from '../unit/connection';
import { UnitConnection } from '../unit/unit-connection';

export interface LoggingParts extends RoundParts {
  onConnected(): void;
}

const NO_PORT = 'Its port is not known for certain: press Connect';
const LEAST_WAIT = SECOND;

/**
 * How a log's units are reached. It connects those that it was given, and keeps trying until each has been online once:
 * from then on the cable comes back by itself, and a unit that the user disconnects stays so.
 */
export class LoggedConnections {
  /** By controller's uid. */
  private readonly ways: Map<string, LoggedConnection>;
  private readonly problems = new Map<string, string>();
  private readonly waiting = new Map<string, Sleeper>();
  private readonly met = new WeakSet<Connection>();
  private tries: Promise<void>[] = [];
  private isClosed = false;

  constructor(
    given: readonly LoggedConnection[],
    private readonly link: LoggingParts,
  ) {
    this.ways = new Map(given.map((way) => [way.member, way]));
  }

  get list(): LoggedConnection[] {
    return [...this.ways.values()];
  }

  /** Whether a unit is still on its first try, or listens before its first request. */
  get isStarting(): boolean {
    const isListening = this.link.ports.connections.some(({ status }) => status === 'listening');
    return isListening || [...this.waiting.keys()].some((member) => !this.problems.has(member));
  }

  problemOf(member: string): string | undefined {
    return this.problems.get(member);
  }

  open(): void {
    this.tries = this.list.map((way) => this.keepTrying(way));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const [member, sleeper] of this.waiting) {
      sleeper.wake();
      for (const cable of this.link.services.opening)
        if (cable.holds(this.ways.get(member)!.port!)) cable.cancelOpening();
    }
    await Promise.all(this.tries);
  }

  /** Call it before each row. A unit that was connected anew must then prove to be the one that was logged before. */
  update(logged: readonly string[]): void {
    const online = new Set<string>();
    for (const connection of this.link.ports.connections) {
      const { watching } = connection.state();
      if (!(watching ?? [connection.id]).some((id) => logged.includes(id))) continue;
      const member = memberUid(connection.controller);
      let { identity } = this.ways.get(member) ?? {};
      const isNew = !this.met.has(connection);
      this.met.add(connection);
      online.add(member);
      this.problems.delete(member);
      if (connection instanceof UnitConnection) {
        if (isNew && identity) connection.apply({ type: 'remembered', identity });
        if (connection.condition.recognition.state === 'confirmed') identity = connection.identity;
      }
      const port = lastingPortOf(connection);
      this.ways.set(member, { member, port, reach: reachOf(connection.controller), watching: !!watching, identity });
    }
    for (const way of this.list)
      if (!online.has(way.member) && !this.waiting.has(way.member))
        this.ways.set(way.member, { ...way, port: undefined });
  }

  private async keepTrying({ member, port, reach, watching }: LoggedConnection): Promise<void> {
    const { project, ports, services } = this.link;
    if (port === undefined) return void this.problems.set(member, NO_PORT);
    const sleeper = new Sleeper(services.clock);
    this.waiting.set(member, sleeper);
    for (let tries = 0; !this.isClosed; tries++) {
      const controller = [...project.controllers.values()].find((each) => memberUid(each) === member);
      if (!controller || ports.connectionOf(controller.id)) break;
      try {
        const adapter = await services.adapters.get(port, 'master');
        const hasTwin = adapter && !adapter.isAddressed && (await services.adapters.twinsOf(adapter)).length > 0;
        if (hasTwin || reachOf(controller) !== reach) {
          this.problems.set(member, NO_PORT);
          break;
        }
        if (this.isClosed) break;
        const subject = project.subject(controller.id);
        await (watching ? ports.watchBus(subject, port, () => project.subjects()) : ports.connect(subject, port));
        this.link.onConnected();
        break;
      } catch (error) {
        this.problems.set(member, messageOf(error));
      }
      const delay = retryDelay(controller.link?.dial ? 'modem' : 'address', tries);
      if (delay === undefined || this.isClosed) break;
      await sleeper.sleep(Math.max(delay, LEAST_WAIT));
    }
    this.waiting.delete(member);
  }
}

/** Two adapters of one make cannot be told apart after a reload, and no number is dialled unasked. */
function lastingPortOf({ cable }: Connection): string | undefined {
  return cable.settings.dial || cable.hasTwins ? undefined : cable.adapter.id;
}
