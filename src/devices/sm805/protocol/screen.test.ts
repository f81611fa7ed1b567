import fc from 'fast-check';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { check } from '../model/check';
import { analogIn, controllerOf } from '../testing/rtu';
import { keyInSheet, seenChanges, takeSeen, unseenCells } from './key-in';
import { mergePage, readPage } from './screen';

// Laid out as the manual's pictures of the online screen are.
const FIRST = [
  ' Station 1  Barrack  TABLE1_DATA-CUR/SUM  Monday 13:20',
  '     PT.NAME   PT TYPE  CURSTATE  ALM ENBL  ALARM  UNACK',
  '  1  MAJR ALM  DIG IN   OFF       En',
  '  2  AC PWRIN  ANL IN       12.4  VOLT      ALARM  UNACK',
  '  3            DIG IN   OFF       Dis',
];
const SECOND = [
  '    │HI LIMIT│LO LIMIT│ALM ENBL│HW TYPE │PT TYPE│MOD ADDR│REG/PT│RANGE/FS',
  '  2 │    26.0│     8.5│En      │INTERNAL│ANL IN │       0│     5│    27.5',
  '  3 │        │        │Dis     │INACTIVE│DIG IN │       0│    #?│       0',
];
const merged = (...screens) => screens.reduce((seen, screen) => mergePage(seen.lines, readPage(screen)), { lines: {} });

test('pages are merged by line number and heading, in whole counts, and what cannot be read stays unseen', () => {
  const { lines, unreadable } = merged(FIRST, SECOND);
  expect(lines).toEqual({
    1: { A: 'MAJR ALM', Q: 'DIG IN', N: 'En' },
    2: { A: 'AC PWRIN', Q: 'ANL IN', Z: 'VOLT', L: 260, M: 85, N: 'En', P: 'INTERNAL', S: 0, T: 5, U: 275 },
    3: { A: '', Q: 'DIG IN', N: 'Dis', P: 'INACTIVE', S: 0, U: 0 },
  });
  expect(unreadable).toEqual(['T3']);
  expect([1, 2, 3].map((number) => unseenCells({ lines }, number).join(' '))).toEqual([
    'P',
    'AC V W X AB AD AE AF AG AH',
    '',
  ]);
});

test('other screens, and rows that do not line up, give nothing', () => {
  for (const title of ['TABLE2_DATA', 'HISTORICAL DATA', "File=YESTERDAY'S"])
    expect(readPage([title, ...SECOND]).size).toBe(0);
  expect(readPage([SECOND[0], '  2       2222222222 En']).size).toBe(0);
});

test('the key-in sheet lists what differs or is unseen, with the type first', () => {
  const seen = { lines: merged(FIRST, SECOND).lines };
  Object.assign(seen.lines[2], { AC: 1, V: 0, W: 1, X: 0, AB: 'daily', AD: 0, AE: 0, AF: 0, AG: 0 });
  const controller = controllerOf(
    { 2: analogIn(5, { A: 'MAINS', Q: 'AVERAGE', U: 275, W: 1, L: 260, M: 90, AC: 1, Z: 'VOLT' }) },
    { seen },
  );
  const listed = (of) =>
    keyInSheet(of).map(({ line, letter, was, value }) => `${letter}${line.number} ${was} > ${value}`);
  expect(listed(controller)).toEqual(['Q2 ANL IN > AVERAGE', 'A2 AC PWRIN > MAINS', 'M2 85 > 90', 'AH2 undefined > 0']);
  expect(listed(produce(controller, (draft) => takeSeen(draft, seenChanges(controller))))).toEqual([
    'AH2 undefined > 0',
  ]);
});

test('the key-in sheet clears a module address and a bit position that must be 0', () => {
  const seen = { lines: { 1: { P: 'EXP I/O', Q: 'DIG IN', S: 3, U: 5 } } };
  const cells = keyInSheet(controllerOf({ 1: { P: 'INTERNAL', Q: 'PWI 3-15' } }, { seen }));
  expect(cells.filter(({ letter }) => letter === 'S' || letter === 'U')).toMatchObject([
    { was: 3, value: 0 },
    { was: 5, value: 0 },
  ]);
});

test('a damaged screen never gives a cell that the table cannot hold', () => {
  const damage = fc.array(fc.tuple(fc.nat(2), fc.nat(75), fc.string({ maxLength: 5 })), { maxLength: 6 });
  const property = fc.property(damage, (edits) => {
    const screen = edits.reduce(
      (rows, [row, at, text]) => rows.with(row, rows[row].slice(0, at) + text + rows[row].slice(at + text.length)),
      SECOND,
    );
    const lines = Object.fromEntries(
      Object.entries(merged(screen).lines).map(([number, cells]) => [number, { ...cells, P: 'INACTIVE' }]),
    );
    expect(check(controllerOf(lines))).toEqual([]);
  });
  fc.assert(property, { seed: 805 });
});
