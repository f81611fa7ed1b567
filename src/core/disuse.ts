import type { Disuse } from './family';

/** To follow the name of what is out of use. */
export const DISUSE_WORDS: Record<Disuse, string> = { empty: 'is not in use', disabled: 'is not enabled' };
