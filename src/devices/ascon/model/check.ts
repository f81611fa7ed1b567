import { messageOf } from '../../../core/errors';
import { asImpossible, type Finding, type JsonPath } from '../../../core/finding';
import { memoize } from '../../../core/memoize';
import { mayShareLine } from '../../../core/via';
import { unitOf } from '../../modbus/model/controller';
import { LAST_UNIT, type AsconController, type Program } from './controller';
import { MINUTES_A_DAY, PULSE_ON } from './map';
import { mbaDoubt, mbaOf } from '../exchange/mba';
import { LOOPS, MODULES, PROGRAMMERS } from './modules';
import { describeRow, producedBy, referencesOf, sourceOf, startProgramOf } from './points';
import { HEADER_FIELDS, heldForm, programTitle, SEGMENT_FIELDS } from './program';
import { each, heldValue, type Row } from './row';
import { fixedRow, rowOf } from './rows';
import { parseS19 } from '../exchange/s19';
import { checkedValue, isSource, isStrategy, PARAMETERS, settingOf } from './settings';
import { SHARED_VARIABLES } from './stand-in';

const MOST_STATIONS = 8;

/** Pairs of settings of which the first should not be above the second. */
const ORDERED = [
  ...each(LOOPS, (n) => ({ low: `MV${n}.YMIN`, high: `MV${n}.YMAX` })),
  ...each(4, (n) => ({ low: `LMT${n}.LLO`, high: `LMT${n}.LHI` })),
  ...each(8, (n) => ({ low: `ALM${n}.VMIN`, high: `ALM${n}.VMAX` })),
];

const error = (path: JsonPath, message: string): Finding => ({ severity: 'error', message, path });
const warning = (path: JsonPath, message: string): Finding => ({ severity: 'warning', message, path });
const s19Findings = memoize((lines: string[]) => parseS19(lines).findings);

export function checkAscon(controller: AsconController, peers: readonly AsconController[]): Finding[] {
  const neighbours = peers.filter(({ bus }) => bus === controller.bus);
  return [
    ...checkAddress(controller, neighbours),
    ...asImpossible(checkStored(controller)),
    ...checkSense(controller),
    ...asImpossible(checkPrograms(controller)),
    ...checkProgrammers(controller),
    ...checkArcnet(controller, neighbours),
    ...checkFiles(controller),
  ];
}

/** One that the strategy starts needs a program to start with. */
function checkProgrammers(controller: AsconController): Finding[] {
  return each(PROGRAMMERS, (n): Finding[] => {
    const number = startProgramOf(controller, n);
    const starts = sourceOf(controller, `PRG${n}.startOn`) || settingOf(controller, rowOf(`PRG${n}.runsAtPowerUp`));
    if (!starts || controller.programs?.some((program) => program.number === number)) return [];
    const message = `Programmer ${n} starts with program ${number}, which the project does not have`;
    return [{ severity: 'warning', message, point: `PRG${n}.program` }];
  });
}

function checkPrograms({ programs = [] }: AsconController): Finding[] {
  return programs.flatMap((program, index) => [
    ...(programs.findIndex(({ number }) => number === program.number) < index
      ? [error(['programs', index, 'number'], `Two programs have the number ${program.number}`)]
      : []),
    ...checkProgram(program).map((finding) => ({ ...finding, path: ['programs', index, ...finding.path!] })),
  ]);
}

function checkAddress(controller: AsconController, neighbours: readonly AsconController[]): Finding[] {
  const unit = unitOf(controller);
  const twin = neighbours.find((peer) => unitOf(peer) === unit && mayShareLine(peer.link, controller.link));
  if (unit < 1 || unit > LAST_UNIT)
    return [error(['link', 'unit'], `An AC’s address is 1 to ${LAST_UNIT}, not ${unit}`)];
  return twin ? [warning(['link', 'unit'], `Duplicate bus address: ${twin.id} is also unit ${unit}`)] : [];
}

function checkStored(controller: AsconController): Finding[] {
  const unknown = Object.keys(controller.tags ?? {}).filter((module) => !MODULES.has(module));
  const values = (['parameters', 'strategy'] as const).flatMap((field) =>
    Object.entries(controller[field] ?? {}).flatMap(([key, value]): Finding[] => {
      const row = fixedRow(key);
      if (row?.role !== 'setting' || isStrategy(row) !== (field === 'strategy'))
        return [
          error([field, key], `"${key}" is not one of an AC’s ${field === 'strategy' ? 'strategy settings' : field}`),
        ];
      if (row.key !== key) return [error([field, key], `"${key}" is written "${row.key}" in a file`)];
      const problem = problemWith(() => checkedValue(row, value));
      return problem ? [about(controller, row, 'error', problem)] : [];
    }),
  );
  return [...unknown.map((module) => warning(['tags', module], `There is no module "${module}" to tag`)), ...values];
}

function checkSense(controller: AsconController): Finding[] {
  const number = (row: Row): number => Number(settingOf(controller, row));
  const warn = (row: Row, message: string): Finding => about(controller, row, 'warning', message);
  return [
    ...ORDERED.flatMap((pair) => {
      const [low, high] = [rowOf(pair.low), rowOf(pair.high)];
      return number(low) > number(high) ? warn(low, `it is above the ${high.label.toLowerCase()}`) : [];
    }),
    ...PARAMETERS.flatMap((row) => {
      const { format } = row;
      if (row.module === 'RTC' && number(row) >= PULSE_ON + MINUTES_A_DAY) return warn(row, 'it is past midnight');
      const least = format.kind === 'number' ? format.min : undefined;
      if (least === undefined || number(row) >= least) return [];
      return { ...warn(row, `it should be at least ${least}`), impossible: true };
    }),
    ...each(8, (n) => {
      const [low, high] = [rowOf(`AI${n}.low`), rowOf(`AI${n}.high`)];
      return number(low) === number(high) ? [warn(high, 'the range has no width')] : [];
    }),
    ...each(LOOPS, (n) => {
      const remoteOnly = settingOf(controller, rowOf(`LOOP${n}.possibleModes`)) === 1;
      const row = rowOf(`LOOP${n}.remote`);
      return remoteOnly && !sourceOf(controller, row.key) ? [warn(row, 'the loop has no other setpoint')] : [];
    }),
  ];
}

/** Paths are from the program. An error means that a unit would refuse it. */
export function checkProgram(program: Program): Finding[] {
  const { header, segments } = heldForm(program);
  const title = programTitle(program);
  const refused = (path: JsonPath, where: string, row: Row, value: number): Finding[] => {
    const problem = problemWith(() => heldValue(row, value)) ?? (row.type === 'word' && value < 0 && 'it is negative');
    return problem ? [error(path, `${where}, ${row.label.toLowerCase()}: ${problem}`)] : [];
  };
  return [
    ...HEADER_FIELDS.flatMap(([name, row]) => refused([name], title, row, header[name])),
    ...segments.flatMap((segment, index) => {
      const where = `${title}, segment ${index}`;
      const { lowRange, highRange } = header;
      const outside = segment.setpoint < lowRange || segment.setpoint > highRange;
      const message = `${where}: the setpoint ${segment.setpoint} is outside the range, ${lowRange} to ${highRange}`;
      return [
        ...SEGMENT_FIELDS.flatMap(([name, row]) => refused(['segments', index, name], where, row, segment[name])),
        ...(outside ? [warning(['segments', index, 'setpoint'], message)] : []),
      ];
    }),
  ];
}

function checkArcnet(controller: AsconController, neighbours: readonly AsconController[]): Finding[] {
  const { arcnet = [] } = controller;
  const produces = (unit: AsconController, wanted: number): boolean =>
    producedBy(unit).some(({ variable }) => variable === wanted);
  const own = arcnet.flatMap(({ variable, source }, index): Finding[] => {
    const row = fixedRow(source);
    if (!row || !isSource(row))
      return [error(['arcnet', index, 'source'], `Shared variable ${variable}: "${source}" is not a value to share`)];
    const twice = arcnet.findIndex((other) => other.variable === variable) < index;
    const rival = twice ? controller : neighbours.find((peer) => produces(peer, variable));
    return rival
      ? [warning(['arcnet', index, 'variable'], `${rival.id} also produces shared variable ${variable}`)]
      : [];
  });
  const orphans = referencesOf(controller, []).flatMap(({ reader, source }) => {
    const variable = SHARED_VARIABLES.indexOf(rowOf(source));
    if (variable < 0 || [controller, ...neighbours].some((unit) => produces(unit, variable))) return [];
    return about(controller, rowOf(reader), 'warning', `no unit on its bus produces shared variable ${variable}`);
  });
  const crowded = arcnet.length > 0 && neighbours.length >= MOST_STATIONS;
  const crowding = warning(['arcnet'], `An ARCNET of more than ${MOST_STATIONS} controllers needs repeaters`);
  return [...own, ...orphans, ...(crowded ? [crowding] : [])];
}

function checkFiles(controller: AsconController): Finding[] {
  const { s19, mba } = controller;
  const within = (field: string, name: string, findings: readonly Finding[]): Finding[] =>
    findings.map(({ severity, message, span }) => ({
      severity,
      message: `${name}, line ${span!.line}: ${message}`,
      path: [field, 'lines', span!.line - 1],
      point: 'CONFIG.netlist',
    }));
  const doubt = mbaDoubt(controller);
  return [
    ...(s19 ? within('s19', s19.name, s19Findings(s19.lines)) : []),
    ...(mba ? within('mba', mba.name, mbaOf(controller).findings) : []),
    ...(doubt ? [{ ...warning(['mba'], doubt), point: 'CONFIG.netlist' }] : []),
  ];
}

function about(controller: AsconController, row: Row, severity: Finding['severity'], problem: string): Finding {
  return {
    severity,
    message: `${describeRow(controller, row).name}: ${problem}`,
    point: row.address,
    path: [isStrategy(row) ? 'strategy' : 'parameters', row.key],
  };
}

function problemWith(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (thrown) {
    return messageOf(thrown);
  }
}
