// The points that a formula can name.
import { InputError } from '../../../../core/errors';
import type { Instance } from '../../model/instance';
import { point, points } from '../../model/points';
import { handleTo } from '../../model/references';
import { find } from '../../model/settings';
import { variableRows } from '../../objects/calculated-point/steps';
import { variableTerm, type Constant, type Operand } from '../../objects/calculated-point/term';
import type { ReadName } from './parse';

const ADDRESS = /^[A-Z][A-Z\d]{2}-\d+(-\d+(-\w+)?|\.\w+)?/i;
const END = /^\s*($|[-+*/(),;−×÷^])/;
const MOST_LISTED = 4;

/** Takes the longest of a variable's letter, a point's name and an address; else a part of just one name. */
export function namesFor(instance: Instance): ReadName {
  const { controller } = instance.memory;
  const named = points(controller).filter(({ address }) => find(controller, address)?.instance.used);
  return (text) => {
    const lower = text.toLowerCase();
    const starts = (name: string): boolean => lower.startsWith(name.toLowerCase()) && END.test(text.slice(name.length));
    const longest = Math.max(0, ...named.flatMap(({ name }) => (starts(name) ? name.length : [])));
    const variable = variableRows(instance).find(({ key }) => starts(key.slice(-1)));
    if (variable && longest <= 1) {
      const address = instance.target(variable)?.address;
      if (address) requireNumber(instance, address);
      return { length: 1, leaf: variableTerm(instance, variable) };
    }
    const [address] = ADDRESS.exec(text) ?? [];
    if (address && address.length >= longest && find(controller, address))
      return { length: address.length, leaf: operandAt(instance, address) };

    const typed = longest > 0 ? text.slice(0, longest) : /^[^-+*/(),;−×÷^]*/.exec(text)![0].trim();
    const matches = named.filter(({ name }) =>
      longest > 0 ? name.toLowerCase() === typed.toLowerCase() : name.toLowerCase().includes(typed.toLowerCase()),
    );
    const main = matches.filter((match) => match.address === find(controller, match.block!)?.address);
    const [found, other] = main.length > 0 ? main : matches;
    if (!found) throw new InputError(`No point is named "${typed}". ${hintFor(text.slice(typed.length), typed)}`);
    if (!other) return { length: typed.length, leaf: operandAt(instance, found.address) };
    const listed = matches.slice(0, MOST_LISTED).map(({ name, block }) => `${name} (${block})`);
    throw new InputError(`"${typed}" could be ${listed.join(' or ')}. Give more of the name, or the address`);
  };
}

function hintFor(after: string, typed: string): string {
  if (after.trimStart().startsWith('(')) return 'The functions are min, max, average, abs and limit';
  if (/[<>=]/.test(typed)) return 'To compare two values, use a Logic block';
  if (/^\d/.test(typed)) return 'Write a number with no units, and * to multiply';
  return 'Give a name, a variable from X and A to E, or an address such as PID-00-22';
}

function operandAt(instance: Instance, address: string): Operand | Constant {
  const { controller } = instance.memory;
  const { name, format, block } = requireNumber(instance, address);
  const handle = handleTo(controller, address);
  if (!handle) throw new InputError(`No handle can take just ${name}`);
  if (block === instance.address)
    throw new InputError('A formula cannot read its own registers, which its steps overwrite. Set the steps by hand');
  return { kind: 'operand', handle, format: format.kind === 'number' ? format : { kind: 'number' } };
}

function requireNumber({ memory }: Instance, address: string): NonNullable<ReturnType<typeof point>> {
  const found = point(memory.controller, address)!;
  if (found.format.kind === 'flag')
    throw new InputError(`${found.name} is on or off, not a number. A Logic selector turns it into one of two`);
  return found;
}

/** The point that an operand's handle reads. A handle's text is also an address. */
export function nameOf({ memory }: Instance, { handle, variable = '' }: Operand): string {
  return (handle && point(memory.controller, handle)?.name) || variable;
}
