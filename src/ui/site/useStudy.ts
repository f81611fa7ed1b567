import type { Remote } from 'comlink';
import { useEffect, useState } from 'react';
import { messageOf } from '../../core/errors';
import type { Studies } from '../../worker/studies.service';
import { startWorker } from '../state/workers';

export type Study<T> = (studies: Remote<Studies>) => Promise<T>;

/**
 * Works something out in a worker of its own, and again whenever `study` changes, so memoise it. The worker is stopped
 * when the view goes, or when `study` is taken away. Until it is done, `earlier` is the value of the study before.
 */
export function useStudy<T>(study: Study<T> | undefined): { value?: T; problem?: string; earlier?: T } {
  const [outcome, setOutcome] = useState<{ study: Study<T>; value?: T; problem?: string }>();
  useEffect(() => {
    if (!study) return;
    let wanted = true;
    const worker = startWorker('studies');
    void study(worker.api)
      .then(
        (value) => setOutcome({ study, value }),
        (error: unknown) => wanted && setOutcome({ study, problem: messageOf(error) }),
      )
      .finally(worker.stop);
    return () => {
      wanted = false;
      worker.stop();
    };
  }, [study]);
  return outcome && outcome.study === study ? outcome : { earlier: outcome?.value };
}
