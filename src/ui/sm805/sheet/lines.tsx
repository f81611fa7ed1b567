// Inserting, moving and deleting whole lines.
import { InputError } from '../../../core/errors';
import { LINES } from '../../../devices/sm805/model/codes';
import { isBlank, tableOf } from '../../../devices/sm805/model/line';
import {
  blankLastLines,
  deleting,
  freeLines,
  inserting,
  movesOf,
  moving,
  unseenReferences,
  type Order,
} from '../../../devices/sm805/model/renumber';
import { heldPoints } from '../../../project/addresses';
import { renumber } from '../../../project/edits';
import { requireMember } from '../../../project/points';
import { askText } from '../../controls/overlays/askText';
import { counted } from '../../controls/counted';
import { askToRemove } from '../../controls/points/askToRemove';
import { getProject } from '../../state/project';
import { openPointForm } from '../form/PointForm';
import type { Sheet } from './Sheet';

/** The last `blanks` lines of the new order are deleted. False if the user thought better of it. */
function reorder(sheet: Sheet, label: string, order: Order, blanks = 0): Promise<boolean> {
  const { copies, elsewhere } = unseenReferences(sheet.controller, order);
  return askToRemove({
    label,
    recipe(draft) {
      renumber(draft, sheet.id, movesOf(order));
      blankLastLines(requireMember(draft, sheet.id), blanks);
    },
    concerns: copies,
    note: elsewhere,
    notice: elsewhere && `References were renumbered. ${elsewhere}`,
  });
}

export async function insertLines(sheet: Sheet): Promise<void> {
  const { numbers } = sheet.range;
  const order = inserting(sheet.controller, numbers[0]!, numbers.length, heldPoints(getProject(), sheet.id));
  if (await reorder(sheet, `Insert ${counted(numbers.length, 'line')}`, order))
    sheet.select({ number: numbers[0]!, letter: 'A' });
}

export async function deleteLines(sheet: Sheet): Promise<void> {
  const { numbers } = sheet.range;
  if (await reorder(sheet, `Delete ${counted(numbers.length, 'line')}`, deleting(numbers), numbers.length))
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
  const free = freeLines(sheet.controller, heldPoints(getProject(), sheet.id));
  const last = tableOf(sheet.controller).findLast((line) => !isBlank(line))?.number ?? 0;
  const number = free.find((line) => line === sheet.active.number) ?? free.find((line) => line > last) ?? free[0];
  if (number === undefined) throw new InputError(`All ${LINES} lines are in use`);
  sheet.select({ number, letter: 'A' });
  await openPointForm(sheet.id, number);
}
