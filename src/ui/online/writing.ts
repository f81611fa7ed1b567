import { splitAddress, type Address } from '../../core/address';
import { describeIdentity } from '../../core/identity';
import type { Value } from '../../core/value';
import { confirm, tell } from '../controls/overlays/Dialog';
import { toast } from '../state/toasts';
import { ensureOnline } from './connect';
import { link, protocolOf, refreshLink, unlessCancelled } from './link';
import { forgetUpload } from './uploads';

/** Asks, where the family's write frame is inferred. False if the user would not have it. */
export async function allowInferredWrites(controller: string): Promise<boolean> {
  const body = protocolOf(controller)?.inferredWrites;
  if (!body) return true;
  const title = 'Switch on inferred writes?';
  if (!(await confirm({ title, body, action: 'Switch on for this connection', danger: true }))) return false;
  await link().allowInferredWrites(controller, true);
  return true;
}

/** Connects, and asks the user to unlock the unit, as far as each is needed. False if it is still locked. */
export async function ensureUnlocked(controller: string): Promise<boolean> {
  if (!(await ensureOnline(controller))) return false;
  const unit = (await refreshLink()).units[controller];
  if (!unit?.inferredWrites && !(await allowInferredWrites(controller))) return false;
  if (unit?.unlocked) return true;
  const who = unit?.identity ? describeIdentity(unit.identity) : `the unit on ${unit?.portName}`;
  const body = `You will be able to write to ${who}. It locks again on disconnecting, on unplugging, or after ten idle minutes.`;
  if (!(await confirm({ title: `Unlock writing to ${controller}?`, body, action: 'Unlock' }))) return false;
  await unlessCancelled(link().unlock(controller));
  return (await refreshLink()).units[controller]?.unlocked ?? false;
}

/** Sends one value to the real unit. The link itself asks first. */
export async function sendValue(address: Address, value: Value): Promise<void> {
  const { controller } = splitAddress(address);
  if (!(await ensureUnlocked(controller))) return;
  // A write that fails may still have arrived.
  forgetUpload(controller);
  const entry = await unlessCancelled(link().send(address, value));
  if (entry?.problem) toast(`${entry.name}: ${entry.problem}.`, { tone: 'alarm' });
  else if (entry)
    toast(entry.outcome === 'confirmed' ? `${entry.name} reads back as ${entry.to}.` : `Sent: ${entry.name}.`);
}

/**
 * Runs one of the family's procedures, connecting and unlocking first if it needs that. Its progress and questions
 * show in every view. Gives `undefined` if the user cancelled.
 */
export async function runProcedure<R>(controller: string, name: string, input?: unknown): Promise<R | undefined> {
  const reads = protocolOf(controller)?.procedures?.[name]?.kind === 'reads';
  if (!(await (reads ? ensureOnline(controller) : ensureUnlocked(controller)))) return undefined;
  if (!reads) forgetUpload(controller);
  return (await unlessCancelled(link().runProcedure(controller, name, input))) as R | undefined;
}

export async function finishProcedure(controller: string, title: string): Promise<void> {
  if (!(await ensureUnlocked(controller))) return;
  const outcome = await unlessCancelled(link().finishProcedure(controller));
  if (outcome) await tell(`${controller}: ${title}`, outcome);
}
