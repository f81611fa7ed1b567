import { create } from 'zustand';
import { messageOf } from '../../core/errors';
import { WorkerStopped } from './workers';

interface ToastOptions {
  /** An alarm stays until it is dismissed. */
  tone?: 'alarm';
  action?: { label: string; run(): unknown };
}

interface Toast extends ToastOptions {
  message: string;
}

const SHOWN_FOR = 6000;
const MOST_SHOWN = 3;

export const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));

export function toast(message: string, options: ToastOptions = {}): void {
  const added = { message, ...options };
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((shown) => shown.message !== message), added].slice(-MOST_SHOWN),
  }));
  if (!options.tone) setTimeout(() => dismissToast(added), SHOWN_FOR);
}

export function dismissToast(dismissed: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown !== dismissed) }));
}

/** Work that was dropped on purpose is no failure. */
export function showFailure(error: unknown): void {
  if (!(error instanceof WorkerStopped)) toast(messageOf(error), { tone: 'alarm' });
}

/** Runs what the user asked for, and shows why if it fails. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    showFailure(error);
  }
}
