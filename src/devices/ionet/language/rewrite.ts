import type { Source } from './source';
import { spanOf } from './syntax';

/**
 * The lines with these parameters set, or taken out where the value is `undefined`. One that is there keeps its place
 * and its comment, and a new one follows the others.
 */
export function withParameters({ lines, statements }: Source, values: Record<string, number | undefined>): string[] {
  const edited = lines.map((text) => [text]);
  const absent = new Map(Object.entries(values));
  for (const statement of statements) {
    if (statement.kind !== 'parameter' || !(statement.name in values)) continue;
    const { name, span } = statement;
    const comment = /\s*;.*/.exec(lines[span.line - 1]!)?.[0] ?? '';
    edited[span.line - 1] = values[name] === undefined ? [] : [`${name} = ${values[name]}${comment}`];
    absent.delete(name);
  }
  const logicAt = statements.findIndex(({ kind }) => kind !== 'parameter');
  const last = (logicAt < 0 ? statements : statements.slice(0, logicAt)).at(-1);
  const added = [...absent].flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${value}`));
  return edited.toSpliced(last ? spanOf(last).line : 0, 0, added).flat();
}
