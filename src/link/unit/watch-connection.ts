import type { Controller } from '../../core/controller';
import { Forbidden } from '../../core/link-errors';
import { settingsOf } from '../../core/link-settings';
import type { SecretKeeper, Session, Stream } from '../../core/session';
import { canonicalVia, mayShareLine } from '../../core/via';
import type { Services } from '../services';
import type { UnitState, UnitStatus } from '../state';
import type { Cable } from '../transport/cable';
import type { Subject } from './connection';
import { SessionConnection } from './session-connection';
import { SessionLine } from './session-line';

/** A controller whose line has another master. Its cable refuses to send, and its session is given no way to try. */
export class WatchConnection extends SessionConnection {
  /** `others` gives the project's controllers that are not online by themselves. */
  constructor(
    subject: Subject,
    cable: Cable,
    services: Services,
    private readonly others: () => Subject[],
  ) {
    super(subject, new SessionLine(cable), services);
  }

  override get status(): UnitStatus {
    return super.status === 'unplugged' ? 'unplugged' : 'watching';
  }

  override state(): UnitState {
    return { ...super.state(), watching: this.onLine().map(({ id }) => id) };
  }

  override async unlock(): Promise<void> {
    throw new Forbidden(`${this.id} only watches the bus: stop that first`);
  }

  protected override start({ line, now, after }: Stream): Session {
    const { clock, values } = this.services;
    return this.protocol.watch!.start(
      {
        ...{ line, now, after },
        localTime: () => clock.localTime(),
        neighbours: () => this.onLine().map((controller) => ({ controller, watched: values.watchedIn(controller.id) })),
        secretKeepers: () => this.secretKeepers(),
        report: (controller, point, reading) => values.report(controller, point, reading),
      },
      this.controller,
    );
  }

  protected override end(reason: string): void {
    super.end(reason);
    for (const { id } of this.onLine()) this.services.values.spoil(id, reason);
  }

  /** A controller that is set to another bus, port, baud rate or framing is some other unit at the same address. */
  private onLine(): Controller[] {
    const lineOf = (controller: Controller): string => {
      const { baud, framing, framer, dial } = settingsOf(controller, this.protocol);
      return JSON.stringify([
        controller.bus,
        canonicalVia(controller.link?.via ?? ''),
        dial,
        baud,
        framing,
        framer?.name,
      ]);
    };
    const own = lineOf(this.controller);
    const peers = this.others().flatMap(({ controller, family }) => (family === this.family ? controller : []));
    return [this.controller, ...peers.filter((peer) => lineOf(peer) === own)];
  }

  /** Whatever their baud rates: to hide too much does no harm. */
  private secretKeepers(): SecretKeeper[] {
    const { bus, link } = this.controller;
    return this.others().flatMap(({ controller, protocol }) => {
      const isSecret = protocol.wire?.isSecret;
      if (!isSecret || controller.bus !== bus || !mayShareLine(controller.link, link)) return [];
      return { unit: settingsOf(controller, protocol).unit ?? 1, isSecret };
    });
  }
}
