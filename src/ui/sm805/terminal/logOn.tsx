import { useState, type ReactNode } from 'react';
import { InputError, messageOf } from '../../../core/errors';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { DEFAULT_SCRIPTS, KEYS, parseScript } from '../../../devices/sm805/protocol/script';
import { SCAN_REMINDER } from '../../../devices/sm805/protocol/session';
import { DEFAULT_PASSWORD } from '../../../devices/sm805/model/station';
import { confirm, Dialog, showDialog } from '../../controls/overlays/Dialog';
import { Checkbox } from '../../controls/inputs/inputs';
import { Caveat } from '../../controls/notices';
import { refreshLink } from '../../online/link';
import { noticesAbout } from '../../online/owners';
import { ensureUnlocked } from '../../online/writing';
import { editController } from '../../state/points';
import { command } from './sessions';

const SCRIPTS = { logOn: 'Auto LogON', logOff: 'Auto LogOFF' } as const;
type ScriptName = keyof typeof SCRIPTS;

const scriptOf = ({ terminal }: Sm805, name: ScriptName): string => terminal?.[name] ?? DEFAULT_SCRIPTS[name];

export async function logOn(controller: Sm805): Promise<void> {
  const script = scriptOf(controller, 'logOn');
  const needsPassword = parseScript(script).some(({ kind }) => kind === 'password');
  if (!(await ensureUnlocked(controller.id))) return;
  const password = needsPassword ? await showDialog<string>((close) => <PasswordDialog close={close} />) : '';
  if (password !== undefined) await command(controller.id, { kind: 'logOn', script, password });
}

function PasswordDialog({ close }: { close(password?: string): void }): ReactNode {
  const [password, setPassword] = useState('');
  return (
    <Dialog
      title="Log on"
      onClose={() => close()}
      submit={{ label: 'Log on', run: () => close(password || DEFAULT_PASSWORD) }}
    >
      <label className="stacked-label">
        Password
        <input
          className="input"
          type="password"
          autoComplete="off"
          value={password}
          onChange={({ target }) => setPassword(target.value)}
        />
      </label>
      <p className="muted">Leave it empty for the manual’s default. It is not saved.</p>
    </Dialog>
  );
}

export async function logOff(controller: Sm805): Promise<void> {
  const { id } = controller;
  if (!(await ensureUnlocked(id))) return;
  const { notices } = await refreshLink();
  const loaded = noticesAbout(id, notices).some((notice) => notice.kind === 'reminder' && notice.key === SCAN_REMINDER);
  const body =
    'A program was loaded, which turned the scan off. Until the screen says "Scan is ON", the unit controls nothing.';
  if (loaded && !(await confirm({ title: 'Is the scan on again?', body, action: 'The scan is on: log off' }))) return;
  await command(id, { kind: 'logOff', script: scriptOf(controller, 'logOff'), scanIsOn: loaded });
}

export async function editTerminalSettings(controller: Sm805): Promise<void> {
  await showDialog((close) => <SettingsDialog controller={controller} close={() => close()} />);
}

function SettingsDialog({ controller, close }: { controller: Sm805; close(): void }): ReactNode {
  const [scripts, setScripts] = useState({
    logOn: scriptOf(controller, 'logOn'),
    logOff: scriptOf(controller, 'logOff'),
  });
  const [codePage437, setCodePage437] = useState(controller.terminal?.codePage437 ?? false);
  const names = Object.keys(SCRIPTS) as ScriptName[];

  function save(): void {
    editController(controller, 'Change the terminal’s settings', (draft) => {
      const terminal = (draft.terminal ??= {});
      for (const name of names) {
        try {
          parseScript(scripts[name]);
        } catch (error) {
          throw new InputError(`${SCRIPTS[name]}: ${messageOf(error)}`);
        }
        if (scripts[name] === DEFAULT_SCRIPTS[name]) delete terminal[name];
        else terminal[name] = scripts[name];
      }
      if (codePage437) terminal.codePage437 = true;
      else delete terminal.codePage437;
      if (Object.keys(terminal).length === 0) delete draft.terminal;
    });
    close();
  }

  return (
    <Dialog title="Terminal settings" size="medium" onClose={close} submit={{ label: 'Apply', run: save }}>
      <p>
        <Caveat kind="assumed" /> The manual does not say what the original sent. Log on by hand once, and write here
        what it took.
      </p>
      {names.map((name) => (
        <label key={name} className="stacked-label">
          {SCRIPTS[name]}
          <textarea
            className="input mono"
            rows={5}
            spellCheck={false}
            value={scripts[name]}
            onChange={({ target }) => setScripts({ ...scripts, [name]: target.value })}
          />
        </label>
      ))}
      <p className="muted">
        One step to a line: <code>send TEXT</code>, <code>wait TEXT</code>, <code>pause 500ms</code>, or{' '}
        <code>password</code>, which asks for it. Keys go in braces: {Object.keys(KEYS).join(', ')}, Ctrl+C.
      </p>
      <Checkbox checked={codePage437} onChange={setCodePage437}>
        Draw lines and boxes as DOS did (code page 437)
      </Checkbox>
    </Dialog>
  );
}
