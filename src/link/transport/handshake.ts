import { Cancelled } from '../../core/link-errors';
import { CONNECT_TIMEOUT, type PortSettings } from '../../core/port';
import { Sleeper, type Clock } from '../clock';

/** Waits for the answers of a device server or a modem, until the connection is lost or the user cancels. */
export class Handshake {
  private readonly sleeper: Sleeper;
  private readonly timeout: number;
  private failure?: Error;

  constructor(
    private readonly clock: Clock,
    { timeout = CONNECT_TIMEOUT, signal }: Pick<PortSettings, 'timeout' | 'signal'>,
  ) {
    this.sleeper = new Sleeper(clock);
    this.timeout = timeout;
    if (signal?.aborted) this.fail(new Cancelled());
    signal?.addEventListener('abort', () => this.fail(new Cancelled()));
  }

  /** False if the time ran out first. */
  async until(holds: () => boolean, patience = this.timeout): Promise<boolean> {
    const { clock } = this;
    const end = clock.now() + patience;
    while (!this.failure && !holds() && clock.now() < end) await this.sleeper.sleep(end - clock.now());
    if (this.failure) throw this.failure;
    return holds();
  }

  heard(): void {
    this.sleeper.wake();
  }

  lose(reason = 'The adapter was unplugged'): void {
    this.fail(new Error(reason));
  }

  private fail(error: Error): void {
    this.failure ??= error;
    this.sleeper.wake();
  }
}
