// A scale as lists write it: 0.1, x10, 1/10, 0.1 V, 100 = 1 Hz, x * 0.1 - 40; and a scale within a unit.

export interface SpelledScale {
  /** Numbers as written, for the sheet's own rules to read. */
  times: string;
  over?: string;
  plus?: string;
  /** Its form says what it does to a raw value. A bare 10, or x10, does not. */
  certain: boolean;
  units?: string;
}

const LONGEST = 60;
const N = String.raw`[-+−]?(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?`;
const UNITS = String.raw`[%°℃℉\p{L}][^=]*`;
const RAW = '(?:x|v|val|value|raw|reg|register)';

const form = (pattern: string): RegExp => new RegExp(`^${pattern}$`, 'iu');

/** Each names its parts as `SpelledScale` does; `power` is of ten. */
const CERTAIN = [
  form(`[x×*]? ?(?<times>${N}) ?[/:÷] ?(?<over>${N}) ?(?<units>${UNITS})?`),
  form(`(?:${RAW} ?)?(?:[/÷]|div(?:ided? by)?) ?(?<over>${N}) ?(?<plus>[-+] ?[\\d.,]+)?`),
  form(`${RAW} ?[*×] ?(?<times>${N}) ?(?<plus>[-+] ?[\\d.,]+)?`),
  form(`(?<times>${N}) ?[*×] ?${RAW} ?(?<plus>[-+] ?[\\d.,]+)?`),
  form(`scale\\((?<times>${N})\\)`),
  form(`(?<over>${N}) ?= ?(?<times>${N}) ?(?<units>${UNITS})?`),
  form(`[x×*]? ?10 ?\\^ ?\\(?(?<power>[-+]?\\d\\d?)\\)? ?(?<units>${UNITS})?`),
];
const FACTOR = form(`(?:[x×*] ?)?(?<times>${N})(?: ?[x×])?`);
const STEP = form(`[x×*]? ?(?<times>${N}) ?(?<units>${UNITS})`);
/** `V/10` and `°C x 10` say how the register holds the value, and lists mean that either way round. */
const AFTER_UNITS = form(`(?<units>[%°\\p{L}][^*×]*?) ?\\(?(?:[/*×]| x|(?<=\\P{Ll})x) ?(?<times>10+|0[.,]0*1)\\)?`);

function matched(pattern: RegExp, text: string, certain: boolean): SpelledScale | undefined {
  const { times = '1', power, plus, ...rest } = pattern.exec(text)?.groups ?? { times: '' };
  return times ? { ...rest, times: power ? `1e${power}` : times, plus: plus?.replace(' ', ''), certain } : undefined;
}

function tidied(cell: string): string {
  return cell.length > LONGEST ? '' : cell.replace(/\s+/g, ' ');
}

export function parseScale(cell: string): SpelledScale | undefined {
  const text = tidied(cell);
  if (/^(none|linear|no|off|x|raw)$/i.test(text)) return { times: '1', certain: true };
  // A fixed-point format names its decimal places.
  const decimals = /^fix ?(\d)$/i.exec(text)?.[1];
  if (decimals) return { times: `1e-${decimals}`, certain: true };
  const certain = CERTAIN.find((pattern) => pattern.test(text));
  return certain ? matched(certain, text, true) : (matched(FACTOR, text, false) ?? matched(STEP, text, true));
}

/** `0.1V`, `10 min`, `1/10 °C`, `V/10`. Not `1/min`, and not `0-10 V`. */
export function scaleInUnits(cell: string): SpelledScale | undefined {
  const text = tidied(cell).replace(/^\((.*)\)$|^\[(.*)\]$/, '$1$2');
  const scale = /^[-+x×*]? ?\d/i.test(text) ? parseScale(text) : undefined;
  if (scale && Number(scale.times) !== 0 && !/\d.*\d|^to\b/.test(scale.units ?? '')) return { ...scale, certain: true };
  return matched(AFTER_UNITS, text, false);
}

const SCALE_PHRASES = [
  /(?<![\d.,~=-])\b0[.,]0*1 ?(°|%|[kKm]?[VAW]\b|Hz|bar|K\b)/,
  /(?:[×*÷]|\bx| \/) ?10{1,3}\b/,
  /\b(tenths|hundredths|thousandths)\b/i,
  /\b(divi\w+|multipl\w+|scal\w+|factor|faktor|gain)( by| of|:| ?=)? ?(10{1,3}|0[.,]0*1)\b/i,
  // The same digits, before and after a decimal mark is put in.
  /\b(\d{1,5})(\d{1,3}) ?(=|means|is) ?\1[.,]\2(?!\d)/,
];

/** Whether prose speaks of a scale: "in 0.1 °C", "x10", "tenths", "divide by 10", "215 = 21.5 %". */
export function mentionsScale(prose: string): boolean {
  return SCALE_PHRASES.some((phrase) => phrase.test(prose));
}
