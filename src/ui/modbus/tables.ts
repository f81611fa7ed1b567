import type { Table } from '../../devices/modbus/protocol/frames';

export const TABLE_OPTIONS: { value: Table; label: string }[] = [
  { value: 'holding', label: 'Holding register (4x)' },
  { value: 'input', label: 'Input register (3x)' },
  { value: 'coil', label: 'Coil (0x)' },
  { value: 'discrete', label: 'Discrete input (1x)' },
];

export const TABLE_TITLES: Record<Table, string> = {
  holding: 'Holding registers',
  input: 'Input registers',
  coil: 'Coils',
  discrete: 'Discrete inputs',
};
