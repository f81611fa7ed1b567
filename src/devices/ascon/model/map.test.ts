import { expect, test } from 'vitest';
import { ascon } from '../family';
import { MAP } from './map';
import { widthOf } from './row';
import { rowOf } from './rows';

const span = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const covered = (rows) => rows.flatMap((row) => span(row.jbus, row.jbus + widthOf(row) - 1));
const registers = MAP.filter(({ type }) => type !== 'coil');
const coils = MAP.filter(({ type }) => type === 'coil');
const withRole = (rows, role) => covered(rows.filter((row) => row.role === role));

test('covers each address of the manual’s tables once', () => {
  expect(covered(coils)).toEqual(span(1, 116));
  expect(covered(registers)).toEqual([
    ...span(1, 82),
    ...span(151, 159),
    191,
    192,
    ...span(201, 620),
    651,
    ...span(670, 702),
  ]);
  expect(new Set(MAP.map(({ key }) => key)).size).toBe(MAP.length);
});

test('no coil is a setting, and only 65-72 and 77-108 can be written', () => {
  expect(withRole(coils, 'setting')).toEqual([]);
  expect(withRole(coils, 'command')).toEqual([...span(65, 72), ...span(77, 108)]);
});

test('the registers that must never be replayed are commands', () => {
  const tracking = [297, 298, 303, 304, 309, 310, 315, 316];
  const commands = [
    ...span(35, 42),
    ...span(79, 82),
    ...tracking,
    ...span(415, 528),
    ...span(617, 620),
    651,
    ...span(670, 702),
  ];
  expect(withRole(registers, 'command')).toEqual(commands);
  expect(withRole(registers, 'reading')).toEqual([...span(1, 34), ...span(43, 78), ...span(151, 159)]);
  const settings = ascon.settings({ id: 'ac', model: 'AC-20' });
  expect(commands.filter((jbus) => settings.includes(`R${jbus}`))).toEqual([]);
});

test('the last module of each kind is where the manual puts it', () => {
  const printed = `AI8.value R15, AO8.value R33, SDV4.computer R41, SDV4.modes R46, SDV4.controlling R71, SDV4.target R73,
    SDV4.local R75, SDV4.ratio R77, SDV4.computerMode R82, AI8.TFIL R215, DI16.delay R232, DO16.delay R248, SDV4.SLU R267,
    SDV4.SLD R269, SDV4.BETA R271, PID4.PBND R291, PID4.INT R293, PID4.DERT R294, PID4.CPID R296, MV4.CTRK R315,
    MV4.YMIN R317, MV4.YMAX R319, LMT4.LLO R333, LMT4.LHI R335, ALM8.VMIN R386, ALM8.VMAX R388, ALM8.HYS R390,
    ALM8.SLC R392, HCMV2.DBND R395, AO8.TFIL R411, FI.TFIL R413, CAIO4.IO8 R477, SELP2.ITEM R480, MV4.Y R487,
    PRG4.NPGM R519, PRG4.NSGM R521, PRG4.SRT R523, PRG4.TCYC R525, PRG4.ACYC R527, RTC.Saturday8 R584, DI32.delay R600,
    DO32.delay R616, SW4.commands R620, DI32.value C32, DO32.value C64, MV4.DAM C68, MV4.DCAM C72, MV4.hold C76,
    CDIO4.DIO8 C108, PRG4.run C115, PRG4.hold C116`;
  const pairs = printed.split(/,\s+/).map((pair) => pair.split(' '));
  expect(pairs.map(([key]) => [key, rowOf(key).address])).toEqual(pairs);
});

test('an address has one canonical spelling, and half a float has none', () => {
  const at = (address) => ascon.point({ id: 'ac', model: 'AC-20' }, address)?.address;
  expect(['r273', 'R0273', 'pid1.pbnd', 'R0xA008', 'R100'].map(at)).toEqual(['R273', 'R273', 'R273', 'R40968', 'R100']);
  expect(['R274', 'R0', 'R703', 'C117', 'R40969', 'R61440', 'constructor'].map(at)).toEqual(Array(7).fill(undefined));
});
