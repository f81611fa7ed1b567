import { readFileSync } from 'node:fs';
import { produce } from 'immer';
import { openProject } from '../../../project/open';
import { asi } from '../family';

/** The controller with these chapters accepted, and its stand-ins matched by name. */
export function withChapters(controller, ...texts) {
  return produce(controller, (draft) => void asi.define(texts).addTo(draft));
}

export function airHandler() {
  return openProject(readFileSync('examples/air-handler.fieldbench.json')).project.controllers[0];
}
