import type { PointAddress } from '../../core/address';
import { Forbidden, isCancelled, NoReply } from '../../core/link-errors';
import type { Sample } from '../../core/sample';
import type { BackupResult, RoundState, Stop, Visit } from '../state';
import { READ_ONCE, readOnce } from '../unit/read-once';
import type { UnitConnection } from '../unit/unit-connection';
import { NoSettings } from './backup';
import { Round, type OnVisit, type RoundParts, type RoundPlan } from './round';
import { BACK_UP } from './transfers';

export type { OnVisit };

/** Its points are in their canonical spelling. */
export interface ReadStop extends Stop {
  points: PointAddress[];
}

/** What can be done to many units at once. One round runs at a time. */
export class Rounds {
  private running?: Pick<Round<unknown>, 'state' | 'cancel'>;

  constructor(private readonly parts: RoundParts) {}

  state(): RoundState | undefined {
    return this.running?.state();
  }

  cancel(): void {
    this.running?.cancel();
  }

  backUp(stops: readonly Stop[], onVisit?: OnVisit<BackupResult>): Promise<Visit<BackupResult>[]> {
    return this.run({ title: BACK_UP, stops, work: backUp, onVisit });
  }

  read(stops: readonly ReadStop[]): Promise<Visit<Sample[]>[]> {
    const points = new Map(stops.map((stop) => [stop.controller, stop.points]));
    return this.run({ title: READ_ONCE, stops, work: (unit) => readOnce(unit, points.get(unit.id) ?? []) });
  }

  private async run<T>(plan: RoundPlan<T>): Promise<Visit<T>[]> {
    if (this.running) throw new Forbidden(`“${this.running.state().title}” is still running`);
    const round = (this.running = new Round(plan, this.parts));
    try {
      return await round.run();
    } finally {
      this.running = undefined;
      this.parts.services.changed();
    }
  }
}

async function backUp(unit: UnitConnection): Promise<BackupResult> {
  try {
    return { file: await unit.transfers.backUp() };
  } catch (error) {
    if (error instanceof NoSettings) return { nothing: error.message };
    if (isCancelled(error) || unit.status !== 'silent' || unit.requester.answers > 0) throw error;
    const { address, instead } = unit.condition;
    throw new NoReply(`It does not answer at address ${address}${instead ? `. ${instead.message}` : ''}`);
  }
}
