import type { Span } from '../../core/finding';
import { onSameBus, type IonetController } from '../../devices/ionet/model/controller';
import { peersOf, type Project } from '../../project/project';
import { navigate } from '../state/route';
import { projectStore } from '../state/scope';

export interface ViewProps {
  controller: IonetController;
}

/** The other controllers of its network. */
export function neighboursOf(project: Project, controller: IonetController): IonetController[] {
  return onSameBus(controller, peersOf(project, controller));
}

/** The text that the editor should go to, once it is there. */
export const useSoughtText = projectStore<{ sought?: { controller: string; span: Span } }>({});

export function goToText(controller: string, span: Span): void {
  useSoughtText.setState({ sought: { controller, span } });
  navigate({ controller, place: 'source' });
}
