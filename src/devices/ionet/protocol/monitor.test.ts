import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frameOf, ROUND, status, token } from '../testing/frames';
import { networkOf, PANEL, station } from '../testing/sources';
import { CANDIDATES } from './crc';
import { FrameReader, STAND_IN } from './frames';
import { Monitor, SHOW_ALL } from './monitor';

function heard(filter, ...frames) {
  const monitor = new Monitor();
  monitor.hear(0, Uint8Array.from(ROUND));
  Object.assign(monitor, { entries: [], filter: { ...SHOW_ALL, ...filter } });
  frames.forEach((frame, time) => monitor.hear(time, Uint8Array.from(frame)));
  return monitor;
}

const times = ({ entries }) => entries.map(({ time }) => time);

test.each(
  Object.entries({
    ARC: 0xbb3d,
    MODBUS: 0x4b37,
    USB: 0xb4c8,
    'MAXIM-DOW': 0x44c2,
    UMTS: 0xfee8,
    CMS: 0xaee7,
    XMODEM: 0x31c3,
    'IBM-3740': 0x29b1,
    'SPI-FUJITSU': 0xe5cc,
    GENIBUS: 0xd64e,
    KERMIT: 0x2189,
    MCRF4XX: 0x6f91,
    'IBM-SDLC': 0x906e,
    DNP: 0xea82,
  }),
)('CRC-16/%s gives its published check value', (name, check) => {
  const crc = CANDIDATES.find((each) => each.name === `CRC-16/${name}, from the FF, high byte first`);
  expect(crc.of(Buffer.from('123456789'))).toEqual([check >> 8, check & 0xff]);
});

test('the CRC is found from three different frames, and not from one that repeats', () => {
  const reader = new FrameReader();
  const checks = (...frames) => reader.read(Uint8Array.from(frames.flat())).map(({ check }) => check);
  expect(checks(token(0), token(0), token(0), token(1))).toEqual(Array(4).fill('unchecked'));
  expect(checks(token(2), token(3).with(7, 0))).toEqual(['good', 'bad']);
  expect(reader.crc.found.name).toBe('CRC-16/XMODEM, from the count, high byte first');
});

test('bits 0 and 1 of the first byte are the first input', () => {
  const [{ frame }] = heard({}, status(4, 0b11100100)).entries;
  expect(frame).toMatchObject({ source: 4, destination: 5, control: 9 });
  expect(frame.inputs.slice(0, 5)).toEqual([0, 1, 2, 3, 1]);
});

test('the filters are those of section 7.3', () => {
  const zones = (data) => frameOf(4, 255, 0x0a, 3, 7, data);
  const frames = [token(4), token(4), status(4, 0), token(4), status(4, 0), status(4, 1), token(5), zones(1), zones(1)];
  expect(times(heard({}, ...frames))).toHaveLength(9);
  expect(times(heard({ show: 'different' }, ...frames))).toEqual([0, 2, 3, 4, 5, 6, 7]);
  expect(times(heard({ show: 'changes' }, ...frames))).toEqual([2, 5, 7]);
  expect(times(heard({ show: 'none', stations: { 5: 'all' } }, ...frames))).toEqual([6]);
  expect(times(heard({ paused: true }, ...frames))).toEqual([]);
  expect([...heard({ rawBytes: true }, [1, 2, 3]).entries[0].bytes]).toEqual([1, 2, 3]);
});

test('a rewind forgets the inputs and the messages that have not happened yet', () => {
  const monitor = heard({}, token(4), status(4, 0b10));
  expect(monitor.stations.get(4)).toMatchObject({ time: 1, inputs: expect.arrayContaining([2]) });
  monitor.rewind(0);
  expect([monitor.entries.map(({ time }) => time), monitor.stations.size]).toEqual([[0], 0]);
});

test('a frame that is cut short is counted, gives no values, and does not spoil the next', () => {
  const { badCrcs, entries, stations } = heard({}, status(4, 0).slice(0, 10), status(5, 0));
  expect([badCrcs, entries.map(({ frame }) => frame.check), stations.has(4)]).toEqual([1, ['bad', 'good'], false]);
});

test('whatever the noise and the pieces, exactly the frames that were sent are accepted', () => {
  const noise = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0xff, 0x02, 0x04, 0x0d)), { maxLength: 20 });
  const parts = fc.array(fc.tuple(noise, fc.nat(127), fc.nat(255)), { maxLength: 8 });
  const accepted = (list, size) => {
    const bytes = [
      ...list.flatMap(([junk, source, first]) => [...junk, ...status(source, first)]),
      ...Array(70).fill(0),
    ];
    const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
      bytes.slice(at * size, (at + 1) * size),
    );
    const good = heard({}, ...pieces).entries.filter(({ frame }) => frame.check === 'good');
    expect(good.map((entry) => [...entry.bytes])).toEqual(
      list.map(([, source, first]) => status(source, first).slice(2)),
    );
  };
  fc.assert(fc.property(parts, fc.integer({ min: 1, max: 40 }), accepted), { seed: 4 });
});

test('the simulation’s frames have the manual’s lengths and rates, and carry each change', () => {
  const { site, set, wait } = networkOf(station(0, ...PANEL), station(1), station(4));
  wait('60s');
  set('c4/I7', 'A');
  wait('12s');
  const monitor = new Monitor(STAND_IN.crc);
  for (const { time, bytes } of site.device('c1').inspect('traffic 59000').turns) monitor.hear(time, bytes);
  const frames = monitor.entries.filter(({ time }) => time > 60_000).map(({ frame }) => frame);
  const tokens = frames.filter(({ control }) => control === 9);
  expect(new Set(tokens.map((frame) => `${frame.source}>${frame.destination}`))).toEqual(
    new Set(['0>1', '1>4', '4>0']),
  );
  expect(new Set(tokens.map(({ bytes }) => bytes.length + 2))).toEqual(new Set([8, 17]));
  expect(frames.filter(({ zones }) => zones?.panel === 3)).toHaveLength(6);
  expect(frames.filter(({ source, inputs }) => source === 1 && inputs)).toHaveLength(2);
  expect(frames.flatMap(({ source, inputs }) => (source === 4 && inputs ? STAND_IN.codes[inputs[6]] : []))).toEqual([
    'A',
    'A',
    'A',
  ]);
  expect(monitor.badCrcs).toBe(0);
});
