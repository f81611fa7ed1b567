import { LAST, type Equation, type Operand } from '../language/syntax';
import { TIMER_TICK } from '../model/timing';
import { compile, FIRST_SLOT, FIXED_SLOTS, GATE, type Circuit } from './gates';

interface LogicSnapshot {
  bits: Uint8Array;
  expiries: Float64Array;
}

const circuits = new WeakMap<Equation[], Circuit>();

/** A program's memory, and one pass of its equations. Times are from power-up. */
export class Logic {
  readonly circuit: Circuit;
  readonly bits: Uint8Array;
  /** When each timer's delay runs out. `Infinity` while none is running. */
  readonly expiries: Float64Array;
  private gates: Int32Array;
  private held: ReadonlyMap<number, number> = new Map();

  constructor(equations: Equation[]) {
    if (!circuits.has(equations)) circuits.set(equations, compile(equations));
    this.circuit = circuits.get(equations)!;
    this.gates = this.circuit.gates;
    this.bits = new Uint8Array(this.circuit.slots);
    this.expiries = new Float64Array(this.circuit.timers.length > 0 ? LAST.timer : 0).fill(Infinity);
  }

  /** Returns true if anything changed, so that another pass may change more. */
  pass(time: number): boolean {
    const { bits, expiries, held } = this;
    let changed = 0;
    let from = 0;
    for (const { after, input, timer, start, stretch } of this.circuit.timers) {
      changed |= this.runGates(from, (from = after));
      const slot = FIRST_SLOT.T + timer;
      if (bits[input] === bits[slot] || (held.size > 0 && held.has(slot))) {
        // Two equations for one timer can start and stop it in every pass, and then the program never settles.
        if (expiries[timer] !== Infinity) changed = 1;
        expiries[timer] = Infinity;
      } else if (expiries[timer] === Infinity)
        // One tick counts all timers down, so the first tick of a delay may come at once.
        expiries[timer] = time - (time % TIMER_TICK) + (bits[input] ? start : stretch) * TIMER_TICK;
      if (time >= expiries[timer]!) {
        bits[slot] = bits[input]!;
        expiries[timer] = Infinity;
        changed = 1;
      }
    }
    return (changed | this.runGates(from, this.gates.length)) !== 0;
  }

  get nextExpiry(): number {
    let next = Infinity;
    for (const { timer } of this.circuit.timers) next = Math.min(next, this.expiries[timer]!);
    return next;
  }

  value(operand: Operand): boolean {
    const signal = this.circuit.signals.get(operand);
    return signal !== undefined && (this.bits[signal.slot] === 1) !== signal.inverted;
  }

  /** Everything FALSE, but for what is held. */
  clear(): void {
    this.bits.fill(0);
    this.expiries.fill(Infinity);
    for (const [slot, value] of this.held) this.bits[slot] = value;
  }

  /** Takes what each NA reads now as what it read before, so that a state that it starts in is no change of state. */
  prime(): void {
    for (const { memories } of this.circuit.latches.values())
      for (const { operand, slot } of memories) this.bits[slot] = Number(this.value(operand));
  }

  /** Holds outputs, variables and timers, by slot, by making constants of the gates that set them. */
  hold(held: ReadonlyMap<number, number>): void {
    for (const slot of this.held.keys()) if (!this.sets(slot)) this.bits[slot] = 0;
    this.held = held;
    this.gates = held.size > 0 ? this.circuit.gates.slice() : this.circuit.gates;
    for (const [slot, value] of held) {
      this.bits[slot] = value;
      for (const gate of this.circuit.writers.get(slot) ?? []) this.gates[gate + 2] = value ? 0b1111 : 0;
    }
  }

  /** Carries on from the program that this one replaces, as far as the two have things in common. */
  inherit(before: Logic): void {
    for (let slot = 1; slot < FIXED_SLOTS; slot++) if (this.sets(slot)) this.bits[slot] = before.bits[slot]!;
    for (const { timer, start, stretch } of this.circuit.timers)
      if (before.circuit.timers.some((old) => old.timer === timer && old.start === start && old.stretch === stretch))
        this.expiries[timer] = before.expiries[timer]!;
    this.prime();
    const latches = new Map([...before.circuit.latches.values()].map((latch) => [latch.key, latch]));
    for (const { key, slot, memories } of this.circuit.latches.values()) {
      const old = latches.get(key);
      if (!old) continue;
      this.bits[slot] = before.bits[old.slot]!;
      memories.forEach((memory, index) => (this.bits[memory.slot] = before.bits[old.memories[index]!.slot]!));
    }
  }

  snapshot(): LogicSnapshot {
    return { bits: this.bits.slice(), expiries: this.expiries.slice() };
  }

  restore({ bits, expiries }: LogicSnapshot): void {
    this.bits.set(bits);
    this.expiries.set(expiries);
  }

  private sets(slot: number): boolean {
    return this.circuit.writers.has(slot) || this.circuit.timers.some(({ timer }) => FIRST_SLOT.T + timer === slot);
  }

  private runGates(from: number, to: number): number {
    const { gates, bits } = this;
    let changed = 0;
    for (let at = from; at < to; at += GATE) {
      const value = (gates[at + 2]! >> ((bits[gates[at]!]! << 1) | bits[gates[at + 1]!]!)) & 1;
      const output = gates[at + 3]!;
      changed |= bits[output]! ^ value;
      bits[output] = value;
    }
    return changed;
  }
}
