import { messageOf } from '../../core/errors';
import { Forbidden, Interrupted } from '../../core/link-errors';
import type { Session, Stream } from '../../core/session';
import type { CableListener } from '../transport/cable';
import { Connection, type Subject } from './connection';
import type { SessionLine } from './session-line';
import type { Services } from '../services';
import type { UnitStatus } from '../state';

/** A controller that is online as a terminal or a monitor. Only monitors share a port. */
export class SessionConnection extends Connection implements CableListener {
  private session?: Session;
  private hasHeard = false;

  constructor(
    subject: Subject,
    readonly line: SessionLine,
    services: Services,
  ) {
    super(subject, line.cable, services);
  }

  get status(): UnitStatus {
    if (this.cable.state === 'unplugged') return 'unplugged';
    return this.hasHeard ? 'online' : 'connecting';
  }

  open(): Promise<void> {
    return this.line.join(this);
  }

  override update(subject: Subject): void {
    super.update(subject);
    this.session?.edited?.(subject.controller);
  }

  command(command: unknown): unknown {
    if (!this.session) throw new Interrupted(this.cable.loss);
    return this.session.command?.(command);
  }

  async unlock(): Promise<void> {
    if (this.protocol.listenOnly) throw new Forbidden('This network is only ever listened to');
    if (!this.session) throw new Interrupted(this.cable.loss);
    this.lock.unlock();
  }

  async close(): Promise<void> {
    this.end('Disconnected');
    await this.line.leave(this);
  }

  data(bytes: Uint8Array): void {
    if (!this.hasHeard) this.services.changed();
    this.hasHeard = true;
    try {
      this.session?.receive(bytes);
    } catch (error) {
      this.cable.log({ controller: this.id, direction: 'fault', fault: 'corrupt', text: messageOf(error) });
    }
  }

  fault(): void {
    this.session?.fault?.();
  }

  lost(): void {
    this.end(this.cable.loss);
  }

  restored(): void {
    let closed = false;
    this.hasHeard = false;
    const session = this.start(this.stream(() => closed));
    this.session = {
      receive: (bytes) => session.receive(bytes),
      fault: () => session.fault?.(),
      edited: (controller) => session.edited?.(controller),
      command: (command) => session.command?.(command),
      close() {
        closed = true;
        session.close();
      },
    };
  }

  protected start(stream: Stream): Session {
    return this.protocol.session!(stream, this.controller);
  }

  protected end(reason: string): void {
    this.lock.lock();
    this.session?.close();
    this.session = undefined;
    this.services.values.spoil(this.id, reason);
  }

  private stream(closed: () => boolean): Stream {
    const { cable, lock } = this;
    const { clock, ledger, values } = this.services;
    const reminder = (key: string) => ledger.find('reminder', this.owner).find((notice) => notice.key === key);
    return {
      line: { baud: cable.settings.baud, framing: cable.settings.framing },
      now: () => clock.now(),
      after: (milliseconds, run) => clock.after(milliseconds, () => closed() || run()),
      async write(bytes) {
        if (closed()) throw new Interrupted('The session has ended');
        lock.require();
        lock.touch();
        await cable.write(bytes);
      },
      log: (direction, text, bytes) => {
        const fault = direction === 'fault' ? 'corrupt' : undefined;
        if (this.line.isFirst(this)) cable.log({ controller: this.id, direction, text, bytes, fault });
      },
      logWrite: (name) => {
        const entry = { id: ledger.newId(), time: clock.localTime(), owner: this.owner, job: 'Terminal', name };
        this.services.wrote({ ...entry, outcome: 'sent' });
        ledger
          .record('writes', { ...entry, outcome: 'sent' })
          .catch((error: unknown) => cable.log({ controller: this.id, direction: 'note', text: messageOf(error) }));
      },
      emit: (event) => this.services.emit(this.id, event),
      report: (point, reading) => values.report(this.id, point, reading),
      remind: (key, words) =>
        ledger.raise({
          id: reminder(key)?.id ?? ledger.newId(),
          kind: 'reminder',
          owner: this.owner,
          since: clock.localTime(),
          key,
          ...words,
        }),
      isReminded: (key) => reminder(key) !== undefined,
      async forget(key) {
        const notice = reminder(key);
        if (notice) await ledger.clear(notice.id);
      },
    };
  }
}
