import { useEffect, useId, useRef, useState } from 'react';
import { useSourceCount } from './samples';
import { showFailure, withdrawToast } from './toasts';

/**
 * The one way to keep something fresh: asks now, and again `every` so many milliseconds after each answer. A new `key`,
 * run or connection starts it again, with no answer. With no key it does not ask.
 * A new `variant` asks at once, and keeps the last answer meanwhile. `ask` need not be memoised.
 */
export function usePoll<T>(
  key: string | undefined,
  ask: () => T | Promise<T>,
  every: number,
  variant = '',
): T | undefined {
  const source = useSourceCount();
  const subject = key === undefined ? undefined : `${source} ${key}`;
  const [answer, setAnswer] = useState<{ subject: string; value: T }>();
  const poller = useId();
  const latest = useRef(ask);
  useEffect(() => {
    latest.current = ask;
  });
  useEffect(() => {
    if (subject === undefined) return;
    let timer: ReturnType<typeof setTimeout>;
    let stopped = false;
    const poll = async (): Promise<void> => {
      try {
        const value = await latest.current();
        if (stopped) return;
        setAnswer({ subject, value });
        withdrawToast(poller);
      } catch (error) {
        if (stopped) return;
        setAnswer(undefined);
        showFailure(error, poller);
      }
      timer = setTimeout(() => void poll(), every);
    };
    void poll();
    return () => {
      stopped = true;
      clearTimeout(timer);
      withdrawToast(poller);
    };
  }, [subject, every, variant, poller]);
  return answer?.subject === subject ? answer?.value : undefined;
}
