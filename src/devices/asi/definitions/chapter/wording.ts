import type { DefinedProperty } from '../definition';
import { withoutBold } from './lines';

const MOST_WORDS = 9;
const LONGEST_HELP = 160;
const LONGEST_CHOICE = 48;

const NOTHING = /^(spare|reserved?|not used|unused|undefined|no longer used|future use|n\/a)\b/i;
const SENTENCE = /\b(is|are|was|has been|will|must|should|may|can)\b/;

/** What follows a name on its line: a remark, a firmware release, the choices. */
const AFTER_NAME =
  / ?[([]| ?[,;:]( |$)| \d+ ?= | ?\bFW ?\d| \d{3}[A-E]\b| (SC|SINC|ASIC)\/\d| \d+ char|\. | - (?=\d)| (The|This|If|When) [a-z]/;

const UNITS: readonly [RegExp, string][] = [
  [/\((in )?sec(ond)?s?\)|\bin seconds$/i, 's'],
  [/\((in )?min(ute)?s\)|\(min\)|\bin minutes$/i, 'min'],
  [/\((in )?h(ou)?rs\)|\bin hours$/i, 'h'],
];

/** The name at the start of what follows a position. It is empty where nothing is kept there, and missing for prose. */
export function nameIn(rest: string): string | undefined {
  const bold = /^[^*]{0,24}\*\*(.+?)\*\*/.exec(rest)?.[1];
  const text = withoutBold(bold && !/^ ?[([]/.test(rest) ? bold : rest).replace(/^[ ,:;=-]+/, '');
  const [whole = ''] = text.split(AFTER_NAME);
  const [head = '', ...remarks] = whole.split(' - ');
  if (NOTHING.test(head) || /^(Not Used|Spare)$/i.test(remarks.at(-1) ?? '') || /no longer used/.test(text)) return '';
  const name = (remarks.some(isProse) ? head : whole).replace(/[ .,;:-]+$/, '');
  return isProse(name) && (bold === undefined || /^[a-z]/.test(rest)) ? undefined : name;
}

function isProse(text: string): boolean {
  const words = text.split(' ').length;
  const isSentence = SENTENCE.test(text) && (words > MOST_WORDS / 2 || /^[a-z]/.test(text));
  return isSentence || words > MOST_WORDS || /^[a-z]+ [a-z]+ [a-z]|^\W|^\d+$/.test(text);
}

/** What the rest of a property's own line says of it. */
export function traitsIn(rest: string): Partial<DefinedProperty> {
  const text = withoutBold(rest);
  const units = UNITS.find(([pattern]) => pattern.test(text))?.[1];
  return { ...(units && { units }), ...(/\bread[ -]only\b/i.test(text) && { readOnly: true }) };
}

/** Whether a word can be negative: as the chapter says, or else as such a quantity can. */
export function isSigned(name: string, texts: readonly string[]): boolean {
  const said = /\b(un)?signed\b/i.exec(texts.join(' '));
  return said ? !said[1] : /\b(Set ?point|SP|Offset|Temp(erature)?|Error)\b/i.test(name) && !/\bTimer?\b/i.test(name);
}

/** The choices on a line such as `1 = Yes; 0 = No` or `- 2, Originate`. `next` is the value that a list has come to. */
export function choicesIn(line: string, next: number): [value: number, label: string][] {
  const text = withoutBold(line).replace(/^\((.*)\)$/, '$1');
  const [, digits, sign] = /^(\d{1,5}) ?(=|[,;:.-] (?!\d+ ?=)|(?= ?["A-Z]))/.exec(text) ?? [];
  const isListed = sign !== '' || Number(digits) === next || /^\d+ "/.test(text);
  if (digits === undefined || !isListed || /^\d+ ?(-\d|\.\.)/.test(text)) return [];
  return text.split(/[;,.] ?(?=\d+ ?= |\d+=)|; (?=\d+, )/).flatMap((part) => {
    const [, value, said = ''] = /^(\d+) ?[=,;:.-]? ?(.*)/.exec(part) ?? [];
    const label = labelOf(said);
    return label && !/^(reserved|spare)\b/i.test(label) ? [[Number(value), label] as [number, string]] : [];
  });
}

function labelOf(said: string): string {
  const quoted = said.split(/" ?= ?"/).at(-1)!;
  const [sentence = ''] = quoted.split(/\. (?=[A-Z])|;| ?\((?:FW|Attr|\d{3})/);
  const label = sentence.replaceAll('"', '').replace(/^[ ,=-]+|[ .,;:-]+$/g, '');
  return label.length <= LONGEST_CHOICE ? label : shortened(label.split(/, | - /)[0]!, LONGEST_CHOICE);
}

/** The first sentence that explains a property. */
export function helpIn(texts: readonly string[]): string | undefined {
  const text = texts.map(withoutBold).find((line) => /^[A-Z\d]\S* .*\b[a-z]+ [a-z\d]+/.test(line));
  return text && shortened(text.split(/(?<=[a-z)]\.) /)[0]!, LONGEST_HELP);
}

function shortened(text: string, longest: number): string {
  return text.length <= longest ? text : `${text.slice(0, longest).replace(/ \S*$/, '')}…`;
}
