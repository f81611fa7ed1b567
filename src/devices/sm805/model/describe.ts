// A plain sentence that says what a line does.
import { formatValue, formatWithUnits } from '../../../core/format';
import { WEEKDAYS } from '../../../core/time';
import { CALCULATIONS, multiplierOf, type CalculationName } from './calculations';
import { analogFormat } from './columns';
import { deadBandOf } from '../sim/point-types';
import { calculationOf, isActive, isDigital, isOutput, mentionOf, type Line, type Table1 } from './line';
import { describeRegister, registerOf } from './registers';
import { describeSensor } from './scaling';

const FIELDS = ['value', 'maximum', 'minimum', 'high limit', 'low limit'];
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

const two = (number: number): string => String(number).padStart(2, '0');
const lowerFirst = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

function listed(items: string[], word: string): string {
  return items.length < 2 ? (items[0] ?? 'nothing') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}

export function describeLine(line: Line, table: Table1): string {
  if (!isActive(line)) return 'Inactive: it is not scanned.';
  const name = calculationOf(line);
  if (line.P === 'CALC-PT' && !name) return 'A calculated point with no calculation chosen.';
  const mention = (number: number): string => (table[number - 1] ? mentionOf(table[number - 1]!) : 'nothing');
  const sentences = [name ? calculated(name, line, table, mention) : wired(line), typeSentence(line)];
  if (line.X) sentences.push(`${isOutput(line) ? 'It follows' : 'It is copied to'} ${mention(line.X)}`);
  return sentences.flatMap((sentence) => (sentence ? [`${sentence}.`] : [])).join(' ');
}

function wired(line: Line): string {
  const where = describeRegister(registerOf(line)!).replace(/^(?!Table)./, lowerFirst);
  const [format, inverted] = [analogFormat(line), line.Y ? ', inverted' : ''];
  if (isDigital(line)) return `${isOutput(line) ? 'Drives' : 'Reads'} ${where}${inverted}`;
  if (line.Q === 'PWI 3-15') return `Times each pulse at ${where}, in tenths of a second`;
  if (line.Q === 'CTR-IN') return `Counts the pulses at counter input ${line.T}`;
  if (line.U === 0) return isOutput(line) ? `Drives ${where} with its raw value${inverted}` : `Reads ${where} raw`;
  if (!isOutput(line)) return `Reads ${where} as ${describeSensor(line)}`;
  return `Drives ${where}: 0 at ${formatValue(line.V, format)}, and full scale at ${formatWithUnits(line.U + line.V, format)}${inverted}`;
}

function typeSentence(line: Line): string | undefined {
  if (line.Q === 'AVERAGE') return 'It shows the average of each minute, and of each hour in MAXVAL';
  if (line.Q === 'TOTALIZE') return `Each minute’s ${line.Y ? 'negative' : 'positive'} average is added to its total`;
  if (line.Q !== 'AI w/DBA') return undefined;
  const band = formatWithUnits(deadBandOf(line.P === 'CALC-PT' ? 0 : line.U), analogFormat(line));
  return `It alarms for one scan whenever it moves by more than ${band}`;
}

function calculated(name: CalculationName, line: Line, table: Table1, mention: (number: number) => string): string {
  const output = isOutput(line);
  if (output && CALCULATIONS[name].asOutput === 'never') return `Does nothing: ${name} cannot be an output`;
  if (output && line.V === 0 && name !== 'CYCTMR') return 'Only holds its value, as it has no destination';
  if (output && name === 'COPY')
    return `Copies ${line.T ? mention(line.T) : 'its own value'} to the ${FIELDS[line.U] ?? 'unknown field'} of ${mention(line.V)}`;
  const third = output ? (name === 'CYCTMR' ? undefined : 'its own value') : line.V ? mention(line.V) : undefined;
  let text = result(name, line, table, mention, third);
  if (line.Y && CALCULATIONS[name].inverts && isDigital(line))
    text = text.startsWith('On ') ? text.replace('On ', 'Off only ') : `${text}, inverted`;
  return output && line.V ? `Sets ${mention(line.V)}: ${text.replace(/^(On|Off|The|A)\b/, lowerFirst)}` : text;
}

function result(
  name: CalculationName,
  line: Line,
  table: Table1,
  mention: (number: number) => string,
  third?: string,
): string {
  const { T, U, V, W } = line;
  const sources = [...[T, U].filter(Boolean).map(mention), ...(third ? [third] : [])];
  const gate = third ? `, but only while ${third} is on` : '';
  const terms = (sign: string, first: string[] = []): string =>
    [...first, ...sources, ...(W ? [W] : [])].join(` ${sign} `) || '0';
  switch (name) {
    case 'ADD':
      return sources.length > 0 ? terms('+') : `The constant ${formatWithUnits(W, analogFormat(line))}`;
    case 'SUB':
      return terms('−', T ? [] : ['0']);
    case 'MULT':
      return terms('×');
    case 'DIV': {
      const multiplier = isOutput(line)
        ? ' × the multiplier that its own value codes'
        : V
          ? ` × ${multiplierOf(V)}`
          : '';
      return `${mention(T)}${multiplier}${U ? ` ÷ ${mention(U)}` : ''}`;
    }
    case 'BAND':
      return `On while ${listed(sources, 'and')} ${sources.length > 1 ? 'are' : 'is'} on`;
    case 'BOR':
      return `On while ${listed(sources, 'or')} is on`;
    case 'BXOR':
      return `On while just one of ${listed(sources, 'and')} is on`;
    case 'BMUX':
      return third
        ? `The same as ${mention(U)} while ${third} is on, else as ${mention(T)}`
        : `The same as ${mention(T)}`;
    case 'CMPARE':
      return `On while ${mention(T)} is at least ${U ? mention(U) : 0}`;
    case 'CLIP-A': {
      const limits = `${mention(T)}, held within ${U & 2 ? 'this line’s' : 'its'} limits`;
      return U & 1 ? `${limits}, as 0 to ${multiplierOf(V)} between them` : limits;
    }
    case 'COPY':
      return `The ${FIELDS[U] ?? 'unknown field'} of ${third ? `the line that is ${third} lines after ` : ''}${mention(T)}`;
    case 'CTRLR':
      return controlled(line, table) + gate;
    case 'LATCH': {
      const [verb, set] = W === 1 ? ['is on', 'while'] : ['comes on', 'when'];
      if (U === line.number && W !== 1) return `On for one scan when ${mention(T)} comes on${gate}`;
      return `On ${set} ${mention(T)} ${verb}, and stays on${U ? ` until ${mention(U)} ${verb}` : ''}${gate}`;
    }
    case 'CHDET1':
    case 'CHDET8': {
      const source = name === 'CHDET8' ? `any of the low 8 bits of ${mention(T)}` : mention(T);
      return `On ${U === 1 ? 'and latched' : 'for one scan'} when ${source} ${['changes', 'comes on', 'goes off'][W] ?? 'changes'}${gate}`;
    }
    case 'CYCTMR': {
      const period = `${(T * U) / (W & 1 ? 10 : 1)} s`;
      return (W & 2 ? `On for ${period}, then off for ${period}` : `On for one scan every ${period}`) + gate;
    }
    case 'CTDWN': {
      const count = `${U ? mention(U) : W} ${T ? `pulses of ${mention(T)}` : 'tenths of a second'}`;
      return third
        ? `On once ${third} has been on for ${count}, until that goes off`
        : `On for one scan every ${count}`;
    }
    case 'DATEck':
      return W === 1
        ? `On in the month ${mention(T)}, on the day ${mention(U)}`
        : `On all day on ${U} ${MONTHS[T - 1] ?? `of month ${T}`}`;
    case 'TOD-OS':
      return `${timed(line)}, ${isOutput(line) ? 'on the days that its own value codes' : days(V)}`;
  }
}

function controlled({ T, U, Y }: Line, table: Table1): string {
  const past = (number: number, side: 'above' | 'below'): string => {
    const source = table[number - 1];
    if (!source) return 'nothing';
    return `${mentionOf(source)} is ${side} ${formatWithUnits(side === 'above' ? source.L : source.M, analogFormat(source))}`;
  };
  const [high, low] = [past(T, 'above'), past(U, 'below')];
  if (T && U) return Y ? `On when ${low}, off when ${high}` : `On when ${high}, off when ${low}`;
  return T || U ? `${Y ? 'Off only' : 'On'} while ${T ? high : low}` : 'Always off';
}

function timed({ T, U, W }: Line): string {
  if (W === 1) return `On from minute ${T} until minute ${U} of each hour`;
  if (W !== 0) return `On from ${two(T)}:00 until ${two(U)}:00`;
  return T > 24 ? `On for minute ${U} of each hour` : `On for the minute from ${two(T % 24)}:${two(U)}`;
}

function days(mask: number): string {
  const names = WEEKDAYS.filter((_, bit) => (mask >> bit) & 1);
  return names.length === 7 ? 'every day' : names.length === 0 ? 'on no day' : `on ${listed(names, 'and')}`;
}
