import type { Layout } from '../../model/row';
import { digitsIn, withoutBold, type Line } from './lines';

const NUMBER = String.raw`[\dOIl]{1,3}\b`;
const DYNAMIC = new RegExp(
  String.raw`^(?:(?:DYNAMIC|RAM) (?:Attr|Prop)[a-z]*|Number of (?:RAM|DYNAMIC)[a-z ]*?) ?[=:]? ?(${NUMBER})`,
  'i',
);
const STATIC = /^(?:(?:STATIC|EEPROM) (?:Attr|Prop)[a-z]*|Number of (?:EEPROM|STATIC)[a-z ]*?)(?= ?[=:]| [\dOIl]+\b)/i;

/** A count is followed by its range, as in `24 (3..26)`, or stands alone after its sign. */
const COUNT = new RegExp(String.raw`(?:^ ?|= ?)(${NUMBER})(?![-/.])|\b(\d{1,3}) ?\(\d`, 'g');

/** What the head of a Properties section says of the object's sizes. Where firmware differ, it gives the largest. */
export function statedSizes(head: readonly Line[]): Partial<Layout> {
  const texts = head.map(({ text }) => withoutBold(text));
  const type = texts.flatMap((text) => /^Data ?Type ?[=:]? ?(?:(BYTE)|W[O0]RD)/i.exec(text) ?? []);
  const dynamics = texts.flatMap((text) => DYNAMIC.exec(text)?.[1] ?? []).map((count) => Number(digitsIn(count)));
  const dynamic = dynamics.at(-1);
  const statics = staticCounts(texts);
  return {
    size: type.length === 0 ? undefined : type[1] ? 1 : 2,
    dynamic,
    attributes: dynamic === undefined || statics.length === 0 ? undefined : dynamic + Math.max(...statics),
  };
}

/** The counts for later firmware follow on the same line, or each on a line of its own. */
function staticCounts(texts: readonly string[]): number[] {
  let listing = false;
  return texts.flatMap((text) => {
    listing = STATIC.test(text) || (listing && /^(= ?\d|\d+ ?\(\d)/.test(text));
    const counts = listing ? [...text.replace(STATIC, '').matchAll(COUNT)] : [];
    return counts.map(([, alone, beforeRange]) => Number(digitsIn(alone ?? beforeRange!)));
  });
}
