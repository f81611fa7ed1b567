import { useState, type ReactNode } from 'react';
import { InputError } from '../../core/errors';
import type { IonetController } from '../../devices/ionet/model/controller';
import { INPUT_STATES, type InputState } from '../../devices/ionet/language/syntax';
import { requireMember } from '../../project/points';
import { Button } from '../controls/inputs/Button';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { FormRow, Select } from '../controls/inputs/inputs';
import { edit } from '../state/project';

export const BIT_PAIRS = ['00', '01', '10', '11'];

const STATES = Object.entries(INPUT_STATES).map(([value, label]) => ({ value: value as InputState, label }));

type NameCodes = Pick<IonetController, 'inputCodes'>;

/** Names them for the whole network. */
export async function askCodes(network: readonly IonetController[], online: IonetController): Promise<void> {
  const named = await showDialog<NameCodes>((close) => <CodesDialog initial={online.inputCodes} close={close} />);
  if (!named) return;
  edit('Name the input codes', (draft) => {
    for (const { id } of network) {
      const controller: IonetController = requireMember(draft, id);
      if (named.inputCodes) controller.inputCodes = named.inputCodes;
      else delete controller.inputCodes;
    }
  });
}

function CodesDialog({ initial, close }: { initial?: InputState[]; close(result?: NameCodes): void }): ReactNode {
  const [codes, setCodes] = useState<(InputState | undefined)[]>(initial ?? BIT_PAIRS.map(() => undefined));
  const run = (): void => {
    const inputCodes = codes.filter((code) => code !== undefined);
    if (new Set(inputCodes).size < BIT_PAIRS.length) throw new InputError('Give each of the four states once');
    close({ inputCodes });
  };
  return (
    <Dialog
      title="Name the input codes"
      onClose={() => close()}
      submit={{ label: 'Name them', run }}
      footer={initial && <Button onClick={() => close({ inputCodes: undefined })}>Forget them</Button>}
    >
      <p className="muted">
        The manual does not say which two bits stand for which state. Take one spare input through its four states, and
        note the pair that the monitor shows for each.
      </p>
      {BIT_PAIRS.map((pair, index) => (
        <FormRow key={pair} label={`Bits ${pair}`}>
          <Select
            value={codes[index]}
            options={STATES}
            placeholder="Not named"
            onChange={(state) => setCodes(codes.with(index, state))}
          />
        </FormRow>
      ))}
    </Dialog>
  );
}
