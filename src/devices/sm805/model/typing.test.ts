import { produce } from 'immer';
import { expect, test } from 'vitest';
import { analogIn, calculated, controllerOf } from '../testing/rtu';
import { pasteCells, typeCell } from './typing';

const controller = controllerOf({ 1: analogIn(0, { A: 'LEVEL', AC: 2 }), 2: calculated('DIG IN', 'CTRLR') });
const typed = (letter, number, text) =>
  produce(controller, (draft) => typeCell(draft, { letter, number, text })).lines[number][letter];

test('a whole number is counts, a decimal point means engineering units, and a line goes by its name', () =>
  expect([typed('L', 1, '650'), typed('L', 1, '6.5'), typed('L', 1, '1,25'), typed('T', 2, 'level')]).toEqual([
    650, 650, 125, 1,
  ]));

test('a value that the line’s type cannot hold is refused', () => {
  expect(() => typed('T', 2, '181')).toThrow('limit of 180');
  expect(() => typed('W', 1, '4')).toThrow('12 bit unipolar');
  expect(() => typed('T', 2, 'FLOW')).toThrow('No line is named "FLOW"');
});

test('a pasted line reference or bit that the line’s type cannot hold is refused', () => {
  const paste = (number, cells) => () =>
    produce(controller, (draft) =>
      pasteCells(
        draft,
        Object.entries(cells).map(([letter, text]) => ({ number, letter, text })),
      ),
    );
  expect(paste(2, { T: '999' })).toThrow('T2: 999 is past the limit of 180');
  expect(paste(3, { U: '99', P: 'INTERNAL', Q: 'DIG IN' })).toThrow('U3: 99 is past the limit of 15');
  expect(paste(1, { U: '99' })).not.toThrow();
});

test('a pasted reading does not become a value at power-up', () => {
  const entries = (number, Q) =>
    Object.entries({ C: '77', E: 'ALARM', P: 'INTERNAL', Q }).map(([letter, text]) => ({ number, letter, text }));
  const { lines } = produce(controller, (draft) =>
    pasteCells(draft, [...entries(3, 'ANL IN'), ...entries(4, 'ANL OUT')]),
  );
  expect([lines[3].C, lines[4].C]).toEqual([undefined, 77]);
});

test('a pasted 6.00 is refused where it could mean 600 counts, even if DEC.PT. comes after it', () => {
  const pasted = (cells) =>
    produce(controller, (draft) =>
      pasteCells(
        draft,
        Object.entries({ P: 'INTERNAL', Q: 'ANL IN', ...cells }).map(([letter, text]) => ({ number: 3, letter, text })),
      ),
    ).lines[3].L;
  expect(() => pasted({ L: '6.00', AC: '2' })).toThrow('L3: "6.00" as counts shows as 0.06');
  expect([pasted({ L: '6.00', AC: '0' }), pasted({ L: '600', AC: '2' })]).toEqual([6, 600]);
});
