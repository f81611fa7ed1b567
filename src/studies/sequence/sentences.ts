// The sentences of one term: an output, or something that outputs depend on.
import { fixedValue } from '../../core/neutral/build';
import type { Signal } from '../../core/neutral/signal';
import { familyOf } from '../../devices/families';
import { any, isStateTest, isTest, negated, partsOf, testsIn, type Condition } from './condition';
import type { Grammar } from './grammar';
import { isBlock, isFlag, type Kind } from './graph';
import { MIRRORED, startOf, type Memory, type Position } from './logic';
import { loopSentences, setpointSentences } from './loops';
import { COUNTS, settingList } from './points';
import { IN_RAW_COUNTS } from './quantities';
import {
  capitalised,
  listed,
  lowered,
  say,
  type Mention,
  type Phrase,
  type Statement,
  type TimetableRow,
} from './text';
import { OFF_ALL_DAY, roundedUp, timetableOf } from './times';
import { RELATIONS, type Wording } from './wording';

interface Verbs {
  is: string;
  comes: string;
  goes: string;
  never: string;
}

const SWITCHED: Verbs = { is: 'is on', comes: 'comes on', goes: 'goes off', never: 'is always off' };
const INVERTED: Verbs = { is: 'is off', comes: 'goes off', goes: 'comes on', never: 'is always on' };
const RUNNING: Verbs = { is: 'runs', comes: 'starts', goes: 'stops', never: 'never runs' };
const LATCHED: Verbs = { is: 'is set', comes: 'is set', goes: 'is cleared', never: 'is never set' };
const MACHINE = /\b(fan|pump|motor|compressor|blower)( ?\d+| [A-Z])?$/i;

export class Sentences {
  readonly name: Mention;
  readonly at: Position;
  readonly grammar: Grammar;
  readonly statements: Statement[];
  incomplete = false;
  timetable?: TimetableRow[];
  /** What it follows, if that is a plain condition. */
  condition?: Condition;

  /** `kind` is given for an output terminal. */
  constructor(
    readonly wording: Wording,
    private readonly term: Signal,
    private readonly kind?: 'digital' | 'analog',
    private readonly retains = false,
  ) {
    this.name = wording.names.of(term);
    this.at = startOf(term);
    this.grammar = wording.grammarAt(this.at);
    const verbs = wording.isLatch(term) ? LATCHED : kind && MACHINE.test(this.name.text) ? RUNNING : SWITCHED;
    const memory = kind === 'analog' ? undefined : wording.logic.memoryOf(term);
    this.statements = [...(memory ? this.memory(memory, verbs) : this.own(term, verbs)), ...this.unused()];
  }

  read(signal: Signal): Condition {
    return this.wording.logic.conditionOf(signal, this.at);
  }

  /** For a signal that is said in this term's name. */
  private own(signal: Signal, verbs: Verbs): Statement[] {
    const { outline, logic } = this.wording;
    const head = outline.headOf(signal);
    const [inner] = outline.graph.sourcesOf(head);
    if (head.kind === 'not' && isBlock(inner!) && outline.isAbsorbed(inner!)) return this.block(inner!, INVERTED);
    if (isBlock(head) || head.kind === 'sampled') return this.block(head, verbs);
    if (!isFlag(signal) || this.kind === 'analog') return this.number(signal);
    return this.follows(logic.conditionOf(signal, this.at, true), verbs);
  }

  /** For what a block passes on. */
  private passed(given: Signal, verbs: Verbs): Statement[] {
    const { outline } = this.wording;
    const signal = outline.graph.see(given);
    if (outline.isAbsorbed(signal)) return this.own(signal, verbs);
    return isFlag(signal) ? this.follows(this.read(signal), verbs) : this.value(signal, this.at, false);
  }

  private follows(condition: Condition, verbs: Verbs): Statement[] {
    const { name, grammar } = this;
    this.condition = condition;
    if (typeof condition === 'boolean')
      return [{ text: say`${name} ${condition ? `${verbs.is} all the time` : verbs.never}.` }];
    const scheduled = this.bySchedule(condition, verbs);
    if (scheduled) return [scheduled];
    return [
      grammar.sentence(say`${name} ${verbs.is} ${isMomentary(condition) ? 'for one scan when' : 'while'}`, condition),
    ];
  }

  /** A plain week's times stand in place of the name of a schedule that nothing else reads. */
  private bySchedule(condition: Condition, verbs: Verbs): Statement | undefined {
    const { outline, names } = this.wording;
    const { needs, exception } = this.grammar.divide(condition);
    if (!isStateTest(needs) || needs.lag > 0 || outline.graph.readers.get(needs.subject)?.length !== 1)
      return undefined;
    const schedule = outline.headOf(needs.subject);
    const { week = [], dated = [] } = schedule.kind === 'schedule' ? timetableOf(schedule) : {};
    const unless = week.length === 1 && dated.length === 0 && (exception ? this.grammar.inline(exception) : []);
    if (!unless) return undefined;
    this.timetable = week;
    const times: Mention = { kind: 'name', text: rowText(week[0]!), address: names.addressOf(needs.subject) };
    return { text: say`${this.name} ${verbs.is} ${times}${exception && say`, unless ${unless}`}.` };
  }

  private memory({ kind, set, clear, atPowerUp }: Memory, verbs: Verbs): Statement[] {
    const { name, grammar, term } = this;
    const start = this.retains && term.kind === 'point' && term.initial !== 0;
    const powerUp = [
      ...(start ? [{ text: [`It starts out ${verbs.is.replace(/^is /, '').replace('runs', 'running')}.`] }] : []),
      ...(atPowerUp === true && !start ? [{ text: [`It ${verbs.comes} at power-up too.`] }] : []),
      ...(typeof atPowerUp === 'object' ? [grammar.sentence([`At power-up it ${verbs.comes} if`], atPowerUp)] : []),
    ];
    if (kind === 'toggle') {
      if (set === true) return [{ text: say`${name} changes over in every scan.` }, ...powerUp];
      const lead = say`${name} changes over ${isMomentary(set) ? 'each time' : 'in every scan in which'}`;
      return [grammar.sentence(lead, set), ...powerUp];
    }
    const when = (lead: Phrase, condition: Condition): Statement =>
      condition === true ? { text: say`${lead} in the next scan.` } : grammar.sentence(say`${lead} when`, condition);
    if (kind === 'other')
      return [
        when(say`While it is off, ${name} comes on`, set),
        when(['While it is on, it goes off'], clear),
        { text: ['So it can change over in every scan.'] },
        ...powerUp,
      ];
    const latches = verbs === LATCHED ? verbs.comes : `${verbs.comes}, and stays on,`;
    const sets = set ? when(say`${name} ${latches}`, set) : { text: say`Nothing turns ${name} on.` };
    return [sets, this.clearing(set, clear, verbs), ...powerUp];
  }

  private clearing(set: Condition, clear: Condition, verbs: Verbs): Statement {
    const { grammar } = this;
    if (clear === false)
      return { text: [this.retains ? 'Nothing in the program clears it.' : 'Only a power cut clears it.'] };
    const idle = negated(set);
    const cause = this.wording.logic.simplifier.simplify(clear, idle);
    if (typeof cause === 'boolean' || testsIn(cause).length >= testsIn(clear).length)
      return grammar.sentence([`It ${verbs.goes} when`], clear);
    const once =
      isTest(idle) && !isMomentary(set)
        ? grammar.inline(idle)!
        : [`nothing is ${verbs === LATCHED ? 'setting it' : 'turning it on'}`];
    const words = grammar.inline(cause);
    return words
      ? { text: say`It ${verbs.goes} when ${words}, provided that ${once}.` }
      : grammar.sentence(say`Provided that ${once}, it ${verbs.goes} when`, cause);
  }

  private block(block: Signal, verbs: Verbs): Statement[] {
    const { name, wording, grammar } = this;
    switch (block.kind) {
      case 'delay':
        return this.delay(block, verbs);
      case 'pulse': {
        const trigger = this.read(block.trigger);
        if (!trigger || block.length.milliseconds === 0) return this.follows(false, verbs);
        const lead = say`${name} ${verbs.is} for ${wording.time(block.length, 'Time on')} each time`;
        const again = block.retriggers ? 'starts the time afresh' : 'is ignored';
        return [grammar.sentence(lead, trigger), { text: [`If that happens again meanwhile, it ${again}.`] }];
      }
      case 'cycle':
        return this.cycle(block, verbs);
      case 'counter':
        return this.counter(block, verbs);
      case 'hysteresis':
        return this.hysteresis(block, verbs);
      case 'sampled':
        return [
          ...this.passed(block.of, verbs),
          { text: say`It is worked out every ${wording.time(block.every, 'Interval')}.` },
        ];
      case 'minimumTimes':
        return [...this.passed(block.request, verbs), ...this.minimumTimes(block)];
      case 'proof':
        return block.gives === 'output'
          ? [...this.passed(block.request, verbs), ...this.proof(block, verbs)]
          : this.lockout(block);
      case 'alarm':
        return this.alarm(block);
      case 'loop':
        return loopSentences(this, block);
      case 'setpoint':
        return setpointSentences(this, block, [name]);
      case 'schedule':
        return this.schedule(block, verbs);
      case 'countdown': {
        const length = wording.time({ kind: 'constant', value: block.length, milliseconds: block.length }, 'Time on');
        const cancel = this.read(block.cancel);
        return [
          grammar.sentence(say`${name} is on for ${length} after each scan in which`, this.read(block.start)),
          ...(cancel ? [grammar.sentence(['It is cut short when'], cancel)] : []),
        ];
      }
      default:
        return this.opaque(block as Kind<'opaque'>);
    }
  }

  private delay({ of, on, off }: Kind<'delay'>, verbs: Verbs): Statement[] {
    const { name, wording } = this;
    const condition = this.read(of);
    const [wait, stretch] = [
      on?.milliseconds && wording.time(on, 'On delay'),
      off?.milliseconds && wording.time(off, 'Off delay'),
    ];
    if (condition === true && wait) return [{ text: say`${name} ${verbs.comes} ${wait} after power-up.` }];
    if (typeof condition === 'boolean') return this.follows(condition, verbs);
    const lead = wait ? say`${name} ${verbs.comes} after ${wait} in which` : say`${name} ${verbs.comes} when`;
    return [
      this.grammar.sentence(lead, condition, { unless: !wait }),
      { text: say`It ${verbs.goes} ${stretch ? say`${stretch} after` : 'as soon as'} that ends.` },
    ];
  }

  private cycle({ enable, on, off, finishes }: Kind<'cycle'>, verbs: Verbs): Statement[] {
    const { name, wording } = this;
    const condition = this.read(enable);
    if (!condition || on?.milliseconds === 0) return this.follows(false, verbs);
    const rhythm = on
      ? say`${name} cycles, ${wording.time(on, 'Time on')} on and ${wording.time(off, 'Time off')} off`
      : say`${name} is on for one scan in every ${wording.time(off, 'Interval')}`;
    if (condition === true) return [{ text: say`${rhythm}.` }];
    const ending = finishes ? [{ text: ['When that ends, the time that is running still runs out.'] }] : [];
    return [this.grammar.sentence(say`${rhythm}, while`, condition), ...ending];
  }

  private counter({ pulse, count, enable }: Kind<'counter'>, verbs: Verbs): Statement[] {
    const { name, grammar, wording } = this;
    const [counts, times] = [this.read(pulse), wording.quantities.of(count, this.at, COUNTS, true)];
    const what = counts === true ? ['It counts every scan.'] : counts ? undefined : ['Nothing makes it count.'];
    const counting = what ? { text: what } : grammar.sentence(['It counts one each time'], counts);
    if (!enable)
      return [{ text: say`${name} ${verbs.is} for one scan at a count of ${times}, and then starts again.` }, counting];
    const enabled = this.read(enable);
    if (!enabled) return this.follows(false, verbs);
    const reset =
      enabled === true
        ? []
        : [grammar.sentence([`It ${verbs.goes}, and its count stays at 0, while`], negated(enabled))];
    return [{ text: say`${name} ${verbs.comes} at a count of ${times}.` }, counting, ...reset];
  }

  private hysteresis(block: Kind<'hysteresis'>, verbs: Verbs): Statement[] {
    const { left, comparator, right, band } = block;
    if (fixedValue(left) !== undefined && fixedValue(right) === undefined)
      return this.hysteresis({ ...block, left: right, comparator: MIRRORED[comparator], right: left }, verbs);
    const { name, at } = this;
    const { quantities, points, logic } = this.wording;
    const { format: common = band.format, isRaw } = quantities.commonFormat([left, right], at);
    const format = common?.kind === 'number' ? common : COUNTS;
    const [subject, limit] = [quantities.of(left, at, format), quantities.of(right, at, format)];
    const width = this.wording.figure('setpoint', { ...band, format });
    const raw = isRaw && IN_RAW_COUNTS;
    const comes = say`${name} ${verbs.comes} when ${subject} is ${RELATIONS[comparator]} ${limit}${raw}`;
    if (comparator === '=') return [{ text: say`${comes}, and ${verbs.goes} when they are more than ${width} apart.` }];
    const isHigh = comparator.includes('>');
    const past = `${comparator.includes('=') ? 'more than' : 'at least'} `;
    const fixed = fixedValue(logic.resolve(right, at).signal);
    const end =
      fixed === undefined ? undefined : points.figure('setting', fixed + (isHigh ? -band.value : band.value), format);
    const back = `${comparator.includes('=') ? '' : 'at or '}${isHigh ? 'below' : 'above'}`;
    const goes = end
      ? say`${subject} is ${back} ${end.text} (a differential of ${width})`
      : say`${subject} is ${past}${width} ${isHigh ? 'below' : 'above'} ${limit}`;
    return [{ text: say`${comes}, and ${verbs.goes} when ${goes}.` }];
  }

  private minimumTimes({ on, off, imposed }: Kind<'minimumTimes'>): Statement[] {
    const { wording } = this;
    const [bypass, times] = [
      this.read(imposed),
      [['on', on] as const, ['off', off] as const].filter(([, { milliseconds }]) => milliseconds > 0),
    ];
    if (bypass === true || times.length === 0) return [];
    const stays = times.map(
      ([state, time]) => say`${state} for at least ${wording.time(time, `Minimum time ${state}`)}`,
    );
    const text = say`After a change it stays ${listed(stays, 'or')}`;
    return [bypass ? this.grammar.sentence(say`${text}, except while`, bypass) : { text: say`${text}.` }];
  }

  private proof(block: Kind<'proof'>, verbs: Verbs): Statement[] {
    const { grammar } = this;
    const bypass = block.imposed ? this.read(block.imposed) : false;
    if (bypass === true) return [];
    const delay = this.wording.time(block.delay, 'Proof delay');
    const proved = this.read(block.proof);
    if (proved === true) return [{ text: ['Its proof is always made.'] }];
    return [
      proved ? grammar.sentence(['It is proved while'], proved) : { text: ['Its proof is never made.'] },
      {
        text: say`After ${delay} without proof it ${verbs.goes}${block.tries.value > 1 && `, and it tries again ${delay.text} later`}.`,
      },
      ...this.lockingOut(block, ['It locks out']),
      ...(bypass ? [grammar.sentence(['Neither the proof nor a lockout counts while'], bypass)] : []),
    ];
  }

  private lockingOut({ tries, clear }: Kind<'proof'>, lead: Phrase): Statement[] {
    const count = {
      ...this.wording.figure('setting', tries),
      text: tries.value > 1 ? `${tries.value} failed tries in a row` : 'one failed try',
    };
    const cleared = this.read(clear);
    const text = say`${lead} after ${count}, until an operator clears that or the power is cut.`;
    return [{ text }, ...(cleared ? [this.grammar.sentence(['The lockout also ends when'], cleared)] : [])];
  }

  private lockout(block: Kind<'proof'>): Statement[] {
    const { name, wording, grammar } = this;
    const output = wording.outline.graph.outputLockedBy(block);
    if (output && wording.outline.isTerm(output))
      return [
        { text: say`${name} is on while ${wording.names.of(output, this.term)} is locked out for want of proof.` },
      ];
    if (!this.read(block.request)) return this.follows(false, SWITCHED);
    return [
      ...this.lockingOut(block, say`${name} comes on, as a lockout,`),
      grammar.sentence(['Starts are tried while'], this.read(block.request)),
      grammar.sentence(
        say`A try fails after ${wording.time(block.delay, 'Proof delay')} in which`,
        negated(this.read(block.proof)),
        { unless: false },
      ),
    ];
  }

  private alarm({ of, high, low, delay }: Kind<'alarm'>): Statement[] {
    const { name, wording, at } = this;
    const { logic } = wording;
    const isUnset = high && low && [high, low].every((limit) => fixedValue(limit) === 0);
    const limits = [high && logic.comparisonOf(of, '>', high, at), low && logic.comparisonOf(of, '<', low, at)];
    const condition = isUnset ? false : high || low ? any(...limits.map((test) => test ?? false)) : this.read(of);
    if (!delay?.milliseconds || typeof condition === 'boolean') return this.follows(condition, SWITCHED);
    const lead = say`${name} comes on after ${wording.time(delay, 'Alarm delay')} in which`;
    return [this.grammar.sentence(lead, condition, { unless: false })];
  }

  private schedule(schedule: Kind<'schedule'>, verbs: Verbs): Statement[] {
    const { name } = this;
    const { week, dated } = timetableOf(schedule);
    this.timetable = [...week, ...dated];
    if (this.timetable.every(({ times }) => times === OFF_ALL_DAY)) return this.follows(false, verbs);
    const items = (rows: TimetableRow[]): Statement[] => rows.map((row) => ({ text: capitalised([rowText(row)]) }));
    const usual = week.length > 0 ? week : dated;
    const first =
      usual.length === 1
        ? { text: say`${name} ${verbs.is} ${rowText(usual[0]!)}.` }
        : { text: say`${name} ${verbs.is} at these times:`, items: items(usual) };
    if (usual === dated || dated.length === 0) return [first];
    this.incomplete ||= schedule.days.some(({ weekday, dates }) => weekday === undefined && !dates);
    return [
      first,
      {
        text: [
          `${dated.length > 1 ? 'The first of these that fits the date goes' : 'This goes'} before the day of the week:`,
        ],
        items: items(dated),
      },
    ];
  }

  private opaque({ name, point, inputs, settings, healthy }: Kind<'opaque'>): Statement[] {
    const { outline, names, points } = this.wording;
    this.incomplete = true;
    const sources = new Set(inputs.map((input) => outline.graph.see(input)));
    const mentions: Phrase[] = [];
    for (const source of sources)
      if (source === this.term) continue;
      else if (outline.isTerm(source) || (source.kind !== 'point' && names.addressOf(source)))
        mentions.push([names.of(source, this.term)]);
      else if (source.kind === 'constant' && source.setting) mentions.push([this.wording.figure('setpoint', source)]);
      else for (const each of outline.graph.sourcesOf(source)) sources.add(each);
    const figures = points.settings(settings, 'changed');
    return [
      {
        text: say`Fieldbench cannot say how ${this.name} is worked out${!point && name !== this.name.text && `: it is ${lowered(name)}`}.`,
      },
      ...(healthy === undefined ? [] : [{ text: [`With no fault it is ${healthy}.`] }]),
      ...(mentions.length > 0 ? [{ text: say`It depends on ${listed(mentions)}.` }] : []),
      ...(figures.length > 0
        ? [{ text: say`Settings that are not blank: ${settingList(figures)}.`, apart: true }]
        : []),
    ];
  }

  private number(signal: Signal): Statement[] {
    const { outline, logic, points } = this.wording;
    const head = outline.headOf(signal);
    if (head.kind !== 'point' && head.kind !== 'previous') return this.value(head, this.at, true);
    if (head.kind === 'point' && points.isPreset(head)) return this.value(head.value, this.at, true);
    const source = logic.resolve(head.kind === 'point' ? outline.graph.contentsOf(head) : head, this.at);
    return this.value(source.signal, source.at, false);
  }

  /** A chain of choices becomes a list. */
  private value(signal: Signal, at: Position, isOwn: boolean): Statement[] {
    const { name, term, wording } = this;
    const { quantities, logic, outline, points, names } = wording;
    if (signal.kind === 'received') {
      const { most } = signal.healthy;
      const within = most < Infinity && `, within ${roundedUp(most)} while the network is healthy`;
      return [{ text: say`${name} comes over the network from ${points.inFull(names.addressOf(signal)!)}${within}.` }];
    }
    const own = term.kind === 'point' ? points.formatOf(term.address) : undefined;
    const result = own && (own.kind === 'number' || own.kind === 'choice' ? own : COUNTS);
    const { format, isRaw } = isOwn
      ? quantities.formatWithin(signal, at, result)
      : quantities.commonFormat([signal], at, result);
    const cases: { condition: Condition; value: Phrase }[] = [];
    let [rest, spelt, before] = [{ signal: signal as Signal, at }, isOwn, false as Condition];
    while (rest.signal.kind === 'select' && (spelt || !outline.isTerm(rest.signal))) {
      const [choice, whenSo, otherwise] = rest.signal.operands as [Signal, Signal, Signal];
      const given = logic.conditionOf(choice, rest.at);
      const condition = before ? logic.simplifier.simplify(given, negated(before)) : given;
      if (typeof condition === 'object') cases.push({ condition, value: quantities.of(whenSo, rest.at, format) });
      [rest, spelt, before] = [
        logic.resolve(condition === true ? whenSo : otherwise, rest.at),
        false,
        any(before, given),
      ];
      if (condition === true) break;
    }
    const last = spelt
      ? quantities.spell(rest.signal, rest.at, format)
      : quantities.resolved(rest.signal, rest.at, format);
    const raw = isRaw && IN_RAW_COUNTS;
    if (cases.length === 0) return [{ text: say`${name} is ${last}${raw}.` }];
    const words = cases.length === 1 && this.grammar.inline(cases[0]!.condition);
    if (words) return [{ text: say`${name} is ${cases[0]!.value} while ${words}, and otherwise ${last}${raw}.` }];
    const items = cases.map(({ condition, value }) =>
      this.grammar.sentence(say`${capitalised(value)}, while`, condition),
    );
    return [
      {
        text: say`${name} is the first of these that applies${raw}:`,
        items: [...items, { text: say`Otherwise ${last}.` }],
      },
    ];
  }

  /** A block that is empty or switched off is likely a mistake, and would otherwise vanish from the sentences. */
  private unused(): Statement[] {
    const { logic, points } = this.wording;
    const { controller } = points;
    const addresses = new Set([...(logic.fixedPoints.get(this.term) ?? [])].map(({ address }) => address));
    return [...addresses].flatMap((address) => {
      const point = points.at(address);
      const disuse = point && familyOf(controller).disuse?.(controller, point);
      const why = disuse === 'empty' ? 'which nothing sets' : 'which is not enabled';
      return disuse ? { text: say`It reads ${points.inFull(points.inSite(address))}, ${why}.` } : [];
    });
  }
}

function rowText({ days, times }: TimetableRow): string {
  return `${days}, ${times}`;
}

/** It holds only at moments when something changes. */
function isMomentary(condition: Condition): boolean {
  const isChange = (part: Condition): boolean =>
    isStateTest(part) && part.subject.kind === 'edge' && part.states[0] === 1;
  return partsOf(condition, 'any').every((way) =>
    partsOf(way, 'all').some((part) => partsOf(part, 'any').every(isChange)),
  );
}
