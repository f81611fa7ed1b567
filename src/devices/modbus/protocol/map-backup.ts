import type { Assignment, MappedBackup } from '../../../core/protocol';
import { counted } from '../../../core/counted';
import { countOf, type ModbusController, type ModbusPoint } from '../model/controller';
import { placeOf, requireRow, roleOf, rowsByName } from '../model/points';

/**
 * The table is the project's, not the unit's, and may have been edited since these settings were read by `older`.
 * Each goes to the point that is now at its registers, whatever that is called.
 */
export function mapBackup(
  project: ModbusController,
  older: ModbusController,
  saved: readonly Assignment[],
): MappedBackup<ModbusController> {
  const rows = [...rowsByName(project).values()];
  const byPlace = new Map<string, ModbusPoint>();
  for (const row of rows) if (roleOf(row) === 'setting' || !byPlace.has(placeOf(row))) byPlace.set(placeOf(row), row);

  const settings: Assignment[] = [];
  const removed: ModbusPoint[] = [];
  const leftOut: string[] = [];
  const conflicts: string[] = [];
  for (const { point, value } of saved) {
    const was = requireRow(older, point);
    const now = byPlace.get(placeOf(was));
    if (now && roleOf(now) === 'setting') settings.push({ point: now.name, value });
    else if (now) leftOut.push(now.name);
    else {
      const rival = rowsByName(project).get(point) ?? rows.find((row) => overlaps(row, was));
      if (rival)
        conflicts.push(`${point} was at ${placeOf(was)}, and the project has ${rival.name} at ${placeOf(rival)}`);
      const name = rival?.name === point ? `${point} (as it was)` : point;
      removed.push({ ...was, name });
      settings.push({ point: name, value });
    }
  }
  if (conflicts.length === 0 && removed.length > saved.length / 2)
    conflicts.push(`the project has only ${saved.length - removed.length} of its ${counted(saved.length, 'setting')}`);

  const warnings = [
    removed.length > 0 &&
      `No longer in the project’s table, and restored all the same: ${removed.map(({ name }) => name).join(', ')}.`,
    leftOut.length > 0 && `No longer a setting in the project’s table, and left out: ${leftOut.join(', ')}.`,
  ];
  return {
    target: removed.length > 0 ? { ...project, points: [...(project.points ?? []), ...removed] } : project,
    settings,
    conflicts,
    warnings: warnings.filter((warning) => warning !== false),
  };
}

/** Other bits of one register are no overlap. */
function overlaps(a: ModbusPoint, b: ModbusPoint): boolean {
  const areWhole = a.bit === undefined && b.bit === undefined;
  return areWhole && a.table === b.table && a.address < b.address + countOf(b) && b.address < a.address + countOf(a);
}
