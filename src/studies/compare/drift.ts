// How a unit's newest backup differs from the one before it, and from the project.
import type { PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { counted } from '../../core/counted';
import { formatWithUnits } from '../../core/format';
import { sameValue, type Point } from '../../core/point';
import type { Identity } from '../../core/protocol';
import type { Value } from '../../core/value';
import { familyOf } from '../../devices/families';
import { takenText, type Backup } from '../../project/backup';

/** One setting, or one part of the unit's identity. Its three texts are in engineering units. */
export interface DriftRow {
  /** In the project, if that has it. */
  point?: PointAddress;
  name: string;
  last?: string;
  now: string;
  project?: string;
  /** Since the last backup. */
  hasChanged: boolean;
  differsFromProject: boolean;
}

export const NOT_IN_UNIT = 'Not in the unit';
const NOT_IN_BACKUP = 'Not in the backup';
export const DRIFT_HEADINGS = ['Unit', 'Setting', 'Drift', 'Last backup', 'Now', 'Project'];

export const IDENTITY_NAMES: Record<keyof Identity, string> = {
  model: 'Model',
  address: 'Bus address',
  firmware: 'Firmware',
  description: 'Identity',
  layout: 'Layout',
};

interface Held {
  point: Point;
  value?: Value;
  /** The unit says that it has no such point. */
  isAbsent?: boolean;
}

/** By where the unit has each, so that a point which was renamed in the project is still the same setting. */
type Side = Map<string, Held>;

export function driftOf(controller: Controller, newest: Backup, last?: Backup): DriftRow[] {
  const [inProject, now, before] = [projectSide(controller), backupSide(newest), last && backupSide(last)];
  const keys = new Set([...now.keys(), ...(before?.keys() ?? []), ...inProject.keys()]);
  const settings = [...keys].flatMap((key) => {
    const [wanted, held, was] = [inProject.get(key), now.get(key), before?.get(key)];
    const { point } = (wanted ?? held ?? was)!;
    // A register that only one of two backups has was added to the project's table, or taken from it.
    const isKnownInBoth = before !== undefined && (point.location === undefined || (!!was && !!held));
    const hasChanged = isKnownInBoth && !agree(point, was, held);
    // Another maker's setting has no value in the project until one is typed or read.
    const differsFromProject = (wanted?.value ?? point.initial) !== undefined && !agree(point, wanted, held);
    if (!hasChanged && !differsFromProject) return [];
    const [lastText, nowText, projectText] = textsOf(point, [was, held, wanted]);
    return {
      point: wanted?.point.address,
      name: point.name,
      last: before && (lastText ?? NOT_IN_BACKUP),
      now: nowText ?? NOT_IN_BACKUP,
      project: projectText,
      hasChanged,
      differsFromProject,
    };
  });
  return [...identityRows(controller, newest.identity, last?.identity), ...settings];
}

/** The parts in which two units differ. Whether a unit has a layout at all depends on the release that read it. */
export function identityChanges(a: Identity, b: Identity): (keyof Identity)[] {
  const parts = Object.keys(IDENTITY_NAMES) as (keyof Identity)[];
  return parts.filter((part) => a[part] !== b[part] && (part !== 'layout' || (a.layout && b.layout)));
}

export function sinceLast(rows: readonly DriftRow[], last: Pick<Backup, 'taken' | 'project'> | undefined): string {
  if (!last) return 'No earlier backup';
  const changes = rows.filter(({ hasChanged }) => hasChanged).length;
  const whose = last.project ? '' : ' (that file names no project)';
  return `${changes > 0 ? counted(changes, 'change') : 'No change'} since ${takenText(last)}${whose}`;
}

export function fromProject(rows: readonly DriftRow[]): string {
  const differences = rows.filter(({ differsFromProject }) => differsFromProject).length;
  return differences > 0 ? counted(differences, 'difference') : 'No difference';
}

/** Under `DRIFT_HEADINGS`. */
export function driftCells(unit: string, row: DriftRow): string[] {
  const drift = [row.hasChanged && 'changed', row.differsFromProject && 'not as in project'].filter(Boolean).join(', ');
  return [unit, row.name, drift, row.last ?? '-', row.now, row.project ?? '-'];
}

function identityRows({ model }: Controller, now: Identity, last: Identity | undefined): DriftRow[] {
  const changes = last ? identityChanges(last, now) : [];
  const parts = new Set(model === now.model ? changes : (['model', ...changes] as const));
  return [...parts].map((part) => ({
    name: IDENTITY_NAMES[part],
    last: last && String(last[part] ?? NOT_IN_BACKUP),
    now: String(now[part] ?? NOT_IN_BACKUP),
    project: part === 'model' ? model : undefined,
    hasChanged: changes.includes(part),
    differsFromProject: part === 'model' && model !== now.model,
  }));
}

function sideOf(controller: Controller, addresses: readonly PointAddress[], held: (at: Point) => Held): Side {
  const points = addresses.flatMap((address) => familyOf(controller).point(controller, address) ?? []);
  const settings = points.filter(({ role, secret }) => role === 'setting' && !secret);
  return new Map(settings.map((point) => [point.location ?? point.address, held(point)]));
}

function projectSide(controller: Controller): Side {
  const family = familyOf(controller);
  const held = (point: Point): Held => ({ point, value: family.setting(controller, point.address) });
  return sideOf(controller, family.settings(controller), held);
}

function backupSide({ controller, settings, absent }: Backup): Side {
  return sideOf(controller, [...Object.keys(settings), ...absent], (point) =>
    Object.hasOwn(settings, point.address) ? { point, value: settings[point.address] } : { point, isAbsent: true },
  );
}

/** Where one side lacks a whole block, its defaults say nothing. */
function agree(point: Point, a: Held | undefined, b: Held | undefined): boolean {
  return sameValue(point, a?.value ?? point.initial, b?.value ?? point.initial);
}

/** A register is shown by the project's scale as it is now. A block's units are settings too, so each side has its own. */
function textsOf(shared: Point, sides: readonly (Held | undefined)[]): (string | undefined)[] {
  const texts = sides.map((held) => {
    if (held?.value === undefined) return held?.isAbsent ? NOT_IN_UNIT : undefined;
    return formatWithUnits(held.value, (shared.location === undefined ? held.point : shared).format);
  });
  const looksAlike = (index: number): boolean =>
    texts.some((text, other) => text === texts[index] && !agree(shared, sides[index], sides[other]));
  return texts.map((text, index) => (text && looksAlike(index) ? `${text} (raw ${sides[index]?.value})` : text));
}
