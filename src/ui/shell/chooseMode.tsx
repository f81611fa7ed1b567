import { useState, type ReactNode } from 'react';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { FormRow, Select } from '../controls/inputs/inputs';
import { showLog } from '../state/log';
import { useMode, useRunMode, type Mode } from '../state/mode';
import { getProject } from '../state/project';
import { navigate, useRoute } from '../state/route';
import { enterMode } from '../state/switchMode';

/** Going online connects one controller, so it asks which when the view does not say. */
export async function chooseMode(mode: Mode): Promise<void> {
  if (mode === 'log') return showLog();
  const isUnderLog = useMode.getState() === 'log' && mode === useRunMode.getState();
  const ids = getProject().controllers.map(({ id }) => id);
  if (mode === 'online' && !isUnderLog && ids.length > 1 && !ids.includes(useRoute.getState().controller ?? '')) {
    const controller = await showDialog<string>((close) => <WhichController close={close} />);
    if (controller === undefined) return;
    navigate({ controller, place: '' });
  }
  await enterMode(mode);
}

function WhichController({ close }: { close(id?: string): void }): ReactNode {
  const options = getProject().controllers.map(({ id, model }) => ({ value: id, label: `${id} (${model})` }));
  const [id, setId] = useState(options[0]?.value);
  return (
    <Dialog
      title="Connect to which controller?"
      onClose={() => close()}
      submit={{ label: 'Continue', run: () => close(id) }}
    >
      <FormRow label="Controller">
        <Select value={id} options={options} onChange={setId} />
      </FormRow>
    </Dialog>
  );
}
