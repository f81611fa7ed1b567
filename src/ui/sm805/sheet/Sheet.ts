// All that can be done to the sheet of one controller, for its keys, menus and buttons alike.
import { joinAddress, type Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { clamp } from '../../../core/value';
import { blockOf, type CellAddress } from '../../../devices/sm805/model/cells';
import { cellOf, originalOf } from '../../../devices/sm805/model/columns';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { isLineNumber, lineOf, type Line } from '../../../devices/sm805/model/line';
import {
  isSettable,
  noteOnTyping,
  pasteCells,
  typeCell,
  typedValue,
  type Entry,
} from '../../../devices/sm805/model/typing';
import { writeCsv } from '../../../project/csv';
import { setNote } from '../../../project/edits';
import { requireMember } from '../../../project/points';
import type { Project } from '../../../project/project';
import { sayOfTyping } from '../../controls/inputs/typed';
import { askToRemove } from '../../controls/points/askToRemove';
import { useMode } from '../../state/mode';
import { editValues } from '../../state/meaning';
import { getProject } from '../../state/project';
import { sampleOf } from '../../state/samples';
import { writePoint } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { parseBlock, place, widened, type Block } from './block';
import { rangeOf, select, sheetStore, shownOf, type SheetStore, type Shown } from './state';
import { isWatched, plainText, searchedText } from './text';

const WRITABLE_READINGS = ['C', 'F', 'G', 'H'];

export class Sheet {
  readonly store: SheetStore;
  /** The last key was Escape. */
  escaped = false;
  private grid: HTMLElement | null = null;

  constructor(readonly id: string) {
    this.store = sheetStore(id);
  }

  get controller(): Sm805 {
    return requireMember(getProject(), this.id);
  }

  get active(): CellAddress {
    return this.store.getState().active;
  }

  get line(): Line {
    return lineOf(this.controller, this.active.number);
  }

  get shown(): Shown {
    return shownOf(this.controller, this.store.getState());
  }

  get range(): Shown {
    return rangeOf(this.store.getState(), this.shown);
  }

  /** The range, with the hidden columns if it is whole lines. */
  private get cells(): Shown {
    return widened(this.range, this.shown);
  }

  attach(grid: HTMLElement | null): void {
    this.grid = grid;
  }

  focus(): void {
    this.grid?.focus({ preventScroll: true });
  }

  addressOf({ letter, number }: CellAddress): Address {
    return joinAddress(this.id, `${letter}${number}`);
  }

  select(active: CellAddress, corner = active): void {
    select(this.store, active, corner);
  }

  selectLines(from: number, to: number): void {
    this.select({ number: from, letter: 'A' }, { number: to, letter: this.shown.letters.at(-1)! });
  }

  /** Moves by so many shown rows and columns, or moves the range's corner. */
  move(rows: number, columns: number, extend = false): void {
    const { active, corner } = this.store.getState();
    const { numbers, letters } = this.shown;
    const from = extend ? corner : active;
    const to = {
      number: numbers[clamp(numbers.indexOf(from.number) + rows, 0, numbers.length - 1)]!,
      letter: letters[clamp(letters.indexOf(from.letter) + columns, 0, letters.length - 1)]!,
    };
    this.select(extend ? active : to, to);
  }

  /** Ctrl and an arrow: to the end of this run of filled cells, or to the next one. */
  jump(rows: number, columns: number, extend: boolean): void {
    const { active, corner } = this.store.getState();
    const { numbers, letters } = this.shown;
    const from = extend ? corner : active;
    const filled = (steps: number): boolean | undefined => {
      const number = numbers[numbers.indexOf(from.number) + rows * steps];
      const letter = letters[letters.indexOf(from.letter) + columns * steps];
      return number && letter ? plainText(lineOf(this.controller, number), letter) !== '' : undefined;
    };
    const inRun = filled(0) && filled(1);
    let steps = 1;
    while (filled(steps + 1) !== undefined && (inRun ? filled(steps + 1) : !filled(steps))) steps++;
    this.move(rows * steps, columns * steps, extend);
  }

  /** Wraps at the end of a line. False at either end of the sheet. */
  tab(step: 1 | -1): boolean {
    const { active, tabbedFrom = active.letter } = this.store.getState();
    const { numbers, letters } = this.shown;
    const index = numbers.indexOf(active.number) * letters.length + letters.indexOf(active.letter) + step;
    const number = numbers[Math.floor(index / letters.length)];
    if (number === undefined) return false;
    this.select({ number, letter: letters[index % letters.length]! });
    if (number === active.number) this.store.setState({ tabbedFrom });
    return true;
  }

  enter(step: 1 | -1): void {
    const { tabbedFrom } = this.store.getState();
    this.move(step, 0);
    if (tabbedFrom) this.select({ ...this.active, letter: tabbedFrom });
  }

  /** With no text, the cell's own is kept for editing. */
  beginEdit(text?: string): void {
    const { line, active } = this;
    if (!this.writesToUnit() && !isSettable(line, active.letter))
      throw new InputError(
        `${cellOf(line, active.letter).heading} is worked out by the unit, and cannot be typed here`,
      );
    const sample = this.writesToUnit() ? sampleOf(this.addressOf(active)) : undefined;
    const editing = { text: text ?? plainText(line, active.letter, sample?.value), replacing: text !== undefined };
    this.store.setState({ editing, corner: active });
  }

  /** Throws, and goes on editing, if the cell cannot hold the text. */
  commit(text: string): void {
    const { line, active } = this;
    if (this.writesToUnit()) {
      const value = text.trim() ? typedValue(this.controller, line, active.letter, text) : 0;
      void attempt(() => writePoint(this.addressOf(active), value));
    } else {
      const entry = { ...active, text };
      this.edit(`Change ${active.letter}${active.number}`, [entry], (draft) => typeCell(draft, entry));
    }
    sayOfTyping(noteOnTyping(line, active.letter, text));
    this.store.setState({ editing: undefined });
  }

  clear(): Promise<void> {
    return this.paste([['']], 'Clear cells', this.cells);
  }

  /** From the first line of the range, or for a single line from the one above it. */
  async fillDown(): Promise<void> {
    const { numbers, letters } = this.cells;
    const all = this.shown.numbers;
    const source = numbers.length > 1 ? numbers[0] : all[all.indexOf(numbers[0]!) - 1];
    if (!source) return;
    await this.paste(
      [letters.map((letter) => plainText(lineOf(this.controller, source), letter))],
      'Fill down',
      this.cells,
    );
  }

  /** Tab-separated, as spreadsheets exchange it. */
  copy(): string {
    const { numbers, letters } = this.cells;
    const rows = numbers.map((number) => {
      const line = lineOf(this.controller, number);
      return letters.map((letter) => {
        const live = isWatched(line, letter, useMode.getState())
          ? sampleOf(this.addressOf({ number, letter }))?.value
          : undefined;
        const text = plainText(line, letter, live);
        return letter !== 'A' && /^-\d+$/.test(text) ? Number(text) : text;
      });
    });
    return writeCsv(rows, '\t');
  }

  pasteText(text: string): Promise<void> {
    return this.paste(parseBlock(text), 'Paste cells', this.range);
  }

  /** Selects the next cell that holds the text, if any does. */
  find(text: string, step: 1 | -1, fromHere = false): boolean {
    const cells = this.matches(text);
    const { letters } = this.shown;
    const place = ({ number, letter }: CellAddress): number => number * letters.length + letters.indexOf(letter);
    const isNext = (cell: CellAddress): boolean => (place(cell) - place(this.active)) * step >= (fromHere ? 0 : 1);
    const found = step === 1 ? (cells.find(isNext) ?? cells[0]) : (cells.findLast(isNext) ?? cells.at(-1));
    if (found) this.select(found);
    return found !== undefined;
  }

  matches(text: string): CellAddress[] {
    const { controller } = this;
    const { numbers, letters } = this.shown;
    const wanted = text.trim().toLowerCase();
    if (!wanted) return [];
    return numbers.flatMap((number) =>
      letters.flatMap((letter) =>
        searchedText(controller, { number, letter }).includes(wanted) ? [{ number, letter }] : [],
      ),
    );
  }

  /** The line that the selected cell names. */
  get referenced(): number | undefined {
    const { line, active } = this;
    const number = Number(plainText(line, active.letter));
    return cellOf(line, active.letter).line && isLineNumber(number) ? number : undefined;
  }

  /** It asks first if that blanks or switches off a line that something depends on. */
  private async paste(block: Block, label: string, range: Shown): Promise<void> {
    const { numbers, letters, entries, notes = [], repeats } = place(block, range, this.shown);
    const annotate = (draft: Project): void => {
      for (const [number, note] of notes) setNote(draft, joinAddress(this.id, blockOf(number)), note);
    };
    const recipe = (draft: Project): void => pasteCells(requireMember(draft, this.id), entries);
    const commit = (): void => this.edit(label, entries, (draft) => pasteCells(draft, entries), annotate);
    if ((await askToRemove({ label, recipe, commit })) && !repeats)
      this.select({ number: numbers[0]!, letter: letters[0]! }, { number: numbers.at(-1)!, letter: letters.at(-1)! });
  }

  /** A reading that is typed while simulating goes to the simulated unit, as an operator's would. */
  private writesToUnit(): boolean {
    return useMode.getState() === 'simulate' && WRITABLE_READINGS.includes(originalOf(this.line, this.active.letter));
  }

  private edit(
    label: string,
    entries: readonly Entry[],
    recipe: (draft: Sm805) => void,
    first?: (draft: Project) => void,
  ): void {
    editValues(this.id, label, recipe, { first, given: entries.map(({ letter, number }) => `${letter}${number}`) });
  }
}
