// The scan of sim/scan.ts as signals, for replay. Its values are floats, so it is no neutral form that a proof could read.
import type { PointAddress } from '../../../core/address';
import {
  and,
  arithmetic,
  BIT,
  bits,
  compare,
  constant,
  countdown,
  isOn,
  named,
  not,
  OFF,
  opaque,
  or,
  previous,
  select,
  xor,
} from '../../../core/neutral/build';
import { isWithin, spanning } from '../../../core/neutral/operate';
import type { Followed, NeutralProgram, Range, Signal } from '../../../core/neutral/signal';
import { edge, hasLasted } from '../../../core/neutral/timing';
import { MINUTE, SECOND } from '../../../core/time';
import { LARGEST_FLOAT32 } from '../../modbus/model/codec';
import { CLOCK_ROWS } from '../model/calendar';
import type { AsconController } from '../model/controller';
import { DAYS, PULSE_ON, PULSES_A_DAY } from '../model/map';
import { COMPUTER, POSSIBLE_MODES, REMOTE } from '../model/mode-word';
import { moduleName, sourceOf, terminalOf } from '../model/points';
import { heldForm, programmerOf, timeUnitOf, type HeldProgram } from '../model/program';
import { each, type Row } from '../model/row';
import { findRow, rowOf } from '../model/rows';
import { settingOf } from '../model/settings';
import { KEYED_IN } from '../sim/blank';
import { scanPeriod } from '../sim/scan';

const FLOAT: Range = [-LARGEST_FLOAT32, LARGEST_FLOAT32];
const PERCENT: Range = [0, 100];
/** The kinds of module that work something out, in the order of the scan. */
const STAGES = ['PRG', 'LMT', 'LOOP', 'ALM', 'AO', 'DO'];
/** After so many time constants, a filter has less than a thousandth of the way to go. */
const FILTER_SETTLES = 7;

export function outlineOf(controller: AsconController): NeutralProgram {
  const scan = new Scan(controller);
  return {
    period: scan.period,
    retains: false,
    leftOut: [],
    signal(address) {
      const row = findRow(controller, address);
      return row && scan.signal(row.key);
    },
  };
}

class Scan {
  readonly period: number;
  private readonly known = new Map<string, Signal | undefined>();

  constructor(private readonly controller: AsconController) {
    this.period = scanPeriod(this.setting('SYS.TS'));
  }

  signal(key: string): Signal | undefined {
    if (!this.known.has(key)) this.known.set(key, this.make(rowOf(key)));
    return this.known.get(key);
  }

  private make(row: Row): Signal | undefined {
    const { key, module, address, role } = row;
    if (role === 'setting') return undefined;
    if (terminalOf(row)?.direction === 'input')
      return { kind: 'input', point: address, initial: 0, range: rangeOf(row) };
    if (CLOCK_ROWS.includes(row)) return this.followed(row, [0, 99], { kind: 'clock' }, () => []);
    if (key === 'RTC.pulse') return this.pulse();
    const [kind, number] = stageOf(module);
    const name = key.slice(key.indexOf('.') + 1);
    let value: Signal | undefined;
    if (kind === 'PRG') value = this.programmer(row, number, name);
    else if (kind === 'LOOP') value = this.loop(row, number, name);
    else if (kind === 'ALM') value = this.alarm(module);
    else if (kind === 'LMT') value = this.limited(module);
    else if (kind === 'AO') value = this.analogOutput(module);
    else if (kind === 'DO') value = this.delayed(module);
    if (value) return named(address, value);
    const keyed = [...KEYED_IN].find(([, held]) => held === key)?.[0];
    if (!keyed && role !== 'command') return undefined;
    // What a master or an operator sets stays as it began, unless it is logged.
    const initial = keyed ? this.setting(keyed) : Number(row.initial ?? 0);
    return { kind: 'input', point: address, initial, link: true, range: rangeOf(row) };
  }

  private programmer(row: Row, number: number, name: string): Signal | undefined {
    const { module } = row;
    const programs = (this.controller.programs ?? [])
      .filter((each) => programmerOf(each.number) === number)
      .map(heldForm);
    if (name === 'NPGM' || name === 'TCYC') return undefined;
    if (name === 'run') return programs.length > 0 ? this.run(module, programs) : OFF;
    const runs = this.value(`${module}.run`);
    const segments = programs.flatMap((program) => program.segments);
    const waits = segments.some(({ deviation }) => deviation > 0);
    const inputs = (): Signal[] => [
      isOn(this.wired(module, 'holdWhile')),
      ...(waits ? [this.wired(module, 'input', `LOOP${number}`)] : []),
    ];
    const running = (range: Range): Signal => this.followed(row, range, { kind: 'sequence', runs }, inputs);
    const anyOf = (range: Range): Signal => opaque(`${row.label} of ${this.title(module)}, as it last stopped`, range);
    if (name === 'setpoint' || name === 'aux') {
      const ends = programs.flatMap(({ segments }) => [segments[0]![name], segments.at(-1)![name]]);
      if (ends.length === 0) return OFF;
      return select(runs, running(spanning(segments.map((segment) => segment[name]))), anyOf(spanning(ends)));
    }
    if (!name.startsWith('DO') && row.type === 'coil') return select(runs, opaque(row.label, BIT), OFF);
    if (name === 'NSGM') return select(runs, running([0, segments.length]), anyOf([0, segments.length]));
    if (!name.startsWith('DO')) return opaque(`${row.label} of ${this.title(module)}`, FLOAT);
    const states = segments.map(({ outputs }) => (outputs >> (Number(name.slice(2)) - 1)) & 1);
    return !states.includes(1) ? OFF : states.includes(0) ? select(runs, running(BIT), OFF) : runs;
  }

  /** It can end once the shortest program has had its time. Holds and waits may put that off for any time. */
  private run(module: string, programs: readonly HeldProgram[]): Signal {
    const stop = isOn(this.wired(module, 'stopOn'));
    const was = previous(() => this.value(`${module}.run`));
    const starts = and(not(was), edge(isOn(this.wired(module, 'startOn')), 'rise'), not(stop));
    const lengths = programs.map(
      ({ header, segments }) =>
        (segments.reduce((sum, { time }) => sum + time, 0) * timeUnitOf(header)) / Math.max(header.fast, 1),
    );
    const early = countdown(Math.min(...lengths) - this.period, () => ({ start: starts, cancel: not(was) }));
    const ends = and(not(early), opaque(`The end of the program of ${this.title(module)}`, BIT));
    return and(not(edge(stop, 'rise')), or(starts, and(was, not(ends))));
  }

  private loop(row: Row, number: number, name: string): Signal | undefined {
    const { module } = row;
    const [setpoint, output] = [`SDV${number}`, `MV${number}`];
    if (name === 'hold') return isOn(this.wired(module, 'holdWhile'));
    if (name === 'target') {
      const { allows } = POSSIBLE_MODES[this.setting(`${module}.possibleModes`)]!;
      const sourceIn = (mode: number): Signal =>
        mode === REMOTE
          ? this.wired(module, 'remote')
          : this.value(`${setpoint}.${mode === COMPUTER ? 'computer' : 'local'}`);
      const chosenBy = (asked: Signal, otherwise: Signal): Signal =>
        allows.reduce((rest, mode) => select(compare(asked, '=', mode), sourceIn(mode), rest), otherwise);
      const atPanel = chosenBy(bits(this.value(`${setpoint}.modes`), 0, 4), sourceIn(allows[0]!));
      return chosenBy(this.value(`${setpoint}.computerMode`), atPanel);
    }
    if (name === 'controlling') {
      const ramps = this.setting(`${setpoint}.SLU`) > 0 || this.setting(`${setpoint}.SLD`) > 0;
      return ramps ? opaque(`The ramp of ${this.title(module)}`, FLOAT) : this.value(`${setpoint}.target`);
    }
    if (name !== 'Y') return undefined;
    const held = [`${output}.DAM`, `${output}.DCAM`, `${output}.hold`].map((key) => this.value(key));
    const isIdle = !sourceOf(this.controller, `${module}.input`);
    const runs = isIdle ? OFF : not(or(...held, isOn(this.wired(module, 'trackWhile'))));
    const limits = spanning([this.setting(`${output}.YMIN`), this.setting(`${output}.YMAX`)]);
    const inputs = (): Signal[] => [this.wired(module, 'input'), this.value(`${setpoint}.controlling`)];
    return this.followed(row, limits, { kind: 'loop', runs, limits }, inputs);
  }

  private alarm(module: string): Signal {
    if (!sourceOf(this.controller, `${module}.source`)) return OFF;
    const value = this.wired(module, 'source');
    const [low, high, band] = ['VMIN', 'VMAX', 'HYS'].map((name) => this.setting(`${module}.${name}`)) as [
      number,
      number,
      number,
    ];
    const was = previous(() => this.value(`${module}.state`), [0, 2]);
    const isHigh = select(compare(was, '=', 2), compare(value, '>', high - band), compare(value, '>', high));
    const isLow = select(compare(was, '=', 1), compare(value, '<', low + band), compare(value, '<', low));
    return select(isHigh, constant(2), isLow);
  }

  private limited(module: string): Signal {
    if (!sourceOf(this.controller, `${module}.source`)) return OFF;
    return clamped(this.wired(module, 'source'), [this.setting(`${module}.LLO`), this.setting(`${module}.LHI`)]);
  }

  private analogOutput(module: string): Signal {
    const of = clamped(this.wired(module, 'source'), PERCENT);
    const milliseconds = this.setting(`${module}.TFIL`) * SECOND * FILTER_SETTLES;
    if (milliseconds <= 0) return of;
    return opaque(`The filter of ${this.title(module)}`, PERCENT, { smooths: { of, milliseconds, error: 0.1 } });
  }

  private delayed(module: string): Signal {
    const { period } = this;
    const wanted = isOn(this.wired(module, 'source'));
    const delay = this.setting(`${module}.delay`) * SECOND;
    if (delay <= period) return wanted;
    const was = previous(() => this.value(`${module}.value`));
    return select(hasLasted(xor(wanted, was), delay - period), wanted, was);
  }

  private pulse(): Signal {
    const days = DAYS.map((name, weekday) => {
      const minutes = each(PULSES_A_DAY, (slot) => this.setting(`RTC.${name}${slot}`) - PULSE_ON);
      const periods = minutes.flatMap((minute) =>
        minute >= 0 ? [[minute * MINUTE, (minute + 1) * MINUTE] as const] : [],
      );
      return { name, weekday, periods, settings: [] };
    });
    return { kind: 'schedule', days, range: BIT };
  }

  private followed(row: Row, range: Range, followed: Followed, inputs: () => Signal[]): Signal {
    return opaque(`${row.label} of ${this.title(row.module)}`, range, { point: row.address, followed, inputs });
  }

  /** What a module's wire carries. One that runs later in the scan gives its last value. */
  private wired(module: string, name: string, owner = module): Signal {
    const address: PointAddress = sourceOf(this.controller, `${owner}.${name}`);
    const row = findRow(this.controller, address);
    if (!row) return OFF;
    const value = (): Signal => this.value(row.key);
    return placeOf(row.module) < placeOf(module) ? value() : previous(value, rangeOf(row));
  }

  private value(key: string): Signal {
    const row = rowOf(key);
    if (row.role === 'setting') return constant(this.setting(key));
    return this.signal(key) ?? opaque(`${row.label} of ${this.title(row.module)}`, rangeOf(row));
  }

  private setting(key: string): number {
    return Number(settingOf(this.controller, rowOf(key)));
  }

  private title(module: string): string {
    return moduleName(this.controller, module);
  }
}

function stageOf(module: string): [kind: string, number: number] {
  return [module.replace(/\d+$/, ''), Number(/\d+$/.exec(module)?.[0] ?? 0)];
}

function placeOf(module: string): number {
  const [kind, number] = stageOf(module);
  return STAGES.indexOf(kind) * 100 + number;
}

function rangeOf({ type, format }: Row): Range {
  if (format.kind === 'choice') return [0, format.choices.length - 1];
  return type === 'coil' ? BIT : type === 'word' ? [0, 0xffff] : FLOAT;
}

function clamped(value: Signal, [low, high]: Range): Signal {
  if (isWithin(value.range, [low, high])) return value;
  return arithmetic('min', arithmetic('max', value, constant(low)), constant(high));
}
