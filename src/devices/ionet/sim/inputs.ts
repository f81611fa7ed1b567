import type { Host, Timer } from '../../../core/device';
import { LAST, type InputState } from '../language/syntax';
import { INPUT_SCAN } from '../model/timing';
import { nextOn, type Grid } from './heartbeat';

/** The 32 inputs as 32 letters. Being a string, it can be handed round without copying. */
export type Status = string;

export const ALL_NORMAL: Status = 'N'.repeat(LAST.terminal);
const NO_BOARD = 'O'.repeat(LAST.terminal / 2);

function withState(status: Status, number: number, state: InputState): Status {
  return status.slice(0, number - 1) + state + status.slice(number);
}

/** The four bands of 2.2. */
export function stateAt(volts: number): InputState {
  return volts > 4.16 ? 'O' : volts > 2.5 ? 'N' : volts > 0.83 ? 'A' : 'S';
}

interface InputsState {
  field: Status;
  lastScan: Status;
  accepted: Status;
  /** Absent while the controller is not running. */
  scans?: Grid;
}

/** The input circuits. A state is accepted when two scans running have seen it (8.4.2). */
export class Inputs {
  state: InputsState = { field: ALL_NORMAL, lastScan: ALL_NORMAL, accepted: ALL_NORMAL };
  private readonly timer: Timer;

  constructor(
    private readonly host: Host,
    private readonly hasBoard: (board: number) => boolean,
    private readonly onAccepted: () => void,
  ) {
    this.timer = host.timer(() => this.scan());
  }

  run(running: boolean): void {
    const scans = running ? { first: this.host.now + INPUT_SCAN, period: INPUT_SCAN } : undefined;
    this.state = { field: this.state.field, lastScan: ALL_NORMAL, accepted: ALL_NORMAL, scans };
    this.timer.at(scans?.first ?? Infinity);
  }

  set(number: number, state: InputState): void {
    if (this.state.field[number - 1] === state) return;
    this.state.field = withState(this.state.field, number, state);
    this.wake();
  }

  /** Scans are only run while they could find something new. */
  wake(): void {
    const { scans } = this.state;
    if (scans && this.timer.due === Infinity) this.timer.at(nextOn(scans, this.host.now));
  }

  private scan(): void {
    const { state } = this;
    const { field, lastScan, accepted } = state;
    const seen = (this.hasBoard(1) ? field.slice(0, 16) : NO_BOARD) + (this.hasBoard(2) ? field.slice(16) : NO_BOARD);
    state.lastScan = seen;
    if (seen === lastScan) state.accepted = seen;
    else if (lastScan !== accepted)
      state.accepted = Array.from(seen, (now, index) => (now === lastScan[index] ? now : accepted[index])).join('');
    if (state.accepted !== seen) this.wake();
    if (state.accepted !== accepted) this.onAccepted();
  }
}
