import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PARAMETERS, sourceOf } from '../testing/sources';
import { checkSource } from './check';
import { estimatePass, estimateRam } from './estimates';
import { parseSource } from './source';
import { spellExpression } from './syntax';

const check = (lines, target = {}) => checkSource(parseSource(lines), { firmware: '2.01', modem: false, ...target });
const brief = ({ span, severity, message }) => `${span.line}:${span.column} ${severity} ${message}`;
const errorsOf = (lines, target = {}) =>
  check(lines, target)
    .filter(({ severity }) => severity === 'error')
    .map(brief);
const range = (count, each) => Array.from({ length: count }, (_, index) => each(index + 1));

function withFixes(lines, target = {}) {
  const fixed = [...lines];
  for (const { fix } of check(lines, target).toReversed()) {
    const { line, column, endColumn } = fix?.span ?? {};
    if (fix) fixed[line - 1] = fixed[line - 1].slice(0, column - 1) + fix.text + fixed[line - 1].slice(endColumn - 1);
  }
  return fixed.join('\n').split('\n');
}

describe('the language', () => {
  test.each([
    ['V1 OR V2 AND V3', '(V1 OR (V2 AND V3))'],
    ['V1 OR V2 XOR V3 OR V4', '(((V1 OR V2) XOR V3) OR V4)'],
    ['NOT V1 AND V2', '(NOT V1 AND V2)'],
    ['^(v1.v2)+^^t3', '(NOT (V1 AND V2) OR NOT NOT T3)'],
    ['I1/1OORI255/32AANDNOTO32NXORZ63:528I', '((I1/1O OR (I255/32A AND NOT O32N)) XOR Z63:528I)'],
    ['INFORZNFANDIB1ORob2.IR4+PR5', '(((INF OR (ZNF AND IB1)) OR (OB2 AND IR4)) OR PR5)'],
    ['TRUEANDNOTFALSE ; comment', '(TRUE AND NOT FALSE)'],
    ['na (i1/1s ; o3f,Z0:124A , V15).NA(T1;ZNF); comment', '(NA(I1/1S; O3F, Z0:124A, V15) AND NA(T1; ZNF))'],
  ])('reads %s', (text, meaning) => {
    const { equations, problems } = parseSource([`\tO1=${text}`]);
    expect(problems).toEqual([]);
    expect(spellExpression(equations[0].value)).toBe(meaning);
  });

  test('takes a timer’s delays in either kind of bracket', () => {
    const { equations } = parseSource(['T1[15,25] = V1', 't128 ( 0 , 255 )=V1']);
    expect(equations.map(({ delays }) => delays)).toEqual([
      { start: 15, stretch: 25 },
      { start: 0, stretch: 255 },
    ]);
  });

  test('finds nothing wrong with parameters alone, or with comments after END', () => {
    expect(check([...PARAMETERS, '', ' end ; done', '; é', ''])).toEqual([]);
  });

  test('never throws, and places every problem within the text', () => {
    const pieces = 'O1 V2 T3 [1,2] = I1/1A Z1:2F NA ( ) ; , AND OR NOT ^ . END RZDU 9 0 / : IR é 😀'.split(' ');
    const line = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.array(fc.constantFrom(...pieces, ' '), { maxLength: 30 }).map((parts) => parts.join('')),
      fc.array(fc.constantFrom(...pieces, ' '), { maxLength: 12 }).map((parts) => `O1=${parts.join('')}`),
      fc.tuple(fc.constantFrom(...pieces), fc.nat(1200)).map(([piece, count]) => `O1=${piece.repeat(count)}`),
    );
    const inside = (lines) =>
      check(lines).every(({ span }) => span.column >= 1 && span.endColumn <= (lines[span.line - 1] ?? '').length + 1);
    fc.assert(fc.property(fc.array(line), inside), { seed: 4, numRuns: 400 });
  });
});

describe('the compiler’s errors', () => {
  test.each([
    ['O1 = I1/33A', 6, 'Range Error'],
    ['O1 = I256/1A', 6, 'Range Error'],
    ['V0 = TRUE', 1, 'Range Error'],
    ['O33 = TRUE', 1, 'Range Error'],
    ['O1 = V257', 6, 'Range Error'],
    ['O1 = T129', 6, 'Range Error'],
    ['O1 = Z64:1A', 6, 'Range Error'],
    ['O1 = Z1:529A', 6, 'Range Error'],
    ['O1 = IB3', 6, 'Range Error'],
    ['T1[1,256] = TRUE', 6, 'Range Error'],
    ['ADDR = 128', 8, 'Range Error'],
    ['O1 = V1 V2', 9, 'Syntax Error'],
    ['O1 = (V1 OR V2', 15, 'Syntax Error'],
    ['O1 = V1 AND ; V2', 13, 'Syntax Error'],
    ['O1 = V1 & V2', 9, 'Syntax Error'],
    ['O1 = O2', 6, 'Syntax Error'],
    ['O1 = I1/2', 6, 'Syntax Error'],
    ['O1 = NA(V1; NOT V2)', 13, 'Syntax Error'],
    ['O1 = NA(V1; V2 OR V3)', 16, 'Syntax Error'],
    ['T1 = V1', 4, 'Syntax Error'],
    ['T1[1,2) = V1', 7, 'Syntax Error'],
    ['I1/1A = V1', 1, 'Syntax Error'],
    ['BAUD = 1', 1, 'Syntax Error'],
    [`O1 = TRUE ;${'x'.repeat(289)}`, 300, 'Line Too Long'],
    [`O1 = ${'('.repeat(17)}V1${')'.repeat(17)}`, 22, 'Target Stack Error'],
    ['RZDU = 1', 1, 'Missing RZDP Parameter for Protocol Type'],
    ['TXZD = 1', 1, 'Missing RZDU parameter'],
  ])('%s', (line, column, name) => {
    expect(errorsOf(sourceOf(line))).toEqual([expect.stringContaining(`19:${column} error ${name}`)]);
  });

  test('allows 299 characters and 16 levels', () => {
    const lines = [`O1 = TRUE ;${'x'.repeat(288)}`, `O2 = ${'(TRUE OR '.repeat(16)}TRUE${')'.repeat(16)}`];
    expect(check(sourceOf(...lines))).toEqual([]);
  });

  test('come all at once, in order', () => {
    expect(errorsOf(['ADDR = 4', 'O1 = V0 OR IR4', ...PARAMETERS.slice(2, 3), 'O2 = ?'])).toEqual([
      expect.stringMatching(/^2:1 error Missing Network Parameters: LRTS, TURN, TRFF/),
      expect.stringMatching(/^2:6 error Range Error/),
      expect.stringMatching(/^2:12 error Cant access own address with IR/),
      expect.stringMatching(/^3:1 error Parameters must precede expressions/),
      expect.stringMatching(/^4:6 error Syntax Error/),
      '4:7 error No END Statement in Source File',
    ]);
  });

  test('only comments may follow END', () => {
    expect(errorsOf([...sourceOf(), ' O1 = TRUE'])).toEqual(['20:2 error Syntax Error: only comments may follow END']);
  });

  test('firmware V1 has no timers, IR or PR', () => {
    expect(errorsOf(sourceOf('T1[1,1] = IR2', 'O1 = T1 OR PR1'), { firmware: '1.02' })).toHaveLength(4);
  });

  test('quick fixes repair a program pasted from the scanned manual', () => {
    const pasted = ['04 = 17/90 OR 115/1A AND 032N', 'Ol = NA(I5/I2S; 03N) OR INF'];
    expect(errorsOf(sourceOf(...pasted))[0]).toMatch(/^19:1 error Syntax Error: .*0 for O.*Write O4/);
    expect(withFixes(sourceOf(...pasted)).slice(18, 20)).toEqual([
      'O4 = I7/9O OR I15/1A AND O32N',
      'O1 = NA(I5/12S; O3N) OR INF',
    ]);
  });

  test('quick fixes give a source the modem parameters of section 6.1', () => {
    const values = withFixes(sourceOf(), { modem: true, address: 1 }).map((line) => line.split('=')[1]);
    expect(values.join(' ').trim()).toBe('24 0 1 0 0 37 30 30 10 12 15 11 3 6 2 12 21 31');
  });

  test('a no-break space is named, and can be made plain', () => {
    expect(errorsOf(sourceOf('O1 =\u00a0TRUE'))).toEqual([expect.stringMatching(/^19:5 .*U\+00A0/)]);
    expect(withFixes(sourceOf('O1 =\u00a0TRUE'))[18]).toBe('O1 = TRUE');
  });

  test('quick fixes insert the parameters for the network, and END', () => {
    const fixed = withFixes(['; Fan', 'O1 = TRUE']).map((line) => line.replaceAll(' ', ''));
    expect(fixed).toEqual([';Fan', ...PARAMETERS, 'O1=TRUE', 'END']);
    expect(check(['END'], { modem: true })[0].fix.text).toMatch(/^LRTS = 24\nTURN = 0\n.*DRQT = 21\n/s);
  });
});

describe('estimates', () => {
  const alarms = (count, operands) => range(count, (n) => `V${n} = NA(V256; ${range(operands, () => 'V1')})`);
  const crowded = (...more) => sourceOf('V256 = I0/1A OR I31/1A OR INF', ...more);

  test('the base page just holds the example of 4.6.2', () => {
    expect(check(crowded(...alarms(24, 6)))).toEqual([]);
    expect(check(crowded(...alarms(12, 14)))).toEqual([]);
    expect(check(crowded(...alarms(25, 6))).map(brief)).toEqual([
      expect.stringMatching(/warning Base Page RAM Limit Exceeded: an estimated 61 bytes/),
    ]);
  });

  test('V256 alone takes the room of all 256 variables', () => {
    const alarms = range(30, () => 'V256 = NA(V256; I0/1A) OR INF');
    expect(errorsOf(sourceOf(...alarms))).toEqual([expect.stringMatching(/Base Page RAM Limit Exceeded/)]);
    expect(errorsOf(sourceOf(...alarms.map((line) => line.replaceAll('V256', 'V1'))))).toEqual([]);
  });

  test('too much RAM is only a warning where gaps between timers cause it', () => {
    expect(check(sourceOf('T128[1,1] = TRUE')).map(brief)).toEqual([expect.stringMatching(/warning Total RAM Limit/)]);
    const timers = range(128, (n) => `T${n}[1,1] = TRUE`);
    expect(errorsOf(sourceOf(...timers))).toEqual([expect.stringMatching(/Total RAM Limit Exceeded/)]);
    expect(errorsOf(sourceOf('RAMT = 250', ...timers))).toEqual([]);
  });

  test('the panel’s buffer is 30 bytes, or 60 to pass zones on, unless MRAM is set', () => {
    const total = (...lines) => estimateRam(parseSource(lines)).total;
    expect([total('RZDU=1'), total('RZDU=1', 'TXZD=1'), total('RZDU=1', 'TXZD=1', 'MRAM=1')]).toEqual([30, 60, 30]);
  });

  test('200 operands take about 200 ms', () => {
    expect(estimatePass(parseSource(range(100, (n) => `V${n} = Z3:120A OR Z3:121A`)))).toBe(200);
  });
});

describe('warnings', () => {
  test.each([
    [['O12 = TRUE', 'O12 = FALSE'], /^20:1 .*multiple expressions for the same output/],
    [['T1[1,1] = TRUE', 'T1[1,1] = FALSE'], /^20:1 .*multiple expressions for the same timer/],
    [['O1 = V7 OR V7'], /^19:6 .*V7 is read but never set/],
    [['O1 = T7'], /^19:6 .*T7 is never defined/],
    [['O1 = NOT IR2'], /^19:10 .*IR2 is used with no timer/],
    [['O1 = PR2'], /^19:6 .*PR2 is used with no timer/],
    [['O1 = I1/1A OR I2/1A'], /^19:15 .*Nothing watches the link to controller 2/],
    [['O1 = Z2:1A'], /^19:6 .*Nothing watches the link to panel 2/],
    [['RZDU=2', 'RZDP=0', 'O1 = Z1A OR ZNF'], /^21:6 .*taken as the local panel/],
    [['O1 = I128/1A OR INF'], /^19:6 .*dipswitches stop at 127/],
    [[`O1 = ZNF OR ${range(9, (n) => `Z${n}:1A`).join('+')}`], /at most 8 panels/],
    [['ADDR = 2'], /^19:1 .*will not run/],
    [['LRTS=24'], /is for a network with modems/],
    [['DRQT=6'], /should be at least 12/],
  ])('%j', (lines, expected) => {
    const problems = check(sourceOf(...lines), { address: 1 });
    expect(problems.map(brief)).toEqual([expect.stringMatching(expected)]);
    expect(problems[0].severity).toBe('warning');
  });

  test('a variable may be set twice, and IR may reach its timer through one', () => {
    expect(check(sourceOf('V1 = NOT IR2', 'T1[30,0] = V1', 'V1 = I2/1A', 'O1 = T1'), { address: 1 })).toEqual([]);
  });
});
