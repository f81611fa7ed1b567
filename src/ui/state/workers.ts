import { wrap, type Remote } from 'comlink';
import type { Entry, Service, ServiceName } from '../../worker/services';
import { onClose } from './scope';

export interface Started<T> {
  /** A call that a crash cuts off fails with its reason. Any other that cannot be answered fails with `WorkerStopped`. */
  api: Remote<T>;
  stop(): void;
}

export class WorkerStopped extends Error {
  constructor() {
    super('It was stopped');
  }
}

/** It belongs to the open project, and is stopped when that closes. */
export function startWorker<N extends ServiceName>(name: N, onCrash?: (reason: string) => void): Started<Service<N>> {
  const { api, stop } = startLastingWorker(name, onCrash);
  const forget = onClose(stop);
  return {
    api,
    stop() {
      forget();
      stop();
    },
  };
}

/** A worker that throws outside a call, or that the browser ends, is stopped, and `onCrash` hears why. */
export function startLastingWorker<N extends ServiceName>(
  name: N,
  onCrash?: (reason: string) => void,
): Started<Service<N>> {
  const worker = new Worker(
    new URL('../../worker/main.worker.ts', import.meta.url),
    /* @vite-ignore */ { type: 'module', name },
  );
  const entry = wrap<Entry>(worker);
  const waiting = new Set<(error: Error) => void>();
  let ended = false;

  const end = (error: Error): void => {
    ended = true;
    worker.terminate();
    for (const fail of waiting) fail(error);
    waiting.clear();
  };
  const crash = (reason: string): void => {
    if (ended) return;
    end(new Error(reason));
    onCrash?.(reason);
  };
  const call = (method: string, given: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      if (ended) return reject(new WorkerStopped());
      waiting.add(reject);
      void entry
        .call(method, ...given)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });

  worker.onerror = (event) => {
    event.preventDefault();
    crash(event.message?.replace(/^Uncaught (Error: )?/, '') || 'Its script could not be loaded');
  };
  // A page served over plain HTTP from another machine has no locks.
  if ('locks' in navigator) {
    const lock = `worker ${crypto.randomUUID()}`;
    void entry.hold(lock).then(() => navigator.locks.request(lock, () => crash('The browser ended it')));
  }

  const api = new Proxy({} as Remote<Service<N>>, {
    get: (_, method) =>
      // Without `then`, it is not taken for a promise.
      typeof method === 'string' && method !== 'then' ? (...given: unknown[]) => call(method, given) : undefined,
  });
  return { api, stop: () => end(new WorkerStopped()) };
}
