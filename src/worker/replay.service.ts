import { freeze } from 'immer';
import type { Address } from '../core/address';
import type { Range, Series } from '../core/sample';
import type { LogTime } from '../logs/log';
import { readReference, type LogReference } from '../logs/reference';
import type { Project } from '../project/project';
import { KeptReplay, type Explanation } from '../studies/replay/kept';
import type { ReplayResult } from '../studies/replay/result';

/** In milliseconds. */
const PROGRESS_EVERY = 100;

let kept: KeptReplay;
let questions = 0;
let queue: Promise<unknown> = Promise.resolve();

/** Each question moves the same simulation, so they take turns. */
function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const done = queue.then(work);
  queue = done.catch(() => undefined);
  return done;
}

/** One replay, and then questions about it. It is cancelled by stopping the worker. */
export default {
  async run(
    project: Project,
    log: LogReference,
    tolerance: number,
    onProgress: (time: LogTime) => void,
  ): Promise<ReplayResult> {
    let told = performance.now();
    kept = new KeptReplay(freeze(project, true), await readReference(log));
    return kept.run(tolerance, (time) => {
      if (performance.now() < told + PROGRESS_EVERY) return;
      told = performance.now();
      onProgress(time);
    });
  },
  history: (address: Address, range: Range, limit: number): Promise<Series> =>
    inTurn(() => kept.history(address, range, limit)),
  /** A drag of the time bar asks faster than it can answer, so only the newest question is. */
  why(address: Address, time: LogTime): Promise<Explanation | undefined> {
    const question = ++questions;
    return inTurn(async () => (question === questions ? kept.why(address, time) : undefined));
  },
};
