import type { AsiObject } from '../object';

/** The objects that a sequence is programmed with. */
export const PROGRAM_OBJECTS: readonly AsiObject[] = [];
