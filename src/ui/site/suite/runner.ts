import { proxy, type Remote } from 'comlink';
import type { BatchProgress } from '../../../worker/batch';
import type { Service, ServiceName } from '../../../worker/services';
import { projectStore } from '../../state/scope';
import { startWorker } from '../../state/workers';

interface Running {
  /** Of the scenario or the rule whose turn it is. */
  name: string;
  done: number;
  total: number;
  cancel(): void;
}

interface Batch<N extends ServiceName, R> {
  service: N;
  names: readonly string[];
  call(api: Remote<Service<N>>, hear: (progress: BatchProgress<R>) => void): Promise<R[]>;
  /** Takes each result as soon as there is one, so a cancel loses none. */
  keep(place: number, result: R): void;
}

/** Judges one batch of scenarios or rules at a time, in a worker of its own. */
export class Runner {
  readonly useRunning = projectStore<Running | undefined>(undefined);

  show(running: Running | undefined): void {
    this.useRunning.setState(running, true);
  }

  cancel(): void {
    this.useRunning.getState()?.cancel();
  }

  /** It takes the place of a batch that is under way. */
  async run<N extends ServiceName, R>({ service, names, call, keep }: Batch<N, R>): Promise<void> {
    this.cancel();
    if (names.length === 0) return;
    const worker = startWorker(service);
    let [over, done, kept] = [false, 0, 0];
    const cancel = (): void => {
      if (over) return;
      over = true;
      worker.stop();
      this.show(undefined);
    };
    const hear = ({ place, fraction, result }: BatchProgress<R>): void => {
      if (over) return;
      if (result !== undefined) keep(kept++, result);
      done = Math.max(done, place + fraction);
      this.show({ name: names[place]!, done, total: names.length, cancel });
    };
    try {
      hear({ place: 0, fraction: 0 });
      const results = await call(worker.api, proxy(hear));
      // Progress comes by another channel, and the last of it may still be on its way.
      for (; kept < results.length; kept++) keep(kept, results[kept]!);
    } catch (error) {
      if (!over) throw error;
    } finally {
      cancel();
    }
  }
}
