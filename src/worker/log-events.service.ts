import { freeze } from 'immer';
import { eventsOfLog, type FindEvents } from '../logs/events';
import type { LogTime } from '../logs/log';
import { readReference, type LogReference } from '../logs/reference';
import type { Project } from '../project/project';
import type { EventQuery, FoundEvents } from '../sim/events/event';

let find: FindEvents;

/** Goes through one log, and then answers for its events. To cancel, terminate the worker. */
const logEvents = {
  async read(project: Project, reference: LogReference, onProgress: (reached: LogTime) => void): Promise<void> {
    find = await eventsOfLog(freeze(project, true), await readReference(freeze(reference, true)), onProgress);
  },
  events: (query: EventQuery): FoundEvents => find(query),
};

export default logEvents;
