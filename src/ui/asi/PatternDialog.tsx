import { useState, type ReactNode } from 'react';
import {
  candidatesFor,
  proposeJoins,
  type Joins,
  type Pattern,
  type Port,
} from '../../devices/asi/editing/patterns/pattern';
import { counted } from '../controls/counted';
import { FormRow, Select } from '../controls/inputs/inputs';
import { Section } from '../controls/layout';
import { Dialog } from '../controls/overlays/Dialog';
import type { ControllerProps } from './object-view';

interface PatternDialogProps extends ControllerProps {
  pattern: Pattern;
  insert(joins: Joins): void;
  close(): void;
}

/** Asks where a pattern joins the program. The answers are proposed by name. */
export function PatternDialog({ controller, pattern, insert, close }: PatternDialogProps): ReactNode {
  const [joins, setJoins] = useState(() => proposeJoins(controller, pattern));
  const field = (port: Port): ReactNode => (
    <FormRow key={port.label} label={port.label}>
      <Select
        value={joins.get(port)}
        options={[
          { value: undefined, label: port.without ?? 'Wire it later' },
          ...candidatesFor(controller, port).map(({ address, name }) => ({ value: address, label: name })),
        ]}
        onChange={(address) => setJoins(new Map([...joins, [port, address]]))}
      />
    </FormRow>
  );
  const ports = [...joins.keys()];
  const outputs = ports.filter(({ from }) => from);
  const run = (): void => {
    insert(joins);
    close();
  };
  return (
    <Dialog
      title={pattern.name}
      onClose={close}
      submit={{ label: `Add ${counted(pattern.blocks.length, 'block')}`, run }}
    >
      <p className="muted">{pattern.description} What is filled in below is a guess from the names.</p>
      <Section title="It reads">
        <div>{ports.filter(({ from }) => !from).map(field)}</div>
      </Section>
      {outputs.length > 0 && (
        <Section title="It drives">
          <div>{outputs.map(field)}</div>
        </Section>
      )}
    </Dialog>
  );
}
