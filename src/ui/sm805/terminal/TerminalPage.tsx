import { Circle, Download, Settings, Square, Upload } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { KEYS } from '../../../devices/sm805/protocol/script';
import type { Activity } from '../../../devices/sm805/protocol/session';
import { Button, IconButton } from '../../controls/inputs/Button';
import { counted } from '../../controls/counted';
import { Page } from '../../controls/layout';
import { Banner, Caveat, Progress } from '../../controls/notices';
import { ensureOnline } from '../../online/connect';
import { useUnit } from '../../online/link';
import { lineText } from '../../online/marks';
import { ensureUnlocked } from '../../online/writing';
import { token, useTheme } from '../../state/theme';
import { attempt } from '../../state/toasts';
import { editTerminalSettings, logOff, logOn } from './logOn';
import { screenOf } from './screens';
import { SeenCard } from './SeenCard';
import { command, saveCapture, useTerminal } from './sessions';
import { receiveFile, sendProgram } from './transfers';

const KEY_BUTTONS = { '/ Menu': '/', Esc: KEYS.Esc, PgUp: KEYS.PageUp, PgDn: KEYS.PageDown };

export default function TerminalPage({ controller }: { controller: Sm805 }): ReactNode {
  const { id } = controller;
  const unit = useUnit(id);
  const { activity, capturing } = useTerminal(id) ?? {};
  const isOpen = unit !== undefined && !unit.unplugged;
  const disabled = !isOpen || activity !== undefined;

  const press = (keys: string) => async (): Promise<void> => {
    if (await ensureUnlocked(id)) await command(id, { kind: 'keys', keys });
  };
  // The original's bottom row (3.2).
  const buttons = {
    RTSYS: press(`RTSYS${KEYS.Enter}`),
    BASIC: press(`BASIC${KEYS.Enter}`),
    'Auto LogON': () => logOn(controller),
    'Auto LogOFF': () => logOff(controller),
    'Edit Point': press(KEYS.Insert),
    Refresh: press(KEYS.End),
    ...Object.fromEntries(Object.entries(KEY_BUTTONS).map(([label, keys]) => [label, press(keys)])),
  };
  const thenType = (run: () => Promise<unknown>) => () => attempt(run).then(() => screenOf(id).terminal.focus());
  const toggleCapture = async (): Promise<void> =>
    capturing
      ? saveCapture(id, await command<Uint8Array>(id, { kind: 'stopCapture' }))
      : command(id, { kind: 'startCapture' });

  const tools = (
    <>
      <Button
        icon={capturing ? Square : Circle}
        disabled={!isOpen}
        title="Keeps what the unit sends, with passwords masked"
        onClick={thenType(toggleCapture)}
      >
        {capturing ? 'Save the capture' : 'Capture'}
      </Button>
      <Button icon={Download} disabled={disabled} onClick={thenType(() => receiveFile(id))}>
        Receive…
      </Button>
      <Button icon={Upload} disabled={disabled} onClick={thenType(() => sendProgram(id))}>
        Send…
      </Button>
      <IconButton icon={Settings} label="Terminal settings" onClick={() => editTerminalSettings(controller)} />
    </>
  );
  return (
    <Page title="Terminal" subtitle={unit && `${lineText(unit)} · F6 leaves the screen`} tools={tools}>
      {!unit && (
        <Banner
          actions={
            <Button small onClick={thenType(() => ensureOnline(id))}>
              Connect
            </Button>
          }
        >
          Not connected. Connect to see the unit’s own screen here.
        </Banner>
      )}
      {unit && !unit.unlocked && (
        <Banner
          actions={
            <Button small onClick={thenType(() => ensureUnlocked(id))}>
              Unlock the keyboard…
            </Button>
          }
        >
          Only listening. Any key can change the unit, so none is sent until you unlock it.
        </Banner>
      )}
      {activity && <ActivityBar {...{ id, activity }} />}
      <ScreenView id={id} />
      <div className="row wrap terminal-keys" role="group" aria-label="The unit’s keys">
        {Object.entries(buttons).map(([label, run]) => (
          <Button key={label} small disabled={disabled} onClick={thenType(run)}>
            {label}
          </Button>
        ))}
        <Caveat kind="assumed" why="The manual shows these buttons and keys, and not the bytes that they send." />
      </div>
      <SeenCard controller={controller} />
    </Page>
  );
}

/** It holds the focus while the buttons are disabled, so that Cancel is one Tab away and yet no stray key presses it. */
function ActivityBar({ id, activity: { label, done, total } }: { id: string; activity: Activity }): ReactNode {
  const bar = useRef<HTMLDivElement>(null);
  useEffect(() => {
    bar.current?.focus();
    return () => void (document.activeElement === document.body && screenOf(id).terminal.focus());
  }, [id]);
  return (
    <div ref={bar} tabIndex={-1}>
      <Progress
        label={label + (done ? `: ${counted(done, 'byte')}` : '')}
        done={total && done}
        total={total}
        onCancel={() => attempt(() => command(id, { kind: 'cancel' }))}
      />
    </div>
  );
}

function ScreenView({ id }: { id: string }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  useEffect(() => {
    const { terminal, element } = screenOf(id);
    holder.current?.append(element);
    if (!terminal.element) terminal.open(element);
    terminal.options.theme = {
      background: token('--surface'),
      foreground: token('--text'),
      cursor: token('--accent'),
      selectionBackground: token('--border-strong'),
    };
    return () => element.remove();
  }, [id, theme]);
  return <div ref={holder} className="terminal-screen" />;
}
