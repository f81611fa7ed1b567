// A site as a timed automaton over bits. A move takes no time, and between moves only the clocks change.
import { FALSE, Gates, not, type Bit } from './gates';

export interface Register {
  bit: Bit;
  initial: boolean;
  group: Group;
}

/** Registers that a search follows together or not at all, with the choices that move them. */
export interface Group {
  registers: Register[];
  choices: Bit[];
  /** It is of no use to follow this one without these. */
  needs: Group[];
  /** It is a late copy of a field input, and stands for that input until this group is followed too. */
  tiedBy?: Group;
  /** It is so bound up with this one that a diagram should have them side by side. */
  beside?: Group;
  /** In a calm run, the groups of one batch move together and alone. */
  batch?: string;
  /** What holds in a calm run's move of its batch. */
  calm: Bit[];
  /** It stands for something that the model does not spell out, which has this name. */
  opaque?: string;
}

/** The milliseconds since it was last started. */
export interface Clock {
  owner: Group;
  /** Clocks of one kind with one `most` may be followed as one. */
  kind: string;
  running: Bit;
  /** It is due from `least` on, and it cannot run past `most`. */
  least: number;
  most: number;
  /** It may start as far on as this, at power-up and whenever it begins to run. */
  lead: number;
  /** While it runs, the site has not settled. */
  unsettles: boolean;
  /** It may start again as it runs out. */
  repeats?: boolean;
}

/** What a move does with a clock. Each is a function of the state before the move and of its choices. */
export interface Timing {
  /** The move needs the clock to be due, or needs it not to be. */
  due: Bit;
  early: Bit;
  start: Bit;
  /** The clocks that share this start at one value, from 0 to its `lead`. */
  phase: { lead: number };
}

/** It counts while a search follows all its owners, and not what waives it. */
export interface Guard {
  holds: Bit;
  owners: readonly Group[];
  waivedBy?: Group;
}

/** With all its choices false, the field and the messages stay as they are. */
export interface Move {
  /** It is of no interest unless one of these is followed. */
  actors?: readonly Group[];
  /** A register that is left out keeps its value. */
  next: Map<Register, Bit>;
  guards: Guard[];
  timings: Map<Clock, Timing>;
  choices: Map<Bit, Group>;
  /** Of a scan: the choice to rest after it, which it has if it leaves all still. */
  rest?: { choice: Bit; still: Guard[] };
}

export function blankMove(): Move {
  return { next: new Map(), guards: [], timings: new Map(), choices: new Map() };
}

export function concerns({ actors }: Move, groups: ReadonlySet<Group>): boolean {
  return actors?.some((actor) => groups.has(actor)) ?? true;
}

export function isWaived({ waivedBy }: Guard, groups: ReadonlySet<Group>): boolean {
  return waivedBy !== undefined && groups.has(waivedBy);
}

/** All that a move works out. */
export function functionsOf({ next, guards, timings }: Move): Bit[] {
  const timed = [...timings].flatMap(([{ running }, { due, early, start }]) => [running, due, early, start]);
  return [...next.values(), ...guards.map(({ holds }) => holds), ...timed];
}

export function setTiming(move: Move, clock: Clock, timing: Partial<Timing>): void {
  move.timings.set(clock, { due: FALSE, early: FALSE, start: FALSE, phase: { lead: 0 }, ...timing });
}

export class Machine {
  readonly gates = new Gates();
  /** Field inputs, links and power change. */
  readonly field = blankMove();
  /** Messages arrive. */
  readonly arrival = blankMove();
  /** Those two, and each controller's own. */
  readonly moves: Move[] = [this.field, this.arrival];
  readonly clocks: Clock[] = [];
  readonly registers = new Map<Bit, Register>();
  /** Of every register and every choice. */
  readonly groupOf = new Map<Bit, Group>();

  group(traits: Partial<Pick<Group, 'needs' | 'beside' | 'batch' | 'opaque'>> = {}): Group {
    return { registers: [], choices: [], needs: [], calm: [], ...traits };
  }

  register(group: Group, initial = false): Register {
    const register = { bit: this.gates.variable(), initial, group };
    group.registers.push(register);
    this.registers.set(register.bit, register);
    this.groupOf.set(register.bit, group);
    return register;
  }

  /** A bit that the move may take either way. */
  choice(group: Group, move: Move): Bit {
    const bit = this.gates.variable();
    group.choices.push(bit);
    move.choices.set(bit, group);
    this.groupOf.set(bit, group);
    return bit;
  }

  /** Lets a move change registers at will. Gives whether it does. */
  loosen(registers: readonly Register[], move: Move): Bit {
    const flips = registers.map((register) => {
      const flip = this.choice(register.group, move);
      move.next.set(register, this.gates.xor(register.bit, flip));
      return flip;
    });
    return this.gates.or(...flips);
  }

  move(actor: Group): Move {
    const move = { ...blankMove(), actors: [actor] };
    this.moves.push(move);
    return move;
  }

  clock(owner: Group, kind: string, running: Bit, traits: Partial<Clock>): Clock {
    const clock = { owner, kind, running, least: 0, most: Infinity, lead: 0, unsettles: false, ...traits };
    this.clocks.push(clock);
    return clock;
  }

  /** Gives what a function of the state will be after a move, as the move stands now. */
  after(move: Move): (bit: Bit) => Bit {
    return this.gates.substituting(new Map([...move.next].map(([{ bit }, next]) => [bit, next])));
  }

  initially(bit: Bit): boolean {
    return this.gates.evaluating((variable) => this.registers.get(variable)?.initial ?? false)(bit);
  }

  /** The groups of the registers and the choices that these functions read. */
  groupsIn(bits: Iterable<Bit>): Set<Group> {
    return new Set(this.gates.support(bits).map((variable) => this.groupOf.get(variable)!));
  }

  /** Once all else is built: a clock that begins to run starts. */
  startClocks(): void {
    for (const move of this.moves) {
      const after = this.after(move);
      for (const clock of this.clocks) {
        const begins = this.gates.and(not(clock.running), after(clock.running));
        const timing = move.timings.get(clock);
        if (begins === FALSE || (timing && timing.start !== FALSE)) continue;
        setTiming(move, clock, { ...timing, start: begins, phase: { lead: clock.lead } });
      }
    }
  }
}
