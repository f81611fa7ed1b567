/** Simulated seconds to a real one, or flat out. */
export type Speed = number | 'max';

interface Paced {
  now(): number;
  advance(until: number): void;
  /** Sends what has changed to the page. */
  show(): void;
}

const FRAME = 33;
/** Flat out, values change too fast to read, and each drawing of them takes a core from the keys and the site. */
const FRAME_FLAT_OUT = 100;
/** How long it computes before it lets the page's calls in. */
const SLICE = 10;
/** About as long as the page takes to draw an edit. */
const GIVE_WAY = 60;

/** Moves simulated time along with real time, in slices short enough that the worker always answers. */
export class Pacer {
  running = false;
  speed: Speed = 1;
  rate = 0;
  /** A moment on both clocks, from which the speed is counted. */
  private anchor = { real: 0, simulated: 0 };
  private lastShown = { real: 0, simulated: 0 };
  /** The simulated time to ask for at once. It adapts to take about a millisecond. */
  private stride = 100;
  private waiting = false;
  private idleUntil = 0;
  /** A message comes back at once, where `setTimeout` would waste a third of the time. */
  private channel?: MessageChannel;

  constructor(private readonly paced: Paced) {}

  play(speed: Speed): void {
    this.speed = speed;
    this.running = true;
    this.anchor = this.lastShown = { real: performance.now(), simulated: this.paced.now() };
    this.paced.show();
    if (!this.waiting) this.wait(false);
  }

  pause(): void {
    this.running = false;
    this.rate = 0;
    this.paced.show();
  }

  /** Leaves its core to the page for a moment. At a set speed it then catches up. */
  giveWay(): void {
    this.idleUntil = performance.now() + GIVE_WAY;
  }

  private tick(): void {
    this.waiting = false;
    if (!this.running) return this.closeChannel();
    const { paced, speed, anchor } = this;
    const began = performance.now();
    if (began < this.idleUntil) return this.wait(false);
    const target = speed === 'max' ? Infinity : Math.floor(anchor.simulated + (began - anchor.real) * speed);
    let real = began;
    while (this.running && paced.now() < target && real - began < SLICE) {
      const until = Math.min(target, paced.now() + this.stride);
      const before = real;
      paced.advance(until);
      real = performance.now();
      if (real - before > 2) this.stride = Math.ceil(this.stride / 2);
      else if (until < target && real - before < 0.5) this.stride = Math.min(this.stride * 2, 60_000);
    }
    const simulated = paced.now();
    // A site too heavy for the speed runs as fast as it can, and does not race later to catch up.
    if (speed !== 'max' && target - simulated > 1000 * speed) this.anchor = { real, simulated };
    if (this.running && real - this.lastShown.real >= (simulated < target ? FRAME_FLAT_OUT : FRAME)) {
      const rate = (simulated - this.lastShown.simulated) / (real - this.lastShown.real);
      this.rate += (rate - this.rate) * (this.rate ? 0.2 : 1);
      this.lastShown = { real, simulated };
      paced.show();
    }
    this.wait(simulated < target);
  }

  private wait(behind: boolean): void {
    this.waiting = true;
    if (!behind) return void setTimeout(() => this.tick(), FRAME);
    if (!this.channel) {
      this.channel = new MessageChannel();
      this.channel.port1.onmessage = () => this.tick();
    }
    this.channel.port2.postMessage(null);
  }

  private closeChannel(): void {
    this.channel?.port1.close();
    this.channel = undefined;
  }
}
