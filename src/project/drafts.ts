import { current, isDraft, type Draft } from 'immer';

/** A draft as it stands now, which is much quicker to read. Anything else is returned as it is. */
export function plain<T>(value: T): T {
  return isDraft(value) ? current(value as Draft<T>) : value;
}
