import { degreesIn } from '../../project/meaning';
import { findMember } from '../../project/project';
import type { Action } from '../state/actions';
import { openLog } from '../state/log';
import { getProject } from '../state/project';
import { navigate } from '../state/route';

const EXAMPLE = { controller: 'ahu', name: 'Air handler' };

/** For a project that has the example's air handler, still in the log's °F; else none. */
export function exampleLog(): Action[] {
  const handler = findMember(getProject(), EXAMPLE.controller);
  if (handler?.name !== EXAMPLE.name || degreesIn(handler).has('°C')) return [];
  const run = async (): Promise<void> => {
    const { default: text } = await import('../../../examples/air-handler.simulated-log.csv?raw');
    await openLog({ name: 'A night of the air handler (simulated)', origin: { kind: 'file', file: new Blob([text]) } });
    navigate({ place: 'replay' });
  };
  return [{ label: 'Open the example log', run }];
}
