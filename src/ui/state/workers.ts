import { wrap, type Remote } from 'comlink';

export interface Started<T> {
  api: Remote<T>;
  /** Rejects when the worker crashes or is stopped. Race a call against it, since a dead worker never answers. */
  ended: Promise<never>;
  stop(): void;
}

/**
 * Wraps a Comlink worker. Write `new Worker(new URL('…', import.meta.url), { type: 'module' })` at the call, where
 * the build can see it. A worker that throws outside a call is stopped, and `onCrash` hears why.
 */
export function startWorker<T>(worker: Worker, onCrash?: (reason: string) => void): Started<T> {
  let end: (error: Error) => void;
  const ended = new Promise<never>((_, reject) => (end = reject));
  ended.catch(() => undefined);
  const stop = (reason = 'It was stopped'): void => {
    worker.onerror = null;
    worker.terminate();
    end(new Error(reason));
  };
  worker.onerror = (event) => {
    event.preventDefault();
    const reason = event.message?.replace(/^Uncaught (Error: )?/, '') || 'Its script could not be loaded';
    stop(reason);
    onCrash?.(reason);
  };
  return { api: wrap<T>(worker), ended, stop: () => stop() };
}
