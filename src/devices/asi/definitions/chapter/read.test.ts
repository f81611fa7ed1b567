import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ANALOG_OUTPUT, COUNTER, STATE } from '../../testing/made-up';
import { faultsOf } from '../faults';
import { readChapters } from './read';

const HEAD = (type) =>
  `Object Number = 31\nData Type = ${type}\nDYNAMIC Attributes = 1 (0..0)\nSTATIC Attributes = 39 (1..39)\nAttr-0 Level\n`;
const read = (lines, type = 'Word') => readChapters(HEAD(type) + lines).chapters[0];
const brief = ({ name, attribute, kind, mask }) => `${name} ${attribute} ${kind ?? mask.toString(16)}`;
const placed = (lines, type) => read(lines, type).definition.properties.slice(1).map(brief).join('; ');

test('a chapter gives its sizes, and its properties with their choices', () => {
  const [{ definition, sources, unplaced, doubts }] = readChapters(COUNTER).chapters;
  expect(definition).toEqual({
    ...{ number: 26, name: 'Counter', size: 2, dynamic: 1, attributes: 5 },
    properties: [
      { name: 'Total', attribute: 0, mask: 0xffff },
      { name: 'Index Enable', attribute: 1, mask: 1 },
      { name: 'Edge', attribute: 1, mask: 6, choices: { 0: 'Rising', 1: 'Falling', 2: 'Both' } },
      { name: 'Preset', attribute: 2, mask: 0xffff, signed: true },
      { name: 'Pulse Handle', attribute: 3, kind: 'handle' },
    ],
  });
  expect([sources, unplaced, doubts]).toEqual([[6, 8, 9, 13, 14], [], []]);
});

describe('a word object', () => {
  test.each([
    ['Attr-2 Times\nLO BYTE **Wait** (seconds)\nHI Byte = Rest', 'Wait 2 ff; Rest 2 ff00'],
    ['Attr-2 Wait\nHI Byte - Spare', 'Wait 2 ff'],
    ['Attr-2 Times\nLO Byte - Spare\nHI Byte Reserved', ''],
    ['Attr-2 HI Byte - Flags\n- HI Bit 0- **Warm** (FW740E1.6)\nHI bit 5,6 = Speed', 'Warm 2 100; Speed 2 6000'],
    ['Attr-2 Setup\nLOMSNBL Mode (0..15)\nHI_LS_NBL - Stage\nHIMSABL Last', 'Mode 2 f0; Stage 2 f00; Last 2 f000'],
    ['Attr-2 – LO Bit 0 – Warm\nAttr-3, HI - Stage', 'Warm 2 1; Stage 3 ff00'],
    ['Attr-2 Range LO Byte - Least HI Byte - Most', 'Least 2 ff; Most 2 ff00'],
    ['Attr-2 Month (LO Byte)\nAttr-2 Day - HI Byte', 'Month 2 ff; Day 2 ff00'],
    ['Attr-2 (HI Byte) Day\nAttr-3 Time\nLO - Hour\nHI - Minute', 'Day 2 ff00; Hour 3 ff; Minute 3 ff00'],
    ['Attr-2 - 24 Hour Total\nAttr-3-4 Gate Handle', '24 Hour Total 2 ffff; Gate Handle 3 handle'],
    [
      'Attr-1 Kind\nObject 5 - Input\nAlarm Summary\nAttr-2 Wait\nStage Glossary\nAttr-9 Rest',
      'Kind 1 ffff; Wait 2 ffff',
    ],
    ['Attr-2\nWait', 'Wait 2 ffff'],
    ['| Attr-2 | Wait |\n### **Attr-3 Rest**', 'Wait 2 ffff; Rest 3 ffff'],
    ['Attr-2 Wait This is how long it waits before it starts.', 'Wait 2 ffff'],
    ['Attr-2,3 Gate Handle\nAttr-2 LO,Gate - Object\nAttr-3 HI, Gate - Select', 'Gate Handle 2 handle'],
    [
      'Attr-2 LO, Gate Object\nAttr-2 HI, Gate Index\nAttr-3 LO, Gate Attribute\nAttr-3 HI, Gate Select',
      'Gate Handle 2 handle',
    ],
    ['Attr-2 Gate Handle\nAttr-4 Wait', 'Gate Handle 2 handle; Wait 4 ffff'],
    ['Attr-2,3 Gate Source\nThis handle opens the gate.', 'Gate Source 2 handle'],
    ['Attr-2..5 Stage Handles', 'Stage Handle 1 2 handle; Stage Handle 2 4 handle'],
    ['Attr-2 Least\nAttr-3 Most\nAttr-2,3 Gate Handle', 'Least 2 ffff; Most 3 ffff; Gate Handle 2 handle'],
    ['Attr-2 to Attr-9 **Stage Name**', 'Stage Name 2 text'],
    ['Attr-2 Setup 2\n(Slow - type 1) **Wait**\n(Fast - type 2) Not Used', 'Wait 2 ffff'],
    ['Attr-2 Step 1\n...\nAttr-8 Step 4', 'Step 1 2 ffff; Step 2 4 ffff; Step 3 6 ffff; Step 4 8 ffff'],
    [
      'Attr-2 Flags\nLO bit 6 - Zone 1 On\n…\nHI bit 1 - Zone 4 On',
      'Zone 1 On 2 40; Zone 2 On 2 80; Zone 3 On 2 100; Zone 4 On 2 200',
    ],
    ['Attr-2 Wait\nAttr-2, LO bit 0, is set by the action.\nAttr-0,LoBit7 = 0', 'Wait 2 ffff'],
    [
      'Attr - l0 Flags\nL0 bit O - Warm\nHl blt l - Cold\nАttr-1l,12 Gate Hand1e',
      'Warm 10 1; Cold 10 200; Gate Handle 11 handle',
    ],
  ])('%j', (lines, expected) => expect(placed(lines)).toBe(expected));
});

describe('a byte object', () => {
  test.each([
    ['Attr-2 Setup\nbit 0 - Warm\nbits 45 - Speed\nLO bits 7 - Cold', 'Warm 2 1; Speed 2 30; Cold 2 80'],
    ['Attr-2 Counts\nLS_NBL (bits0..3) - Least\nMS_NBL (bits4..7) - Most', 'Least 2 f; Most 2 f0'],
    ['Attr-2,3 Band\nAttr-2 Band- LO Byte\nAttr-3 Band- HI Byte', 'Band 2 ffff'],
    ['Attr-2 Band - LO Byte\nAttr-3 Band - HI Byte', 'Band 2 ffff'],
    [
      'Attr-2,3,4,5 Gate Handle\nAttr-2 Gate Object\nAttr-5 Gate Select\nAttr-6 Wait',
      'Gate Handle 2 handle; Wait 6 ff',
    ],
  ])('%j', (lines, expected) => expect(placed(lines, 'BYTE')).toBe(expected));
});

test.each([
  ['Attr-99 Wait', 'the last attribute is 39'],
  ['Attr-2,7 Gate Handle', 'its attributes do not follow one another'],
  ['LO bit 9 - Warm', 'there is no bit 9'],
  ['Attr-?? Wait', 'its attribute or bit cannot be read'],
  ['Attr-1S Wait', 'its attribute cannot be read'],
  ['Gate Handle', 'it names a handle, and no attributes for it'],
  ['...', 'the series that it stands for could not be worked out'],
  ['Attr-0,1 Gate Handle', 'Gate Handle is partly dynamic and partly static'],
])('%j is listed as not placed', (source, reason) => {
  expect(read(source).unplaced).toEqual([{ line: 6, source, reason }]);
});

test('bits that follow an attribute which cannot be read are not given to the one before', () => {
  const { definition, unplaced, doubts } = read('Attr-1 Wait\nAttr-# Flags\nLO bit 0 - Warm\nAttr-3..39 Spare');
  expect(definition.properties.map(brief)).toEqual(['Level 0 ffff', 'Wait 1 ffff']);
  expect([unplaced.map(({ line }) => line), doubts]).toEqual([[7, 8], ['No line names attribute 2.']]);
});

test('a whole manual is taken apart, past its contents, its history and its page headings', () => {
  const history = ANALOG_OUTPUT.replace('Analog Output DYNAMIC', 'Object 33 - Monitor\nAttr-7 Old Range\n$&');
  const paged = history.replace('Attr-5 Input', 'Object 15 - Analog Output\n15-7 Object Definitions\n$&');
  const text = `Object 8 - State\t8-1\nObject 8 - State\nAttr-3 Mentioned\n${STATE}${paged}${STATE}`;
  const { chapters, skipped } = readChapters(text);
  const alone = [STATE, ANALOG_OUTPUT].map((one) => readChapters(one).chapters[0].definition.properties.map(brief));
  expect(chapters.map(({ definition }) => definition.properties.map(brief))).toEqual(alone);
  expect(skipped.map(({ reason }) => reason)).toEqual([expect.stringContaining('State is described a second time')]);
});

test('where firmware differ, the largest size is taken', () => {
  const head =
    'Object Number 9\nData Type WORD\nDYNAMIC Attributes 2 (0..1)\nSTATIC Attributes = 3 (2..4) FW700\n= 5 (2..6) FW740C';
  expect(readChapters(`${head}\nAttr-0 Level`).chapters[0].definition).toMatchObject({ dynamic: 2, attributes: 7 });
});

test('bare lines need to be told their object, and say what they guessed', () => {
  const text = 'Attr-0 Level\nAttr-1,2,3,4 Gate Handle';
  expect(readChapters(text).skipped[0].reason).toContain('which object');
  const [{ definition, doubts }] = readChapters(text, 9).chapters;
  expect([definition.number, definition.size, definition.attributes, doubts.length]).toEqual([9, 1, 5, 2]);
});

test('whatever is done to a chapter, what is read from it has no fault', () => {
  const lines = `${ANALOG_OUTPUT}${STATE}${COUNTER}...\nAttr-1..250 Part 3\nAttr-2 - ()`.split('\n');
  const line = fc.tuple(
    fc.constantFrom(...lines),
    fc.nat(40),
    fc.constantFrom('', '', '0', '9', ',', '..', ' HI ', '*'),
  );
  fc.assert(
    fc.property(fc.array(line, { minLength: 10, maxLength: 60 }), (picked) => {
      const text = picked.map(([whole, at, noise]) => whole.slice(0, at) + noise + whole.slice(at)).join('\n');
      expect(readChapters(text, 9).chapters.flatMap(({ definition }) => faultsOf(definition))).toEqual([]);
    }),
    { seed: 12, numRuns: 150 },
  );
});
