// How the sequence of operation differs between two projects, or a project and a backup.
import { freeze } from 'immer';
import { splitAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import type { Difference } from '../../project/compare/compare';
import { pairMembers } from '../../project/compare/pair-members';
import type { Project } from '../../project/project';
import { ownerIn, type FileComparison, type Files } from '../compare/file-differences';
import { sequenceOf } from './sequence';
import { entriesOf, linesOf, piecesOf, SECTIONS, type ControllerSequence, type Entry } from './text';

export function sequenceChanges(files: Files, { controller, onProgress }: FileComparison = {}): Difference[] {
  const { projects, pairs } = sidesOf(files, controller);
  return pairs.flatMap((pair, place) => {
    onProgress?.(place / pairs.length);
    const [before, after] = pair.map((each, side) => each && sequenceOf(projects[side]!, each));
    return changesOf(before, after);
  });
}

/** A backup is described in its unit's place in the project, so that both sides have the same wires and neighbours. */
function sidesOf(files: Files, chosen?: string): { projects: Project[]; pairs: (Controller | undefined)[][] } {
  const [left, right] = files.map(({ project }) => project) as [Project, Project];
  const [backup, second] = files.flatMap((file) => file.backup ?? []);
  if (second) return { projects: [left, right], pairs: [[left.controllers[0], right.controllers[0]]] };
  if (!backup) {
    const paired = pairMembers(left, right);
    const added = right.controllers.filter((each) => ![...paired.values()].includes(each));
    const pairs = [
      ...left.controllers.map((each) => [each, paired.get(each)]),
      ...added.map((each) => [undefined, each]),
    ];
    return { projects: [left, right], pairs: left === right ? [] : pairs };
  }
  const project = files[0].backup ? right : left;
  const owner = ownerIn(project, backup, chosen);
  const unit = { ...backup.controller, id: owner.id, bus: owner.bus };
  const restored = freeze(
    { ...project, controllers: project.controllers.map((each) => (each === owner ? unit : each)) },
    true,
  );
  return {
    projects: files.map((file) => (file.backup ? restored : project)),
    pairs: [files.map((file) => (file.backup ? unit : owner))],
  };
}

function changesOf(before?: ControllerSequence, after?: ControllerSequence): Difference[] {
  const { id: controller } = (after ?? before)!;
  const [earlier, later] = [before, after].map((sequence) => (sequence ? entriesOf(sequence) : [])) as [
    Entry[],
    Entry[],
  ];
  const unpaired = new Set(earlier);
  const partners = new Map<Entry, Entry>();
  // By name first, since blocks are renumbered; then by address, since they are renamed.
  for (const key of ['name', 'address'] as const) {
    const open = new Map([...unpaired].map((entry) => [entry[key], entry]));
    for (const entry of later) {
      const partner = entry[key] && !partners.has(entry) ? open.get(entry[key]) : undefined;
      if (partner && unpaired.delete(partner)) partners.set(entry, partner);
    }
  }
  const textOf = (entry?: Entry): string | undefined => entry && linesOf(entry.statements).join('\n');
  const [left, right] = [before, after].map(
    (sequence) => sequence && [...sequence.warnings, ...linesOf(sequence.notes)].join('\n'),
  );
  const affected = after ? outputsAffected(after) : new Map<string, string[]>();
  const rows = [
    ...later.map((entry) => ({
      point: entry.address && splitAddress(entry.address).point,
      name: affected.has(entry.name) ? `${entry.name} (affects ${affected.get(entry.name)!.join(', ')})` : entry.name,
      left: textOf(partners.get(entry)),
      right: textOf(entry),
    })),
    ...[...unpaired].map((entry) => ({ name: entry.name, left: textOf(entry), right: undefined })),
    { name: 'General', left: left || undefined, right: right || undefined },
  ];
  return rows.flatMap((row) => (row.left === row.right ? [] : { controller, ...row }));
}

/** By an entry's name: the other outputs whose sentences lead to it. */
function outputsAffected(sequence: ControllerSequence): Map<string, string[]> {
  const entries = new Map(entriesOf(sequence).map((entry) => [entry.name, entry]));
  const affected = new Map<string, string[]>();
  for (const output of sequence.sections.find(({ title }) => title === SECTIONS.output)?.entries ?? []) {
    const below = new Set([output]);
    for (const { statements } of below)
      for (const piece of piecesOf(statements))
        if (typeof piece === 'object' && piece.kind === 'name' && entries.has(piece.text))
          below.add(entries.get(piece.text)!);
    for (const { name } of [...below].slice(1)) affected.set(name, [...(affected.get(name) ?? []), output.name]);
  }
  return affected;
}
