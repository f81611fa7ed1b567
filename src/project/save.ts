import { FILE_SUFFIX, type Project } from './project';
import { projectSchema } from './schema';
import { isObject, tidy } from './shape';

/** The file's text: a stable order, no defaults, and one value to a line, so that a change is a one-line diff. */
export function saveProject(project: Project): string {
  return `${write(tidy(projectSchema, { ...project, renumbered: undefined }), '')}\n`;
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
