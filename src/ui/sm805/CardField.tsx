import type { ReactNode } from 'react';
import type { Card, Sm805 } from '../../devices/sm805/model/controller';
import { FormRow, Select } from '../controls/inputs/inputs';
import { editController } from '../state/points';

const OPTIONS: { value: Card | undefined; label: string }[] = [
  { value: undefined, label: 'Not known' },
  { value: '2240', label: '2240: 2DI 2DO 4AI' },
  { value: '4311', label: '4311: 4DI 3DO 1AI 1AO' },
];

export function CardField({ controller }: { controller: Sm805 }): ReactNode {
  const choose = (card: Card | undefined): void =>
    editController(controller, 'Change the I/O card', (draft) => (card ? (draft.card = card) : delete draft.card));
  return (
    <FormRow label="I/O card">
      <Select value={controller.card} options={OPTIONS} onChange={choose} />
    </FormRow>
  );
}
