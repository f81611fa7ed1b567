import fc from 'fast-check';
import { expect, test } from 'vitest';
import { netlistOf, storedForm } from '../model/configuration';
import { ascon } from '../family';
import { parseMba } from './mba';
import { parseS19 } from './s19';
import { MBA, S19 } from '../testing/samples';
import { linesOf } from './text-file';

const faults = (line) => parseMba(MBA.with(2, line)).findings.map((f) => `${f.severity} ${f.span.line}: ${f.message}`);

test('reads each name, and passes over headings', () => {
  expect(parseMba(MBA)).toEqual({
    findings: [],
    names: [
      { moduleType: 'FI', tag: 'Flow', kind: 'Parm', number: 2, name: 'FHI', jbus: 0xa018, type: 'float' },
      { moduleType: 'FI', tag: 'Flow', kind: 'Parm', number: 3, name: 'SCAL', jbus: 0x9007, type: 'word' },
      { moduleType: '1LP', tag: 'Panel', kind: 'Pin', number: 1, name: 'PV', jbus: 0xa002, type: 'float' },
    ],
  });
});

test('reads an Italian tag as Windows saves it', () => {
  const file = Buffer.from(MBA.with(1, '"Tag:Umidità "').join('\r\n'), 'latin1');
  expect(parseMba(linesOf(file)).names[0].tag).toBe('Umidità');
});

test.each([
  ['" Pin(1), A : 4096B Double Register"', 'error 3: "4096B" is not an address'],
  ['" Pin(1), A : 40969 Double Register"', 'error 3: 40969 is the second half of a real'],
  ['" Pin(1), A : 40968 Register"', 'error 3: 40968 is a real, which is a Double Register'],
  ['" Pin(1), A : 36882 Double Register"', 'error 3: 36882 is an integer, which is one Register'],
  ['" Pin(1), A : 409680 Register"', 'error 3: 409680 is not a dynamic address: the variables lie from 36864 to 61439'],
  ['" Pin(1), A : 409', 'error 3: Expected the form "Pin(1), NAME : ADDRESS Register"'],
  ['" Pin(1), A : 45056 String"', 'warning 3: A is left out: "String" is not Register or Double Register'],
])('names the line and the cause for %s', (line, fault) => {
  expect(faults(line)).toEqual([fault]);
});

test('a changed netlist switches the names off, with a warning', () => {
  const base = { id: 'ac', model: 'AC-20', configuration: storedForm(parseS19(S19).database) };
  const named = { ...base, mba: { name: 'oven.mba', netlist: netlistOf(base), lines: MBA } };
  expect([ascon.point(named, 'R40984').name, ascon.check(named, [])]).toEqual(['Flow FHI', []]);
  const changed = { ...named, configuration: { netlist: ['0009 100C'] } };
  expect(ascon.point(changed, 'R40984').name).toBe('Real 12');
  expect(ascon.check(changed, [])[0].message).toMatch('The netlist has changed since oven.mba');
});

test('a damaged line never gives an address that it does not hold', () => {
  fc.assert(
    fc.property(
      fc.nat(MBA[2].length),
      fc.nat(3),
      fc.string({ maxLength: 3 }),
      fc.uint8Array(),
      (at, cut, put, noise) => {
        const line = MBA[2].slice(0, at) + put + MBA[2].slice(at + cut);
        for (const { jbus } of parseMba([MBA[0], line]).names) expect(line).toMatch(new RegExp(`:\\s*0*${jbus}\\s`));
        expect(parseMba(linesOf(noise)).findings).not.toEqual([]);
      },
    ),
    { seed: 5, numRuns: 500 },
  );
});

test('a file that names a variable which the netlist does not use gets a warning', () => {
  const base = { id: 'ac', model: 'AC-20', configuration: storedForm(parseS19(S19).database) };
  const lines = MBA.with(2, '" Parm(5),     TFIL:  41200 Double Register"');
  const [{ message }] = ascon.check({ ...base, mba: { name: 'old.mba', netlist: netlistOf(base), lines } }, []);
  expect(message).toBe('old.mba may belong to another netlist: this one does not use 41200, its Flow TFIL');
});
