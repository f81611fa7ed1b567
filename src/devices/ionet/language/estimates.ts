import { everyOperand, panelOf, panelsRead, parameterOf, stationsRead, type Source } from './source';
import { subjectOf, type OperandKind } from './syntax';

/** "Approximately 130 bytes" (3.4.6). */
const TOTAL_RAM = 130;
/** What the example of 4.6.2 just fills: 256 variables, 32 controllers and 24 bytes of NA. */
const BASE_PAGE_RAM = 60;
const SHORTEST_PASS = 10;

interface RamUse {
  basePage: number;
  /** The base page, the rest, and the panel's buffer. */
  total: number;
}

export function ramLimits(source: Source): RamUse {
  return {
    basePage: parameterOf(source, 'RAMB') ?? BASE_PAGE_RAM,
    total: parameterOf(source, 'RAMT') ?? TOTAL_RAM,
  };
}

/**
 * In bytes, by the rules of 3.3.3.5, 3.4.6 and 4.6.2. The compiler gives room to whole ranges of numbers.
 * With `packed` it leaves out the gaps between timers, controllers and panels: the least that the program could need.
 * Gaps between variables always count, as the example of 4.6.2 fixes what they cost.
 */
export function estimateRam(source: Source, packed = false): RamUse {
  const extent = (used: Iterable<number>, from?: number): number => {
    const all = [...new Set(used)].sort((a, b) => a - b);
    return packed || all.length === 0 ? all.length : all.at(-1)! - (from ?? all[0]!) + 1;
  };
  const named = everyOperand(source);
  const numbers = (kind: OperandKind): number[] =>
    named.flatMap((operand) => (operand.kind === kind ? operand.number! : []));
  const variables = numbers('V').reduce((highest, number) => Math.max(highest, number), 0);
  const timers = extent(numbers('T'), 1);
  const bytes = (bits: number): number => Math.ceil(bits / 8);

  const own = parameterOf(source, 'ADDR');
  const stations = [...stationsRead(source).keys()].filter((station) => station !== own);
  const panels = [...panelsRead(source).keys()];
  const alarms = source.equations.flatMap((equation) => equation.alarms);
  const basePage =
    bytes(variables) +
    bytes(timers) +
    bytes(extent(stations)) +
    bytes(extent(panels)) +
    alarms.reduce((sum, { sets }) => sum + bytes(sets.length + 2), 0);

  // An input or a zone has four states, so four of them share a byte.
  const groups = new Set(
    source.operands.flatMap((operand) => {
      const { kind, unit, number = 1 } = operand;
      if (kind !== 'Z' && (kind !== 'I' || unit === own)) return [];
      return subjectOf({ kind, unit: panelOf(source, operand) ?? unit, number: (number - 1) >> 2 });
    }),
  );
  return { basePage, total: basePage + timers + groups.size + bufferSize(source) };
}

function bufferSize(source: Source): number {
  if (!source.parameters.has('RZDU')) return 0;
  return parameterOf(source, 'TXZD') && !parameterOf(source, 'MRAM') ? 60 : 30;
}

/** In milliseconds: one for each operand, which 8.4.3 calls very rough. */
export function estimatePass(source: Source): number {
  return Math.max(SHORTEST_PASS, source.operands.length);
}
