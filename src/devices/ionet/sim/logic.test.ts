import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseSource } from '../language/source';
import { spell, subjectOf } from '../language/syntax';
import { networkOf, station } from '../testing/sources';

const TICK = 1.008;
const controller = (...lines) => networkOf(station(1, ...lines));
/** Within the one tick by which a delay may start late, and an input's two scans. */
const ticks = (count, slack = 1.1) =>
  expect.toSatisfy((seconds) => Math.abs(seconds - count * TICK) <= slack, `${count} ticks`);

const counter = (stages, gate = '') =>
  Array.from({ length: stages }, (_, n) => [
    `V${132 + n} = (V${132 + n} XOR (^V${131 + n}.V${151 + n}))${gate}`,
    `V${151 + n} = V${131 + n}`,
  ]).flat();
const longCounter = (stages) => ['T5[178,2] = NOT T5.V130', 'V131 = T5', ...counter(stages, '.V130')];
const ON_15_OFF_6 = ['V162 = I1/1S', 'V160 = ((V132.^V133.V134).^V160) + (V160.^(^V132.V133))'];

describe('the manual’s timer examples', () => {
  test('1: off for 20 s and on for 30 s', () => {
    const { nextChange } = controller('T4[20,30] = NOT T4', 'O32 = T4');
    expect([1, 2, 3, 4].map(() => nextChange('c1/O32'))).toEqual([20, 30, 20, 30].map((n) => ticks(n, 0.02)));
  });

  test('2: one pulse for each rise of the input', () => {
    const { set, wait, nextChange } = controller(
      'V1 = I1/1S',
      'V2 = NOT T1',
      'T1[10,20] = NA(V2;V1) AND NOT T1 AND V1',
      'O32 = T1',
    );
    for (let round = 0; round < 2; round++) {
      set('c1/I1', 'S');
      expect([1, 2, 3].map(() => nextChange('c1/O32'))).toEqual([ticks(10), ticks(20), Infinity]);
      set('c1/I1', 'N');
      wait('2s');
    }
  });

  test('3: each stage of the counter doubles the period', () => {
    const { nextChange } = controller('T5[13,2] = NOT T5', 'V131 = T5', ...counter(5));
    for (const [variable, period] of Object.entries({ V132: 15, V133: 30, V134: 60, V135: 120, V136: 240 })) {
      nextChange(`c1/${variable}`);
      expect(nextChange(`c1/${variable}`)).toEqual(ticks(period, 0.05));
    }
  });

  test('4: off for 30 minutes and on for 15, with V130 FALSE for one pass each time', () => {
    const { nextChange, read } = controller(
      ...longCounter(4),
      'V160 = ((^V132.V133.^V134.V135).^V160) + (V160.^(V132.^V133.V134))',
      'V130 = ^(V160 XOR V161)',
      'V161 = V160',
      'O32 = V160',
    );
    for (const minutes of [30, 15, 30, 15]) {
      expect(nextChange('c1/O32')).toEqual(ticks(minutes * 60));
      expect([read('c1/V130'), nextChange('c1/V130')]).toEqual([0, 0.036]);
    }
  });

  test('5: on after 15 minutes true, and off after 6 minutes false', () => {
    const { set, wait, nextChange } = controller(
      ...longCounter(5),
      ...ON_15_OFF_6,
      'V130 = ^((^V162.^V160) + (V162.V160) + (V160 XOR V161))',
      'V161 = V160',
      'O32 = V160',
    );
    set('c1/I1', 'S');
    wait('10min');
    set('c1/I1', 'N');
    wait('10s');
    set('c1/I1', 'S');
    expect([nextChange('c1/O32'), nextChange('c1/O32')]).toEqual([ticks(900), Infinity]);
    set('c1/I1', 'N');
    expect(nextChange('c1/O32')).toEqual(ticks(360));
  });

  test('6: on after 15 minutes for 6, then off until the input rises again', () => {
    const { set, wait, nextChange } = controller(
      ...longCounter(5),
      ...ON_15_OFF_6,
      'V163 = ((^V160.V161) + V163).V162',
      'V130 = ^((^V162.^V160) + (V160 XOR V161) + V163)',
      'V161 = V160',
      'O32 = V160',
    );
    for (let round = 0; round < 2; round++) {
      set('c1/I1', 'S');
      expect([1, 2, 3].map(() => nextChange('c1/O32'))).toEqual([ticks(900), ticks(360), Infinity]);
      set('c1/I1', 'N');
      wait('5s');
    }
  });
});

describe('NA', () => {
  test('a second NA, reset on every other pass, gives the first several resets', () => {
    const { set, wait, read } = controller('V1 = NOT V1', 'V2 = NA(V1; I1/1S, I1/2S)', 'O32 = NA(V2; I1/3S, I1/4S)');
    const after = (input) => {
      set(`c1/I${input}`, 'S');
      wait('2s');
      return read('c1/O32');
    };
    expect([3, 1, 4, 2].map(after)).toEqual([1, 0, 1, 0]);
  });

  test('a set beats a reset in the same pass', () => {
    const { set, nextChange } = controller('O1 = NA(I1/1S; I1/2S)');
    set('c1/I1', 'S');
    set('c1/I2', 'S');
    expect([nextChange('c1/O1'), nextChange('c1/O1')]).toEqual([0.6, Infinity]);
  });

  test('a state that holds from power-up is no new alarm', () => {
    expect(controller('O1 = NA(I1/1S; I1/2N, O2F)').nextChange('c1/O1')).toBe(Infinity);
  });
});

/** Section 3.3 taken word for word: every pass is run, on the syntax tree, with timers that count down. */
function interpreter(lines) {
  const { equations, operands } = parseSource(lines);
  const [values, timers, alarms] = [new Map(), new Map(), new Map()];
  const inputs = { field: ['N', 'N'], seen: ['N', 'N'], accepted: ['N', 'N'] };
  const value = (node) => {
    if (node.kind === 'NOT') return !value(node.operand);
    if (node.kind === 'I') return inputs.accepted[node.number - 1] === node.state;
    if (node.kind === 'NA') {
      const [alarm, now] = [alarms.get(node), [node.reset, ...node.sets].map(value)];
      const [reset, ...sets] = now.map((on, at) => on && !alarm.before[at]);
      return Object.assign(alarm, { before: now, on: sets.includes(true) || (alarm.on && !reset) }).on;
    }
    if (!node.left) return !!values.get(subjectOf(node)) !== spell(node).endsWith('F');
    const [a, b] = [value(node.left), value(node.right)];
    return { AND: a && b, OR: a || b, XOR: a !== b }[node.kind];
  };
  for (const node of equations.flatMap((equation) => equation.alarms))
    alarms.set(node, { on: false, before: [node.reset, ...node.sets].map(value) });
  const millisecond = (now) => {
    if (now % 1008 === 0) for (const [name, left] of timers) timers.set(name, Math.max(0, left - 1));
    if (now % 300 === 0) {
      inputs.accepted = inputs.field.map((state, at) => (state === inputs.seen[at] ? state : inputs.accepted[at]));
      inputs.seen = [...inputs.field];
    }
    return now % Math.max(10, operands.length) === 0;
  };
  const pass = () => {
    for (const { target, delays, value: expression } of equations) {
      const [name, input] = [subjectOf(target), value(expression)];
      if (delays && input !== !!values.get(name) && !timers.has(name))
        timers.set(name, input ? delays.start : delays.stretch);
      if (delays && input !== !!values.get(name) && timers.get(name) > 0) continue;
      timers.delete(name);
      values.set(name, input);
    }
  };
  return { values, inputs, millisecond, pass };
}

test('gates that sleep give what a plain interpreter gives', () => {
  const operand = fc.constantFrom('V1', 'V2', 'T1', 'T2', 'O1N', 'O1F', 'I1/1A', 'I1/2A', 'I1/2N');
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 2 },
      operand,
      tie('expression').map((inner) => `^${inner}`),
      fc.tuple(operand, operand, operand).map(([reset, a, b]) => `NA(${reset};${a},${b})`),
      fc
        .tuple(tie('expression'), fc.constantFrom('.', '+', ' XOR '), tie('expression'))
        .map((parts) => `(${parts.join('')})`),
    ),
  }));
  const target = fc.constantFrom('V1', 'V2', 'O1', 'T1[2,1]', 'T2[0,2]');
  const program = fc.array(
    fc.tuple(target, expression).map((sides) => sides.join('=')),
    { minLength: 1, maxLength: 6 },
  );
  const events = fc.array(fc.tuple(fc.nat(1), fc.constantFrom('N', 'A'), fc.nat(2500)), { minLength: 3, maxLength: 8 });
  const agree = (lines, steps) => {
    const [{ site, set, read }, plain] = [controller(...lines), interpreter(lines)];
    for (const [input, state, duration] of steps) {
      set(`c1/I${input + 1}`, state);
      plain.inputs.field[input] = state;
      for (let now = site.now + 1; now <= site.now + duration; now++) if (plain.millisecond(now)) plain.pass();
      site.advance(site.now + duration);
      for (const name of ['V1', 'V2', 'O1', 'T1', 'T2'])
        expect(read(`c1/${name}`)).toBe(Number(!!plain.values.get(name)));
    }
  };
  fc.assert(fc.property(program, events, agree), { seed: 4, numRuns: 150 });
});
