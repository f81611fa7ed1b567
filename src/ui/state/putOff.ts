import { perProject } from './scope';
import { showFailure } from './toasts';

/** A hidden tab paints nothing. */
const LONGEST_WAIT_FOR_PAINT = 100;

/** When the work starts: at once, when the edit is on the screen, or after so many milliseconds with no new request. */
export type Wait = 'none' | 'paint' | number;

export interface PutOff {
  /** Asks for the work. Requests that come before it starts go together, and so do those that come while it runs. */
  request(): void;
  /** Starts a lull that is being waited for again. */
  postpone(): void;
  /** Whether work that was asked for has yet to end. */
  pending(): boolean;
  /** Resolves once none is pending. */
  settled(): Promise<void>;
}

interface Queue {
  wanted: boolean;
  askedAt: number;
  running?: Promise<void>;
}

/** The one way to do something after an edit and not in it. What has not started when the project closes is dropped. */
export function putOff(work: () => unknown, wait: () => Wait): PutOff {
  const queueOf = perProject((): Queue => ({ wanted: false, askedAt: 0 }));

  async function run(queue: Queue): Promise<void> {
    while (queue.wanted) {
      const when = wait();
      if (when === 'paint') await afterPaint();
      else if (when !== 'none') await afterLull(when, () => queue.askedAt);
      if (queue !== queueOf()) return;
      queue.wanted = false;
      try {
        await work();
      } catch (error) {
        showFailure(error);
      }
    }
    queue.running = undefined;
  }

  return {
    request() {
      const queue = Object.assign(queueOf(), { wanted: true, askedAt: performance.now() });
      queue.running ??= Promise.resolve().then(() => run(queue));
    },
    postpone: () => void (queueOf().askedAt = performance.now()),
    pending: () => queueOf().running !== undefined,
    settled: async () => queueOf().running,
  };
}

function afterPaint(): Promise<void> {
  return new Promise((painted) => {
    requestAnimationFrame(() => setTimeout(painted));
    setTimeout(painted, LONGEST_WAIT_FOR_PAINT);
  });
}

async function afterLull(length: number, lastRequest: () => number): Promise<void> {
  for (let left = length; left > 0; left = lastRequest() + length - performance.now())
    await new Promise((resolve) => setTimeout(resolve, left));
}
