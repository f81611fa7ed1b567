// Who can hear whom on a token network, and how long a station waits for its turn (8.4.1).
import { and, powered } from '../../../core/neutral/build';
import type { Signal } from '../../../core/neutral/signal';
import { onSameBus, type IonetController } from '../model/controller';
import { programOf, type Program } from '../model/program';
import { admitted, longestTurn, usualRotation } from '../model/timing';

export interface Member {
  id: string;
  program: Program;
}

/** The longest wait for the token, in milliseconds, and what must have power for that to hold. */
export interface TokenWait {
  needs: Signal;
  healthy: number;
  faulted: number;
}

/** A station that loses and regains its power as fast as a proof lets it changes the ring twice in this time. */
const POWER_CYCLE = 4000;

/** The running stations of one bus at one baud rate, as one of them sees it. */
export class Segment {
  readonly own: Member;
  readonly others: Member[];
  /** With every one of them powered: those that get the token, and how long it takes to go round. */
  readonly ring: Member[];
  readonly round: number;
  private readonly all: Member[];

  constructor(controller: IonetController, peers: readonly IonetController[]) {
    const memberOf = (each: IonetController): Member => ({ id: each.id, program: programOf(each) });
    this.own = memberOf(controller);
    this.others = onSameBus(controller, peers)
      .map(memberOf)
      .filter(({ program }) => !program.halted && program.baud === this.own.program.baud);
    this.all = [this.own, ...this.others];
    this.ring = admitted(this.all);
    const turn = Math.round(usualRotation(this.ring.map(({ program }) => program)) / this.ring.length);
    // Which of two stations with one address gets the token goes by the project's order, and that may change the round.
    const shared = new Set(this.all.map(({ program }) => program.address)).size < this.all.length;
    this.round = shared ? Infinity : turn * this.ring.length;
  }

  at(address: number): Member[] {
    return this.others.filter(({ program }) => program.address === address);
  }

  relaysOf(panel: number): Member[] {
    const relays = this.others.filter(({ program }) => program.transmitsZones && program.panel === panel);
    return this.own.program.hearsZones ? relays : [];
  }

  get allPowered(): Signal {
    return and(...this.all.map(({ id }) => powered(id)));
  }

  waitOf(sender: Member): TokenWait {
    const healthy = this.ring.includes(sender) ? this.round : Infinity;
    const { address } = sender.program;
    const keepsItsSeat = this.all.every(({ program }) => program.address >= address || program.maxStation >= address);
    const faulted = keepsItsSeat && healthy < Infinity ? this.waitWhileOthersFail() : Infinity;
    return faulted < Infinity
      ? { needs: powered(sender.id), healthy, faulted }
      : { needs: this.allPowered, healthy, faulted: healthy };
  }

  /** Each of the others may have a turn first, and each change of the ring wastes at most one more. */
  private waitWhileOthersFail(): number {
    const round = this.all.length * longestTurn(this.all.map(({ program }) => program));
    const wastedShare = (2 * round) / POWER_CYCLE;
    return wastedShare < 1 ? Math.ceil((3 * round) / (1 - wastedShare)) : Infinity;
  }
}
