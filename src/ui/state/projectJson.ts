import { memoize } from '../../core/memoize';
import type { Project } from '../../project/project';

const partOf = memoize((part: object) => JSON.stringify(part));

/** What `JSON.stringify` gives, but with only the list items that an edit changed written anew. */
export function jsonOf(project: Project): string {
  const fields = Object.entries(project).filter(([, value]) => value !== undefined);
  return `{${fields.map(([key, value]) => `${JSON.stringify(key)}:${fieldOf(value)}`).join()}}`;
}

function fieldOf(value: unknown): string {
  if (!Array.isArray(value)) return JSON.stringify(value);
  return `[${value.map((item) => (item instanceof Object ? partOf(item) : JSON.stringify(item ?? null))).join()}]`;
}
