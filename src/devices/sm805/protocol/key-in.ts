// The project against the unit as it was last seen on the terminal.
import type { Value } from '../../../core/value';
import { settingOf, storeCell } from '../model/cells';
import { cellOf } from '../model/columns';
import type { Sm805 } from '../model/controller';
import {
  BLANK_LINE,
  isActive,
  isStored,
  lineFrom,
  lineOf,
  STORED_LETTERS,
  storedForm,
  tableOf,
  type Line,
  type StoredLetter,
} from '../model/line';

export interface KeyIn {
  line: Line;
  letter: StoredLetter;
  heading: string;
  /** As it is typed. */
  value: Value;
  /** What the unit had, if the cell has been seen. */
  was?: Value;
}

/**
 * The point's type comes first, as it decides what the other columns mean. HW TYPE comes next, as the unit offers
 * calculations only on a CALC-PT. DEC.PT. comes before the numbers that it places.
 */
const FIRST: StoredLetter[] = ['Q', 'P', 'S', 'AC', 'T', 'U', 'V', 'W'];
const TYPING_ORDER = [...FIRST, ...STORED_LETTERS.filter((letter) => !FIRST.includes(letter))];

const typed = (line: Line, letter: StoredLetter): Value => storedForm(letter, settingOf(line, letter)!);

/** 4.3.4 and 4.3.10: these are not used, and yet must not keep what an earlier point left there. */
function mustBeZero({ P, Q }: Line, letter: StoredLetter): boolean {
  return (letter === 'S' && P === 'INTERNAL') || (letter === 'U' && Q === 'PWI 3-15');
}

/** The cells that matter on a line of this type. An inactive line has only one. */
function cellsOf(line: Line): StoredLetter[] {
  if (!isActive(line)) return ['P'];
  return TYPING_ORDER.filter((letter) => letter !== 'C' && (cellOf(line, letter).applies || mustBeZero(line, letter)));
}

/** A cell that has not been seen is listed too, on any line that the project uses: the unit may hold anything there. */
export function keyInSheet(controller: Sm805): KeyIn[] {
  return tableOf(controller).flatMap((line) => {
    const seen = controller.seen?.lines[line.number] ?? {};
    const unit = lineFrom(seen, line.number);
    const startsAt: StoredLetter[] = isActive(line) && line.C !== BLANK_LINE.C ? ['C'] : [];
    return [...cellsOf(line), ...startsAt].flatMap((letter) => {
      const value = typed(line, letter);
      const was =
        seen[letter] === undefined ? undefined : typed({ ...unit, Q: letter === 'Z' ? line.Q : unit.Q }, letter);
      if (was === value || (was === undefined && !isActive(line))) return [];
      return [{ line, letter, heading: cellOf(line, letter).heading, value, was }];
    });
  });
}

/** The cells of a line that must still be seen before the line is known. */
export function unseenCells(seen: Sm805['seen'], number: number): StoredLetter[] {
  const cells = seen?.lines[number] ?? {};
  return cellsOf(lineFrom(cells, number)).filter((letter) => cells[letter] === undefined);
}

export interface SeenChange {
  /** As it would be after the merge, since the unit's point may be of another type. */
  line: Line;
  letter: StoredLetter;
  ours: Value;
  theirs: Value;
}

/** The seen cells that differ from the project's. */
export function seenChanges(controller: Sm805): SeenChange[] {
  return Object.entries(controller.seen?.lines ?? {}).flatMap(([number, cells]) => {
    const line = lineOf(controller, Number(number));
    const unit = lineFrom({ ...controller.lines?.[number], ...cells }, line.number);
    return Object.keys(cells)
      .filter(isStored)
      .map((letter) => ({
        line: unit,
        letter,
        ours: typed({ ...line, Q: letter === 'Z' ? unit.Q : line.Q }, letter),
        theirs: typed(unit, letter),
      }))
      .filter(({ ours, theirs }) => ours !== theirs);
  });
}

/** Cells that have not been seen stay as they are. */
export function takeSeen(draft: Sm805, changes: readonly SeenChange[]): void {
  for (const { line, letter, theirs } of changes) storeCell(draft, line.number, letter, theirs);
}
