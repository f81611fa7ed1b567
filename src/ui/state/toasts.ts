import { messageOf } from '../../core/errors';
import { onEdit, projectStore } from './scope';
import { WorkerStopped } from './workers';

export interface Offer {
  label: string;
  run(): unknown;
  /** The notice stays when it is pressed. */
  stays?: boolean;
}

interface ToastOptions {
  /** An alarm, like any notice with a button, stays until it is dismissed or withdrawn. */
  tone?: 'alarm';
  action?: Offer;
  /** More buttons, before that one. */
  offers?: readonly Offer[];
  /** Its cause, by which `withdrawToast` takes it away. It replaces an earlier one about the same. */
  about?: string;
}

export interface Toast extends ToastOptions {
  message: string;
}

const SHOWN_FOR = 6000;
const MOST_SHOWN = 3;
const LAST_ATTEMPT = 'the last attempt';

export const useToasts = projectStore<{ toasts: Toast[] }>({ toasts: [] });

export function toast(message: string, options: ToastOptions = {}): void {
  const added = { message, ...options };
  keepToasts((shown) => shown.message !== message && (!shown.about || shown.about !== added.about));
  const alike = useToasts.getState().toasts.filter(({ tone }) => tone === added.tone);
  if (alike.length >= MOST_SHOWN) dismissToast(alike[0]!);
  useToasts.setState(({ toasts }) => ({ toasts: [...toasts, added] }));
  if (!added.tone && !added.action) setTimeout(() => dismissToast(added), SHOWN_FOR);
}

export function dismissToast(dismissed: Toast): void {
  keepToasts((shown) => shown !== dismissed);
}

/** Call it when the cause has gone. */
export function withdrawToast(about: string): void {
  keepToasts((shown) => shown.about !== about);
}

function keepToasts(stays: (shown: Toast) => boolean): void {
  const { toasts } = useToasts.getState();
  if (!toasts.every(stays)) useToasts.setState({ toasts: toasts.filter(stays) });
}

/** With no `about`, it stays until the user has done something else that worked. Work that was dropped on purpose is no failure. */
export function showFailure(error: unknown, about = LAST_ATTEMPT): void {
  if (!(error instanceof WorkerStopped)) toast(messageOf(error), { tone: 'alarm', about });
}

/** Runs what the user asked for, and shows why if it fails. */
export async function attempt(work: () => unknown): Promise<void> {
  // Work in the background comes here too, and must not take away a failure that nobody has read yet.
  const byHand = globalThis.event !== undefined && globalThis.event instanceof UIEvent;
  const earlier = useToasts.getState().toasts.find(({ about }) => about === LAST_ATTEMPT);
  try {
    await work();
    if (byHand && earlier) dismissToast(earlier);
  } catch (error) {
    showFailure(error);
  }
}

onEdit(() => withdrawToast(LAST_ATTEMPT));
