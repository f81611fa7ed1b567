// One row of a point list.
import { headedAs } from '../../../core/sheets/headings';
import type { Reading } from '../../../core/sheets/reading';
import type { Row } from '../../../core/sheets/row';
import type { Degrees } from '../../../core/units';

export const FIELDS = [
  { id: 'terminal', label: 'Terminal', headed: headedAs('terminal(no|number)?|term'), needed: true },
  { id: 'name', label: 'Name', headed: headedAs('(point)?name|point'), needed: true },
  { id: 'type', label: 'Type', headed: headedAs('(point|io)?type') },
  { id: 'sensor', label: 'Sensor', headed: headedAs('(sensor|signal)(type)?') },
  { id: 'low', label: 'Low', headed: headedAs('(range)?(low|min(imum)?)') },
  { id: 'high', label: 'High', headed: headedAs('(range)?(high|max(imum)?)') },
  { id: 'units', label: 'Units', headed: headedAs('(eng(ineering)?)?units?') },
] as const;

export type Field = (typeof FIELDS)[number]['id'];

export class ListRow {
  constructor(
    private readonly reading: Reading,
    private readonly row: Row,
  ) {}

  /** Empty where the cell is, or holds a dash, or the list has no such column. */
  text(field: Field): string {
    return this.row.given(field) ?? '';
  }

  number(field: Field): number | undefined {
    return this.row.number(field);
  }

  warn(field: Field, message: string): void {
    this.reading.warn(this.row, field, `${this.text('terminal')}: ${message}`);
  }

  /** Leaves the row out. */
  fail(field: Field, message: string): never {
    return this.row.fail(field, message);
  }

  /** An `InputError` that `work` throws is the fault of this cell. */
  at<T>(field: Field, work: () => T): T {
    return this.row.blaming(field, work);
  }

  /** For a thermistor that has no units. It is asked once for the whole list. */
  askDegrees(): Degrees {
    const text = 'What do the thermistors that have no units read in?';
    const options = { '°F': '°F', '°C': '°C' };
    return this.reading.ask<Degrees>({
      id: 'degrees',
      text,
      row: this.row,
      cells: ['name', 'sensor'],
      options,
      fallback: '°F',
    });
  }
}
