import type { PointAddress } from '../../core/address';
import type { Override } from '../../core/protocol';
import { SECOND } from '../../core/time';
import type { Value } from '../../core/value';
import type { Services } from '../services';
import type { Owner } from '../state';

/** An action is carried out by the unit's next scan, so until then its override still reads as clear. */
const TAKES_EFFECT = 5 * SECOND;

/** Keeps one unit's overrides in the ledger for as long as they may be in force. */
export class Overrides {
  private possible = new Map<PointAddress, Override>();
  private readonly trustedFrom = new Map<PointAddress, number>();
  private work = Promise.resolve();

  constructor(
    private readonly owner: Owner,
    private readonly services: Services,
  ) {}

  expect(overrides: readonly Override[]): void {
    this.possible = new Map(overrides.map((override) => [override.point, override]));
  }

  points(): PointAddress[] {
    return [...this.possible.keys()];
  }

  recorded(): PointAddress[] {
    return this.services.ledger.find('override', this.owner).map(({ point }) => point);
  }

  /** Records it, and only then sends it. */
  async set(override: Override, send: () => Promise<void>): Promise<void> {
    this.trustedFrom.set(override.point, Infinity);
    try {
      await this.inTurn(() => this.record(override));
      await send();
    } finally {
      this.trustedFrom.set(override.point, this.services.clock.now() + TAKES_EFFECT);
    }
  }

  heard(point: PointAddress, value: Value): void {
    const override = this.possible.get(point);
    if (!override && !this.recorded().includes(point)) return;
    if (value !== 0 && this.trustedFrom.get(point) !== Infinity) this.trustedFrom.delete(point);
    const trusted = this.services.clock.now() >= (this.trustedFrom.get(point) ?? 0);
    // If storage fails, the next reading tries again.
    if (value !== 0 && override) this.inTurn(() => this.record(override)).catch(() => undefined);
    else if (value === 0 && trusted) this.inTurn(() => this.clear(point)).catch(() => undefined);
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.work.then(step);
    this.work = done.catch(() => undefined);
    return done;
  }

  private async record(override: Override): Promise<void> {
    const { ledger, clock } = this.services;
    const known = ledger.find('override', this.owner).find(({ point }) => point === override.point);
    // One that was found in a block which the project lacked gains its release once the project has the block.
    if (known && (known.release || !override.release)) return;
    await ledger.raise({
      ...override,
      id: known?.id ?? ledger.newId(),
      kind: 'override',
      owner: this.owner,
      since: known?.since ?? clock.localTime(),
    });
  }

  private async clear(point: PointAddress): Promise<void> {
    const { ledger } = this.services;
    for (const notice of ledger.find('override', this.owner)) if (notice.point === point) await ledger.clear(notice.id);
  }
}
