import { formatValue, formatWithUnits } from '../../../core/format';
import type { Table } from '../../../core/table';
import type { AsconController, Program } from './controller';
import { DAYS, PULSE_ON, PULSES_A_DAY } from './map';
import { dynamicNames } from '../exchange/mba';
import { PROGRAM_OUTPUTS } from './modules';
import { describeRow, modulesInUse, pointOf, producedBy } from './points';
import { formatSegmentTime, HEADER_FIELDS, heldForm, programTitle, segmentKind, timeUnitsName } from './program';
import { each } from './row';
import { rowOf } from './rows';
import { settingOf } from './settings';
import { STRATEGY } from './stand-in';

/** The numbers of the outputs that a segment has on. */
export function outputsOn(pattern: number): number[] {
  return each(PROGRAM_OUTPUTS, (n) => ((pattern >> (n - 1)) & 1 ? [n] : []));
}

export function programTable(program: Program): Table {
  const { header, segments } = heldForm(program);
  const time = `Time (${timeUnitsName(header)})`;
  return {
    title: programTitle(program),
    steps: true,
    columns: [
      'Segment',
      'Kind',
      'Final setpoint',
      time,
      'Allowed deviation',
      'Auxiliary setpoint',
      'Outputs on',
      'Decimals',
    ],
    rows: segments.map((segment, index) => [
      index,
      segmentKind(program, index),
      segment.setpoint,
      formatSegmentTime(segment.time),
      segment.deviation,
      segment.aux,
      outputsOn(segment.outputs).join(' '),
      segment.decimals,
    ]),
    note: HEADER_FIELDS.map(([name, { label, format }]) => `${label}: ${formatValue(header[name], format)}`).join('. '),
  };
}

export function tablesOf(controller: AsconController): Table[] {
  const nameOf = (address: string): string => `${pointOf(controller, address)?.name} (${address})`;
  const week = DAYS.flatMap((day) => {
    const slots = each(PULSES_A_DAY, (n) => rowOf(`RTC.${day}${n}`));
    const pulses = slots.map((row) => Number(settingOf(controller, row))).filter((word) => word >= PULSE_ON);
    const times = pulses.sort((a, b) => a - b).map((word) => formatValue(word, slots[0]!.format));
    return times.length > 0 ? [[day, times.join(', ')]] : [];
  });
  const strategy = STRATEGY.filter(({ module }) => modulesInUse(controller).has(module)).flatMap((row) => {
    const [value, { name, format }] = [settingOf(controller, row), describeRow(controller, row)];
    if (value === '') return [];
    return [[name, format.kind === 'reference' ? nameOf(String(value)) : formatWithUnits(value, format)]];
  });
  return [
    ...(controller.programs ?? []).map(programTable),
    { title: 'Weekly clock', columns: ['Day', 'Pulses'], rows: week },
    {
      title: 'Simulated strategy',
      columns: ['Setting', 'Value'],
      rows: strategy,
      note: 'A stand-in, with a textbook PID. A real unit runs its own netlist.',
    },
    {
      title: 'ARCNET variables produced',
      columns: ['Variable', 'Source'],
      rows: producedBy(controller).map(({ variable, source }) => [variable, nameOf(source.address)]),
    },
    {
      title: 'Dynamic addresses',
      columns: ['JBUS address', 'Module', 'Tag', 'Name'],
      rows: [...dynamicNames(controller).values()].map(({ jbus, moduleType, tag, name }) => [
        jbus,
        moduleType,
        tag,
        name,
      ]),
    },
  ].filter(({ rows }) => rows.length > 0);
}
