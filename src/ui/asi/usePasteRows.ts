import { useEffect, useEffectEvent, type RefObject } from 'react';
import { HARDWARE_OBJECTS } from '../../devices/asi/editing/clip';
import type { AsiController } from '../../devices/asi/model/controller';
import type { Instance } from '../../devices/asi/model/instance';
import { programOf } from '../../devices/asi/model/settings';
import { parseCells } from '../../project/csv';
import { namedFromOutside } from '../../project/dependents';
import { counted } from '../controls/counted';
import { runAction } from '../state/actions';
import { getProject } from '../state/project';
import { attempt } from '../state/toasts';
import { hasFreshCopy, pasteAction, starterOf } from './instance-actions';
import type { ObjectView, SummaryColumn } from './object-view';
import { entriesOf } from './summary-paste';
import { fillCells } from './TextCell';

/** While a summary is shown, Ctrl+V takes cells from a spreadsheet, or else the blocks that were copied. */
export function usePasteRows(
  controller: AsiController,
  view: ObjectView,
  columns: readonly SummaryColumn[],
  shown: RefObject<readonly Instance[]>,
): void {
  const onPaste = useEffectEvent((event: ClipboardEvent) => {
    const focused = document.activeElement;
    const cell = focused?.closest<HTMLTableCellElement>('.asi-summary td');
    const typing = !!focused?.matches('input:not([type=checkbox]), textarea');
    if (focused?.closest('[role=dialog]') || (typing && !cell)) return;
    const block = parseCells(event.clipboardData?.getData('text/plain') ?? '');
    const isBlock = block.flat().length > 1;
    if (typing && !isBlock) return;
    event.preventDefault();
    if (!typing && (hasFreshCopy() || !isBlock)) return runAction(pasteAction(controller.id));

    const memory = programOf(controller);
    // With no cell in hand, the rows go after those that are in use.
    const inUse = HARDWARE_OBJECTS.includes(view.code) ? shown.current.findLastIndex(({ used }) => used) + 1 : Infinity;
    const row = cell ? Number(cell.parentElement!.getAttribute('aria-rowindex')) - 2 : inUse;
    const inHand = cell ? cell.cellIndex - 1 : -1;
    const column = columns[inHand]?.key ? inHand : columns.findIndex(({ key }) => key === 'name');
    const indexes = shown.current.slice(row).map(({ index }) => index);
    void attempt(() => {
      const held = namedFromOutside(getProject(), controller.id);
      const entries = entriesOf(block, { memory, code: view.code, columns, column, indexes, held });
      const rows = counted(new Set(entries.map(({ index }) => index)).size, 'row');
      const starter = starterOf(memory, view);
      fillCells(controller.id, view.code, entries, { label: `Paste ${rows}`, starter, notice: `Pasted ${rows}.` });
    });
  });
  useEffect(() => {
    const listener = (event: ClipboardEvent): void => onPaste(event);
    document.addEventListener('paste', listener);
    return () => document.removeEventListener('paste', listener);
  }, []);
}
