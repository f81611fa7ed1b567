import { CODES } from './made-up';

const text = (name, from) => {
  const letters = [...name.slice(0, 16)].map((letter) => letter.charCodeAt(0));
  const words = Array.from(
    { length: Math.ceil(letters.length / 2) },
    (_, at) => letters[2 * at] + 256 * (letters[2 * at + 1] ?? 0),
  );
  return Object.fromEntries(words.map((word, at) => [from + at, word]));
};
const inWords = (at, object, index, attribute, select) => ({
  [at]: object + 256 * index,
  [at + 1]: attribute + 256 * CODES[select],
});
const inBytes = (at, object, index, attribute, select) => ({
  [at]: object,
  [at + 1]: index,
  [at + 2]: attribute,
  [at + 3]: CODES[select],
});
const contact = (name) => ({ 8: 17 * 256, 9: 1, 11: 1, ...text(name, 23) });
/** Conversion 50 is T3F, and units 13 are hundredths of a degree Fahrenheit. */
const thermistor = (name) => ({ 8: 256 + 50, 9: 1, 11: 1, 18: 13, ...text(name, 23) });
const WORKDAY = ((7 * 60) / 7.5) * 256 + (19.5 * 60) / 7.5;

/**
 * The air handler example as a `PlainUnit` must hold it, by object, index and attribute. It is worked out from the
 * manual's Properties sections and the made-up chapter. The Clock and Utility 0 are the unit's own.
 */
export const AIR_HANDLER = {
  1: [{ 11: 7540, 12: 32_101, 15: 9600, 16: 9600 }],
  3: [
    {
      6: 0x0701,
      7: 3 * 256 + 15,
      ...inWords(10, 20, 2, 0, 'IFLoB0S'),
      ...inWords(12, 5, 3, 0, 'WD_VAL'),
      ...text('Supply fan', 19),
    },
    { 6: 0x2111, 7: 300, 8: 120, ...inWords(10, 20, 3, 0, 'IFLoB0S'), ...text('Chiller request', 19) },
    { 6: 0x0111, ...inWords(10, 20, 4, 0, 'IFLoB0S'), ...text('Alarm lamp', 19) },
  ],
  4: [{ 4: WORKDAY, 5: WORKDAY, 6: WORKDAY, 7: WORKDAY, 8: WORKDAY, ...text('Occupied', 19) }],
  5: [
    ...['Supply air', 'Zone temperature', 'Outdoor air'].map(thermistor),
    ...['Fan proof', 'Freeze stat', 'Reset button'].map(contact),
  ],
  12: [{ 20: 7, 21: 4 }],
  15: [{ ...inWords(3, 18, 0, 1, 'WD_VAL'), 6: 0x2000, 7: 0xff00, 8: 255 }],
  16: [{ 5: 0x4841 }],
  18: [
    {
      ...{
        18: 3,
        19: 0x0105,
        22: 5800,
        25: 2500,
        26: 90,
        28: 60,
        29: 60,
        30: 7600,
        31: 7000,
        32: 65_536 - 500,
        33: 500,
      },
      ...{ 34: 10, 35: 10, 36: 255, 37: 255, 39: 10, ...text('Cooling valve', 72) },
      ...{ ...inWords(52, 5, 0, 0, 'WD_VAL'), ...inWords(54, 5, 1, 0, 'WD_VAL'), ...inWords(56, 21, 0, 0, 'LB_ONLY') },
    },
  ],
  20: [
    { 2: 128 + 3, ...inBytes(4, 5, 4, 0, 'WD_VAL'), ...inBytes(8, 20, 1, 0, 'IFLoB0S') },
    { 2: 128 + 5, ...inBytes(4, 20, 0, 0, 'IFLoB0S'), ...inBytes(8, 5, 5, 0, 'WD_VAL') },
    { 2: 128 + 5, ...inBytes(4, 4, 0, 0, 'WD_VAL'), ...inBytes(8, 20, 0, 0, 'IFLoB0S') },
    { 2: 128 + 16, ...inBytes(4, 18, 0, 1, 'WD_VAL'), 8: 255, 10: 51, 12: 26 },
    { 2: 128 + 3, ...inBytes(4, 20, 0, 0, 'IFLoB0S'), ...inBytes(8, 3, 0, 2, 'IFLoB4S') },
  ],
  21: [{ 3: 0x21, 4: 30, ...inBytes(5, 5, 3, 0, 'WD_VAL') }],
  22: [{ 5: 5 * 256 + 1, 6: 0x6512, ...inWords(10, 5, 1, 0, 'WD_VAL'), ...inWords(12, 5, 0, 0, 'WD_VAL') }],
  23: [{ 137: 0x0107, 138: 15, ...inWords(139, 5, 2, 0, 'WD_VAL') }],
};

/** Every static attribute of the unit that is not as `expected` has it, in words. What that leaves out is to be 0. */
export function departures(memory, sizes, expected) {
  return memory.flatMap((instances, object) =>
    (object === 0 ? [] : instances).flatMap((held, index) =>
      [...held].flatMap((value, attribute) => {
        const wanted = expected[object]?.[index]?.[attribute] ?? 0;
        return attribute < sizes[object][1] || value === wanted
          ? []
          : `${object}-${index}-${attribute} is ${value}, not ${wanted}`;
      }),
    ),
  );
}
