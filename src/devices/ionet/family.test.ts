import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { dipswitchesOf } from './model/dipswitches';
import { ionet } from './family';
import { programOf } from './model/program';
import { PANEL, sourceOf, station } from './testing/sources';

describe('a network’s warnings', () => {
  test.each([
    [station(1, 'O1 = I9/1A OR INF'), [], /no controller 9/],
    [station(1, 'O1 = I9/1A OR INF'), [{ ...station(9), bus: 'other' }], /no controller 9/],
    [station(1, 'O1 = Z3:1A OR ZNF'), [], /no panel 3/],
    [station(1, 'O1 = Z3:1A OR ZNF'), [station(0, 'RZDU=3', 'RZDP=0')], /No controller transmits the zones of panel 3/],
    [station(1, 'O1 = Z3:65A OR ZNF'), [{ ...station(0, ...PANEL), panelType: 'F3200' }], /F3200 has 64 zones/],
    [station(1), [{ ...station(1), id: 'twin' }], /Duplicate address: twin/],
    [station(1, ...PANEL), [station(0, ...PANEL)], /Duplicate panel number: c0/],
    [station(12), [station(5), station(7, 'MXST=11')], /locked out.*c7, has MXST = 11/],
    [station(32), [station(31)], /locked out/],
    [station(1), [{ ...station(0), baud: 9600 }], /neither hears the other/],
    [{ ...station(1, 'O17 = TRUE'), outputBoards: 1 }, [], /O17 has no output board/],
  ])('%#', (controller, peers, message) => {
    expect(ionet.check(controller, peers)).toEqual([
      expect.objectContaining({ severity: 'warning', message: expect.stringMatching(message) }),
    ]);
  });
});

test('a problem in a source has its line’s path and its span', () => {
  expect(ionet.check(station(1, 'O1 = V0'), [])).toMatchObject([
    { path: ['source', 18], span: { line: 19, column: 6 } },
  ]);
});

test('a new controller gets a free address, its network’s baud rate, and a source with no problems', () => {
  const peers = [0, 1].map((address) => ({ ...station(address), baud: '1200-modem' }));
  const added = produce({ id: 'new', model: 'IO-NET' }, (draft) => ionet.adopt(draft, peers));
  expect(added).toMatchObject({ address: 2, baud: '1200-modem', source: expect.arrayContaining(['LRTS = 24']) });
  expect(ionet.check(added, peers)).toEqual([]);
});

test('references lead to the controller that has the input or the panel', () => {
  expect(
    ionet.references(station(1, 'O1 = I1/2A OR I2/7S AND Z3:5F OR V1'), [station(0, ...PANEL), station(2)]),
  ).toEqual([
    { reader: 'O1', source: 'I2' },
    { reader: 'O1', source: 'I7', controller: 'c2' },
    { reader: 'O1', source: 'Z3:5', controller: 'c0' },
    { reader: 'O1', source: 'V1' },
  ]);
});

test('remap rewrites what is read, and nothing else', () => {
  const moved = { V1: 'V10', I2: 'I3' };
  const { source } = produce(station(1, 'O1 = v1+I1/2A+I2/2A ; V1'), (draft) =>
    ionet.remap(draft, (at) => moved[at] ?? at),
  );
  expect(source[18]).toBe('O1 = V10+I1/3A+I2/2A ; V1');
});

test('an import takes its address from ADDR, and exports as it came', () => {
  const bytes = Buffer.from(`${sourceOf('ADDR = 5').join('\r\n')}\x1a`);
  const { controller, findings } = ionet.source.read(bytes, { id: 'imported', model: 'IO-NET' });
  expect([controller.address, findings]).toEqual([5, []]);
  expect(Buffer.from(ionet.source.write(controller).bytes)).toEqual(bytes);
});

test('the dipswitches are those of section 5.5', () => {
  const on = (controller) =>
    dipswitchesOf(programOf(controller)).map((block) => block.map(({ on }) => Number(on)).join(''));
  expect(on(station(5, 'O1 = TRUE'))).toEqual(['10100000', '10000000']);
  expect(on({ ...station(127, 'O1 = TRUE'), baud: 4800, pullup: 'low', standalone: true })).toEqual([
    '11111111',
    '00101000',
  ]);
  expect(on({ ...station(0), baud: '1200-modem' })).toEqual(['00000001', '10011000']);
});
