import type { ObjectView } from './object-view';

export const PROGRAM_VIEWS: readonly ObjectView[] = [];
