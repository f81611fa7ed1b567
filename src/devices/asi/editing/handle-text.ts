// What people type where a handle goes.
import { InputError } from '../../../core/errors';
import { parseValue } from '../../../core/format';
import { roundingOf } from '../../../core/rounding';
import { parseHandle } from '../model/handle';
import type { Instance } from '../model/instance';
import { points } from '../model/points';
import { handleTo } from '../model/references';
import type { Row } from '../model/row';
import { constantFormat } from '../objects/constants';
import { fractionOf } from './formula/counts';

const NUMBER = /^[-−+]?[\d.]+(,\d+)?\s*(°\w|%\w*|inWC|ppm|psi|k?Pa|GPM|V)?$/;

export function isConstantText(text: string): boolean {
  return text.startsWith('#') || NUMBER.test(text);
}

/** Takes a name, a number, an address or a whole handle. `note` says what the number became, if that is another. */
export function parseHandleText(instance: Instance, row: Row, text: string): { handle: string; note?: string } {
  if (NUMBER.test(text)) return parseNumber(instance, row, text);
  if (text === '' || /^(#|\w+-\d+-\d+-\w+$)/.test(text)) return { handle: text, note: wrapOf(instance, row, text) };
  const { controller } = instance.memory;
  const named = points(controller).filter(({ name }) => name.toLowerCase() === text.toLowerCase());
  const handle = handleTo(controller, named.length === 1 ? named[0]!.address : text);
  if (handle) return { handle };
  if (named.length > 1) throw new InputError(`"${text}" names ${named.map(({ block }) => block).join(' and ')}`);
  throw new InputError(`No point is named "${text}". Give a name, a number, or an address such as PID-00-22`);
}

function parseNumber(instance: Instance, row: Row, text: string): { handle: string; note?: string } {
  const format = constantFormat(instance, row);
  const counts = parseValue(text, format);
  const note = roundingOf(text, counts, format);
  // A factor that is rounded is wrong by far more than a setpoint that is.
  if (note && instance.object.code === 'CAL' && !format.units) {
    const [over, under] = fractionOf(parseFloat(text.replace(',', '.').replace('−', '-')));
    throw new InputError(
      `A constant is a whole number. For ${text}, multiply by ${over} and divide by ${under}, or type it in the formula`,
    );
  }
  return { handle: `#${counts}`, note };
}

function wrapOf(instance: Instance, row: Row, text: string): string | undefined {
  const handle = parseHandle(text);
  const wraps = handle && 'constant' in handle && handle.constant < 0 && !text.includes('-');
  return wraps && constantFormat(instance, row).min! < 0
    ? `${text} is taken as ${handle.constant}, since the word is signed.`
    : undefined;
}
