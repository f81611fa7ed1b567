import { estimateRam, ramLimits } from './estimates';
import { parameterLines, REQUIRED } from './parameters';
import { everyOperand, firstOfEach, MOST_LINES, parameterOf, type Source } from './source';
import { error, spanOf, subjectOf, warning, type Fix, type Problem, type Range } from './syntax';

/** What a source is compiled for. A file on its own has no address. */
export interface Target {
  firmware: string;
  modem: boolean;
  address?: number;
}

const START: Range = { line: 1, column: 1, endColumn: 1 };

export function isVersion1({ firmware }: Pick<Target, 'firmware'>): boolean {
  return firmware.startsWith('1');
}

/** The errors and warnings of 4.6.2, under the manual's names, but for those about RAM. */
export function compilerProblems(source: Source, target: Target): Problem[] {
  return [
    ...source.problems,
    ...missingParameters(source, target),
    ...lateParameters(source),
    ...panelParameters(source, target),
    ...missingEnd(source),
    ...ownAddress(source),
    ...repeatedTargets(source),
    ...(isVersion1(target) ? version2Features(source, target) : []),
  ];
}

function insertBefore(line: number, title: string, lines: string[]): Fix {
  return { title, span: { ...START, line }, text: `${lines.join('\n')}\n` };
}

function missingParameters(source: Source, { modem }: Target): Problem[] {
  const missing = REQUIRED.filter((name) => !source.parameters.has(name));
  if (missing.length === 0) return [];
  const next = source.statements.find(({ kind }) => kind !== 'parameter');
  const span = next ? spanOf(next) : START;
  const before = source.statements[0] ? spanOf(source.statements[0]).line : 1;
  const fix = insertBefore(before, 'Insert the missing parameters', parameterLines(modem, missing));
  return [error(span, `Missing Network Parameters: ${missing.join(', ')}`, fix)];
}

function lateParameters({ statements, equations }: Source): Problem[] {
  const first = equations[0]?.target.span.line ?? Infinity;
  return statements.flatMap((statement) =>
    statement.kind === 'parameter' && statement.span.line > first
      ? error(statement.span, `Parameters must precede expressions: move ${statement.name} above line ${first}`)
      : [],
  );
}

function panelParameters({ parameters }: Source, { firmware }: Target): Problem[] {
  const [panel, transmit] = [parameters.get('RZDU'), parameters.get('TXZD')];
  // The first compiler has no RZDP (1.7).
  if (panel && !parameters.has('RZDP') && firmware !== '1.00')
    return [error(panel.span, 'Missing RZDP Parameter for Protocol Type: add RZDP = 0 (non-LCD) or RZDP = 1 (LCD)')];
  if (transmit?.value && !panel)
    return [error(transmit.span, 'Missing RZDU parameter: TXZD needs the number of the panel that it passes on')];
  return [];
}

function missingEnd({ end, lines }: Source): Problem[] {
  if (end || lines.length > MOST_LINES) return [];
  const line = Math.max(1, lines.findLastIndex((text) => text.trim()) + 1);
  const column = (lines[line - 1]?.length ?? 0) + 1;
  const span = { line, column, endColumn: column };
  return [error(span, 'No END Statement in Source File', { title: 'Add END', span, text: '\nEND' })];
}

function ownAddress(source: Source): Problem[] {
  const address = parameterOf(source, 'ADDR');
  return source.operands
    .filter(({ kind, number }) => kind === 'IR' && number === address)
    .map(({ span }) => error(span, `Cant access own address with IR: ADDR is ${address}`));
}

function repeatedTargets({ equations }: Source): Problem[] {
  const targets = equations.map(({ target }) => target).filter(({ kind }) => kind !== 'V');
  const first = firstOfEach(targets, subjectOf);
  return targets.flatMap((target) => {
    const earlier = first.get(subjectOf(target))!;
    const what = target.kind === 'O' ? 'output' : 'timer';
    const message = `multiple expressions for the same ${what}: ${subjectOf(target)} is also set on line ${earlier.span.line}`;
    return earlier === target ? [] : warning(target.span, message);
  });
}

/** The compiler for V1 does not know these words (1.7). */
function version2Features(source: Source, { firmware }: Target): Problem[] {
  const lacks = (span: Range, what: string): Problem =>
    error(span, `Syntax Error: firmware V${firmware} has no ${what}. V2.00 is the first that does.`);
  const transmit = source.parameters.get('TXZD');
  return [
    ...(transmit ? [lacks(transmit.span, 'TXZD')] : []),
    ...everyOperand(source).flatMap(({ kind, span }) =>
      kind === 'T' ? lacks(span, 'timers') : kind === 'IR' || kind === 'PR' ? lacks(span, kind) : [],
    ),
  ];
}

/** An estimate is only a warning if it turns on gaps whose cost the manual does not give. */
export function ramProblems(source: Source): Problem[] {
  if (source.problems.length > 0) return [];
  const [estimate, least, limits] = [estimateRam(source), estimateRam(source, true), ramLimits(source)];
  const names = { basePage: 'Base Page RAM Limit Exceeded', total: 'Total RAM Limit Exceeded' };
  return (['basePage', 'total'] as const).flatMap((part) => {
    if (estimate[part] <= limits[part]) return [];
    const message =
      `${names[part]}: an estimated ${estimate[part]} bytes, of about ${limits[part]}. ` +
      'Number the variables, timers, controllers and panels without gaps, or move some logic to another controller.';
    return (least[part] > limits[part] ? error : warning)(source.end ?? START, message);
  });
}
