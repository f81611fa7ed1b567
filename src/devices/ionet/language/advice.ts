import { isVersion1, type Target } from './compiler-checks';
import { defaultOf, REQUIRED } from './parameters';
import { firstOfEach, NO_PANEL, panelsRead, parameterOf, stationsRead, type Source } from './source';
import {
  LAST,
  spell,
  subjectOf,
  warning,
  type Equation,
  type Fix,
  type Range,
  type Operand,
  type OperandKind,
  type Problem,
} from './syntax';

const MOST_PANELS = 8;

/** Our own warnings about one source: what compiles, and is unlikely to be meant. */
export function advice(source: Source, target: Target): Problem[] {
  const address = target.address ?? parameterOf(source, 'ADDR');
  return [
    ...neverSet(source),
    ...untimedWatches(source),
    ...unwatchedStations(source, address),
    ...unwatchedPanels(source),
    ...doubtfulOperands(source, address),
    ...doubtfulPanels(source, target),
    ...doubtfulParameters(source, target),
    ...(target.address === undefined ? [] : foreignParameters(source, target)),
  ];
}

function neverSet({ equations, operands }: Source): Problem[] {
  const assigned = new Set(equations.map(({ target }) => subjectOf(target)));
  const words: Partial<Record<OperandKind, string>> = {
    V: 'Variable % is read but never set, so it is always FALSE',
    T: 'Timer % is never defined, so it is always FALSE',
    O: 'Output % is read but never set, so it is always off',
  };
  return [...firstOfEach(operands, subjectOf)].flatMap(([subject, { kind, span }]) =>
    words[kind] && !assigned.has(subject) ? warning(span, words[kind].replace('%', subject)) : [],
  );
}

/** IR and PR blink while all is well, so they mean something only through a timer (3.3.3.6). */
function untimedWatches({ equations }: Source): Problem[] {
  const feeding = new Map<string, Equation[]>();
  for (const equation of equations)
    if (!feeding.get(subjectOf(equation.target))?.push(equation)) feeding.set(subjectOf(equation.target), [equation]);
  const timed = new Set(equations.filter(({ target }) => target.kind === 'T'));
  for (const { operands } of timed)
    for (const operand of operands) {
      for (const equation of feeding.get(subjectOf(operand)) ?? []) timed.add(equation);
      feeding.delete(subjectOf(operand));
    }
  return equations
    .flatMap((equation) => (timed.has(equation) ? [] : equation.operands))
    .filter(({ kind }) => kind === 'IR' || kind === 'PR')
    .map((operand) =>
      warning(
        operand.span,
        `${spell(operand)} is used with no timer, and it keeps going FALSE while all is well. ` +
          `Write T1[${operand.kind === 'IR' ? 30 : 60},0] = NOT ${spell(operand)}.`,
      ),
    );
}

function watches({ operands }: Source, all: OperandKind, one: OperandKind): (unit: number) => boolean {
  const read = new Set(operands.map(spell));
  return (unit) => read.has(all) || read.has(`${one}${unit}`);
}

function unwatchedStations(source: Source, address: number | undefined): Problem[] {
  const watched = watches(source, 'INF', 'IR');
  const stations = [...stationsRead(source)].filter(([station]) => station !== address && !watched(station));
  // With no address to go by, the first may be the controller itself.
  return stations
    .slice(address === undefined ? 1 : 0)
    .map(([station, { span }]) =>
      warning(
        span,
        `Nothing watches the link to controller ${station}: if it is lost, its inputs keep their last states. ` +
          `Use INF, or IR${station} with a timer.`,
      ),
    );
}

function unwatchedPanels(source: Source): Problem[] {
  const watched = watches(source, 'ZNF', 'PR');
  return [...panelsRead(source)]
    .filter(([panel]) => panel !== NO_PANEL && !watched(panel))
    .map(([panel, { span }]) =>
      warning(
        span,
        `Nothing watches the link to panel ${panel}: if it is lost, its zones keep their last states. ` +
          `Use ZNF, or PR${panel} with a timer.`,
      ),
    );
}

function doubtfulOperands(source: Source, address: number | undefined): Problem[] {
  const panel = parameterOf(source, 'RZDU');
  const doubt = (operand: Operand): Problem | [] => {
    const { kind, unit, number, span } = operand;
    if (kind === 'Z' && unit === undefined) {
      const message = `${spell(operand)} has no panel number, so it is taken as the local panel`;
      if (panel === undefined) return warning(span, `${message}, and there is none: RZDU is not set`);
      const text = spell({ ...operand, unit: panel });
      return warning(span, message, { title: `Change to ${text}`, span, text });
    }
    const station = kind === 'I' ? unit! : kind === 'IR' ? number! : 0;
    if (station > LAST.address && station <= LAST.station)
      return warning(span, `No controller can have address ${station}: the dipswitches stop at ${LAST.address}`);
    if (kind === 'IR' && number === address && !source.parameters.has('ADDR'))
      return warning(span, `${spell(operand)} is this controller’s own address, which it never hears`);
    return [];
  };
  return source.operands.flatMap(doubt);
}

function doubtfulPanels(source: Source, target: Target): Problem[] {
  const panels = [...panelsRead(source)];
  const local = parameterOf(source, 'RZDU') ?? NO_PANEL;
  if (isVersion1(target))
    return panels
      .filter(([panel]) => panel !== local)
      .map(([panel, { span }]) =>
        warning(span, `Firmware V${target.firmware} takes no zones from the network, so it never hears panel ${panel}`),
      );
  const extra = panels[MOST_PANELS]?.[1];
  return extra ? [warning(extra.span, `A program should read at most ${MOST_PANELS} panels`)] : [];
}

function doubtfulParameters({ statements, parameters }: Source, target: Target): Problem[] {
  const problems = statements.flatMap((statement) => {
    const last = statement.kind === 'parameter' ? parameters.get(statement.name) : undefined;
    return last && last !== statement && statement.kind === 'parameter'
      ? warning(statement.span, `${last.name} is set again on line ${last.span.line}`)
      : [];
  });
  const check = (name: string, message: (value: number) => string | false, usual?: number): void => {
    const { value, span, valueSpan } = parameters.get(name) ?? {};
    const text = value !== undefined && message(value);
    if (text && span)
      problems.push(warning(span, text, valueSpan && usual !== undefined ? toUsual(valueSpan, usual) : undefined));
  };
  const { address, firmware, modem } = target;
  check('RZDP', (lcd) => lcd === 1 && firmware === '1.00' && 'Firmware V1.00 ignores RZDP: it is non-LCD only');
  check('TXZD', (on) => on === 1 && modem && 'Over 1200 baud modems, some zones may never be passed on');
  if (address === undefined) return problems;

  check('ADDR', (given) => given !== address && `ADDR is ${given} and the address is ${address}, so it will not run`);
  const least = defaultOf('DRQT', modem);
  check(
    'DRQT',
    (given) => given < least && `DRQT should be at least ${least}, or INF may be set while all is well`,
    least,
  );
  return problems;
}

/** Values from the other set of section 6.1, as are left when a network gains or loses its modems. */
function foreignParameters({ parameters }: Source, { modem }: Target): Problem[] {
  return REQUIRED.flatMap((name) => {
    const { value, span, valueSpan } = parameters.get(name) ?? {};
    const usual = defaultOf(name, modem);
    // A slower refresh may well be meant, and a DRQT that is too short has a warning of its own.
    const harmless = name === 'DRQT' || (name === 'DRFT' && !modem);
    if (!span || !valueSpan || harmless || value === usual || value !== defaultOf(name, !modem)) return [];
    const message = `${name} = ${value} is for a network ${modem ? 'without' : 'with'} modems. This one needs ${usual}.`;
    return warning(span, message, toUsual(valueSpan, usual));
  });
}

function toUsual(span: Range, value: number): Fix {
  return { title: `Change to ${value}`, span, text: String(value), batch: 'Set every parameter for this network' };
}
