import fc from 'fast-check';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { checkProject } from '../../../project/check/project';
import { compareSettings } from '../../../project/compare/compare';
import { openProject } from '../../../project/open';
import { saveProject } from '../../../project/save';
import { projectOf, siteOf } from '../../../sim/testing/sites';
import { renumberingRefusal } from '../analysis/renumbering';
import { asi } from '../family';
import { standInFor } from '../objects/list';
import { airHandler, withChapters } from '../testing/defined';
import { ANALOG_OUTPUT, CODES, COUNTER, STATE } from '../testing/made-up';
import { controllerWith } from '../testing/rig';
import { accept } from './accept';
import { readChapters } from './chapter/read';
import { proposeMatches } from './matching';
import { redefine } from './redefine';
import { formatShape, parseShape } from './shape';
import { settleSuspect, suspectedHandles } from './suspects';

const definitionIn = (text) => readChapters(text).chapters[0].definition;
const configured = (controller, setup) =>
  produce(controller, (draft) => Object.entries(setup).forEach(([point, value]) => asi.configure(draft, point, value)));
const obstacles = (controller) => asi.obstacles(controller).map(({ message }) => message);

function run(controller, setup = {}) {
  const { site, read, set, wait } = siteOf({ controllers: [configured(controller, setup)] });
  wait('3s');
  const unsimulated = (point) => site.device('ahu').unsimulated(point);
  return {
    read: (point) => read(`ahu/${point}`),
    set: (point, value) => set(`ahu/${point}`, value),
    wait,
    unsimulated,
  };
}

describe('a defined object', () => {
  const blank = withChapters(controllerWith({ 'LOG-01.enabled': 1 }), COUNTER);
  const counter = configured(blank, {
    'CNT-00.enabled': 1,
    'CNT-00.edge': 2,
    'CNT-00.preset': -5,
    'CNT-00-03': 'LOG-01-00-IFLoB0S',
  });

  test('is kept by its names, opens again, and lies where its chapter says', () => {
    const { project } = openProject(saveProject(projectOf({ controllers: [counter] })));
    expect(project.controllers[0].objects.CNT[0]).toEqual({
      enabled: true,
      edge: 'Both',
      preset: -5,
      pulseHandle: 'LOG-01-00-IFLoB0S',
    });
    expect(checkProject(project).filter(({ point }) => !point?.startsWith('LOG'))).toEqual([]);
    expect(asi.setting(counter, 'CNT-00-01')).toBe(0b101);
  });

  test('is compared by name, and is not simulated', () => {
    expect(compareSettings(counter, configured(counter, { 'CNT-00.edge': 0 }))).toMatchObject([
      { name: 'CNT-00 · Edge', left: 'Both', right: 'Rising' },
    ]);
    expect(run(counter).unsimulated('CNT-00.total')).toContain('not simulated');
  });

  test('has real handles, which follow a renumbering', () => {
    expect(asi.references(counter, [])).toContainEqual({ reader: 'CNT-00.pulseHandle', source: 'LOG-01.binaryOutput' });
    const moved = produce(counter, (draft) => asi.remap(draft, (block) => block.replace('LOG-01', 'LOG-00')));
    expect([renumberingRefusal(counter), moved.objects.CNT[0].pulseHandle]).toEqual([undefined, 'LOG-00-00-IFLoB0S']);
  });

  test('with a value that does not fit, or an unknown setting, opens and is reported', () => {
    const damaged = produce(
      counter,
      (draft) => void Object.assign(draft.objects.CNT[0], { edge: 'Sideways', colour: 3 }),
    );
    const { project } = openProject(saveProject(projectOf({ controllers: [damaged] })));
    const messages = checkProject(project).map(({ severity, message }) => `${severity} ${message}`);
    expect(messages).toContain('error CNT-00: Edge: "Sideways" is not one of: Rising, Falling, Both');
    expect(messages).toContain('warning CNT-00: Counter has no setting "colour". It is kept as it is.');
  });

  test('is set aside where the unit has other sizes', () => {
    const uploaded = withChapters(
      controllerWith({}, { layouts: { CNT: { size: 2, dynamic: 1, attributes: 7 } }, allocation: { CNT: 1 } }),
      COUNTER,
    );
    expect(asi.point(uploaded, 'CNT-00.edge')).toBeUndefined();
    expect(asi.check(uploaded, [])[0].message).toContain('the unit has 1 dynamic and 6 static words');
  });

  test('takes its values along when it is corrected, unless they came from a unit', () => {
    const corrected = definitionIn(COUNTER.replace('LO bit 1,2', 'HI bit 1,2'));
    const uploaded = { ...counter, layouts: { CNT: { size: 2, dynamic: 1, attributes: 5 } } };
    const after = [counter, uploaded].map((one) => produce(one, (draft) => void accept(draft, corrected)));
    expect(after.map((one) => asi.setting(one, 'CNT-00-01'))).toEqual([0x0401, 0x0005]);
  });

  test("loses none of a unit's bits, coming or going", () => {
    const layouts = { ANO: { size: 2, dynamic: 3, attributes: 10 } };
    const word = fc.oneof(
      fc.nat(0xfe).map((low) => low + 0x3100),
      fc.nat(40),
    );
    fc.assert(
      fc.property(fc.array(word, { minLength: 7, maxLength: 7 }), (words) => {
        const raw = controllerWith(Object.fromEntries(words.map((value, at) => [`ANO-00-${3 + at}`, value])), {
          layouts,
          selectCodes: CODES,
        });
        const defined = withChapters(raw, ANALOG_OUTPUT);
        expect(words.map((_, at) => asi.setting(defined, `ANO-00-${3 + at}`) & 0xffff)).toEqual(words);
        expect(produce(defined, (draft) => void redefine(draft, 'ANO', undefined))).toEqual(raw);
      }),
      { seed: 3, numRuns: 20 },
    );
  });

  test('whose bytes are a handle or numbers goes by what they hold', () => {
    const either = withChapters(controllerWith({}, { selectCodes: CODES }), `${COUNTER}Attr-3 Least\nAttr-4 Most`);
    const stored = (setup) => configured(either, setup).objects.CNT[0];
    expect(stored({ 'CNT-00.least': 300, 'CNT-00.most': 900 })).toEqual({ least: 300, most: 900 });
    expect(stored({ 'CNT-00.pulseHandle': 'INP-01-00-WD_VAL' })).toEqual({ pulseHandle: 'INP-01-00-WD_VAL' });
  });
});

describe('a stand-in with a definition', () => {
  const VALVE = { 'ANO-00.enabled': 1, 'ANO-00.input': 'UTL-01-06-WD_VAL', 'UTL-01-06': 51 };

  test('is matched by name', () => {
    expect(proposeMatches(definitionIn(ANALOG_OUTPUT), standInFor('ANO'))).toEqual({
      ...{ value: 'Present Value', overridden: 'Override Status', enabled: 'Index Enable', input: 'Source Handle' },
      ...{ inputLow: 'Input Min', inputHigh: 'Input Max', outputLow: 'Output Min', outputHigh: 'Output Max' },
    });
  });

  test('proposes neither of two names that are as close, and no other Enable', () => {
    const text = ANALOG_OUTPUT.replace('Index Enable', 'Fast Enable').replace('Input Min', 'Upper Input');
    expect(Object.keys(proposeMatches(definitionIn(text), standInFor('ANO')))).not.toEqual(
      expect.arrayContaining(['enabled']),
    );
    expect(proposeMatches(definitionIn(text), standInFor('ANO')).inputHigh).toBeUndefined();
  });

  test('simulates as before, and spells out the range that it took for granted', () => {
    const matched = withChapters(controllerWith(VALVE), ANALOG_OUTPUT);
    expect([6, 7, 8].map((attribute) => asi.setting(matched, `ANO-00-${attribute}`))).toEqual([0x2000, 0xff00, 255]);
    const unit = run(matched);
    expect([unit.read('AO-01'), unit.unsimulated('AO-01'), unit.unsimulated('ANO-00.lastLevel')]).toEqual([
      2,
      undefined,
      expect.stringContaining('Last Level'),
    ]);
  });

  test("is overridden by the chapter's actions", () => {
    const unit = run(withChapters(controllerWith(VALVE), ANALOG_OUTPUT));
    const after = (action) => (unit.set('ANO-00.action', action), unit.wait('1s'), unit.read('ANO-00-01'));
    expect([1, 5, 6].map(after)).toEqual([0, 8, 0]);
  });

  test('moves the handles that read it, and blocks only for a setting that is used and has no counterpart', () => {
    const setup = {
      'SYS-00-12': 32_101,
      'STA-00.enabled': 1,
      'STA-00.occupied': '#1',
      'PID-00.stateHandle': 'STA-00-00-WD_VAL',
    };
    const later = STATE.replace('= 1 (0..0)', '= 2 (0..1)')
      .replace('Attr-0 Active', 'Attr-1 Active')
      .replace('Attr-1,2,3,4', 'Attr-10,11,12,13')
      .replace('= 9 (1..9)', '= 12 (2..13)');
    const matched = withChapters(controllerWith(setup, { selectCodes: CODES }), later);
    expect([matched.objects.PID[0].stateHandle, run(matched).read('STA-00-01'), obstacles(matched)]).toEqual([
      'STA-00-01-WD_VAL',
      2,
      [],
    ]);
    const warming = configured(matched, { 'STA-00.occupied': '', 'STA-00.morningReady': '#1' });
    expect([run(warming).read('STA-00'), obstacles(warming)]).toEqual([
      4,
      ['STA-00: Morning ready cannot be downloaded: it has no counterpart in the definition of State'],
    ]);
  });

  test('says what does not fit its counterpart', () => {
    const narrow = definitionIn(ANALOG_OUTPUT.replace('Attr-8 Input Max', 'Attr-8 LO Byte - Input Max'));
    const definition = { ...narrow, matches: proposeMatches(narrow, standInFor('ANO')) };
    const losses = accept(structuredClone(controllerWith({ ...VALVE, 'ANO-00.inputHigh': 1000 })), definition);
    expect(losses).toEqual([expect.stringContaining('Input high is 1000, which is lost')]);
  });

  test("is not simulated while a unit's settings are not matched to it", () => {
    const unmatched = produce(controllerWith(), (draft) => void accept(draft, definitionIn(ANALOG_OUTPUT)));
    expect(run(unmatched, { 'ANO-00-06': 0x2000 }).unsimulated('AO-01')).toContain('not matched');
  });

  test("keeps a schedule's holidays, with the Clock in another layout", () => {
    const clock =
      'Object Number = 12\nData Type = Byte\nDYNAMIC Attributes = 3\nSTATIC Attributes = 2\nAttr-0 Minutes\nAttr-1 Hours\nAttr-2 bit 6 - Holiday Status\nAttr-3 Holiday 1 Date\nAttr-4 Holiday 1 Month';
    const setup = {
      'CLK-00.holiday1Month': 1,
      'CLK-00.holiday1Day': 5,
      'SCH-00.holidayOff': 192,
      'TIM-00.trigger': 'CLK-00-04-IFLoB0S',
    };
    const matched = withChapters(controllerWith(setup), clock);
    const { read, wait } = siteOf({ controllers: [matched] }, {}, '2026-01-05T17:48:00');
    wait('1s');
    expect(['CLK-00-00', 'CLK-00-01', 'CLK-00-02', 'CLK-00-03', 'SCH-00'].map((point) => read(`ahu/${point}`))).toEqual(
      [48, 17, 64, 5, 1],
    );
    expect(matched.objects.TIM[0].trigger).toBe('CLK-00-02-IFLoB6S');
  });
});

describe('what stands in the way of a download', () => {
  test('is, for the air handler, one chapter and four codes', () => {
    const reasons = new Set(obstacles(airHandler()).map((message) => message.split('downloaded: ')[1]));
    expect([...reasons].sort()).toEqual([
      "Fieldbench has no definition of Analog Output yet. The vendor's chapter 15 has it.",
      ...['IFLoB0S', 'IFLoB4S', 'LB_ONLY', 'WD_VAL'].map(
        (select) => `the code of ${select} has not been learned from a unit`,
      ),
    ]);
    expect(obstacles(withChapters({ ...airHandler(), selectCodes: CODES }, ANALOG_OUTPUT))).toEqual([]);
  });

  test.each([
    [{ 'TIM-00.trigger': 'CLK-00-04-IFLoB0S' }, 'no definition of Clock'],
    [{ 'TIM-00.trigger': 'INP-00-00-0x77' }, 'did not come from a unit'],
    [{ 'SYS-00-12': 0 }, 'not an address'],
    [{ 'OUT-00.type': 99 }, 'does not take the value'],
  ])('includes %j', (setup, reason) => {
    expect(obstacles(controllerWith({ 'SYS-00-12': 32_101, ...setup }, { selectCodes: CODES }))).toEqual([
      expect.stringContaining(reason),
    ]);
  });
});

describe('raw words', () => {
  const layouts = { ANO: { size: 2, dynamic: 3, attributes: 10 } };
  const setup = {
    'PID-00.enabled': 1,
    'PID-00-52': 'INP-00-00-0x31',
    'ANO-00-03': 18,
    'ANO-00-04': 0x3101,
    'ANO-00-05': 5,
    'ANO-00-08': 255,
  };
  const uploaded = controllerWith(setup, { layouts });

  test('are pointed out where they look like a handle in that unit, and only there', () => {
    expect(suspectedHandles(uploaded)).toMatchObject([{ attribute: 3, text: 'PID-00-01-0x31' }]);
    expect(suspectedHandles(configured(uploaded, { 'ANO-00-03': 18 + 256 }))).toEqual([]);
  });

  test.each([
    [true, [{ reader: 'ANO-00.handleAtAttribute3', source: 'PID-00-01' }]],
    [false, []],
  ])('are settled by the word %s, and others may still hide', (isHandle, references) => {
    const settled = produce(uploaded, (draft) => void settleSuspect(draft, 'ANO', 3, isHandle));
    expect([
      suspectedHandles(settled),
      asi.references(settled, []).filter(({ reader }) => reader.startsWith('ANO')),
    ]).toEqual([[], references]);
    expect(renumberingRefusal(settled)).toContain('raw attributes');
  });
});

test('matches that nobody confirmed are told one by one, and those confirmed before are not', () => {
  let notes;
  const addTo = (controller) => produce(controller, (draft) => void (notes = asi.define([ANALOG_OUTPUT]).addTo(draft)));
  const defined = addTo(airHandler());
  expect(notes[0]).toContain('accepted unchecked');
  expect(notes).toContainEqual(expect.stringMatching(/^ {2}Output high = .* \(attribute 7, HI byte\)$/));
  addTo(defined);
  expect(notes).toEqual([]);
});

test('exported definitions come back as they were, and damaged ones are named', () => {
  const { file } = asi.define([COUNTER, STATE]);
  expect(asi.define([file]).file).toBe(file);
  const messages = [
    file.replace('"mask": 6,', '"mask": 5,'),
    file.replace('"mask": 6,', '"mask": "six",'),
    'Dear Sir',
  ].map((text) => asi.define([text]).findings[0][0].message);
  expect(messages).toEqual([
    'Counter: Edge needs bits that lie side by side',
    expect.stringContaining('definition 1, property 3, mask'),
    expect.stringContaining('no properties here'),
  ]);
});

test('any bits read back as they are shown', () => {
  for (const size of [1, 2])
    for (let first = 0; first < 16; first++)
      for (let last = first; last < 16; last++) {
        const mask = 2 ** (last + 1) - 2 ** first;
        expect(parseShape(formatShape({ mask }, size), size)).toEqual({ mask });
      }
  expect([formatShape({ mask: 0x0400 }, 2), formatShape({ mask: 0xf0 }, 1)]).toEqual(['HI bit 2', 'Bits 4..7']);
});
