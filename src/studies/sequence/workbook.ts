// The sequence as sheets, for whoever puts another controller in this one's place.
import { joinAddress, splitAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { unitsOf } from '../../core/format';
import type { Cell, Table } from '../../core/table';
import { familyOf } from '../../devices/families';
import { alarmPoints } from '../../project/main-points';
import { requireMember } from '../../project/points';
import type { Project } from '../../project/project';
import { checkoutRows, describeSignal } from '../checkout';
import { stepTables } from './device';
import { entriesOf, linesOf, piecesOf, SECTIONS, type ControllerSequence, type Entry, type Figure } from './text';

export function workbookOf(project: Project, sequences: readonly ControllerSequence[]): Table[] {
  const sheet = (title: string, columns: string[], rowsOf: (sequence: ControllerSequence) => Cell[][]): Table => ({
    title,
    columns: ['Controller', ...columns],
    rows: sequences.flatMap((sequence) => rowsOf(sequence).map((cells) => [sequence.id, ...cells])),
  });
  const figures = (title: string, kind: Figure['kind']): Table =>
    sheet(title, ['For', 'Setting', 'Value', 'Units', 'Address'], (sequence) =>
      entriesOf(sequence).flatMap((entry) => figureRows(entry, kind)),
    );
  const controllers = sequences.map(({ id }) => requireMember(project, id));
  return [
    sheet('Sequence', ['Part', 'Name', 'Point', 'What it does', 'Fully described'], ({ warnings, notes, sections }) => [
      ['General', '', '', [...warnings, ...linesOf(notes)].join('\n'), ''],
      ...sections.flatMap(({ title, entries }) =>
        entries
          .flatMap((entry) => [entry, ...entry.details])
          .map((entry) => [title, ...wordsOf(entry), entry.incomplete ? 'No' : 'Yes']),
      ),
    ]),
    sheet('Points', ['Point', 'Name', 'Kind', 'Units', 'Sensor', 'Resistor', 'Location'], ({ id }) =>
      pointRows(project, requireMember(project, id)),
    ),
    figures('Setpoints', 'setpoint'),
    sheet('Schedules', ['For', 'Days', 'Times'], (sequence) =>
      entriesOf(sequence).flatMap(({ name, timetable = [] }) =>
        timetable.map(({ days, times }) => [name, days, times]),
      ),
    ),
    figures('Delays', 'time'),
    sheet('Alarms', ['Alarm', 'Point', 'When'], (sequence) => alarmRows(requireMember(project, sequence.id), sequence)),
    figures('Other settings', 'setting'),
    ...controllers.flatMap((controller) =>
      stepTables({ controller }).map((table) => ({ ...table, title: `${controller.id} ${table.title}` })),
    ),
  ];
}

function wordsOf({ name, label = '', statements }: Entry): Cell[] {
  return [name, label, linesOf(statements).join('\n')];
}

/** A device with no sentences has its alarm points, with whatever settings are known of them. */
function alarmRows(controller: Controller, sequence: ControllerSequence): Cell[][] {
  if (familyOf(controller).neutral)
    return (sequence.sections.find(({ title }) => title === SECTIONS.alarm)?.entries ?? []).map(wordsOf);
  const entries = new Map(entriesOf(sequence).map((entry) => [entry.address, entry]));
  return alarmPoints(controller).map(({ point: { name, address } }) => {
    const entry = entries.get(joinAddress(controller.id, address));
    return entry ? wordsOf(entry) : [name, address, ''];
  });
}

function figureRows({ name, statements }: Entry, kind: Figure['kind']): Cell[][] {
  const figures = piecesOf(statements).filter(
    (piece): piece is Figure => typeof piece === 'object' && piece.kind === kind,
  );
  const rows = figures.flatMap(({ label, value, units, address }) =>
    address ? [[name, label, value, units, splitAddress(address).point]] : [],
  );
  return [...new Map(rows.map((cells) => [JSON.stringify(cells), cells])).values()];
}

/** Its terminals; and for a device that is known only by its registers, those. */
function pointRows(project: Project, controller: Controller): Cell[][] {
  const terminals = checkoutRows(project, controller).map(({ label, name, terminal, reading }) => [
    ...[label, name, describeSignal(terminal), unitsOf(reading.format)],
    ...[terminal.sensor ?? '', terminal.resistor ?? '', reading.location ?? ''],
  ]);
  const registers = familyOf(controller)
    .points(controller)
    .filter(({ location, terminal }) => location && !terminal)
    .map(({ address, name, role, format, location = '' }) => [address, name, role, unitsOf(format), '', '', location]);
  return [...terminals, ...registers];
}
