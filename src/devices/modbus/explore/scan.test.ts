import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { startBench } from '../../../link/testing/bench';
import { bytes } from '../../../link/testing/memory-port';
import { writesOn } from '../../../link/testing/meter';
import { modbus } from '../family';
import { wordsOfRange } from '../model/ranges';
import { exception } from '../protocol/frames';
import { answerRequest } from '../sim/slave';
import { framed } from '../testing/frames';
import { interpretationsOf } from './interpretations';
import { blocksOf, isAnswered, mapTable } from './map';
import { scanTable } from './scan';

const addressesOf = ({ address, count }) => Array.from({ length: count }, (_, index) => address + index);
const within = (blocks) => (address) => blocks.some(([first, last]) => address >= first && address <= last);

/** A unit whose registers hold their own addresses. `takes` is whatever else it asks of a read. */
async function scanOf(has, { count = 1000, step = 1, takes = (_range) => true } = {}) {
  let reads = 0;
  const ask = async (range) => (
    reads++,
    addressesOf(range).every(has) && takes(range) ? addressesOf(range) : 'Refused'
  );
  const stretches = [];
  for await (const stretch of scanTable({ table: 'holding', address: 0, count, step }, ask)) stretches.push(stretch);
  const blocks = blocksOf({ stretches, step }).filter(isAnswered);
  return { stretches, reads, blocks: blocks.map(({ address, count }) => [address, address + count - 1]) };
}

test('it maps exactly the addresses that answer, whatever the blocks and the longest read', async () => {
  const block = fc.tuple(fc.nat(399), fc.nat(200)).map(([first, more]) => [first, first + more]);
  await fc.assert(
    fc.asyncProperty(fc.array(block, { maxLength: 5 }), fc.integer({ min: 1, max: 125 }), async (blocks, longest) => {
      const { stretches } = await scanOf(within(blocks), { count: 400, takes: ({ count }) => count <= longest });
      const all = addressesOf({ address: 0, count: 400 });
      expect(stretches.flatMap(addressesOf)).toEqual(all);
      expect(stretches.flatMap(({ values = [] }) => values)).toEqual(all.filter(within(blocks)));
    }),
    { seed: 2, numRuns: 60 },
  );
});

test('in steps, it finds both edges of a block by halving', async () => {
  const blocks = [
    [1037, 1411],
    [40_001, 40_122],
  ];
  const found = await scanOf(within(blocks), { count: 65_536, step: 100 });
  expect(found.blocks).toEqual(blocks);
  // Two reads at each of 656 steps, and a few dozen for the four edges.
  expect(found.reads).toBeLessThan(2 * 656 + 60);
});

test('it finds 32-bit values that can only be read whole', async () => {
  const takes = ({ address, count }) => address % 2 === 0 && count % 2 === 0 && count <= 80;
  for (const step of [1, 10]) expect((await scanOf(within([[14, 213]]), { step, takes })).blocks).toEqual([[14, 213]]);
});

describe('over the link', () => {
  const SCAN = { tables: ['holding', 'coil'], from: 0, to: 59, step: 1 };

  async function online(read, ignores = (_reply) => false) {
    const answer = (request) => {
      const reply = answerRequest(request, 1, { read, write() {} });
      return ignores(reply) ? undefined : reply;
    };
    const controllers = [{ id: 'm', model: 'Modbus', link: { timeout: '400ms' } }];
    const bench = await startBench({ families: [modbus], controllers, device: framed(answer) });
    await bench.online('m');
    return bench;
  }

  function meter(table, address, count) {
    if (table === 'coil') throw exception(1);
    if (!addressesOf({ address, count }).every(within([[10, 29]]))) throw exception(2);
    return addressesOf({ address, count }).map((each) => each % 2);
  }

  test('it only reads, and exports its map', async () => {
    const bench = await online(meter);
    const map = await bench.finish(bench.link.runProcedure('m', 'scan', SCAN));
    expect(mapTable(map).slice(1)).toEqual([
      ['holding', 0, 9, '40001', '40010', 10, 'Illegal address', null],
      ['holding', 10, 29, '40011', '40030', 20, 'Answers', 10],
      ['holding', 30, 59, '40031', '40060', 30, 'Illegal address', null],
      ['coil', 0, 59, '00001', '00060', 60, 'Illegal function', null],
    ]);
    expect(bench.port.sent.filter(({ bytes }) => bytes[1] === 1)).toHaveLength(1);
    expect(writesOn(bench)).toEqual([]);
  });

  test('it maps a unit that ignores what it lacks, and stops when the unit has gone', async () => {
    let gone = false;
    const bench = await online(meter, (reply) => gone || reply[1] > 0x80);
    const scanning = bench.link.runProcedure('m', 'scan', { ...SCAN, tables: ['holding'] });
    await bench.until(() => bench.port.sent.some(({ bytes }) => bytes[3] === 40), 600_000);
    gone = true;
    const map = await bench.finish(scanning);
    expect(map.stopped).toBe('The unit stopped answering');
    expect(blocksOf(map)).toMatchObject([
      { problem: 'No reply', count: 10 },
      { address: 10, count: 20 },
      { count: 10 },
    ]);
  });

  test('Cancel keeps what it had found, and says that the map is not whole', async () => {
    const bench = await online(meter);
    const scanning = bench.link.runProcedure('m', 'scan', SCAN).catch(() => undefined);
    await bench.until(() => bench.unit('m').job?.progress?.done > 30);
    await bench.finish(Promise.all([bench.link.cancel('m'), scanning]));
    const rows = mapTable(bench.events.at(-1));
    expect([rows[2][6], rows.at(-1)]).toEqual(['Answers', ['The scan did not finish: Cancelled']]);
  });

  test('a unit that answers long reads with zeros is scanned and explored by its true values', async () => {
    const bench = await online((_, address, count) =>
      addressesOf({ address, count }).map((each) => (count > 16 ? 0 : each + 1)),
    );
    const map = await bench.finish(bench.link.runProcedure('m', 'scan', { ...SCAN, tables: ['holding'], to: 299 }));
    expect(blocksOf(map)).toMatchObject([{ values: addressesOf({ address: 1, count: 300 }) }]);
    const [{ value }] = await bench.read('m/holding:0-99');
    expect(wordsOfRange('holding', value)).toEqual(addressesOf({ address: 1, count: 100 }));
  });

  test('registers are read by their addresses, with no point defined', async () => {
    const bench = await online(meter);
    expect(await bench.read('m/holding:10-12', 'm/holding:13', 'm/holding:28-31')).toMatchObject([
      { value: '0000 0001 0000', quality: 'good' },
      { value: 1, quality: 'good' },
      { quality: 'bad', problem: expect.stringContaining('Illegal address') },
    ]);
  });
});

test('"Find devices" tries each framing and mode, and asks what it finds for its identification', async () => {
  // It has only the basic objects, and gives them in two parts.
  const text = (words) => [words.length, ...Buffer.from(words)];
  const replies = {
    '2b0e0200': [0xab, 2],
    '2b0e0100': [0x2b, 0x0e, 1, 1, 0xff, 2, 2, 0, ...text('Company identification'), 1, ...text('Product code XX')],
    '2b0e0102': [0x2b, 0x0e, 1, 1, 0, 0, 1, 2, ...text('V2.11')],
    11: [...bytes('11 07 B4 FF'), ...Buffer.from('LMB31')],
  };
  const answer = ([unit, ...pdu]) =>
    unit === 2 ? Uint8Array.of(2, ...(replies[Buffer.from(pdu).toString('hex')] ?? [0x83, 2])) : undefined;
  for (const ascii of [false, true]) {
    const bench = await startBench({ families: [modbus], controllers: [{ id: 'm', model: 'Modbus' }] });
    const unit = framed(answer, modbus.protocol.wire.framer({ ascii }));
    bench.port.device = (request) => (bench.port.settings.framing === '8E1' ? unit(request) : undefined);
    const range = { from: 1, to: 2, bauds: [9600], framings: ['8N1', '8E1'], ascii: [false, true], timeout: 100 };
    await bench.finish(bench.link.search('m', 'a', range));
    const { found } = bench.link.state().search;
    expect(found).toMatchObject([{ address: 2, framing: '8E1', ascii }]);
    expect(found[0].facts.map(({ label, text }) => `${label}: ${text}`)).toEqual([
      'Vendor: Company identification',
      'Product code: Product code XX',
      'Revision: V2.11',
      'Server ID: LMB31',
    ]);
  }
});

test('registers are shown under every type and order that they suffice for', () => {
  const all = interpretationsOf({ table: 'input', address: 4 }, [0xe979, 0x42f6], 2).flat();
  const find = (type, order) => all.find(({ row }) => row.type === type && row.order === order);
  expect(find('float32', 'CDAB')).toMatchObject({
    text: '123.456',
    unlikely: false,
    row: { table: 'input', address: 4 },
  });
  expect(find('float32', undefined).unlikely).toBe(true);
  expect([find('int16', undefined).text, find('bcd16', undefined).text]).toEqual(['-5767', undefined]);
  expect(find('uint64', undefined)).toBeUndefined();
});
