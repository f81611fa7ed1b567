// The neutral form of a controller's equations (3.3.3).
import type { PointAddress } from '../../../core/address';
import {
  and,
  BIT,
  compare,
  constant,
  invertedIf,
  named,
  not,
  OFF,
  opaque,
  or,
  part,
  previous,
  xor,
} from '../../../core/neutral/build';
import type { Duration } from '../../../core/neutral/parts';
import type { NeutralProgram, Signal } from '../../../core/neutral/signal';
import { duration, edge, hasLasted, latch } from '../../../core/neutral/timing';
import { panelOf } from '../language/source';
import { subjectOf, type Equation, type Expression, type NewAlarm, type Operand } from '../language/syntax';
import type { IonetController } from '../model/controller';
import { PANEL_LINK, locationOf } from '../model/points';
import { boardOf, programOf, type Program } from '../model/program';
import { TIMER_TICK } from '../model/timing';
import { fieldInput, panelLink, stateNumber } from './field';
import { Heard } from './heard';
import { Segment } from './segment';
import { Watched } from './watched';

/** One tick counts all timers down, so the first tick of a delay may come at once. */
const TICKS = { first: TIMER_TICK, period: TIMER_TICK };
const BOARDS = ['IB1', 'IB2', 'OB1', 'OB2'];

export function neutralOf(controller: IonetController, peers: readonly IonetController[]): NeutralProgram {
  const program = programOf(controller);
  const equations = new Equations(program, new Segment(controller, peers));
  return {
    period: program.passTime,
    retains: false,
    stopped: program.halted ? 'Its source has errors, so it runs no program.' : undefined,
    leftOut: BOARDS,
    signal: (point) => equations.point(point),
  };
}

class Equations {
  private readonly heard: Heard;
  private readonly watched: Watched;
  private readonly equationsOf = new Map<PointAddress, Equation[]>();
  /** What each output, variable and timer holds at this place in the pass. */
  private readonly values = new Map<PointAddress, Signal>();

  constructor(
    private readonly program: Program,
    segment: Segment,
  ) {
    this.heard = new Heard(segment);
    this.watched = new Watched(segment);
    const equations = program.halted ? [] : program.source.equations.filter(({ value }) => value);
    for (const equation of equations) {
      const address = subjectOf(equation.target);
      this.equationsOf.set(address, [...(this.equationsOf.get(address) ?? []), equation]);
    }
    for (const equation of equations) this.run(equation);
  }

  point(address: PointAddress): Signal | undefined {
    const { program } = this;
    const location = locationOf(program, address);
    if (!location || location.kind === 'LED') return undefined;
    const { kind, unit, number } = location;
    if (kind === PANEL_LINK) return panelLink();
    if (kind === 'I' || (kind === 'Z' && unit === program.panel)) return fieldInput(kind, address);
    if (kind === 'O' && boardOf(number) > program.outputBoards) return OFF;
    if (kind === 'O' || kind === 'V' || kind === 'T') return this.valueOf(address);
    if (kind === 'IB' || kind === 'OB') return this.board(kind, number);
    if (program.halted) return undefined;
    if (kind === 'Z') return this.heard.zone(unit!, number);
    if (kind === 'INF' || kind === 'ZNF') return this.watched.condition(kind);
    const isRead = program.source.operands.some((operand) => subjectOf(operand) === address);
    return isRead ? this.watched.condition(kind, number) : undefined;
  }

  private run(equation: Equation): void {
    const address = subjectOf(equation.target);
    const all = this.equationsOf.get(address)!;
    const input = this.expression(equation.value!);
    let value = input;
    if (equation.delays)
      value =
        all.length === 1
          ? timer(address, input, equation.delays, this.valueOf(address))
          : opaque(`${address}, a timer with ${all.length} equations`, BIT, { inputs: () => [input] });
    this.values.set(address, equation === all.at(-1) ? named(address, value) : value);
  }

  /** Before its first equation, it is what the last pass left. */
  private valueOf(address: PointAddress): Signal {
    if (!this.values.has(address)) {
      const isSet = this.equationsOf.has(address);
      this.values.set(address, isSet ? previous(() => this.values.get(address)!) : named(address, OFF));
    }
    return this.values.get(address)!;
  }

  private expression(expression: Expression): Signal {
    if (expression.kind === 'NOT') return not(this.expression(expression.operand));
    if (expression.kind === 'NA') return this.newAlarm(expression);
    if (!('left' in expression)) return this.operand(expression);
    const { kind, left, right } = expression;
    if (kind === 'XOR') return xor(this.expression(left), this.expression(right));
    const terms = termsOf(expression, kind).map((term) => this.expression(term));
    return kind === 'AND' ? and(...terms) : or(...terms);
  }

  private operand(operand: Operand): Signal {
    const { kind, unit, number = 0, state = '' } = operand;
    switch (kind) {
      case 'TRUE':
      case 'FALSE':
        return constant(Number(kind === 'TRUE'));
      case 'I':
        return compare(this.heard.input(unit!, number), '=', stateNumber(kind, state));
      case 'Z':
        return compare(this.heard.zone(panelOf(this.program.source, operand)!, number), '=', stateNumber(kind, state));
      case 'O':
      case 'V':
      case 'T':
        return invertedIf(state === 'F', this.valueOf(subjectOf(operand)));
      case 'IB':
      case 'OB':
        return this.board(kind, number);
      default:
        return this.watched.condition(kind, operand.number);
    }
  }

  private board(kind: 'IB' | 'OB', number: number): Signal {
    const setting = kind === 'IB' ? 'inputBoards' : 'outputBoards';
    return compare(constant(this.program[setting], { setting, format: { kind: 'number' } }), '>=', number);
  }

  /** 3.3.3.5. A state that holds from power-up is no change. */
  private newAlarm({ reset, sets }: NewAlarm): Signal {
    const rise = (operand: Operand): Signal => {
      const now = this.operand(operand);
      const before = previous(() => now, BIT, Number(this.holdsAtPowerUp(operand)));
      return edge(now, 'rise', before);
    };
    return latch(or(...sets.map(rise)), rise(reset), 'set');
  }

  private holdsAtPowerUp({ kind, number = 0, state }: Operand): boolean {
    if (kind === 'IB' || kind === 'OB') return this.board(kind, number).range[0] === 1;
    if (kind === 'I' || kind === 'Z') return state === 'N';
    return kind === 'TRUE' || kind === 'IR' || kind === 'PR' || (kind === 'O' && state === 'F');
  }
}

/** `a AND b AND c` as one list. */
function termsOf(expression: Expression, kind: 'AND' | 'OR'): Expression[] {
  return 'left' in expression && expression.kind === kind
    ? [...termsOf(expression.left, kind), ...termsOf(expression.right, kind)]
    : [expression];
}

/** 3.3.3.8. The delays stand in the timer's own equation. */
function timer(address: PointAddress, input: Signal, delays: Required<Equation>['delays'], before: Signal): Signal {
  const [on, off] = [delays.start, delays.stretch].map((ticks): Duration | undefined =>
    ticks > 0
      ? duration(constant(ticks, { setting: address, format: { kind: 'number', units: 's' } }), TIMER_TICK)
      : undefined,
  );
  const lasted = (flag: Signal, { milliseconds }: Duration): Signal =>
    hasLasted(flag, milliseconds - TIMER_TICK, TICKS);
  const started = on ? lasted(input, on) : input;
  const stretched = off ? and(before, not(lasted(and(before, not(input)), off))) : OFF;
  return part({ kind: 'delay', of: input, on, off }, or(started, stretched));
}
