// The sentences of one term: an output, or something that outputs depend on.
import type { Signal } from '../../core/neutral/signal';
import { familyOf } from '../../devices/families';
import { isStateTest, type Condition } from './condition';
import type { Grammar } from './grammar';
import { isBlock, isFlag, type Kind } from './graph';
import { memorySentences } from './latches';
import { alarmSentences, hysteresisSentences, lockoutSentences, proofSentences } from './limits';
import { startOf, type Position } from './logic';
import { loopSentences, setpointSentences } from './loops';
import { settingList } from './points';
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
import { counterSentences, cycleSentences, delaySentences, minimumTimesSentences } from './timers';
import { OFF_ALL_DAY, timetableOf } from './times';
import { numberSentences, valueSentences } from './values';
import { INVERTED, isMomentary, LATCHED, MACHINE, RUNNING, SWITCHED, type Verbs } from './verbs';
import type { Wording } from './wording';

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
    readonly term: Signal,
    private readonly kind?: 'digital' | 'analog',
    readonly retains = false,
  ) {
    this.name = wording.names.of(term);
    this.at = startOf(term);
    this.grammar = wording.grammarAt(this.at);
    const verbs = wording.isLatch(term) ? LATCHED : kind && MACHINE.test(this.name.text) ? RUNNING : SWITCHED;
    const memory = kind === 'analog' ? undefined : wording.logic.memoryOf(term);
    this.statements = [...(memory ? memorySentences(this, memory, verbs) : this.own(term, verbs)), ...this.unused()];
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
    if (!isFlag(signal) || this.kind === 'analog') return numberSentences(this, signal);
    return this.follows(logic.conditionOf(signal, this.at, true), verbs);
  }

  /** For what a block passes on. */
  private passed(given: Signal, verbs: Verbs): Statement[] {
    const { outline } = this.wording;
    const signal = outline.graph.see(given);
    if (outline.isAbsorbed(signal)) return this.own(signal, verbs);
    return isFlag(signal) ? this.follows(this.read(signal), verbs) : valueSentences(this, signal, this.at, false);
  }

  follows(condition: Condition, verbs: Verbs): Statement[] {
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

  private block(block: Signal, verbs: Verbs): Statement[] {
    const { name, wording, grammar } = this;
    switch (block.kind) {
      case 'delay':
        return delaySentences(this, block, verbs);
      case 'pulse': {
        const trigger = this.read(block.trigger);
        if (!trigger || block.length.milliseconds === 0) return this.follows(false, verbs);
        const lead = say`${name} ${verbs.is} for ${wording.time(block.length, 'Time on')} each time`;
        const again = block.retriggers ? 'starts the time afresh' : 'is ignored';
        return [grammar.sentence(lead, trigger), { text: [`If that happens again meanwhile, it ${again}.`] }];
      }
      case 'cycle':
        return cycleSentences(this, block, verbs);
      case 'counter':
        return counterSentences(this, block, verbs);
      case 'hysteresis':
        return hysteresisSentences(this, block, verbs);
      case 'sampled':
        return [
          ...this.passed(block.of, verbs),
          { text: say`It is calculated every ${wording.time(block.every, 'Interval')}.` },
        ];
      case 'minimumTimes':
        return [...this.passed(block.request, verbs), ...minimumTimesSentences(this, block)];
      case 'proof':
        return block.gives === 'output'
          ? [...this.passed(block.request, verbs), ...proofSentences(this, block, verbs)]
          : lockoutSentences(this, block);
      case 'alarm':
        return alarmSentences(this, block);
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
        text: say`Fieldbench cannot say how ${this.name} is calculated${!point && name !== this.name.text && `: it is ${lowered(name)}`}.`,
      },
      ...(healthy === undefined ? [] : [{ text: [`With no fault it is ${healthy}.`] }]),
      ...(mentions.length > 0 ? [{ text: say`It depends on ${listed(mentions)}.` }] : []),
      ...(figures.length > 0
        ? [{ text: say`Settings that differ from the defaults: ${settingList(figures)}.`, apart: true }]
        : []),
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
