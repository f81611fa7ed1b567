// One ANSI screen for each unit. It outlasts the view, since a unit redraws only what changes.
import { Terminal } from '@xterm/xterm';
import { decodeText } from '../../../core/text';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { mergePage, readPage } from '../../../devices/sm805/protocol/screen';
import { findMember } from '../../../project/project';
import { following, useLink } from '../../online/link';
import { ensureUnlocked } from '../../online/writing';
import { byController } from '../../state/byController';
import { editController } from '../../state/points';
import { getProject } from '../../state/project';
import { projectStore } from '../../state/scope';
import { token } from '../../state/theme';
import { attempt } from '../../state/toasts';
import { dateNow } from './backups';
import { command, isTerminalBusy, showOutput } from './sessions';
import '@xterm/xterm/css/xterm.css';

const [COLUMNS, ROWS] = [80, 25];
/** A page is read once the settings on it have stood this long, so never while it is half drawn. */
const STEADY = 400;
const CODE_PAGE_437 = Array.from({ length: 256 }, (_, byte) => decodeText(Uint8Array.of(byte), 'cp437'));

interface Screen {
  terminal: Terminal;
  element: HTMLElement;
}

/** By controller: the cells on the last page that could not be read. */
export const useUnreadable = projectStore<Record<string, string[] | undefined>>({});

const screens = byController<Screen>(({ terminal }) => terminal.dispose());

const controllerOf = (id: string): Sm805 | undefined => findMember(getProject(), id);

export function screenOf(controller: string): Screen {
  const known = screens().get(controller);
  if (known) return known;
  const id = following(controller);
  const terminal = new Terminal({
    cols: COLUMNS,
    rows: ROWS,
    fontSize: 13,
    fontFamily: token('--font-mono'),
    minimumContrastRatio: 4.5,
  });
  const screen = { terminal, element: document.createElement('div') };
  screens().set(controller, screen);
  const read = pageReader(id, terminal);
  // Given bytes, xterm itself joins a character or a sequence that two reads have parted.
  showOutput(controller, (bytes) => {
    if (screens().get(id()) !== screen) return;
    terminal.write(
      controllerOf(id())?.terminal?.codePage437 ? Array.from(bytes, (byte) => CODE_PAGE_437[byte]).join('') : bytes,
      read,
    );
  });
  const isUnlocked = (): boolean => useLink.getState().units[id()]?.unlocked ?? false;
  terminal.onData((keys) => {
    if (isUnlocked() && !isTerminalBusy(controllerOf(id())!)) void attempt(() => command(id(), { kind: 'keys', keys }));
  });
  terminal.attachCustomKeyEventHandler((event) => {
    // F6 is the way out by keyboard. While it is locked, Tab is one too.
    if (event.key === 'F6' || (event.key === 'Tab' && !isUnlocked())) return false;
    return !(event.ctrlKey && event.key === 'c' && terminal.hasSelection());
  });
  terminal.onKey(() => isUnlocked() || void attempt(() => ensureUnlocked(id())));
  return screen;
}

/** Gives a function to call after each change of the screen. */
function pageReader(idNow: () => string, terminal: Terminal): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let previous = '';

  function look(): void {
    timer = undefined;
    const id = idNow();
    const controller = controllerOf(id);
    if (!controller || !screens().has(id)) return;
    const { active } = terminal.buffer;
    const page = readPage(
      Array.from({ length: ROWS }, (_, row) => active.getLine(active.baseY + row)?.translateToString() ?? ''),
    );
    const before = controller.seen?.lines ?? {};
    const { lines, unreadable } = mergePage(before, page);
    const found = JSON.stringify(lines);
    const steady = found === previous;
    previous = found;
    if (!steady) return soon();
    if (page.size > 0) useUnreadable.setState({ [id]: unreadable });
    if (found === JSON.stringify(before)) return;
    editController(
      controller,
      'Read the unit’s screen',
      (draft) => (draft.seen = { date: dateNow().slice(0, 10), lines }),
      { coalesce: `seen ${id}` },
    );
  }

  function soon(): void {
    timer ??= setTimeout(look, STEADY);
  }

  return soon;
}
