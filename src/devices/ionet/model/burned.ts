import { diffArrays } from 'diff';
import type { Burned } from '../../../core/family';
import { parseSource, type Source } from '../language/source';
import { spellExpression, subjectOf } from '../language/syntax';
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
export function asBurned(controller: IonetController): Burned<IonetController> | undefined {
  const { burned, source = [] } = controller;
  if (!burned || changesSinceBurn(controller).length === 0) return undefined;
  const changed = changedBetween(parseSource(burned.source), parseSource(source));
  return { controller: Object.freeze({ ...controller, source: burned.source }), date: burned.date, changed };
}

function changedBetween(before: Source, after: Source): string[] {
  const [old, now] = [meaningsOf(before), meaningsOf(after)];
  const changed = [...new Set([...now.keys(), ...old.keys()])].filter((name) => old.get(name) !== now.get(name));
  if (changed.length > 0) return changed;
  if (before.problems.length + after.problems.length > 0) return ['a line that has an error'];
  const orderOf = ({ statements }: Source): string =>
    statements
      .map((statement) => (statement.kind === 'equation' ? subjectOf(statement.target) : statement.kind))
      .join();
  return orderOf(before) === orderOf(after) ? [] : ['the order of its lines'];
}

/** By each parameter and each thing that an equation sets, one spelling of what it is given. */
function meaningsOf({ parameters, equations }: Source): Map<string, string> {
  const meanings = new Map([...parameters].map(([name, { value }]) => [name, String(value)]));
  for (const { target, delays, value } of equations) {
    const subject = subjectOf(target);
    meanings.set(
      subject,
      [meanings.get(subject), delays?.start, delays?.stretch, value && spellExpression(value)].join(),
    );
  }
  return meanings;
}
