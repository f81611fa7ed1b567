import { createStore, type StoreApi } from 'zustand';
import type { CellAddress } from '../../../devices/sm805/model/cells';
import { CONFIGURATION_MASK, LETTERS, type Letter } from '../../../devices/sm805/model/columns';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { isActive, tableOf } from '../../../devices/sm805/model/line';
import { byController } from '../../state/byController';

export interface Editing {
  text: string;
  /** It began by typing over the cell, so the side arrows leave it, as in a spreadsheet. */
  replacing: boolean;
}

interface SheetState {
  /** The cell that takes what is typed. */
  active: CellAddress;
  /** The far corner of the selected range. */
  corner: CellAddress;
  editing?: Editing;
  /** Where a run of Tabs began, for Enter to return to. */
  tabbedFrom?: Letter;
  masked: boolean;
  activeOnly: boolean;
  /** Present while the find bar is open. */
  sought?: string;
}

export type SheetStore = StoreApi<SheetState>;

const stores = byController<SheetStore>();

/** It outlasts the view, so that the sheet is as it was left. */
export function sheetStore(controller: string): SheetStore {
  const first: CellAddress = { number: 1, letter: 'A' };
  const store =
    stores().get(controller) ??
    createStore<SheetState>(() => ({ active: first, corner: first, masked: true, activeOnly: false }));
  stores().set(controller, store);
  return store;
}

/** The lines and columns that are shown. */
export interface Shown {
  numbers: readonly number[];
  letters: readonly Letter[];
}

/** The selected line stays in sight even while it is inactive, or switching a point off would lose the place. */
export function shownOf(
  controller: Sm805,
  { masked, activeOnly, active }: Pick<SheetState, 'masked' | 'activeOnly' | 'active'>,
): Shown {
  const lines = tableOf(controller).filter((line) => !activeOnly || isActive(line) || line.number === active.number);
  return { numbers: lines.map(({ number }) => number), letters: masked ? CONFIGURATION_MASK : LETTERS };
}

function between<T>(all: readonly T[], a: T, b: T): T[] {
  const from = all.indexOf(a);
  const to = all.includes(b) ? all.indexOf(b) : from;
  return all.slice(Math.min(from, to), Math.max(from, to) + 1);
}

export function rangeOf({ active, corner }: Pick<SheetState, 'active' | 'corner'>, shown: Shown): Shown {
  return {
    numbers: between(shown.numbers, active.number, corner.number),
    letters: between(shown.letters, active.letter, corner.letter),
  };
}

/** Takes the mask off if that hides the cell. */
export function select(store: SheetStore, active: CellAddress, corner = active): void {
  const masked = store.getState().masked && CONFIGURATION_MASK.includes(active.letter);
  store.setState({ active, corner, masked, editing: undefined, tabbedFrom: undefined });
}

export function setMasked(store: SheetStore, masked: boolean): void {
  const { number, letter } = store.getState().active;
  const kept = LETTERS.slice(0, LETTERS.indexOf(letter) + 1).findLast((other) => CONFIGURATION_MASK.includes(other))!;
  store.setState({ masked });
  select(store, { number, letter: masked ? kept : letter });
}
