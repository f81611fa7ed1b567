// The parameters as a spreadsheet: a row for each, found by its address or its key.
import { produce } from 'immer';
import { findNamed, formatWithUnits, namedValues, unitsOf } from '../../../core/format';
import type { SheetForm } from '../../../core/sheets/form';
import { headedAs } from '../../../core/sheets/headings';
import type { Reading } from '../../../core/sheets/reading';
import { quoted, type Cell } from '../../../core/table';
import type { Value } from '../../../core/value';
import type { AsconController } from '../model/controller';
import { describeRow } from '../model/points';
import { findRow } from '../model/rows';
import { configure, PARAMETERS, settingOf } from '../model/settings';

export const parametersForm: SheetForm<AsconController> = {
  noun: 'parameter',
  fields: [
    { id: 'address', label: 'Address or key', headed: headedAs('address|key'), needed: true },
    { id: 'value', label: 'Value', headed: headedAs('value'), needed: true },
  ],
  key: 'address',
  preview: ['Address', 'Parameter', 'Now', 'From the file'],
  ignores: headedAs('address|key|name|units'),
  read: readParameters,
  write: writeParameters,
};

function writeParameters(controller: AsconController): Cell[][] {
  const rows = PARAMETERS.map((row) => {
    const [value, { name, format }] = [settingOf(controller, row), describeRow(controller, row)];
    const named = namedValues(format).find((choice) => choice.value === value);
    return [row.address, row.key, name, named?.label ?? value, unitsOf(format)];
  });
  return [['Address', 'Key', 'Name', 'Value', 'Units'], ...rows];
}

function readParameters(reading: Reading, base: AsconController): AsconController {
  const seen = new Set<string>();
  const controller: AsconController = produce(base, (draft) =>
    reading.each((row) => {
      const [name = '', text] = [row.text('address'), row.text('value')];
      if (text === undefined) return row.skip('It has no value');
      const parameter = findRow(base, /^\d+$/.test(name) ? `R${name}` : name);
      if (!parameter || !PARAMETERS.includes(parameter))
        return row.fail('address', `${quoted(name)} is not the address of a parameter`);
      if (seen.has(parameter.key)) row.fail('address', `${parameter.address} is given twice`);
      seen.add(parameter.key);
      // A spreadsheet may turn 06:00 into 6:00:00.
      const time = text.replace(/^(\d:)/, '0$1').replace(/^(\d\d:\d\d):00$/, '$1');
      const value = (): Value => findNamed(time, parameter.format)?.value ?? row.number('value', text)!;
      row.blaming('value', () => configure(draft, parameter.address, value()), `${parameter.address}: `);
      const shownIn = (side: AsconController): string =>
        formatWithUnits(settingOf(side, parameter), describeRow(side, parameter).format);
      row.take(() => [parameter.address, describeRow(base, parameter).name, shownIn(base), shownIn(controller)]);
    }),
  );
  return controller;
}
