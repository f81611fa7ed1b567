import { InputError } from '../../../core/errors';
import { positionIn } from './chapter/position';
import { bitSpanOf, type DefinedProperty } from './definition';

/** What a property holds of its attribute. */
export type Shape = Pick<DefinedProperty, 'kind' | 'mask' | 'length' | 'signed'>;

const WHOLE: Readonly<Record<string, Shape>> = {
  Handle: { kind: 'handle' },
  Word: { mask: 0xffff },
  'Signed word': { mask: 0xffff, signed: true },
  'IP address': { kind: 'ipAddress' },
};

/** Some of each sort, for an object with attributes of this size. */
export function shapeExamples(size: number): string[] {
  const parts = size === 1 ? ['Byte', 'Bit 0', 'Bits 4..7'] : ['LO byte', 'HI byte', 'LO bit 0', 'HI bits 4..7'];
  return [...Object.keys(WHOLE), ...parts, 'Text 16'];
}

/** As the manual writes it: "Handle", "HI bit 2", "LO bits 4..7". */
export function formatShape(shape: Shape, size: number): string {
  const { kind, mask, length, signed = false } = shape;
  if (kind === 'text') return `Text ${length}`;
  const whole = Object.keys(WHOLE).find((name) =>
    kind ? WHOLE[name]!.kind === kind : WHOLE[name]!.mask === mask && !!WHOLE[name]!.signed === signed,
  );
  if (whole) return whole;
  const [start, end] = bitSpanOf({ name: '', attribute: 0, mask }, size);
  const half = start >= 8 ? 'HI ' : size === 2 && end <= 8 ? 'LO ' : '';
  const [first, last] = half === 'HI ' ? [start - 8, end - 9] : [start, end - 1];
  const part = first === 0 && last === 7 ? 'byte' : first === last ? `bit ${first}` : `bits ${first}..${last}`;
  return half ? half + part : part.replace('b', 'B');
}

export function parseShape(given: string, size: number): Shape {
  const text = given.trim();
  const whole = Object.keys(WHOLE).find((name) => name.toLowerCase() === text.toLowerCase());
  if (whole) return WHOLE[whole]!;
  const length = Number(/^text ?([1-9]\d{0,2})$/i.exec(text)?.[1]);
  if (length) return { kind: 'text', length };
  if (/^byte$/i.test(text)) return { mask: 0xff };
  const { first, mask, rest, fault } = positionIn(text) ?? {};
  if (mask && first === undefined && rest === '') return { mask };
  throw new InputError(`"${text}": ${fault ?? `give one such as ${shapeExamples(size).join(', ')}`}`);
}

/** One to a line: `1 = Occupied`. */
export function formatChoices(choices: DefinedProperty['choices'] = {}): string {
  return Object.entries(choices)
    .map(([value, label]) => `${value} = ${label}`)
    .join('\n');
}

export function parseChoices(text: string): DefinedProperty['choices'] {
  const choices: Record<string, string> = {};
  for (const line of text.split('\n').filter((one) => one.trim() !== '')) {
    const [, digits, label] = /^\s*(\d{1,5})\s*=\s*(\S.*?)\s*$/.exec(line) ?? [];
    if (!label) throw new InputError(`"${line.trim()}" is not a choice, such as 1 = Occupied`);
    if (Number(digits) in choices) throw new InputError(`${Number(digits)} is given twice`);
    choices[Number(digits)] = label;
  }
  return Object.keys(choices).length > 0 ? choices : undefined;
}

/** `Minimum Output (attribute 4, HI byte)` */
export function describeProperty(property: DefinedProperty, size: 1 | 2): string {
  return `${property.name} (attribute ${property.attribute}, ${formatShape(property, size)})`;
}
