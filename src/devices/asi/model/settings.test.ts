import fc from 'fast-check';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../core/errors';
import { openProject } from '../../../project/open';
import { CODES } from './catalog';
import { asi } from '../family';
import { formatHandle, parseHandle } from './handle';
import { MODELS } from './models';
import { overlap } from './row';
import { programOf, removeInstance } from './settings';
import { controllerWith, inputOf } from '../testing/rig';

const SIMULATED = CODES.filter((code) => code !== 'ALO' && programOf(controllerWith()).object(code).fidelity !== 'raw');

/** Some object's first instance, with any words in its static attributes. */
const anyInstance = fc.constantFrom(...SIMULATED).chain((code) => {
  const { size, dynamic, attributes } = programOf(controllerWith()).object(code).layout;
  const any = fc.nat(size === 1 ? 0xff : 0xffff);
  // A low byte of 255 makes a handle a constant.
  const value = fc.oneof(
    fc.nat(21),
    any,
    any.map((word) => word | 0xff),
  );
  const writes = fc.array(fc.tuple(fc.integer({ min: dynamic, max: attributes - 1 }), value), {
    minLength: 1,
    maxLength: 12,
  });
  return writes.map((pairs) => ({
    code,
    setup: Object.fromEntries(pairs.map(([attribute, word]) => [`${code}-00-${attribute}`, word])),
  }));
});

const open = (controller) =>
  openProject(JSON.stringify({ format: 'fieldbench', version: 1, controllers: [controller] }));

describe("the file's form", () => {
  test('has named properties, choices by name, handles as text, and no defaults', () => {
    const { objects } = controllerWith({
      'OUT-00-06': 0x2111,
      'OUT-00-10': 'inp-0-0-wd_val',
      'OUT-00-07': 30,
      'SCH-00-04': 0x389c,
      'SYS-00-15': 9600,
    });
    expect(objects).toEqual({
      OUT: {
        0: { enabled: true, type: 'Standard', input: 'INP-00-00-WD_VAL', minimumTimesEnable: true, minimumOnTime: 30 },
      },
      SCH: { 0: { mondayOn: '07:00', mondayOff: '19:30' } },
    });
  });

  test('keeps bits that no property names, raw objects and unknown fields', () => {
    const base = { objects: { INP: { 0: { colour: 'red' } } } };
    const { objects } = controllerWith({ 'INP-00-09': 0x8007, 'ALR-01-11': 5 }, base);
    expect(objects).toEqual({
      INP: { 0: { enabled: true, attributes: { 9: 0x8006 }, colour: 'red' } },
      ALR: { 1: { attributes: { 11: 5 } } },
    });
  });

  test('gives back every attribute that was written, after saving and opening', () => {
    fc.assert(
      fc.property(anyInstance, ({ setup }) => {
        const [opened] = open(controllerWith(setup)).project.controllers;
        for (const [address, value] of Object.entries(setup)) expect(asi.setting(opened, address) & 0xffff).toBe(value);
      }),
      { seed: 1, numRuns: 120 },
    );
  });

  test("keeps a constant's unused index byte, until the handle is written anew", () => {
    const raw = controllerWith({ 'CAL-00-10': 0x07ff, 'CAL-00-11': 1234, 'LOG-00-05': 9, 'LOG-00-04': 255 });
    expect(raw.objects).toEqual({
      CAL: { 0: { variableX: '#1234', attributes: { 10: 0x0700 } } },
      LOG: { 0: { inputA: '#0', attributes: { 5: 9 } } },
    });
    expect(controllerWith({ 'CAL-00-10': '#5' }, raw).objects.CAL).toEqual({ 0: { variableX: '#5' } });
  });

  test('keeps a handle that is written before its type', () => {
    expect(controllerWith({ 'INP-00-12': 'UTL-01-00-IFHiB2S', ...inputOf(0x2100) }).objects.INP[0].countReset).toBe(
      'UTL-01-00-IFHiB2S',
    );
  });

  test('is refused, with the place, where a value does not fit', () => {
    const [refusal] = open({ id: 'a', model: 'ASIC/2-7540', objects: { INP: { 3: { type: 'Analogue' } } } }).refusals;

    expect(refusal.message).toMatch(/INP.*3.*type.*"Analogue" is not one of/);
  });
});

test('two settings that apply together never share a bit', () => {
  fc.assert(
    fc.property(anyInstance, fc.constantFrom(...MODELS.slice(0, 4)), ({ code, setup }, { id }) => {
      const instance = programOf(controllerWith(setup, { model: id })).instance(code, 0);
      const rows = instance.object.properties.filter((row) => row.role === 'setting' && instance.applies(row));
      expect(
        rows.flatMap((row, place) =>
          rows
            .slice(0, place)
            .filter((other) => overlap(row, other))
            .map((other) => `${row.key} ${other.key}`),
        ),
      ).toEqual([]);
    }),
    { seed: 2, numRuns: 150 },
  );
});

test('any settings can be described and checked', () => {
  fc.assert(
    fc.property(anyInstance, ({ setup }) => {
      const controller = controllerWith(setup);
      for (const { point } of asi.check(controller, [])) expect(asi.point(controller, point)).toBeDefined();
    }),
    { seed: 4, numRuns: 100 },
  );
});

describe('names', () => {
  test("the controller's 16 characters follow the name, until they are set apart", () => {
    const named = controllerWith({ 'INP-00.name': 'Discharge air temperature' });
    expect([named.objects.INP[0], asi.setting(named, 'INP-00.storedName')]).toEqual([
      { name: 'Discharge air temperature' },
      'Discharge air te',
    ]);
    const apart = controllerWith({ 'INP-00.storedName': 'DAT', 'INP-00.name': 'Supply air' }, named);
    expect(apart.objects.INP[0]).toEqual({ name: 'Supply air', storedName: 'DAT' });
  });

  test('a name is an address too', () => {
    const controller = controllerWith({ 'INP-02.name': 'Supply air', 'INP-02-08': 0x0132 });
    expect(asi.point(controller, 'Supply air')).toMatchObject({
      address: 'INP-02.value',
      format: { scale: 0.01, units: '°F' },
    });
    expect(asi.point(controller, 'Supply air.lowLimit').address).toBe('INP-02.lowLimit');
  });
});

test('remapping follows handles and indexes', () => {
  const controller = controllerWith({
    ...inputOf(0x0141),
    'INP-00-17': 1,
    'OUT-00-06': 0x0111,
    'OUT-00-10': 'UTL-01-06-IFLoB0S',
  });
  const moved = produce(controller, (draft) => asi.remap(draft, (block) => (block === 'UTL-01' ? 'UTL-03' : block)));
  expect(asi.references(moved, []).map(({ source }) => source)).toEqual(['UTL-03-06-IFLoB0S', 'UTL-03']);
});

test('only the last instance is freed when it is removed', () => {
  const controller = controllerWith({ 'SCH-00-04': 1, 'SCH-01-04': 1 });
  expect(
    [0, 1].map((index) => produce(controller, (draft) => removeInstance(draft, 'SCH', index)).allocation.SCH),
  ).toEqual([2, 1]);
});

test('any text is either a handle that reads back the same, or a clear error', () => {
  const pieces = fc.array(
    fc.constantFrom('INP', 'LG2', '41', '-', '-', '00', '256', '#', '0x', 'WD_VAL', 'IFLoBOS', ' ', '7', 'e'),
    { maxLength: 9 },
  );
  const shaped = fc
    .tuple(fc.constantFrom('INP', 'x', '255'), fc.nat(300), fc.nat(300), fc.constantFrom('2_BYTE', '0x1F', 'IFHiB8S'))
    .map((parts) => parts.join('-'));
  fc.assert(
    fc.property(
      fc.oneof(
        pieces.map((parts) => parts.join('')),
        shaped,
        fc.string(),
      ),
      (text) => {
        let handle;
        try {
          handle = parseHandle(text);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          return;
        }
        expect(parseHandle(formatHandle(handle))).toEqual(handle);
      },
    ),
    { seed: 6, numRuns: 1000 },
  );
});
