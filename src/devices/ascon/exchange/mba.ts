// AC-Prograph's list of dynamic addresses (6.2). Its numbers are plain JBUS addresses.
import { InputError } from '../../../core/errors';
import type { Finding } from '../../../core/finding';
import { memoize } from '../../../core/memoize';
import { addressOf, areaAt, AREAS, databaseOf, netlistOf, variableOf } from '../model/configuration';
import type { AsconController } from '../model/controller';

export interface DynamicName {
  moduleType: string;
  tag: string;
  /** A pin is a wire's value, and a parameter is the user's. */
  kind: 'Pin' | 'Parm';
  number: number;
  name: string;
  jbus: number;
  type: 'word' | 'float';
}

interface Mba {
  names: DynamicName[];
  findings: Finding[];
}

const ENTRY = /^(pin|parm) ?\( ?(\d+) ?\) ?,([^:]*): ?(\S+) ?(.*)$/i;
const TYPES: Record<string, DynamicName['type']> = { register: 'word', 'double register': 'float' };

/** A line of no known form, such as a page's heading, is passed over. */
export function parseMba(lines: readonly string[]): Mba {
  const mba: Mba = { names: [], findings: [] };
  const note = (severity: Finding['severity'], line: number, message: string): void =>
    void mba.findings.push({ severity, message, span: { line, column: 1 } });
  let module: Pick<DynamicName, 'moduleType' | 'tag'> | undefined;
  for (const [index, line] of lines.entries()) {
    const text = line
      .replace(/^["“”]|["“”]$/g, '')
      .replace(/\s+/g, ' ')
      .trim();
    const [, heading = '', value = ''] = /^(module type|tag) ?: ?(.*)$/i.exec(text) ?? [];
    if (heading.toLowerCase() === 'module type') module = { moduleType: value, tag: '' };
    else if (heading) module = { moduleType: module?.moduleType ?? '', tag: value };
    else if (/^(pin|parm) ?\(|register$/i.test(text))
      try {
        if (!module) throw new InputError('No "Module Type" line comes before this one');
        const { form, ...entry } = parseEntry(text);
        const type = TYPES[form.toLowerCase()];
        if (type) mba.names.push({ ...module, ...entry, type: checkedType(type, entry.jbus) });
        else note('warning', index + 1, `${entry.name} is left out: "${form}" is not Register or Double Register`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        note('error', index + 1, error.message);
      }
  }
  if (mba.names.length === 0 && mba.findings.length === 0)
    note('error', 1, 'It names no address: an .mba file has lines such as "Pin(1), A : 40968 Double Register"');
  return mba;
}

function parseEntry(text: string): Pick<DynamicName, 'kind' | 'number' | 'name' | 'jbus'> & { form: string } {
  const [, kind, number, name = '', address = '', form = ''] = ENTRY.exec(text) ?? [];
  if (!kind || !form) throw new InputError('Expected the form "Pin(1), NAME : ADDRESS Register"');
  if (!/^\d+$/.test(address)) throw new InputError(`"${address}" is not an address`);
  const isPin = kind.toLowerCase() === 'pin';
  return { kind: isPin ? 'Pin' : 'Parm', number: Number(number), name: name.trim(), jbus: Number(address), form };
}

function checkedType(type: DynamicName['type'], jbus: number): DynamicName['type'] {
  const area = areaAt(jbus);
  if (!area || area === 'netlist' || area === 'menu')
    throw new InputError(`${jbus} is not a dynamic address: the variables lie from 36864 to 61439`);
  if (area === 'reals' && type === 'word') throw new InputError(`${jbus} is a real, which is a Double Register`);
  if (area === 'reals' && jbus % 2 !== 0) throw new InputError(`${jbus} is the second half of a real`);
  if (area === 'integers' && type === 'float') throw new InputError(`${jbus} is an integer, which is one Register`);
  return type;
}

/** Addresses move with each download, so the names hold only for the netlist that they were imported for. */
export function namesHold(controller: AsconController): boolean {
  return controller.mba?.netlist === netlistOf(controller);
}

const parsed = memoize(({ lines }: NonNullable<AsconController['mba']>) => parseMba(lines));

export function mbaOf({ mba }: AsconController): Mba {
  return mba ? parsed(mba) : { names: [], findings: [] };
}

/** The names in force, by address. Where a wire joins several pins, a parameter's name or else the first is taken. */
export const dynamicNames = memoize((controller: AsconController): ReadonlyMap<number, DynamicName> => {
  const names = new Map<number, DynamicName>();
  if (!namesHold(controller)) return names;
  for (const entry of mbaOf(controller).names) {
    const earlier = names.get(entry.jbus);
    if (!earlier || (earlier.kind === 'Pin' && entry.kind === 'Parm')) names.set(entry.jbus, entry);
  }
  return names;
});

/** Why the .mba file may not be this netlist's. It names no netlist, but a variable that this one lacks gives it away. */
export function mbaDoubt(controller: AsconController): string | undefined {
  const { mba } = controller;
  if (!mba) return undefined;
  if (!namesHold(controller))
    return `The netlist has changed since ${mba.name} was imported, so its names are off: import the new one`;
  const variables = databaseOf(controller).netlist.flatMap((word) => variableOf(word) ?? []);
  const used = new Set(variables.map(addressOf));
  const numbers = mbaOf(controller).names.filter(({ jbus }) => jbus < AREAS.strings.start);
  const stray = used.size > 0 ? numbers.find(({ jbus }) => !used.has(jbus)) : undefined;
  return (
    stray &&
    `${mba.name} may belong to another netlist: this one does not use ${stray.jbus}, its ${stray.tag} ${stray.name}`
  );
}
