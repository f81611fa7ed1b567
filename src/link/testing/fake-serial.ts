/** A `SerialPort` that keeps the rules of the Web Serial specification: locked streams, and how each error ends them. */
export class FakeSerialPort {
  readonly written: number[] = [];
  options?: SerialOptions;
  signals?: SerialOutputSignals;
  private source?: { stream: ReadableStream<Uint8Array>; controller: ReadableStreamDefaultController<Uint8Array> };
  private sink?: WritableStream<Uint8Array>;

  constructor(private readonly info: SerialPortInfo = {}) {}

  getInfo = () => this.info;

  get readable() {
    if (!this.options) return null;
    if (!this.source) {
      let controller!: ReadableStreamDefaultController<Uint8Array>;
      const stream = new ReadableStream({
        start: (given) => (controller = given),
        cancel: () => (this.source = undefined),
      });
      this.source = { stream, controller };
    }
    return this.source.stream;
  }

  get writable() {
    if (!this.options) return null;
    return (this.sink ??= new WritableStream({ write: (chunk) => void this.written.push(...chunk) }));
  }

  async open(options: SerialOptions) {
    if (this.options) throw new DOMException('The port is already open.', 'InvalidStateError');
    this.options = options;
  }

  async setSignals(signals: SerialOutputSignals) {
    this.signals = signals;
  }

  async close() {
    if (this.source?.stream.locked || this.sink?.locked) throw new TypeError('Cannot cancel a locked stream');
    this.options = this.source = this.sink = undefined;
  }

  deliver(bytes: Uint8Array) {
    if (this.readable) this.source!.controller.enqueue(bytes);
  }

  fault(name: string) {
    this.source?.controller.error(new DOMException(name, name));
    this.source = undefined;
  }
}
