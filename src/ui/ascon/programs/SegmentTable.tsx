import { Plus, Trash2 } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { InputError } from '../../../core/errors';
import type { Program, Segment } from '../../../devices/ascon/model/controller';
import { PROGRAM_OUTPUTS } from '../../../devices/ascon/model/modules';
import { formatSegmentTime, segmentKind, timeUnitsName } from '../../../devices/ascon/model/program';
import { heldValue } from '../../../devices/ascon/model/row';
import { rowOf } from '../../../devices/ascon/model/rows';
import { outputsOn } from '../../../devices/ascon/model/tables';
import { IconButton } from '../../controls/inputs/Button';
import { NumberInput, TextInput } from '../../controls/inputs/inputs';
import type { ViewProps } from '../parts';
import { legsOf, type Leg } from './profile';
import { editProgram } from './program-actions';
import '../tables.css';

const NEW_SEGMENT_TIME = 30;
const HEADERS = { '#': 34, Kind: 120, Setpoint: 0, Time: 0, Deviation: 0, Auxiliary: 0, 'Outputs on': 0, Decimals: 72 };

interface SegmentTableProps extends ViewProps {
  program: Program;
  selection: { index: number; onChange(index: number): void };
}

export function SegmentTable({ controller, program, selection }: SegmentTableProps): ReactNode {
  const body = useRef<HTMLTableSectionElement>(null);
  const change = (label: string, recipe: (segments: Program['segments']) => unknown): void =>
    editProgram(controller.id, program.number, label, (draft) => recipe(draft.segments));

  /** The focus goes to the segment that is then at this place, or to the last. */
  function splice(label: string, index: number, deleted: number, ...added: Partial<Segment>[]): void {
    flushSync(() => change(label, (segments) => segments.splice(index, deleted, ...added)));
    const rows = [...body.current!.rows];
    (rows[index] ?? rows.at(-1))?.querySelector('input')?.focus();
  }

  function row(leg: Leg, index: number): ReactNode {
    const labelOf = (name: keyof Segment): string => `${rowOf(`BUFFER.${name}`).label} of segment ${index}`;
    const set = (name: keyof Segment, value: number): void => {
      const held = heldValue(rowOf(`BUFFER.${name}`), value);
      change(`Change segment ${index}`, (segments) => (segments[index]![name] = held));
    };
    const number = (name: keyof Segment, format: { real?: boolean; min?: number; max?: number }): ReactNode => (
      <td>
        <NumberInput {...format} label={labelOf(name)} value={leg[name]} onCommit={(value) => set(name, value)} />
      </td>
    );
    const kind = segmentKind(program, index);
    const rate = Number(((60 * (leg.setpoint - leg.from)) / leg.time).toPrecision(3));
    const soak = { setpoint: leg.setpoint, time: NEW_SEGMENT_TIME, decimals: leg.decimals };
    return (
      <tr key={index} data-chosen={index === selection.index} onFocus={() => selection.onChange(index)}>
        <th scope="row">{index}</th>
        <td className="truncate ac-kind">
          {kind}{' '}
          {kind === 'Ramp' && (
            <span className="small muted">
              {rate}/{program.timeType ? 'min' : 'h'}
            </span>
          )}
        </td>
        {number('setpoint', { real: true })}
        <td>
          <TextInput
            label={labelOf('time')}
            value={formatSegmentTime(leg.time)}
            onCommit={(text) => set('time', parseTime(text))}
          />
        </td>
        {number('deviation', { real: true, min: 0 })}
        {number('aux', { real: true })}
        <td>
          <TextInput
            label={labelOf('outputs')}
            placeholder="None"
            value={outputsOn(leg.outputs).join(' ')}
            onCommit={(text) => set('outputs', parseOutputs(text))}
          />
        </td>
        {number('decimals', { min: 0 })}
        <td>
          <IconButton
            small
            icon={Plus}
            label={`Insert a segment after ${index}`}
            onClick={() => splice('Insert a segment', index + 1, 0, soak)}
          />
          <IconButton
            small
            icon={Trash2}
            label={`Delete segment ${index}`}
            disabled={program.segments.length === 1}
            onClick={() => splice(`Delete segment ${index}`, index, 1)}
          />
        </td>
      </tr>
    );
  }

  return (
    <div className="ac-scroll">
      <table className="plain-table ac-table" aria-label="Segments">
        <thead>
          <tr>
            {Object.entries(HEADERS).map(([header, width]) => (
              <th key={header} style={{ width: width || undefined }}>
                {header === 'Time' ? `Time, ${timeUnitsName(program)}` : header}
              </th>
            ))}
            <th style={{ width: 'calc(68px + 2 * var(--touch))' }}>
              <span className="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody ref={body}>{legsOf(program).map(row)}</tbody>
      </table>
    </div>
  );
}

/** `2:45`, or `165`. */
function parseTime(text: string): number {
  const [, large, small, plain] = /^(?:(\d+):([0-5]\d)|(\d+))$/.exec(text.trim()) ?? [];
  if (plain === undefined && small === undefined) throw new InputError('Give a time such as 2:45, or 165');
  return plain === undefined ? 60 * Number(large) + Number(small) : Number(plain);
}

function parseOutputs(text: string): number {
  return (text.match(/[^\s,;]+/g) ?? []).reduce((pattern, word) => {
    const output = /^\d+$/.test(word) ? Number(word) : 0;
    if (output < 1 || output > PROGRAM_OUTPUTS)
      throw new InputError(`List outputs from 1 to ${PROGRAM_OUTPUTS}, such as 1 3`);
    return pattern | (1 << (output - 1));
  }, 0);
}
