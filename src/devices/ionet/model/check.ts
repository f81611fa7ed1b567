import { asImpossible, type Finding } from '../../../core/finding';
import { memoize } from '../../../core/memoize';
import { checkSource, inOrder, onSoundLines } from '../language/check';
import { everyOperand, firstOfEach, NO_PANEL, panelOf, panelsRead, stationsRead } from '../language/source';
import { LAST, subjectOf, warning, type Problem } from '../language/syntax';
import { onSameBus, type IonetController } from './controller';
import { locationOf } from './points';
import { boardOf, programOf, zoneCount, type Program } from './program';
import { stationAt, wiredTo } from './references';
import { describeBaud } from './settings';
import { admitted } from './timing';

const ownProblems = memoize((controller: IonetController): Problem[] => {
  const program = programOf(controller);
  return checkSource(program.source, program);
});

/** Every problem that has a place in the source. */
export function sourceProblems(controller: IonetController, peers: readonly IonetController[]): Problem[] {
  const program = programOf(controller);
  if (!program.programmed) return [];
  const bus = onSameBus(controller, peers);
  const warnings = [...missingStations(program, bus), ...missingPanels(program, bus), ...missingHardware(program, bus)];
  return inOrder([...ownProblems(controller), ...onSoundLines(program.source, warnings)]);
}

export function checkIonet(controller: IonetController, peers: readonly IonetController[]): Finding[] {
  const program = programOf(controller);
  const inSource = sourceProblems(controller, peers).map(({ severity, message, span }) => ({
    severity,
    message,
    span,
    path: ['source', span.line - 1],
  }));
  const unknownNames = Object.keys(controller.names ?? {})
    .filter((address) => locationOf(program, address)?.address !== address)
    .map((address): Finding => ({
      severity: 'warning',
      message: `There is no point ${address} to bear a name`,
      path: ['names', address],
    }));
  return [...networkFindings(controller, onSameBus(controller, peers)), ...asImpossible(inSource), ...unknownNames];
}

function networkFindings(controller: IonetController, bus: readonly IonetController[]): Finding[] {
  const program = programOf(controller);
  const { address, baud } = program;
  const findings: Finding[] = [];
  const warn = (point: string, message: string): number =>
    findings.push({ severity: 'warning', message, point, path: [point] });

  const twin = stationAt(bus, address);
  if (twin) warn('address', `Duplicate address: ${twin.id} has address ${address} too`);
  const below = admitted(bus.map((peer) => ({ id: peer.id, program: programOf(peer) }))).findLast(
    (station) => station.program.address < address,
  );
  if (below && below.program.maxStation < address)
    warn(
      'address',
      `Address ${address} is locked out of the network: the next one below it, ${below.id}, has MXST = ${below.program.maxStation}`,
    );
  const other = bus.find((peer) => programOf(peer).baud !== baud);
  if (other)
    warn(
      'baud',
      `It runs at ${describeBaud(baud)} and ${other.id} at ${describeBaud(programOf(other).baud)}, so neither hears the other`,
    );
  if (!program.programmed && baud === 1200) warn('baud', 'In non-programmed mode, 1200 baud needs modems');
  return findings;
}

function missingStations({ source, address }: Program, bus: readonly IonetController[]): Problem[] {
  return [...stationsRead(source)]
    .filter(([station]) => station !== address && station <= LAST.address && !stationAt(bus, station))
    .map(([station, { span }]) => warning(span, `The project has no controller ${station} on this network`));
}

function missingPanels({ source, panel: local }: Program, bus: readonly IonetController[]): Problem[] {
  const problems = [...panelsRead(source)].flatMap(([panel, { span }]) => {
    if (panel === local || panel === NO_PANEL) return [];
    const wired = wiredTo(bus, panel);
    if (!wired)
      return warning(span, `The project has no panel ${panel} on this network: no source has RZDU = ${panel}`);
    if (programOf(wired).transmitsZones) return [];
    return warning(span, `No controller transmits the zones of panel ${panel}: ${wired.id} needs TXZD = 1`);
  });
  const twin = wiredTo(bus, local);
  if (twin)
    problems.push(
      warning(source.parameters.get('RZDU')!.span, `Duplicate panel number: ${twin.id} has RZDU = ${local} too`),
    );
  return problems;
}

function missingHardware(program: Program, bus: readonly IonetController[]): Problem[] {
  const { source } = program;
  return [...firstOfEach(everyOperand(source), subjectOf)].flatMap(([subject, operand]) => {
    const { kind, unit, number = 1, span } = operand;
    const ownerOf = (own: boolean, find: () => IonetController | undefined): Program | undefined => {
      const peer = own ? undefined : find();
      return own ? program : peer && programOf(peer);
    };
    if (kind === 'O' && boardOf(number) > program.outputBoards)
      return warning(span, `${subject} has no output board, so it drives nothing`);
    if (kind === 'I') {
      const owner = ownerOf(unit === program.address, () => stationAt(bus, unit));
      if (owner && boardOf(number) > owner.inputBoards)
        return warning(span, `${subject} has no input board, so it is always open circuit`);
    }
    if (kind === 'Z') {
      const panel = panelOf(source, operand);
      const owner = ownerOf(panel === program.panel, () => wiredTo(bus, panel));
      if (owner && number > zoneCount(owner))
        return warning(span, `No controller transmits ${subject}: an ${owner.panelType} has ${zoneCount(owner)} zones`);
    }
    return [];
  });
}
