// The page's side of each unit's terminal session. It listens whichever view is open, so that no output is missed.
import { joinBytes } from '../../../core/bytes';
import type { TerminalCommand, TerminalEvent, TerminalState } from '../../../devices/sm805/protocol/session';
import { download } from '../../controls/transfer';
import { link, onLinkEvent, useLink } from '../../online/link';
import { useProjectState } from '../../state/project';
import { onClose, perProject, projectStore } from '../../state/scope';
import { datedName } from './backups';

export const TERMINAL_PLACE = 'terminal';
const KEPT_UNSHOWN = 256 * 1024;

export const useTerminals = projectStore<Record<string, TerminalState | undefined>>({});

interface Listening {
  stop(): void;
  /** What came before there was a screen to show it. */
  unshown: Uint8Array;
  show?(bytes: Uint8Array): void;
}

const listening = perProject(() => {
  const made = new Map<string, Listening>();
  onClose(() => made.forEach((session) => session.stop()));
  return made;
});

function listen(controller: string): Listening {
  const session: Listening = {
    unshown: new Uint8Array(0),
    stop: onLinkEvent<TerminalEvent>(controller, (event) => {
      if (event.kind === 'state') useTerminals.setState({ [controller]: event.state });
      else if (event.kind === 'capture') saveCapture(controller, event.bytes);
      else if (session.show) session.show(event.bytes);
      else session.unshown = joinBytes(session.unshown, event.bytes).slice(-KEPT_UNSHOWN);
    }),
  };
  return session;
}

function followProject(): void {
  const ids =
    useProjectState.getState().project?.controllers.flatMap(({ id, model }) => (model === 'SM805' ? id : [])) ?? [];
  for (const [id, session] of listening()) if (!ids.includes(id) && listening().delete(id)) session.stop();
  for (const id of ids) if (!listening().has(id)) listening().set(id, listen(id));
}

followProject();
useProjectState.subscribe(followProject);

// A new connection is a new session, with no backup taken in it yet.
useLink.subscribe(({ units }) => {
  for (const [id, state] of Object.entries(useTerminals.getState()))
    if (state && units[id]?.status !== 'online') useTerminals.setState({ [id]: undefined });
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
