// States as lists write them: 0=Open;1=Closed, 0: Stop 1: Run, 0 - Off, Off = 0, or JSON.

export type States = Record<string, string>;

const LONGEST = 20_000;
const KEY = String.raw`-?\d{1,20}|0x[\da-f]{1,16}`;
const BEFORE_LABELS = ['=', '[:：](?!\\d\\d\\b)', '[-–](?! ?\\d)'].map(
  (sign) => new RegExp(String.raw`(?<=^|[\s;,|/(；，]|[a-z]\.)(${KEY}) ?${sign}`, 'gi'),
);
const AFTER_LABEL = new RegExp(String.raw`^([^=\d(][^=]{0,80}?) ?(?:= ?(${KEY})|\((${KEY})\))$`, 'i');

/** In prose, one `1 = …` is more often an example than a state, so `least` is then 2. */
export function parseStates(text: string, least = 1): States | undefined {
  if (text.length > LONGEST || !/\d/.test(text)) return undefined;
  // These name the bits of a word, and not its values.
  if (!text.startsWith('{') && /\b(bit ?|b)\d/i.test(text)) return undefined;
  const pairs = text.startsWith('{') ? pairsInJson(text) : (keysFirst(text) ?? labelsFirst(text));
  if (!pairs || pairs.length < least || pairs.some(([, label]) => !label)) return undefined;
  // With its zeros in front, 0010 may be hex or binary.
  if (pairs.some(([key]) => /^0\d/.test(key)) && pairs.some(([key]) => /^0*[1-9]\d/.test(key))) return undefined;
  const states = Object.fromEntries(pairs.map(([key, label]) => [String(BigInt(key)), label]));
  return Object.keys(states).length === pairs.length ? states : undefined;
}

function pairsInJson(text: string): [string, string][] | undefined {
  try {
    const pairs = Object.entries(JSON.parse(text) as object);
    const isKey = new RegExp(`^(${KEY})$`, 'i');
    return pairs.every(([key, label]) => isKey.test(key) && typeof label === 'string') ? pairs : undefined;
  } catch {
    return undefined;
  }
}

function keysFirst(text: string): [string, string][] | undefined {
  const [keys = []] = BEFORE_LABELS.map((sign) => [...text.matchAll(sign)]).sort((a, b) => b.length - a.length);
  if (keys.length === 0 || (keys.length === 1 && keys[0]!.index > 0)) return undefined;
  const pairs: [string, string][] = [];
  for (const [at, key] of keys.entries()) {
    const [label = '', ...more] = text
      .slice(key.index + key[0].length, keys[at + 1]?.index)
      .trim()
      .split(/[;；\n]/);
    // Other numbers follow, so these states are only a part of what the text says.
    if (more.some((rest) => /\d/.test(rest)) || (keys.length === 1 && /[:=]/.test(label))) return undefined;
    pairs.push([key[1]!, withoutEnding(label)]);
  }
  return pairs;
}

function withoutEnding(label: string): string {
  let end = label.length;
  while (end > 0 && /[\s,，|/]/.test(label[end - 1]!)) end--;
  const text = label.slice(0, end);
  return text.includes('(') ? text : text.replace(/\)$/, '');
}

function labelsFirst(text: string): [string, string][] | undefined {
  const found = text.split(/[;,\n]/).map((part) => AFTER_LABEL.exec(part.trim()));
  if (found.length < 2 || found.some((match) => !match || /\b(min|max|default)/i.test(match[1]!))) return undefined;
  return found.map((match) => [match![2] ?? match![3]!, match![1]!]);
}

/** As `parseStates` reads them back. */
export function statesText(states: States): string {
  const text = Object.entries(states)
    .map(([key, label]) => `${key}=${label}`)
    .join('; ');
  return JSON.stringify(parseStates(text)) === JSON.stringify(states) ? text : JSON.stringify(states);
}
