// What the user may do about a lasting notice, beside dealing with its cause.
import { Forbidden } from '../../core/link-errors';
import type { OpenProject } from '../open-project';
import type { Notice, Owner } from '../state';
import type { Connection } from '../unit/connection';
import { isAbout, type Ledger } from './ledger';

/** The user vouches that a notice of another project or controller is about this controller. */
export async function reassignNotice(
  ledger: Ledger,
  notice: Notice,
  owner: Owner,
  connections: readonly Connection[],
): Promise<void> {
  const { controller } = owner;
  if (notice.owner.model !== owner.model || notice.owner.address !== owner.address)
    throw new Forbidden(`${controller} is another model, or at another address`);
  const holder = connections.find((connection) => isAbout(notice, connection.owner));
  if (holder) throw new Forbidden(`Disconnect ${holder.id} first`);
  if (connections.some((connection) => connection.id === controller && connection.state().job))
    throw new Forbidden(`${controller} is busy`);
  const isListed =
    notice.kind === 'override' && ledger.find('override', owner).some(({ point }) => point === notice.point);
  if (isListed) await ledger.clear(notice.id);
  else await ledger.raise({ ...notice, owner });
}

/** The user vouches that a notice has been dealt with. An override of a unit in this project must read as clear. */
export async function dismissNotice(
  ledger: Ledger,
  notice: Notice,
  project: OpenProject,
  connections: readonly Connection[],
): Promise<void> {
  const mayBeOurs = !project.isOpen || project.owners().some((owner) => isAbout(notice, owner));
  if (notice.kind === 'override' && mayBeOurs) throw new Forbidden('It stays until the unit reads back as cleared');
  if (connections.some((connection) => connection.state().job?.record === notice.id))
    throw new Forbidden('It is still running');
  await ledger.clear(notice.id);
}
