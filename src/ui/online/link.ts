import { proxy, type Remote } from 'comlink';
import { useEffect, useRef, useState } from 'react';
import { create } from 'zustand';
import type { Controller, LinkSettings } from '../../core/controller';
import { isCancelled } from '../../core/link-errors';
import type { Protocol } from '../../core/protocol';
import { familyOf } from '../../devices/families';
import type { Link } from '../../link/link';
import type { LinkState, UnitState } from '../../link/state';
import { memberUid, projectUid } from '../../project/identity';
import { requireMember } from '../../project/points';
import type { Project } from '../../project/project';
import { download } from '../controls/transfer';
import { setRunMode, useRunMode } from '../state/mode';
import { getProject, useProjectState } from '../state/project';
import { setSource } from '../state/samples';
import { onClose, onEdit, perProject } from '../state/scope';
import { attempt, toast, withdrawToast } from '../state/toasts';
import { startLastingWorker } from '../state/workers';

const CRASH = 'the link’s worker';
const LINKED_PARTS = ['name', 'controllers', 'rules', 'limits'] as const;

/** It outlives a project, as the lasting notices do. */
export const useLink = create<LinkState>(() => ({ units: {}, served: {}, notices: [], recorded: 0 }));

let api: Remote<Link> | undefined;
const listeners = new Set<(controller: string, event: unknown) => void>();

/** The version of the open project that the worker has. */
const sent = perProject((): { project?: Project } => {
  onClose(() => void attempt(() => api?.load(undefined, [])));
  return {};
});

/** The link's worker, which starts when it is first needed. It has the open project. */
export function link(): Remote<Link> {
  api ??= start();
  sendProject();
  return api;
}

function start(): Remote<Link> {
  const started = startLastingWorker('link', onCrash).api;
  sent().project = undefined;
  void started.onEvent(proxy((controller, event) => listeners.forEach((listener) => listener(controller, event))));
  void started.onMessage(proxy((text) => toast(text, { tone: 'alarm' })));
  void started.onBackup(proxy(download));
  void attempt(() => started.onState(proxy(show)));
  return started;
}

/** The ports closed with the worker. What it had recorded is safe, and shows again with the next one. */
function onCrash(reason: string): void {
  const jobs = Object.entries(useLink.getState().units).flatMap(([id, { job }]) =>
    job ? ` “${job.title}” on ${id} has failed.` : [],
  );
  api = undefined;
  useLink.setState(({ notices, recorded }) => ({ units: {}, served: {}, notices, recorded }), true);
  if (useRunMode.getState() === 'online') {
    setSource(undefined);
    setRunMode('edit');
  }
  toast(`The link stopped, and every port is closed: ${reason}.${jobs.join('')}`, { tone: 'alarm', about: CRASH });
}

function sendProject(): void {
  const { project } = useProjectState.getState();
  const before = sent().project;
  if (!api || !project || LINKED_PARTS.every((part) => project[part] === before?.[part])) return;
  const known = new Set(before?.controllers);
  const controllers = project.controllers.map((controller) => (known.has(controller) ? controller.id : controller));
  sent().project = project;
  const { name = 'Untitled', rules, limits } = project;
  void attempt(() => api?.load({ name, uid: projectUid(project) }, controllers, { rules, limits }));
}

/** Under the ids that the controllers have now, which the worker may not have heard of yet. */
function show(state: LinkState): void {
  const byIdNow = <T extends { uid: string }>(users: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(users).map(([id, user]) => [idOf(user.uid) ?? id, user]));
  useLink.setState({ ...state, units: byIdNow(state.units), served: byIdNow(state.served) }, true);
  if (Object.keys(state.units).length > 0) withdrawToast(CRASH);
}

onEdit(() => {
  if (!api) return;
  sendProject();
  show(useLink.getState());
});

function idOf(uid: string): string | undefined {
  return useProjectState.getState().project?.controllers.find((controller) => memberUid(controller) === uid)?.id;
}

/** For work that may outlast a rename: gives the controller's id as it is then. */
export function following(id: string): () => string {
  const uid = memberUid(requireMember(getProject(), id));
  return () => idOf(uid) ?? id;
}

/** The link's state now, where `useLink` may be a frame behind. */
export async function refreshLink(): Promise<LinkState> {
  show(await link().state());
  return useLink.getState();
}

/** `undefined` while the controller is not online. */
export function useUnit(controller: string): UnitState | undefined {
  return useLink(({ units }) => (Object.hasOwn(units, controller) ? units[controller] : undefined));
}

/** The write log or the backups, once they are read. They are read again after each job that has added to them. */
export function useRecords<T>(read: () => Promise<T[]>): T[] | undefined {
  const [records, setRecords] = useState<T[]>();
  const version = useLink(({ units, round, recorded }) =>
    round || Object.values(units).some(({ job }) => job) ? 'busy' : recorded,
  );
  useEffect(() => void attempt(async () => setRecords(await read())), [read, version]);
  return records;
}

/** Hears what a controller's session or procedure emits, through any rename, until the result is called. */
export function onLinkEvent<E>(controller: string, listener: (event: E) => void): () => void {
  const id = following(controller);
  const filtered = (from: string, event: unknown): void => {
    if (from === id()) listener(event as E);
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
