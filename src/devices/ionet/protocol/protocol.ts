import type { Protocol } from '../../../core/protocol';
import type { Session, Stream } from '../../../core/session';
import type { IonetController } from '../model/controller';
import { MODEM } from '../model/settings';
import type { InputState } from '../language/syntax';
import { pointsOf } from '../model/points';
import { programOf, TERMINALS, type Program } from '../model/program';
import { FrameReader } from './frames';

/** What the session tells the monitor's view. */
export interface Heard {
  kind: 'heard';
  /** Since the session started. */
  time: number;
  bytes: Uint8Array;
}

/** Listens, and gives the controller's inputs live values once both the CRC and the codes are known. */
class MonitorSession implements Session<IonetController> {
  private readonly reader = new FrameReader();
  private program: Program;
  private readonly began: number;
  private codes: InputState[] | undefined;
  private stopWaiting = (): void => {};

  constructor(
    private readonly stream: Stream,
    controller: IonetController,
  ) {
    this.program = programOf(controller);
    this.began = stream.now();
    this.codes = controller.inputCodes;
    for (const { address } of pointsOf(controller))
      stream.report(address, { problem: 'A controller sends only its inputs, so this cannot be seen on the network' });
    this.spoil('It has not been heard yet');
  }

  receive(bytes: Uint8Array): void {
    const { stream } = this;
    const { address, requireTime } = this.program;
    stream.emit({ kind: 'heard', time: stream.now() - this.began, bytes } satisfies Heard);
    for (const { source, inputs, check, bytes: frame } of this.reader.read(bytes)) {
      if (check === 'bad') stream.log('fault', 'A frame with a bad CRC', frame);
      if (source !== address || !inputs) continue;
      this.stopWaiting();
      this.stopWaiting = stream.after(2 * requireTime, () => this.spoil(`Not heard for ${(2 * requireTime) / 1000} s`));
      const { codes } = this;
      if (check !== 'good') this.spoil('The network’s CRC has not been found, so its frames cannot be trusted');
      else if (!codes) this.spoil('Name the four input codes in the monitor');
      else inputs.forEach((pair, index) => stream.report(`I${index + 1}`, { value: codes[pair]! }));
    }
  }

  edited(controller: IonetController): void {
    const [program, codes] = [programOf(controller), controller.inputCodes];
    if (program.address !== this.program.address) this.spoil(`Address ${program.address} has not been heard yet`);
    else if (codes?.join() !== this.codes?.join()) this.spoil('It has not been heard since the input codes changed');
    this.program = program;
    this.codes = codes;
  }

  close(): void {}

  private spoil(problem: string): void {
    for (const number of TERMINALS) this.stream.report(`I${number}`, { problem });
  }
}

export const WIRING_ADVICE =
  'Use an isolated adapter with its transmit line not wired, since the network may have an earth fault.';

/** This is fire equipment, so it is only ever listened to. */
export const ionetProtocol: Protocol<IonetController> = {
  defaults(controller) {
    const { baud, address } = programOf(controller);
    return { baud: baud === MODEM ? 1200 : baud, framing: '8N1', unit: address };
  },
  session: (stream, controller) => new MonitorSession(stream, controller),
  gives: (_, point) => TERMINALS.some((number) => point === `I${number}`),
  listenOnly: true,
  advice: [WIRING_ADVICE],
};
