import type { ReactNode } from 'react';
import { storeCell } from '../../../devices/sm805/model/cells';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { nameOf, type Line } from '../../../devices/sm805/model/line';
import { linesByRegister } from '../../../devices/sm805/model/points';
import {
  describeRegister,
  formatRegister,
  INTERNAL_POINTS,
  isOnCard,
  parseRegister,
  registerOf,
} from '../../../devices/sm805/model/registers';
import { Field } from '../../controls/points/Field';
import { Select } from '../../controls/inputs/inputs';
import { editController } from '../../state/points';
import { CardField } from '../CardField';

/** Sets the register and bit of an internal point from the card's own list (4.3.4). */
export function TerminalPicker({ controller, line }: { controller: Sm805; line: Line }): ReactNode {
  const current = registerOf(line)!;
  const pulse = line.Q === 'PWI 3-15';
  const options = Object.keys(INTERNAL_POINTS).flatMap((address) => {
    const register = parseRegister(address)!;
    if (register.kind !== current.kind || !isOnCard(address, controller.card) || (pulse && register.index !== 0))
      return [];
    const user = linesByRegister(controller)
      .get(address)
      ?.find(({ number }) => number !== line.number);
    return [
      {
        value: address,
        label: describeRegister(register, controller.card) + (user ? ` – used by ${nameOf(user)}` : ''),
      },
    ];
  });

  function pick(address: string): void {
    const { index, bit } = parseRegister(address)!;
    editController(controller, 'Pick a terminal', (draft) => {
      const set = (letter: 'S' | 'T' | 'U' | 'V' | 'W' | 'Z' | 'AC', value: number | string): void =>
        storeCell(draft, line.number, letter, value);
      set('S', 0);
      set('T', pulse ? bit! : index);
      if (bit !== undefined) set('U', pulse ? 0 : bit);
      if (address !== 'AI.5' && address !== 'AI.6') return;
      // The manual's scaling for the two supply voltages.
      for (const [letter, value] of [
        ['U', 275],
        ['V', 0],
        ['W', 1],
        ['AC', 1],
        ['Z', 'VOLT'],
      ] as const)
        set(letter, value);
    });
  }

  return (
    <>
      <CardField controller={controller} />
      <Field point={`T${line.number}`} label="Terminal">
        <Select
          value={formatRegister(current)}
          placeholder={describeRegister(current)}
          options={options}
          onChange={pick}
        />
      </Field>
    </>
  );
}
