import type { ReactNode } from 'react';
import type { Summary } from '../../project/import/session';
import { Checkbox, Select } from '../controls/inputs/inputs';
import type { ImportJob } from './job';

export function SheetList({ job, summary }: { job: ImportJob; summary: Summary }): ReactNode {
  const { sheets, parts, combines } = summary;
  if (sheets.length < 2) return null;
  const read = [...new Set(parts.map(({ sheet }) => sheet))];
  const options = sheets.map(({ name, hidden }) => ({ value: name, label: hidden ? `${name} (hidden)` : name }));
  const choose = (names: string[]): void => job.choose(() => ({ sheets: names }));
  return (
    <fieldset className="import-question">
      <legend>{combines ? 'Sheets to read' : 'Sheet to read'}</legend>
      {combines ? (
        options.map(({ value, label }) => (
          <Checkbox
            key={value}
            checked={read.includes(value)}
            disabled={read.length === 1 && read.includes(value)}
            onChange={(on) => choose(on ? [...read, value] : read.filter((name) => name !== value))}
          >
            {label}
          </Checkbox>
        ))
      ) : (
        <Select label="Sheet to read" value={read[0]} options={options} onChange={(name) => choose([name])} />
      )}
    </fieldset>
  );
}
