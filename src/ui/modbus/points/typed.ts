// A point's fields that are typed as text.
import { InputError } from '../../../core/errors';
import { typeOf, type ModbusPoint } from '../../../devices/modbus/model/controller';
import { stateMeantBy, valuesMeantBy } from '../../../devices/modbus/model/values';

/** `3` or `8-15`, in either direction. Nothing means the whole value. */
export function parseBits(text: string, width: number): Pick<ModbusPoint, 'bit' | 'bits'> {
  if (!text.trim()) return { bit: undefined, bits: undefined };
  const [, first, second = first] = /^(\d+)(?:\s*(?:-|–|\.\.)\s*(\d+))?$/.exec(text.trim()) ?? [];
  const [low, high] = [Math.min(Number(first), Number(second)), Math.max(Number(first), Number(second))];
  if (!(high < width)) throw new InputError(`Give a bit from 0 to ${width - 1}, or a range of them such as 0-7`);
  return { bit: low, bits: high > low ? high - low + 1 : undefined };
}

/** Lists print hex as `8000h`, too. */
function rawText(text: string): string {
  return text.trim().replace(/^([\da-f]+)h$/i, '0x$1');
}

export function parseInvalid(text: string, row: ModbusPoint): ModbusPoint['invalid'] {
  if (!text.trim()) return undefined;
  return text.split(/[,;]/).map((part) => {
    if (typeOf(row) === 'string') return part.trim();
    const raw = rawText(part);
    if (valuesMeantBy(row, raw).length === 0)
      throw new InputError(`"${raw}" is not a raw value of this ${typeOf(row)}`);
    return String(Number(raw)) === raw && Math.abs(Number(raw)) <= Number.MAX_SAFE_INTEGER ? Number(raw) : raw;
  });
}

export function statesText({ states = {} }: ModbusPoint): string {
  return Object.entries(states)
    .map(([key, name]) => `${key} = ${name}`)
    .join('\n');
}

/** A line for each, as `0 = Stopped`. */
export function parseStates(text: string, row: ModbusPoint): ModbusPoint['states'] {
  const states = new Map<string, string>();
  for (const line of text.split('\n').filter((each) => each.trim())) {
    const [, given = '', name] = /^\s*(-?[\w.]+)(?:\s*[=:]\s*|\s+)([^=:\s].*?)\s*$/.exec(line) ?? [];
    const key = rawText(given);
    if (!name) throw new InputError(`Write "${line.trim()}" as a raw value and its name, such as 0 = Stopped`);
    if (stateMeantBy(row, key).length === 0) throw new InputError(`"${given}" is not a raw value of this point`);
    if (states.has(key)) throw new InputError(`${given} has two names`);
    states.set(key, name);
  }
  return states.size > 0 ? Object.fromEntries(states) : undefined;
}
