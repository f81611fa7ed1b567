import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { fill, type Entry } from '../../devices/asi/editing/fill';
import type { Code } from '../../devices/asi/model/catalog';
import type { AsiController, StoredInstance } from '../../devices/asi/model/controller';
import { TextInput } from '../controls/inputs/inputs';
import { sayOfTyping } from '../controls/inputs/typed';
import { editInSteps } from '../state/meaning';
import type { InstanceProps } from './object-view';

interface Filling {
  label: string;
  /** The settings of the blocks that it brings into use. */
  starter: StoredInstance;
  notice?: string;
}

/** Writes texts to blocks of one object, as one edit. */
export function fillCells(
  id: string,
  code: Code,
  entries: readonly Entry[],
  { label, starter, notice }: Filling,
): void {
  let notes: string[] = [];
  editInSteps<AsiController>(
    id,
    label,
    (before, options) => {
      const outcome = fill(before, code, entries, starter, options);
      notes = outcome.notes;
      return outcome;
    },
    { notice },
  );
  sayOfTyping(...notes);
}

interface TextCellProps extends InstanceProps {
  /** One of the columns that stand for several properties. */
  name: 'transmitter' | 'hours' | 'formula';
  value: string;
  placeholder: string;
  /** Needed outside a form row. */
  label?: string;
  suggestions?: readonly string[];
}

/** One field for what would otherwise take many: a transmitter, a week's hours, a formula. */
export function TextCell({ instance, name, ...input }: TextCellProps): ReactNode {
  const { index, object, memory, address } = instance;
  const starter =
    object.code === 'INP' ? { enabled: true, scanInterval: 1 } : object.code === 'CAL' ? { enabled: true } : {};
  const commit = (text: string): void => {
    if (text.trim() === input.value) return;
    fillCells(memory.controller.id, object.code, [{ index, key: name, text }], {
      label: `Change the ${name}`,
      starter,
    });
  };
  return (
    <div className="setting" title={input.value} data-field={joinAddress(memory.controller.id, `${address}.${name}`)}>
      <TextInput {...input} onCommit={commit} />
    </div>
  );
}
