// A controller's point list: a row for each terminal.
import { produce } from 'immer';
import { InputError } from '../../../core/errors';
import { describeConsequence, keepMeaning } from '../../../core/meaning';
import { textsOf } from '../../../core/sheets/cells';
import type { SheetForm } from '../../../core/sheets/form';
import type { Reading } from '../../../core/sheets/reading';
import { quoted, type Cell } from '../../../core/table';
import { meaning } from '../editing/meaning/meaning';
import {
  allocate,
  parseTerminal,
  TERMINAL_OBJECTS,
  terminalAddress,
  terminalCount,
  type TerminalAddress,
} from '../model/address';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { configure, programOf } from '../model/settings';
import { Memory } from '../sim/memory';
import { describeInput, readInput } from './input-row';
import { describeAnalogOutput, describeRelay, readAnalogOutput, readRelay } from './output-row';
import { FIELDS, ListRow, type Field } from './row';
import { plainWords } from './words';

const KINDS = {
  IN: { describe: describeInput, read: readInput },
  BO: { describe: describeRelay, read: readRelay },
  AO: { describe: describeAnalogOutput, read: readAnalogOutput },
};

const SPARE = /^(spare|unused|not used)$/;

export const pointListForm: SheetForm<AsiController> = {
  noun: 'terminal',
  fields: FIELDS,
  key: 'terminal',
  preview: FIELDS.map(({ label }) => label),
  read: readPointList,
  write: writePointList,
};

/** A terminal that is not used has an empty row, so a new controller's list is a form to fill in. */
function writePointList(controller: AsiController): Cell[][] {
  const { platform } = programOf(controller);
  const rows = (['IN', 'BO', 'AO'] as const).flatMap((kind) =>
    Array.from({ length: terminalCount(platform, kind) }, (_, index) => cellsOf(controller, kind, index)),
  );
  // A SINC has no terminals, and so no list.
  return rows.length > 0 ? [FIELDS.map(({ label }) => label), ...rows] : [];
}

function cellsOf(controller: AsiController, kind: TerminalAddress['kind'], index: number): Cell[] {
  const instance = programOf(controller).instance(TERMINAL_OBJECTS[kind], index);
  const cells: Partial<Record<Field, Cell>> = {
    terminal: terminalAddress(kind, index),
    ...(instance?.used && { name: instance.name, ...KINDS[kind].describe(instance) }),
  };
  return FIELDS.map(({ id }) => (cells[id] === '' ? null : (cells[id] ?? null)));
}

/** Terminals that the list lacks or calls spare stay as they are, and so does one whose row has an error. */
function readPointList(reading: Reading, base: AsiController): AsiController {
  let controller = base;
  const listed = new Set<string>();
  reading.each((cells) => {
    const row = new ListRow(reading, cells);
    if (textsOf(cells.cells).length === 1 && !row.text('name') && !/\d/.test(row.text('terminal')))
      return cells.skip('It is a title');
    const { kind, index, address } = row.at('terminal', () => terminalIn(base, row.text('terminal')));
    if (listed.has(address)) row.fail('terminal', `An earlier row is also for ${address}`);
    listed.add(address);

    const memory = new Memory(controller);
    allocate(memory, TERMINAL_OBJECTS[kind], index);
    const instance = memory.instance(TERMINAL_OBJECTS[kind], index)!;
    if (isSpare(row)) {
      if (instance.used && (row.text('name') || row.text('type')) && row.text('name') !== instance.name)
        row.warn('name', `It is spare in the list, but stays ${instance.title}. To free it, remove that block`);
      return cells.skip('It is spare');
    }
    controller = readTerminal(controller, kind, instance, row);
    cells.take(() => cellsOf(controller, kind, index).map((cell) => String(cell ?? '')));
  });
  return controller;
}

function readTerminal(
  before: AsiController,
  kind: TerminalAddress['kind'],
  instance: Instance,
  row: ListRow,
): AsiController {
  const name = row.text('name').replace(/\s+/g, ' ');
  const edited = produce(before, (draft) => {
    if (name) configure(draft, `${instance.address}.name`, name);
    KINDS[kind].read(draft, instance, row);
  });
  const namesake = instance.memory.all().find((other) => other !== instance && name && other.name === name);
  if (namesake && name !== instance.name) row.warn('name', `${namesake.address} is also named ${quoted(name)}`);

  const given = ['conversion', 'valueMin', 'valueMax'].map((key) => `${instance.address}.${key}`);
  const { result, consequences } = keepMeaning(meaning, before, edited, { given });
  for (const consequence of consequences) row.warn('sensor', describeConsequence(consequence));
  return result;
}

function isSpare(row: ListRow): boolean {
  const [name, type] = [row.text('name'), row.text('type')];
  return SPARE.test(plainWords(name)) || SPARE.test(plainWords(type)) || name + type + row.text('sensor') === '';
}

/** As it is printed on the board, or as lists often have it: IN1, UI-01, DO 3. */
function terminalIn(controller: AsiController, text: string): TerminalAddress {
  const [, letters = '', number] = /^([a-z]{2}) ?(\d{1,3})$/.exec(plainWords(text)) ?? [];
  const kind = { ui: 'in', do: 'bo' }[letters] ?? letters;
  const terminal = parseTerminal(programOf(controller).platform, `${kind.toUpperCase()}-${number}`);
  if (terminal) return terminal;
  throw new InputError(
    text ? `${quoted(text)} is not a terminal, such as IN-01, BO-01 or AO-01` : 'This row has no terminal',
  );
}
