// A point in words, for the import's preview and its questions.
import { formatWithUnits } from '../../../core/format';
import { isFlag, typeOf, type ModbusPoint } from '../model/controller';
import { bitsText, describeRow, roleOf } from '../model/points';
import { referenceOf } from '../model/reference';
import { statesText } from './cells/states';
import { cellsOf } from './write';

export const PREVIEW = ['Name', 'Address', 'Type', 'Reads as', 'Limits', 'Access', 'Change'];

const ROLES = { reading: 'Read-only', setting: 'Setting', command: 'Command' };
const EXAMPLE_COUNT = 123;

export function previewOf(point: ModbusPoint, before: ModbusPoint | undefined): string[] {
  const change = changeText(point, before);
  return [
    point.name,
    whereText(point),
    typeText(point),
    exampleText(point),
    limitsText(point),
    ROLES[roleOf(point)],
    change,
  ];
}

export function whereText(point: ModbusPoint): string {
  return `${point.table} ${point.address} (${referenceOf(point)})`;
}

export function typeText(point: ModbusPoint): string {
  const type = point.type === 'string' ? `string of ${2 * (point.length ?? 1)}` : typeOf(point);
  return [type, point.order !== 'ABCD' && point.order, bitsText(point)].filter(Boolean).join(' ');
}

/** Its states, or what a count stands for. */
export function exampleText(point: ModbusPoint): string {
  if (point.states) return statesText(point.states);
  if (isFlag(point)) return 'Off or On';
  if (point.type === 'string') return 'Text';
  if (point.scaleFrom) return `× 10 to the power of ${point.scaleFrom} ${point.units ?? ''}`.trim();
  return `Raw ${EXAMPLE_COUNT} is ${formatWithUnits(EXAMPLE_COUNT, describeRow(point).format)}`;
}

export function limitsText({ min, max, units = '' }: ModbusPoint): string {
  if (min === undefined && max === undefined) return '';
  const range = min === undefined ? `At most ${max}` : max === undefined ? `At least ${min}` : `${min} to ${max}`;
  return `${range} ${units}`.trim();
}

function changeText(point: ModbusPoint, before: ModbusPoint | undefined): string {
  if (!before) return 'New';
  const old = cellsOf(before);
  const changes = Object.entries(cellsOf(point)).flatMap(([heading, cell]) =>
    heading === 'Reference' || cell === old[heading] ? [] : `${heading}: ${old[heading] ?? 'none'} → ${cell ?? 'none'}`,
  );
  return changes.join('; ') || 'None';
}
