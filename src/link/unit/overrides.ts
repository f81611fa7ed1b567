import type { PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import type { Override } from '../../core/protocol';
import { SECOND } from '../../core/time';
import type { Value } from '../../core/value';
import type { UnitConnection } from './unit-connection';

/** An action is carried out by the unit's next scan, so until then its override still reads as clear. */
const TAKES_EFFECT = 5 * SECOND;

/** Keeps one unit's overrides in the ledger for as long as they may be in force. */
export class Overrides {
  /** The project's controller with the blocks that only the unit has, if there are any: overrides hide there too. */
  withUnitsBlocks?: Controller;
  private possible = new Map<PointAddress, Override>();
  private readonly trustedFrom = new Map<PointAddress, number>();
  private work = Promise.resolve();

  constructor(private readonly unit: UnitConnection) {}

  /** Works out which overrides the unit can have, after an edit or once its own layout is known. */
  update(): void {
    const { controller, identity, protocol } = this.unit;
    this.withUnitsBlocks = identity && protocol.withBlocksOf?.(controller, identity);
    const all = protocol.overrides?.(this.withUnitsBlocks ?? controller) ?? [];
    // Nothing can be sent to a block that the project lacks.
    const withoutRelease = ({ point, label }: Override): Override => ({
      point,
      label: `${label} (read the unit into the project to clear it)`,
    });
    this.possible = new Map(
      all.map((each) => [each.point, this.isOnlyInUnit(each.point) ? withoutRelease(each) : each]),
    );
  }

  isOnlyInUnit(point: PointAddress): boolean {
    return this.withUnitsBlocks !== undefined && !this.unit.family.point(this.unit.controller, point);
  }

  points(): PointAddress[] {
    return [...this.possible.keys()];
  }

  recorded(): PointAddress[] {
    return this.unit.services.ledger.find('override', this.unit.owner).map(({ point }) => point);
  }

  /** Records it, and only then sends it. */
  async set(override: Override, send: () => Promise<void>): Promise<void> {
    this.trustedFrom.set(override.point, Infinity);
    try {
      await this.inTurn(() => this.record(override));
      await send();
    } finally {
      this.trustedFrom.set(override.point, this.unit.services.clock.now() + TAKES_EFFECT);
    }
  }

  heard(point: PointAddress, value: Value): void {
    const override = this.possible.get(point);
    if (!override && !this.recorded().includes(point)) return;
    if (value !== 0 && this.trustedFrom.get(point) !== Infinity) this.trustedFrom.delete(point);
    const trusted = this.unit.services.clock.now() >= (this.trustedFrom.get(point) ?? 0);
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
    const { ledger, clock } = this.unit.services;
    const known = ledger.find('override', this.unit.owner).find(({ point }) => point === override.point);
    // One that was found in a block which the project lacked gains its release once the project has the block.
    if (known && (known.release || !override.release)) return;
    await ledger.raise({
      ...override,
      id: known?.id ?? ledger.newId(),
      kind: 'override',
      owner: this.unit.owner,
      since: known?.since ?? clock.localTime(),
    });
  }

  private async clear(point: PointAddress): Promise<void> {
    const { ledger } = this.unit.services;
    for (const notice of ledger.find('override', this.unit.owner))
      if (notice.point === point) await ledger.clear(notice.id);
  }
}
