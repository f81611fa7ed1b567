import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { checkSize } from '../../../core/limits';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import type { Received } from '../../../devices/sm805/protocol/session';
import type { XmodemMode } from '../../../devices/sm805/protocol/xmodem';
import type { Sent } from '../../../devices/sm805/protocol/xmodem-sender';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Dialog, showDialog, tell } from '../../controls/overlays/Dialog';
import { Checkbox, FormRow, Select } from '../../controls/inputs/inputs';
import { Banner } from '../../controls/notices';
import { download, pickFile } from '../../controls/transfer';
import { ensureUnlocked } from '../../online/writing';
import { editController } from '../../state/points';
import { navigate } from '../../state/route';
import { toast } from '../../state/toasts';
import { datedName, keepBackup, LARGEST_BACKUP } from './backups';
import { command, TERMINAL_PLACE, useTerminal } from './sessions';

interface Program {
  name: string;
  data: Uint8Array;
}

const useXmodemMode = create<XmodemMode>(() => 'crc');
const MODES = [
  { value: 'checksum', label: 'Checksum' },
  { value: 'crc', label: 'CRC' },
  { value: '1k', label: 'CRC, 1K blocks' },
] as const;

function ModeField(): ReactNode {
  return (
    <FormRow label="XMODEM">
      <Select value={useXmodemMode()} options={MODES} onChange={(mode) => useXmodemMode.setState(mode, true)} />
    </FormRow>
  );
}

export async function receiveFile(controller: string): Promise<void> {
  if (!(await ensureUnlocked(controller))) return;
  const choice = await showDialog<'backup' | 'file'>((close) => (
    <Dialog
      title="Receive a file"
      onClose={() => close()}
      footer={<Button onClick={() => close('file')}>Receive to disk</Button>}
      submit={{ label: 'Receive as a backup', run: () => close('backup') }}
    >
      <p>Start the XMODEM send in the unit’s own menu first. A backup is kept whole in this project, with its date.</p>
      <ModeField />
    </Dialog>
  ));
  if (!choice) return;
  const { data, holdsPassword } = await command<Received>(controller, {
    kind: 'receive',
    asBackup: choice === 'backup',
    mode: useXmodemMode.getState(),
  });
  const name = datedName(controller, choice === 'backup' ? 'rtu' : 'bin');
  const why = holdsPassword
    ? 'One of the unit’s passwords can be read in it'
    : data.length > LARGEST_BACKUP
      ? 'It is too large'
      : undefined;
  if (choice === 'backup' && !why) keepBackup(controller, name, data);
  else download(name, data);
  if (choice === 'backup' && why) await tell(`${name} is saved to disk`, `${why}, so it is not kept in the project.`);
  else toast(`Received ${name}: ${counted(data.length, 'byte')}.`);
}

export async function sendProgram(controller: string, given?: Program): Promise<void> {
  const program = given ?? (await pickProgram());
  if (!program || !(await ensureUnlocked(controller))) return;
  navigate({ controller, place: TERMINAL_PLACE });
  const choice = await showDialog<Choice>((close) => <SendDialog {...{ controller, program, close }} />);
  if (choice === 'back up') return receiveFile(controller);
  if (!choice) return;
  const backup = choice === 'send without a backup' ? 'declined' : undefined;
  // A load that fails halfway may have changed the table too.
  editController<Sm805>(controller, 'Forget the unit’s old table', (draft) => delete draft.seen);
  const sent = await command<Sent>(controller, {
    kind: 'send',
    ...program,
    mode: useXmodemMode.getState(),
    warned: true,
    backup,
  });
  if (sent === 'confirmed') toast(`Sent ${program.name}. Now turn the scan on.`);
  else
    toast(`The unit took every block of ${program.name}, but did not confirm the end. Check its screen.`, {
      tone: 'alarm',
    });
}

async function pickProgram(): Promise<Program | undefined> {
  const file = await pickFile();
  if (file) checkSize(file.name, file.size);
  return file && { name: file.name, data: new Uint8Array(await file.arrayBuffer()) };
}

type Choice = 'back up' | 'send' | 'send without a backup';

function SendDialog({
  controller,
  program,
  close,
}: {
  controller: string;
  program: Program;
  close(choice?: Choice): void;
}): ReactNode {
  const backedUp = useTerminal(controller)?.backedUp;
  const [declined, setDeclined] = useState(false);
  return (
    <Dialog
      title={`Load ${program.name} into ${controller}?`}
      onClose={() => close()}
      footer={!backedUp && <Button onClick={() => close('back up')}>Back up first…</Button>}
      submit={{
        label: 'Load, and stop control',
        danger: true,
        disabled: !backedUp && !declined,
        run: () => close(backedUp ? 'send' : 'send without a backup'),
      }}
    >
      <Banner tone="warning">
        Loading a program turns the scan off. Control stops, and stays stopped until you turn the scan on again.
      </Banner>
      <p>Start the XMODEM receive in the unit’s own menu first. The file has {counted(program.data.length, 'byte')}.</p>
      <ModeField />
      {!backedUp && (
        <Checkbox checked={declined} onChange={setDeclined}>
          Continue with no backup of the unit’s program
        </Checkbox>
      )}
    </Dialog>
  );
}
