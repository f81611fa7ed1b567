// The page's side of each unit's terminal session. It listens whichever view is open, so that no output is missed.
import { joinBytes } from '../../../core/bytes';
import type { Controller } from '../../../core/controller';
import type { TerminalCommand, TerminalEvent, TerminalState } from '../../../devices/sm805/protocol/session';
import { memberUid } from '../../../project/identity';
import { download } from '../../controls/transfer';
import { following, link, onLinkEvent, useLink, useUnit } from '../../online/link';
import { byController } from '../../state/byController';
import { useProjectState } from '../../state/project';
import { onEdit, projectStore } from '../../state/scope';
import { datedName } from './backups';

export const TERMINAL_PLACE = 'terminal';
const KEPT_UNSHOWN = 256 * 1024;

/** By the controller's uid. */
const useStates = projectStore<Record<string, TerminalState | undefined>>({});

interface Listening {
  stop(): void;
  /** What came before there was a screen to show it. */
  unshown: Uint8Array;
  show?(bytes: Uint8Array): void;
}

const listening = byController<Listening>(({ stop }) => stop());

export function useTerminal(id: string): TerminalState | undefined {
  const uid = useUnit(id)?.uid;
  return useStates((states) => (uid === undefined ? undefined : states[uid]));
}

export function isTerminalBusy(controller: Controller): boolean {
  return useStates.getState()[memberUid(controller)]?.activity !== undefined;
}

function listen(controller: Controller): Listening {
  const id = following(controller.id);
  const session: Listening = {
    unshown: new Uint8Array(0),
    stop: onLinkEvent<TerminalEvent>(controller.id, (event) => {
      if (event.kind === 'state') useStates.setState({ [memberUid(controller)]: event.state });
      else if (event.kind === 'capture') saveCapture(id(), event.bytes);
      else if (session.show) session.show(event.bytes);
      else session.unshown = joinBytes(session.unshown, event.bytes).slice(-KEPT_UNSHOWN);
    }),
  };
  return session;
}

function listenToAll(): void {
  for (const controller of useProjectState.getState().project?.controllers ?? [])
    if (controller.model === 'SM805' && !listening().has(controller.id))
      listening().set(controller.id, listen(controller));
}

listenToAll();
onEdit(listenToAll);
useProjectState.subscribe(({ opening }, before) => opening !== before.opening && listenToAll());

// A new connection is a new session, with no backup taken in it yet.
useLink.subscribe(({ units }) => {
  const open = Object.values(units).flatMap(({ uid, unplugged }) => (unplugged ? [] : uid));
  for (const [uid, state] of Object.entries(useStates.getState()))
    if (state && !open.includes(uid)) useStates.setState({ [uid]: undefined });
});

/** Sends the unit's output here from now on, beginning with what was missed. */
export function showOutput(controller: string, show: (bytes: Uint8Array) => void): void {
  const session = listening().get(controller);
  if (!session) return;
  show(session.unshown);
  Object.assign(session, { show, unshown: new Uint8Array(0) });
}

export async function command<T = void>(controller: string, given: TerminalCommand): Promise<T> {
  return (await link().command(controller, given)) as T;
}

export function saveCapture(controller: string, bytes: Uint8Array): void {
  download(datedName(controller, 'txt'), bytes);
}
