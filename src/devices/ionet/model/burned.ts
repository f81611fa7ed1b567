import { diffArrays } from 'diff';
import type { IonetController } from './controller';

interface BurnedChange {
  /** The first line of the source that differs, or the one before which lines are gone. */
  line: number;
  added: number;
  removed: string[];
}

/** How the source differs from the one that is marked as burned. */
export function changesSinceBurn({ burned, source = [] }: IonetController): BurnedChange[] {
  const changes: BurnedChange[] = [];
  let line = 1;
  for (const { added, removed, value } of burned ? diffArrays(burned.source, source) : []) {
    const last = changes.at(-1);
    if (removed) changes.push({ line, added: 0, removed: value });
    else if (added && last?.line === line) last.added = value.length;
    else if (added) changes.push({ line, added: value.length, removed: [] });
    if (!removed) line += value.length;
  }
  return changes;
}

/** The controller with the source that is in its chip, where that is another one. */
export function asBurned(controller: IonetController): { controller: IonetController; date?: string } | undefined {
  const { burned } = controller;
  if (!burned || changesSinceBurn(controller).length === 0) return undefined;
  return { controller: Object.freeze({ ...controller, source: burned.source }), date: burned.date };
}
