import type { ReactNode } from 'react';
import { InputError } from '../../../core/errors';
import { namedValues, type Format } from '../../../core/format';
import { isActive, isDigital, mentionOf, nameOf, type Table1 } from '../../../devices/sm805/model/line';
import { Combobox } from '../../controls/inputs/Combobox';

interface LinePickerProps {
  table: Table1;
  value: number;
  /** Its named values are offered too. */
  format?: Format;
  /** Lists only digital or only analog lines. Any line can still be typed by its number. */
  digital?: boolean;
  onChange(value: number): void;
}

export function LinePicker({ table, value, format, digital, onChange }: LinePickerProps): ReactNode {
  const named = format ? namedValues(format) : [];
  const line = table[value - 1];
  const options = () => [
    ...named.map((choice) => ({ label: choice.label, pick: () => onChange(Number(choice.value)) })),
    ...table
      .filter((other) => isActive(other) && (digital ?? isDigital(other)) === isDigital(other))
      .map((other) => ({ label: nameOf(other), detail: String(other.number), pick: () => onChange(other.number) })),
  ];
  return (
    <Combobox
      value={
        line ? mentionOf(line) : (named.find((choice) => choice.value === value)?.label ?? (value ? String(value) : ''))
      }
      placeholder="None"
      options={options}
      isLiteral={(text) => /^\d+$/.test(text)}
      onText={(text) => {
        if (!/^\d*$/.test(text)) throw new InputError(`No line is named "${text}"`);
        onChange(Number(text));
      }}
    />
  );
}
