// Units as people spell them, and how one converts to another.

export const DEGREES = ['°F', '°C'] as const;
export type Degrees = (typeof DEGREES)[number];

interface Units {
  /** Units of one kind convert to each other. */
  kind: string;
  /** In the first units of its kind. */
  size: number;
  /** What it reads where the first units of its kind read 0. */
  zero?: number;
  spelt: RegExp;
}

/** By the name that is shown. Spellings are in lower case, with no spaces or stops. */
const UNITS: Readonly<Record<string, Units>> = {
  '°C': { kind: 'temperature', size: 1, spelt: /^(°|º|deg(rees?)?)?c(elsius)?$|^℃$/ },
  '°F': { kind: 'temperature', size: 5 / 9, zero: 32, spelt: /^(°|º|deg(rees?)?)?f(ahrenheit)?$|^℉$/ },
  s: { kind: 'time', size: 1, spelt: /^(s|secs?|seconds?)$/ },
  min: { kind: 'time', size: 60, spelt: /^(mins?|minutes?)$/ },
  h: { kind: 'time', size: 3600, spelt: /^(h|hrs?|hours?)$/ },
  Pa: { kind: 'pressure', size: 1, spelt: /^pa$/ },
  kPa: { kind: 'pressure', size: 1000, spelt: /^kpa$/ },
  inWC: { kind: 'pressure', size: 249.089, spelt: /^(in(ch(es)?)?|"|”|i)?(w[cg]|h2[o0])$/ },
  inHg: { kind: 'pressure', size: 3386.389, spelt: /^inhg$/ },
  psi: { kind: 'pressure', size: 6894.757, spelt: /^psi[gd]?$/ },
  m: { kind: 'length', size: 1, spelt: /^(m|met(re|er)s?)$/ },
  ft: { kind: 'length', size: 0.3048, spelt: /^(ft|feet|foot)$/ },
  in: { kind: 'length', size: 0.0254, spelt: /^(in|inch(es)?)$/ },
  'L/min': { kind: 'flow', size: 1, spelt: /^(l\/min|lpm)$/ },
  GPM: { kind: 'flow', size: 3.785411784, spelt: /^gpm$/ },
  '%': { kind: 'share', size: 1, spelt: /^(%|pct|percent)$/ },
  '%RH': { kind: 'humidity', size: 1, spelt: /^(%?rh|rh%|rhum)$/ },
  V: { kind: 'voltage', size: 1, spelt: /^(v|vdc|volts?)$/ },
  A: { kind: 'current', size: 1, spelt: /^(a|amps?)$/ },
};

/** The usual spelling of units that are known, and else the text in lower case. */
export function unitsName(spelling: string): string {
  const plain = spelling.toLowerCase().replace(/[\s.]/g, '');
  return Object.keys(UNITS).find((name) => UNITS[name]!.spelt.test(plain)) ?? plain;
}

/** Both are known, and they are not the same. */
export function unitsClash(a: string, b: string): boolean {
  const names = [unitsName(a), unitsName(b)];
  return names[0] !== names[1] && names.every((name) => Object.hasOwn(UNITS, name));
}

export function degreesOf(spelling = ''): Degrees | undefined {
  return DEGREES.find((degrees) => degrees === unitsName(spelling));
}

/** Nothing if the two do not convert. A difference, and so a rate such as °F/h, has no zero to move. */
export function convertUnits(value: number, from: string, to: string, difference = false): number | undefined {
  const [fromName, toName] = [unitsName(from), unitsName(to)];
  if (fromName === toName) return value;
  const [a, b] = [fromName, toName].map((name) => (Object.hasOwn(UNITS, name) ? UNITS[name] : undefined));
  if (a && a.kind === b?.kind) {
    const [fromZero, toZero] = difference ? [0, 0] : [a.zero ?? 0, b.zero ?? 0];
    return ((value - fromZero) * a.size) / b.size + toZero;
  }
  const [[top, per], [otherTop, otherPer]] = [from.split('/'), to.split('/')];
  return per && per === otherPer ? convertUnits(value, top!, otherTop!, true) : undefined;
}
