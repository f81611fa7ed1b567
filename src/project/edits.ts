// Each of these changes a draft of the project, inside Immer's `produce`, and throws an InputError instead of half-doing it.
import { joinAddress, splitAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import { InputError } from '../core/errors';
import type { Moves, Remap } from '../core/family';
import { LIMITS } from '../core/limits';
import { familyOf, plantFamily } from '../devices/families';
import { dropEntries, mapAddresses, mapKeys } from './addresses';
import { plain } from './drafts';
import { noteMoves } from './follow';
import { newUid, setId } from './identity';
import { requireMember } from './points';
import { findMember, peersOf, type Project } from './project';
import { applySetup } from './setup';

/** `wanted` if it is free, else it with the next free number: ahu, ahu2, ahu3; vav-01, vav-02. */
export function freeId(project: Project, wanted: string): string {
  let id = wanted;
  while (findMember(project, id)) id = numberedOn(id, '');
  return id;
}

function numberedOn(text: string, separator: string): string {
  const [, stem, digits] = /^(.*?)(\d{1,9})$/.exec(text) ?? [];
  return digits ? stem + String(Number(digits) + 1).padStart(digits.length, '0') : `${text}${separator}2`;
}

function checkId(project: Project, id: string): void {
  if (!id.trim()) throw new InputError('Give an id, such as ahu');
  if (id.includes('/')) throw new InputError('An id cannot hold "/"');
  if (findMember(project, id)) throw new InputError(`The id "${id}" is taken`);
}

/** Adds a controller or a plant, new or copied, at a free bus address and with a uid of its own. */
export function addMember(draft: Project, member: Controller): void {
  checkId(draft, member.id);
  const family = familyOf(member);
  const list = family === plantFamily ? (draft.plants ??= []) : draft.controllers;
  if (list.length >= LIMITS.controllers) throw new InputError(`A project has at most ${LIMITS.controllers} of these`);
  const added = { ...structuredClone(plain(member)), uid: newUid() };
  family.adopt?.(added, peersOf(draft, added));
  list.push(added);
}

/** Returns the ids of the copies, which count on from `firstId`. */
export function duplicateMember(draft: Project, id: string, count: number, firstId = id): string[] {
  const original = plain(requireMember(draft, id));
  let { name } = original;
  let nextId = firstId;
  return Array.from({ length: count }, () => {
    nextId = freeId(draft, nextId);
    name &&= numberedOn(name, ' ');
    addMember(draft, { ...original, id: nextId, ...(name && { name }) });
    return nextId;
  });
}

/** Its wires, watches and checkout rows go with it. Scenarios stay, and show as problems. */
export function removeMember(draft: Project, id: string): void {
  draft.controllers = draft.controllers.filter((controller) => controller.id !== id);
  draft.plants &&= draft.plants.filter((plant) => plant.id !== id);
  dropEntries(draft, ({ address }) => splitAddress(address).controller === id);
}

/** It takes the place of the one with its id, and is that one from then on. */
export function replaceMember(draft: Project, member: Controller): void {
  const list = familyOf(member) === plantFamily ? (draft.plants ?? []) : draft.controllers;
  const replaced = requireMember(draft, member.id);
  const { uid, ...fields } = member;
  // As the same object, it keeps all that was worked out for it.
  list[list.indexOf(replaced)] =
    uid === replaced.uid ? member : { ...fields, ...(replaced.uid && { uid: replaced.uid }) };
}

export function changeId(draft: Project, id: string, newId: string): void {
  if (newId === id) return;
  checkId(draft, newId);
  setId(requireMember(draft, id), newId);
  mapAddresses(draft, (address) => {
    const { controller, point } = splitAddress(address);
    return controller === id ? joinAddress(newId, point) : address;
  });
}

/** An empty text removes the note. The address may be a controller's, a block's or a point's. */
export function setNote(draft: Project, address: Address, text: string): void {
  const { controller: id, point } = splitAddress(address);
  const controller = requireMember(draft, id);
  if (!point && text) controller.note = text;
  else if (!point) delete controller.note;
  else if (text) (controller.notes ??= {})[point] = text;
  else delete controller.notes?.[point];
}

/**
 * Moves blocks of a controller to other addresses. All that names them follows: its own references and notes, and
 * every address that the project holds. The project notes the moves, so that a run or a view can follow too.
 */
export function renumber(draft: Project, id: string, moves: Moves): void {
  const controller = requireMember(draft, id);
  const family = familyOf(controller);
  if (!family.numbering) throw new InputError(`Nothing in ${id} can be renumbered`);
  if (moves.size === 0) return;
  const remap = family.numbering.remapOf(moves);
  remapHeld(draft, id, remap);
  family.remap(controller, remap);
  family.numbering.move(controller, remap);
  noteMoves(draft, controller, moves);
}

/** Rewrites a controller's addresses where the project holds them: as addresses, as a scenario's values, and in notes. */
export function remapHeld(draft: Project, id: string, remap: Remap): void {
  const controller = requireMember(draft, id);
  const family = familyOf(controller);
  const before = plain(draft);
  for (const scenario of draft.scenarios ?? []) {
    // Whether a value is a reference may depend on what the scenario's own setup makes of the block.
    const setUp = requireMember(applySetup(before, scenario).project, id);
    for (const writes of [scenario.setup, ...scenario.steps.flatMap((step) => [step.set, step.force])])
      for (const [address, value] of Object.entries(writes ?? {})) {
        const { controller: owner, point } = splitAddress(address);
        if (writes && owner === id) writes[address] = family.remapValue?.(setUp, point, value, remap) ?? value;
      }
  }
  mapAddresses(draft, (address) => {
    const { controller: owner, point } = splitAddress(address);
    return owner === id ? joinAddress(id, remap(point)) : address;
  });
  if (controller.notes) controller.notes = mapKeys(controller.notes, remap);
}
