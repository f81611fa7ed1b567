// Numbers in words and engineering units. Where the scales do not fit together, it says that they are raw counts.
import { unitsOf, type Format } from '../../core/format';
import type { Signal } from '../../core/neutral/signal';
import { isFlag, type Kind } from './graph';
import type { Position } from './logic';
import { COUNTS, isSameScale, settingList } from './points';
import { joined, listed, say, type Phrase } from './text';
import type { Wording } from './wording';

/** `undefined` fits any format: it is a constant, or a conversion whose result is in the units of what it meets. */
type Measure = Format | undefined | 'mixed';

const SIGNS = { add: ' + ', subtract: ' − ', multiply: ' × ', divide: ' ÷ ' };

export const IN_RAW_COUNTS = ' (in raw counts)';

export class Quantities {
  /** Some sentence has arithmetic in it. */
  calculates = false;

  constructor(private readonly wording: Wording) {}

  /** The format in which these can be said side by side. */
  commonFormat(signals: readonly Signal[], at: Position, result?: Format): { format?: Format; isRaw: boolean } {
    const unit = [result, ...signals.map((signal) => this.unitOf(signal, at))].reduce(combined);
    return unit === 'mixed' ? { format: COUNTS, isRaw: true } : { format: unit, isRaw: false };
  }

  /** The same for what a term itself works out. */
  formatWithin(signal: Signal, at: Position, result?: Format): { format?: Format; isRaw: boolean } {
    const unit = combined(result, this.unitWithin(signal, at));
    return unit === 'mixed' ? { format: COUNTS, isRaw: true } : { format: unit, isRaw: false };
  }

  of(given: Signal, from: Position, format?: Format, isNested = false): Phrase {
    const { signal, at } = this.wording.logic.resolve(given, from);
    return this.resolved(signal, at, format, isNested);
  }

  resolved(signal: Signal, at: Position, format?: Format, isNested = false): Phrase {
    const { outline, names } = this.wording;
    if (!outline.isTerm(signal) && !isFromOutside(signal)) return this.spell(signal, at, format, isNested);
    if (signal === at.term && at.lag === 1) return ['its previous value'];
    const name = say`${names.of(signal, at.term)}${isFlag(signal) && ' (1 while on)'}`;
    if (at.lag === 0) return name;
    return at.lag === 1 ? say`the previous value of ${name}` : say`${name} as it was ${`${at.lag}`} scans before`;
  }

  /** Even if it is a term. */
  spell(signal: Signal, at: Position, format?: Format, isNested = false): Phrase {
    const { logic, names, points } = this.wording;
    if (isFromOutside(signal)) return this.resolved(signal, at, format);
    const grouped = (phrase: Phrase): Phrase => (isNested ? say`(${phrase})` : phrase);
    const operand = (each: Signal, as = format): Phrase => this.of(each, at, as, true);
    switch (signal.kind) {
      case 'constant': {
        const wanted = format ?? signal.format ?? COUNTS;
        const isNameless = wanted.kind === 'choice' && !wanted.choices.some(({ value }) => value === signal.value);
        const shownIn = isNameless ? COUNTS : wanted;
        return [points.figure(signal.setting ? 'setpoint' : 'setting', signal.value, shownIn, signal.setting)];
      }
      case 'point':
        if (!points.isPreset(signal)) return this.of(signal.value, at, format, isNested);
        return say`${names.of(signal, at.term)} (${this.spell(signal.value, at, format)})`;
      case 'previous':
        return this.of(signal, at, format, isNested);
      case 'add':
      case 'subtract':
      case 'multiply':
      case 'divide': {
        this.calculates = true;
        const scales = signal.kind === 'multiply' || signal.kind === 'divide';
        const operands = signal.operands.filter((each, place) => place === 0 || scales || !isPlainZero(each));
        const words = operands.map((each) => operand(each, scales && !this.unitOf(each, at) ? COUNTS : format));
        return words.length > 1 ? grouped(joined(words, SIGNS[signal.kind])) : (words[0] ?? ['0']);
      }
      case 'remainder':
        return grouped(
          say`the remainder of ${joined(
            signal.operands.map((each) => operand(each)),
            SIGNS.divide,
          )}`,
        );
      case 'min':
      case 'max': {
        const words = this.flattened(signal, at).map((each) => this.resolved(each.signal, each.at, format, true));
        const which = `${signal.kind === 'min' ? 'low' : 'high'}${words.length > 2 ? 'est' : 'er'}`;
        return grouped(say`the ${which} of ${listed(words)}`);
      }
      case 'bits':
        return say`${nameOfBits(signal)} ${operand(signal.operands[0]!, COUNTS)}`;
      case 'convert':
        return this.converted(signal, at);
      case 'select': {
        const [choice, whenSo, otherwise] = signal.operands as [Signal, Signal, Signal];
        const condition = logic.conditionOf(choice, at);
        if (typeof condition === 'boolean') return this.of(condition ? whenSo : otherwise, at, format, isNested);
        const words = this.wording.grammarAt(at).bracketed(condition);
        return say`(${operand(whenSo)} while ${words}, and otherwise ${operand(otherwise)})`;
      }
      default: {
        const condition = logic.conditionOf(signal, at, true);
        if (typeof condition === 'boolean') return [`${Number(condition)}`];
        return say`(1 while ${this.wording.grammarAt(at).bracketed(condition)}, and otherwise 0)`;
      }
    }
  }

  private converted({ name, operands: [operand], settings }: Kind<'convert'>, at: Position): Phrase {
    const { logic, points } = this.wording;
    const figures = points.settings(settings, 'all').filter(({ text }) => text !== name);
    const details = say`${name}${figures.length > 0 && say`; ${settingList(figures)}`}`;
    const source = logic.resolve(operand!, at);
    const words = this.resolved(source.signal, source.at, undefined, true);
    return source.signal.kind === 'input' ? say`read at ${words} (${details})` : say`scaled from ${words} (${details})`;
  }

  private flattened(signal: Kind<Signal['kind']>, from: Position): { signal: Signal; at: Position }[] {
    const { logic, outline } = this.wording;
    return ('operands' in signal ? signal.operands : []).flatMap((operand) => {
      const each = logic.resolve(operand, from);
      return each.signal.kind === signal.kind && !outline.isTerm(each.signal)
        ? this.flattened(each.signal, each.at)
        : each;
    });
  }

  private unitOf(given: Signal, from: Position): Measure {
    const { logic, names, points, outline } = this.wording;
    const { signal, at } = logic.resolve(given, from);
    if (isFlag(signal) && signal.kind !== 'point') return undefined;
    // What comes over a network is in the sender's units.
    const isOwn = signal.kind === 'point' && signal.value.kind !== 'received';
    const address = isOwn
      ? points.inSite(signal.address)
      : names.addressOf(signal.kind === 'point' ? signal.value : signal);
    const format = address ? points.find(address)?.format : undefined;
    if (format) return format.kind === 'number' || format.kind === 'choice' ? format : undefined;
    // One that remembers itself has no units to go by.
    return outline.holders.has(signal) ? 'mixed' : this.unitWithin(signal, at);
  }

  private unitWithin(signal: Signal, at: Position): Measure {
    if (signal.kind === 'point') return this.unitOf(signal.value, at);
    if (signal.kind === 'previous' || signal.kind === 'sampled') return this.unitOf(signal.of, at);
    if (!('operands' in signal) || signal.kind === 'convert') return undefined;
    const units = signal.operands.slice(signal.kind === 'select' ? 1 : 0).map((each) => this.unitOf(each, at));
    const [first, second] = units;
    const isCounts = units.every((unit) => !unit || (unit !== 'mixed' && isSameScale(unit, COUNTS)));
    switch (signal.kind) {
      case 'multiply':
      case 'divide':
        if (!second || (!first && signal.kind === 'multiply')) return first ?? second;
        return isCounts ? COUNTS : 'mixed';
      case 'bits':
        return signal.shift === 0 && signal.width === 16 ? first : COUNTS;
      case 'remainder':
        return isCounts ? COUNTS : 'mixed';
      default:
        return units.reduce(combined, undefined);
    }
  }
}

function combined(a: Measure, b: Measure): Measure {
  if (!a || !b) return a ?? b;
  if (a === 'mixed' || b === 'mixed' || !isSameScale(a, b)) return 'mixed';
  return unitsOf(a) || a.kind === 'choice' ? a : b;
}

function isFromOutside({ kind }: Signal): boolean {
  return kind === 'input' || kind === 'received' || kind === 'remote';
}

function isPlainZero(signal: Signal): boolean {
  return signal.kind === 'constant' && signal.value === 0 && !signal.setting;
}

function nameOfBits({ shift, width, signed }: Kind<'bits'>): string {
  if (width === 1) return `bit ${shift} of`;
  const known: Record<string, string> = {
    '0 8': 'low byte',
    '8 8': 'high byte',
    '0 16': 'unsigned value',
    '16 16': 'high word',
  };
  const name = known[`${shift} ${width}`];
  return name ? `the ${name} of` : `bits ${shift} to ${shift + width - 1}${signed ? ', signed,' : ''} of`;
}
