import { freeze } from 'immer';
import { messageOf } from '../core/errors';
import type { Finding, JsonPath, Span } from '../core/finding';
import { checkSize } from '../core/limits';
import { decodeText } from '../core/text';
import { BACKUP_FORMAT } from './backup';
import { separateUids } from './identity';
import { locator, syntaxError } from './json';
import { placeIn } from './place';
import { FORMAT_VERSION, membersOf, type Project } from './project';
import { projectSchema } from './schema';
import { isObject } from './shape';

/** Why a file is refused, and where in it. */
export interface Refusal extends Span {
  message: string;
}

type Opened = { project: Project; refusals?: undefined } | { project?: undefined; refusals: Refusal[] };

const MOST_REFUSALS = 100;

/** Opens a project file, or says why not. What is odd but can be opened is left to `checkProject`. */
export function openProject(file: string | Uint8Array): Opened {
  return openJson(file, (json) => {
    const project = projectFrom(json);
    return Array.isArray(project) ? project : { project: freeze(project, true) };
  });
}

/** Gives what `interpret` makes of a file's JSON, or else each reason why not, with its place in the file. */
export function openJson<T>(
  file: string | Uint8Array,
  interpret: (json: unknown) => T | Finding[],
): T | { refusals: Refusal[] } {
  try {
    checkSize('The file', file.length);
  } catch (error) {
    return { refusals: [{ message: messageOf(error), line: 1, column: 1 }] };
  }
  const text = textOf(file);
  const result = read(text, interpret);
  if (!Array.isArray(result)) return result;
  const locate = locator(text);
  return {
    refusals: result.slice(0, MOST_REFUSALS).map((finding) => ({ message: finding.message, ...locate(finding) })),
  };
}

/** DOS tools and serial transfers pad a file's end with Ctrl-Z or NULs. */
export function textOf(file: string | Uint8Array): string {
  const text = (typeof file === 'string' ? file : decodeText(file)).replace(/^\uFEFF/, '');
  const end = text.search(/[\0\cZ]/);
  return end > 0 && !/[^\0\cZ\s]/.test(text.slice(end)) ? text.slice(0, end) : text;
}

function read<T>(text: string, interpret: (json: unknown) => T | Finding[]): T | Finding[] {
  if (!text.trim()) return [refusal([], 'The file is empty')];
  const damage = syntaxError(text);
  if (damage) return [damage];
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    return [refusal([], `Not valid JSON: ${messageOf(error)}`)];
  }
  return interpret(json);
}

export function projectFrom(json: unknown): Project | Finding[] {
  if (isObject(json) && json.format === BACKUP_FORMAT)
    return [refusal(['format'], 'This is a backup of one unit: open it in the workstation, and save it as a project')];
  if (!isObject(json) || json.format !== 'fieldbench')
    return [refusal(['format'], 'This is not a Fieldbench project: it does not say "format": "fieldbench"')];
  if (typeof json.version === 'number' && json.version > FORMAT_VERSION) {
    const versions = `its format is version ${json.version}, and this one reads version ${FORMAT_VERSION}`;
    return [refusal(['version'], `A newer Fieldbench saved this file: ${versions}. Update Fieldbench to open it.`)];
  }
  try {
    return validate(json);
  } catch (error) {
    // Zod gathers its issues as a call's arguments, and so overflows the stack past about 100,000 of them.
    if (error instanceof RangeError) return [refusal([], 'The file has too many wrong values to list')];
    throw error;
  }
}

function validate(json: unknown): Project | Finding[] {
  const parsed = projectSchema.safeParse(json, { reportInput: true });
  if (!parsed.success)
    return parsed.error.issues.map(({ path, message, input }) => {
      const place = path as JsonPath;
      return refusal(place, `${placeIn(json, place)}: ${message.replace(/^Invalid \w+: /, '')}${found(input, place)}`);
    });
  const project = parsed.data as Project;
  const repeats = repeatedIds(project);
  if (repeats.length > 0) return repeats;
  separateUids(membersOf(project));
  return project;
}

function found(input: unknown, path: JsonPath): string {
  const value = isObject(input) && path.at(-1) === 'model' ? input.model : input;
  return value === undefined || typeof value === 'object' ? '' : ` (found ${JSON.stringify(value).slice(0, 60)})`;
}

function repeatedIds(project: Project): Finding[] {
  const seen = new Set<string>();
  return (['controllers', 'plants'] as const).flatMap((list) =>
    (project[list] ?? []).flatMap(({ id }, index) => {
      const repeated = seen.has(id);
      seen.add(id);
      return repeated ? [refusal([list, index, 'id'], `The id "${id}" is used twice`)] : [];
    }),
  );
}

export function refusal(path: JsonPath, message: string): Finding {
  return { severity: 'error', message, path };
}
