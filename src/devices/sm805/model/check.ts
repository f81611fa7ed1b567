import { messageOf } from '../../../core/errors';
import { asImpossible, type Finding } from '../../../core/finding';
import { memoize } from '../../../core/memoize';
import { CALCULATIONS } from './calculations';
import { ALARM_ACTION, LABELS } from './codes';
import { cellOf, limitProblem, PARAMETER_LETTERS } from './columns';
import type { Sm805 } from './controller';
import {
  calculationOf,
  isActive,
  isDigital,
  isOutput,
  mentionOf,
  readStored,
  STORED_LETTERS,
  tableOf,
  writesItself,
  type Line,
  type StoredLetter,
  type Table1,
} from './line';
import { linesByRegister } from './points';
import { fitsWord, rangeFinder } from './ranges';
import { lineReferencesOf, type LineReference } from './references';
import { formatRegister, INTERNAL_POINTS, isInRange, isOnCard, registerOf } from './registers';
import { stationNumbered, stationSetting } from './station';

function finding(severity: Finding['severity']) {
  return (line: Line, letter: StoredLetter, text: string): Finding => ({
    severity,
    message: `Line ${line.number}${line.A && ` (${line.A})`}, ${cellOf(line, letter).heading}: ${text}`,
    point: `${letter}${line.number}`,
    path: ['lines', String(line.number), letter],
  });
}
const error = finding('error');
const warning = finding('warning');

export function check(controller: Sm805, peers: readonly Sm805[] = []): Finding[] {
  return [...checkOwn(controller), ...checkStationNumber(controller, peers)];
}

const checkOwn = memoize((controller: Sm805): Finding[] => {
  const table = tableOf(controller);
  const references = lineReferencesOf(controller).filter(({ from }) => isActive(from));
  const rangeOf = rangeFinder(table, references);
  const active = table.filter(isActive);
  return [
    ...asImpossible(table.flatMap((line) => checkStored(controller, line))),
    ...active.flatMap((line) => [
      ...asImpossible(checkCodes(line)),
      ...checkHardware(controller, line),
      ...checkCalculation(line),
    ]),
    ...references.flatMap((reference) => checkReference(reference, table)),
    ...checkWriters(controller, references),
    ...active.flatMap((line) => checkLimits(line, table, references)),
    ...active.flatMap((line) => {
      const range = rangeOf(line);
      if (!range || fitsWord(range)) return [];
      const reach = (range[1] > 32767 ? range[1] : range[0]).toLocaleString('en');
      return [warning(line, calculationOf(line) ? 'S' : 'U', `the result can reach ${reach}, which overflows 16 bits`)];
    }),
    ...checkHistory(controller, table),
  ];
});

function checkStored(controller: Sm805, line: Line): Finding[] {
  const stored = controller.lines?.[line.number];
  return STORED_LETTERS.flatMap((letter) => {
    try {
      if (stored?.[letter] !== undefined) readStored(letter, stored[letter]);
      return [];
    } catch (problem) {
      return [error(line, letter, messageOf(problem))];
    }
  });
}

function checkCodes(line: Line): Finding[] {
  const findings = PARAMETER_LETTERS.flatMap((letter) => {
    const problem = limitProblem(line, letter, line[letter]);
    return problem ? error(line, letter, problem) : [];
  });
  if (isDigital(line) && !LABELS[Number(line.Z)])
    findings.push(warning(line, 'Z', `${line.Z} is not a pair of labels, 0 to 8`));
  if (line.AE !== ALARM_ACTION.neverUnack && line.AE & ALARM_ACTION.neverUnack)
    findings.push(warning(line, 'AE', `${line.AE} is not one of the manual's 0, 1, 2, 4 and 6`));
  else if (line.AE & ALARM_ACTION.flash && !(line.P === 'EXP I/O' && line.Q === 'DIG OUT'))
    findings.push(warning(line, 'AE', 'only a digital output on an expansion module can flash'));
  return findings;
}

function checkHardware({ card }: Sm805, line: Line): Finding[] {
  const register = registerOf(line);
  if (!register) return [];
  const address = formatRegister(register);
  const findings: Finding[] = [];
  if (typeof line.S === 'string') findings.push(error(line, 'S', `${line.S} needs the HW TYPE CALC-PT`));
  else if (line.P === 'INTERNAL' && line.S !== 0) findings.push(warning(line, 'S', 'it should be 0 for internal I/O'));
  if (line.Q === 'PWI 3-15' && line.U !== 0) findings.push(warning(line, 'U', 'it must be 0, with the bit in REG/PT'));
  if (line.Q === 'CTR-IN' && line.P !== 'TABLE 2' && line.T > 3)
    findings.push(warning(line, 'T', 'only registers 0 to 3 of a counter module count'));
  if (line.P === 'INTERNAL' && !INTERNAL_POINTS[address])
    findings.push(warning(line, 'T', `the unit has no ${address}`));
  else if (!isOnCard(address, card)) findings.push(warning(line, 'T', `a ${card} card has no ${address}`));
  else if (!isInRange(register))
    findings.push(warning(line, 'T', `${address} is past what the simulation holds, so it is not run`));
  return findings;
}

function checkCalculation(line: Line): Finding[] {
  if (line.P !== 'CALC-PT') return [];
  const name = calculationOf(line);
  if (!name) return [error(line, 'S', 'choose a calculation')];
  const { asOutput, gives } = CALCULATIONS[name];
  const { T, U, V } = line;
  if (isOutput(line) && asOutput === 'never')
    return [error(line, 'Q', `${name} cannot be an output: make it an input type`)];
  const findings: Finding[] = [];
  if (isOutput(line) && asOutput === 'inferred')
    findings.push(warning(line, 'Q', `the manual does not list ${name} as an output, so the real unit may not run it`));
  if (gives !== 'own' && (gives === 'digital') !== isDigital(line))
    findings.push(
      warning(line, 'Q', `${name} gives ${gives === 'digital' ? 'a state' : 'a number'}, and this point is ${line.Q}`),
    );
  if (line.Q === 'PWI 3-15' || line.Q === 'CTR-IN')
    findings.push(warning(line, 'Q', `${line.Q} is for a hardware input`));
  if (name === 'CYCTMR' && T * U === 0)
    findings.push(warning(line, T ? 'U' : 'T', 'the time is IN PT 1 × IN PT 2, which is 0'));
  if (name === 'TOD-OS' && !isOutput(line) && V === 0)
    findings.push(warning(line, 'V', 'no day is set: every day is 127'));
  if (name === 'CTRLR' && T === 0 && U === 0)
    findings.push(warning(line, 'T', 'it has neither trigger, so it never comes on'));
  return findings;
}

function checkReference({ from, letter, to, wants, writes }: LineReference, table: Table1): Finding[] {
  const target = table[to - 1]!;
  const verb = writes ? 'writes' : 'reads';
  if (!isActive(target)) return [warning(from, letter, `it ${verb} ${mentionOf(target)}, which is inactive`)];
  const digital = wants === 'own' ? isDigital(from) : wants === 'digital';
  if (!wants || digital === isDigital(target)) return [];
  return [
    warning(
      from,
      letter,
      `it needs ${digital ? 'a digital' : 'an analog'} point, and ${mentionOf(target)} is ${target.Q}`,
    ),
  ];
}

function checkWriters(controller: Sm805, references: readonly LineReference[]): Finding[] {
  const table = tableOf(controller);
  const firstWriters = new Map(table.filter(writesItself).map((line) => [`C${line.number}`, line]));
  const ofCells = references.flatMap(({ from, letter, to, column, writes }) => {
    if (!writes) return [];
    const other = firstWriters.get(`${column}${to}`);
    if (!other) firstWriters.set(`${column}${to}`, from);
    if (!other || other === from) return [];
    const who = other.number === to ? 'also sets its own value' : `is also written by ${mentionOf(other)}`;
    return [warning(from, letter, `two writers: ${mentionOf(table[to - 1]!)} ${who}, and the later line wins`)];
  });
  const ofRegisters = [...linesByRegister(controller)].flatMap(([address, lines]) => {
    const [first, ...others] = lines.filter(isOutput);
    return others.map((line) =>
      warning(line, 'T', `two writers: ${address} is also driven by ${mentionOf(first!)}, and the later line wins`),
    );
  });
  return [...ofCells, ...ofRegisters];
}

function checkLimits(line: Line, table: Table1, references: readonly LineReference[]): Finding[] {
  const name = calculationOf(line);
  const isCopiedTo = ({ number }: Line): boolean =>
    references.some(({ to, column, writes }) => writes && to === number && (column === 'L' || column === 'M'));
  const clipped = name === 'CLIP-A' ? (line.U & 2 ? line : table[line.T - 1]) : undefined;
  if (clipped && clipped.L <= clipped.M && !isCopiedTo(clipped))
    return [warning(line, 'U', `it clips to the limits of ${mentionOf(clipped)}, which leave no range`)];
  if (name !== 'CTRLR') return [];
  return (line.T === line.U ? (['T'] as const) : (['T', 'U'] as const)).flatMap((letter) => {
    const source = table[line[letter] - 1];
    if (!source || !isActive(source) || isDigital(source)) return [];
    const its = (text: string): Finding[] => [warning(line, letter, `${mentionOf(source)} ${text}`)];
    if (!source.N) return its("has its alarm disabled, and a CTRLR needs it: enable it, and set AlmAct'n to 1");
    if (isCopiedTo(source)) return [];
    if (source.L === 0 && source.M === 0) return its('has no limits, so it never triggers');
    return source.M > source.L ? its(`has crossed limits: low ${source.M} is above high ${source.L}`) : [];
  });
}

function checkHistory(controller: Sm805, table: Table1): Finding[] {
  const point = 'history.enablePoint';
  const line = table[Number(stationSetting(controller, point)) - 1];
  if (!line || isActive(line)) return [];
  const message = `The history records only while ${mentionOf(line)} is on, and that line is inactive`;
  return [{ severity: 'warning', message, point, path: point.split('.') }];
}

function checkStationNumber(controller: Sm805, peers: readonly Sm805[]): Finding[] {
  const point = 'station.number';
  const number = stationSetting(controller, point);
  const twin = stationNumbered(number, controller, peers);
  if (!twin) return [];
  const message = `Duplicate station number: ${twin.id} is also station ${number}`;
  return [{ severity: 'warning', message, point, path: point.split('.') }];
}
