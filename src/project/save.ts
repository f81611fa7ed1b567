import { InputError, messageOf } from '../core/errors';
import { checkSize, LIMITS } from '../core/limits';
import { FILE_SUFFIX, membersOf, type Project } from './project';
import { projectSchema } from './schema';
import { isObject, tidy } from './shape';

/**
 * The file's text: a stable order, no defaults, and one value to a line, so that a change is a one-line diff. Where
 * that would be too large to open again, it is written with no layout.
 */
export function saveProject(project: Project): string {
  const fields = tidy(projectSchema, { ...project, renumbered: undefined });
  const laidOut = `${write(fields, '')}\n`;
  return sizeOf(laidOut) <= LIMITS.fileBytes ? laidOut : JSON.stringify(fields);
}

/** The same, for a file that is to be opened again. One over the limit is refused, with what makes it so large. */
export function saveWithinLimit(project: Project): string {
  const text = saveProject(project);
  try {
    checkSize('The file', sizeOf(text));
    return text;
  } catch (error) {
    throw new InputError(
      `${messageOf(error)}, so it would not open again. The largest part is ${largestPart(project)}`,
    );
  }
}

function largestPart(project: Project): string {
  const parts = [
    ...membersOf(project).map((member) => ({ name: member.id, size: JSON.stringify(member).length })),
    ...(project.scenarios ?? []).map((each) => ({
      name: `the scenario "${each.name}"`,
      size: JSON.stringify(each).length,
    })),
    { name: 'the checkout sheet', size: JSON.stringify(project.checkout ?? {}).length },
    { name: 'its description', size: project.description?.length ?? 0 },
  ];
  return parts.reduce((largest, part) => (part.size > largest.size ? part : largest)).name;
}

function sizeOf(text: string): number {
  return new TextEncoder().encode(text).length;
}

export function fileNameOf(project: Project): string {
  const stem = (project.name ?? '').replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
  return `${stem.toLowerCase() || 'project'}${FILE_SUFFIX}`;
}

function write(value: unknown, indent: string): string {
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value)) {
    const items = value.map((item) => write(item, inner));
    const pair = value.length === 2 && value.every((item) => typeof item === 'number');
    return pair ? `[${items.join(', ')}]` : block('[', items, ']');
  }
  if (!isObject(value)) return JSON.stringify(value) ?? 'null';
  const fields = Object.entries(value).filter(([, item]) => item !== undefined);
  return block(
    '{',
    fields.map(([key, item]) => `${JSON.stringify(key)}: ${write(item, inner)}`),
    '}',
  );
}
