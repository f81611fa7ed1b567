// Inserting, moving and deleting whole lines.
import { InputError } from '../../../core/errors';
import { blockOf, removeLine } from '../../../devices/sm805/model/cells';
import { LINES } from '../../../devices/sm805/model/codes';
import { cellOf } from '../../../devices/sm805/model/columns';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { isBlank, mentionOf, tableOf } from '../../../devices/sm805/model/line';
import { lineReferencesOf } from '../../../devices/sm805/model/references';
import {
  deleting,
  freeLines,
  inserting,
  movesOf,
  moving,
  unseenReferences,
  type Order,
} from '../../../devices/sm805/model/renumber';
import { renumber } from '../../../project/edits';
import { requireMember } from '../../../project/points';
import type { Project } from '../../../project/project';
import { askText } from '../../controls/overlays/askText';
import { counted } from '../../controls/counted';
import { confirm } from '../../controls/overlays/Dialog';
import { edit } from '../../state/project';
import { openPointForm } from '../form/PointForm';
import type { Sheet } from './Sheet';

/** `concerns` make it ask first. False if the user thought better of it. */
async function reorder(
  sheet: Sheet,
  label: string,
  order: Order,
  { concerns = [] as string[], blanks = 0 } = {},
): Promise<boolean> {
  const { copies, elsewhere } = unseenReferences(sheet.controller, order);
  const warnings = [...concerns, ...copies];
  const body = (
    <ul>
      {[...warnings, ...(elsewhere ? [elsewhere] : [])].map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
  if (warnings.length > 0 && !(await confirm({ title: `${label}?`, body, action: label, danger: blanks > 0 })))
    return false;
  const recipe = (draft: Project): void => {
    renumber(draft, sheet.id, movesOf(order));
    const controller: Sm805 = requireMember(draft, sheet.id);
    for (let number = LINES; number > LINES - blanks; number--) {
      removeLine(controller, number);
      delete controller.notes?.[blockOf(number)];
    }
  };
  edit(label, recipe, {
    notice: elsewhere && warnings.length === 0 ? `References were renumbered. ${elsewhere}` : undefined,
  });
  return true;
}

export async function insertLines(sheet: Sheet): Promise<void> {
  const { numbers } = sheet.range;
  const order = inserting(sheet.controller, numbers[0]!, numbers.length);
  if (await reorder(sheet, `Insert ${counted(numbers.length, 'line')}`, order))
    sheet.select({ number: numbers[0]!, letter: 'A' });
}

export async function deleteLines(sheet: Sheet): Promise<void> {
  const {
    controller,
    range: { numbers },
  } = sheet;
  const concerns = lineReferencesOf(controller)
    .filter(({ from, to }) => numbers.includes(to) && !numbers.includes(from.number))
    .map(
      ({ from, letter, to }) =>
        `${cellOf(from, letter).heading} of ${mentionOf(from)} names ${mentionOf(tableOf(controller)[to - 1]!)}, and will name an inactive line.`,
    );
  const label = `Delete ${counted(numbers.length, 'line')}`;
  if (await reorder(sheet, label, deleting(numbers), { concerns, blanks: numbers.length }))
    sheet.select({ ...sheet.active, number: numbers[0]! });
}

export async function moveLines(sheet: Sheet, to: number): Promise<void> {
  const { numbers, letters } = sheet.range;
  if (await reorder(sheet, `Move ${counted(numbers.length, 'line')}`, moving(numbers, to)))
    sheet.select({ number: to, letter: letters[0]! }, { number: to + numbers.length - 1, letter: letters.at(-1)! });
}

export function askWhereToMove(sheet: Sheet): Promise<void> {
  return askText({
    title: `Move ${counted(sheet.range.numbers.length, 'line')}`,
    label: 'To line',
    action: 'Move',
    hint: 'Lines are scanned in order: one that reads a later line sees its value from the scan before.',
    accept: (text) => moveLines(sheet, Number(text)),
  });
}

/** On the selected line if that is free, else after the last point, else in any gap. */
export async function addPoint(sheet: Sheet): Promise<void> {
  const free = freeLines(sheet.controller);
  const last = tableOf(sheet.controller).findLast((line) => !isBlank(line))?.number ?? 0;
  const number = free.find((line) => line === sheet.active.number) ?? free.find((line) => line > last) ?? free[0];
  if (number === undefined) throw new InputError(`All ${LINES} lines are in use`);
  sheet.select({ number, letter: 'A' });
  await openPointForm(sheet.id, number);
}
