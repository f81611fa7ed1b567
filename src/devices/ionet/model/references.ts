import { POWER, type PointAddress } from '../../../core/address';
import type { Remap, Stimulus } from '../../../core/family';
import type { Reference } from '../../../core/point';
import { panelOf } from '../language/source';
import { INPUT_STATES, spell, subjectOf, ZONE_STATES, type Operand } from '../language/syntax';
import { onSameBus, type IonetController } from './controller';
import { addressOf, PANEL_LINK, pointOf, locationOf } from './points';
import { boardOf, programOf, type Program } from './program';

/** Where an operand's value starts out. */
export interface Origin {
  controller: IonetController;
  point: PointAddress;
}

export function stationAt(peers: readonly IonetController[], address: number | undefined): IonetController | undefined {
  return peers.find((peer) => programOf(peer).address === address);
}

/** The one that passes the panel on, if any does. */
export function wiredTo(peers: readonly IonetController[], panel: number | undefined): IonetController | undefined {
  const wired = peers.filter((peer) => panel !== undefined && programOf(peer).panel === panel);
  return wired.find((peer) => programOf(peer).transmitsZones) ?? wired[0];
}

/** `undefined` for a constant, and for a controller or panel that the project lacks. `bus` are its neighbours. */
export function originOf(
  controller: IonetController,
  bus: readonly IonetController[],
  operand: Operand,
): Origin | undefined {
  const program = programOf(controller);
  const point = addressOf(program, operand);
  const panel = panelOf(program.source, operand);
  let owner: IonetController | undefined = controller;
  if (operand.kind === 'I' && !point) owner = stationAt(bus, operand.unit);
  else if (operand.kind === 'Z' && panel !== program.panel) owner = wiredTo(bus, panel);
  const address = operand.kind === 'I' ? `I${operand.number}` : point;
  return owner && address && locationOf(programOf(owner), address) ? { controller: owner, point: address } : undefined;
}

/** In non-programmed mode, an input of the pair drives nothing unless its output has a board (6.1). */
function isIdle({ programmed, outputBoards }: Program, { number = 1 }: Operand): boolean {
  return !programmed && boardOf(number) > outputBoards;
}

export function referencesOf(controller: IonetController, peers: readonly IonetController[]): Reference[] {
  const bus = onSameBus(controller, peers);
  const references = new Map<string, Reference>();
  const program = programOf(controller);
  for (const { target, operands } of program.source.equations)
    for (const operand of operands) {
      const origin = originOf(controller, bus, operand);
      if (!origin || isIdle(program, operand)) continue;
      const reference: Reference = { reader: subjectOf(target), source: origin.point };
      if (origin.controller !== controller) reference.controller = origin.controller.id;
      references.set(JSON.stringify(reference), reference);
    }
  return [...references.values()];
}

/** Rewrites the operands that read this controller's own points, and leaves the rest of the text as it is. */
export function remapSource(draft: IonetController, remap: Remap): void {
  const program = programOf(draft);
  if (!draft.source) return;
  for (const operand of program.source.operands.toReversed()) {
    const before = addressOf(program, operand);
    const after = before && locationOf(program, remap(before));
    if (!after || after.address === before || after.kind !== operand.kind) continue;
    const { line, column, endColumn } = operand.span;
    const text = draft.source[line - 1]!;
    const renamed = spell({ ...operand, number: after.number });
    draft.source[line - 1] = text.slice(0, column - 1) + renamed + text.slice(endColumn - 1);
  }
}

/** Each input and zone state that its program reads, then each thing that it can lose. */
export function stimuliOf(controller: IonetController, peers: readonly IonetController[]): Stimulus[] {
  const program = programOf(controller);
  const bus = onSameBus(controller, peers);
  const stimuli = program.source.operands.flatMap((operand): Stimulus[] => {
    const { kind, state } = operand;
    const origin = originOf(controller, bus, operand);
    if (!origin || isIdle(program, operand)) return [];
    const { point } = origin;
    const { name } = pointOf(origin.controller, point)!;
    const at = { point, ...(origin.controller !== controller && { controller: origin.controller.id }) };
    if (kind === 'IB' || kind === 'OB') return [{ ...at, label: `${name} lost`, value: 0 }];
    if (kind !== 'I' && kind !== 'Z') return [];
    // What reads "normal" answers to every other state.
    return Object.entries(kind === 'I' ? INPUT_STATES : ZONE_STATES)
      .filter(([value]) => state === 'N' || value === state)
      .map(([value, label]) => ({ ...at, label: `${name}: ${label.toLowerCase()}`, value }));
  });
  if (program.panel !== undefined) stimuli.push({ label: `Panel ${program.panel} lost`, point: PANEL_LINK, value: 0 });
  return [...stimuli, { label: `${controller.name ?? controller.id} lost`, point: POWER, value: 0 }];
}
