import { proxy, type Remote } from 'comlink';
import { useEffect, useRef, useState } from 'react';
import { create } from 'zustand';
import type { Controller, LinkSettings } from '../../core/controller';
import { isCancelled } from '../../core/link-errors';
import type { Protocol } from '../../core/protocol';
import { familyOf } from '../../devices/families';
import type { Link } from '../../link/link';
import type { LinkState, UnitState } from '../../link/state';
import { requireMember } from '../../project/points';
import type { Project } from '../../project/project';
import { download } from '../controls/transfer';
import { useMode } from '../state/mode';
import { getProject, useProjectState } from '../state/project';
import { setSource } from '../state/samples';
import { attempt, toast } from '../state/toasts';
import { startLastingWorker } from '../state/workers';

export const useLink = create<LinkState>(() => ({ units: {}, served: {}, notices: [], recorded: 0 }));

let api: Remote<Link> | undefined;
let sent: Project | undefined;
const listeners = new Set<(controller: string, event: unknown) => void>();

/** The link's worker, which starts when it is first needed. */
export function link(): Remote<Link> {
  if (api) return api;
  const started = (api = startLastingWorker('link', onCrash).api);
  sent = undefined;
  sendProject(useProjectState.getState().project);
  void started.onEvent(proxy((controller, event) => listeners.forEach((listener) => listener(controller, event))));
  void started.onBackup(proxy(download));
  void attempt(() => started.onState(proxy((state) => useLink.setState(state, true))));
  return started;
}

/** The ports closed with the worker. What it had recorded is safe, and shows again with the next one. */
function onCrash(reason: string): void {
  api = undefined;
  useLink.setState({ units: {}, served: {}, search: undefined });
  if (useMode.getState() === 'online') {
    setSource(undefined);
    useMode.setState('edit', true);
  }
  toast(`The link stopped, and every port is closed: ${reason}`, { tone: 'alarm' });
}

function sendProject(project: Project | undefined): void {
  if (!api || (project?.controllers === sent?.controllers && project?.name === sent?.name)) return;
  const known = new Set(sent?.controllers);
  const controllers = (project?.controllers ?? []).map((controller) =>
    known.has(controller) ? controller.id : controller,
  );
  sent = project;
  void attempt(() => api?.load(project && nameOf(project), controllers));
}

useProjectState.subscribe(({ project }) => sendProject(project));

export function nameOf(project: Project): string {
  return project.name ?? 'Untitled';
}

/** The link's state now, where `useLink` may be a frame behind. */
export async function refreshLink(): Promise<LinkState> {
  const state = await link().state();
  useLink.setState(state, true);
  return state;
}

/** `undefined` while the controller is not online. */
export function useUnit(controller: string): UnitState | undefined {
  return useLink(({ units }) => (Object.hasOwn(units, controller) ? units[controller] : undefined));
}

/** The write log or the backups. They are read again after each job that has added to them. */
export function useRecords<T>(read: () => Promise<T[]>): T[] {
  const [records, setRecords] = useState<T[]>([]);
  const version = useLink(({ units, recorded }) => (Object.values(units).some(({ job }) => job) ? 'busy' : recorded));
  useEffect(() => void attempt(async () => setRecords(await read())), [read, version]);
  return records;
}

/** Hears what a controller's session or procedure emits, until the result is called. */
export function onLinkEvent<E>(controller: string, listener: (event: E) => void): () => void {
  const filtered = (from: string, event: unknown): void => {
    if (from === controller) listener(event as E);
  };
  listeners.add(filtered);
  return () => void listeners.delete(filtered);
}

/** The same, while the component is mounted. The listener need not be memoised. */
export function useLinkEvents<E>(controller: string, listener: (event: E) => void): void {
  const latest = useRef(listener);
  useEffect(() => {
    latest.current = listener;
  });
  useEffect(() => onLinkEvent<E>(controller, (event) => latest.current(event)), [controller]);
}

export function protocolOf(controller: Controller | string): Protocol | undefined {
  return familyOf(typeof controller === 'string' ? requireMember(getProject(), controller) : controller).protocol;
}

/** How the controller is reached: its own settings, over its family's. */
export function linkSettingsOf(controller: Controller): LinkSettings {
  return { ...protocolOf(controller)?.defaults(controller), ...controller.link };
}

/** Why not to send on a line that has other traffic. */
export function trafficWarningOf(id: string): string | undefined {
  const controller = requireMember(getProject(), id);
  return protocolOf(controller)?.wire?.framer(linkSettingsOf(controller)).listenFirst?.warning;
}

/** Gives `undefined` if the user cancelled the work, which is no error. */
export async function unlessCancelled<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (isCancelled(error)) return undefined;
    throw error;
  }
}
