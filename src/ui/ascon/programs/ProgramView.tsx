import { ArrowDownToLine, ArrowUpFromLine } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { checkProgram } from '../../../devices/ascon/model/check';
import { LAST_PROGRAM, type Program, type ProgramHeader } from '../../../devices/ascon/model/controller';
import { moduleName } from '../../../devices/ascon/model/points';
import { formatLength, heldForm, programmerOf, programTitle } from '../../../devices/ascon/model/program';
import { heldValue } from '../../../devices/ascon/model/row';
import { rowOf } from '../../../devices/ascon/model/rows';
import { Button } from '../../controls/inputs/Button';
import { FormRow, NumberInput, TextInput } from '../../controls/inputs/inputs';
import { Card, Columns, Page } from '../../controls/layout';
import { Banner, Caveat } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { ValueInput } from '../../controls/inputs/ValueInput';
import { useMode } from '../../state/mode';
import { attempt } from '../../state/toasts';
import type { ViewProps } from '../parts';
import {
  addProgram,
  deleteProgram,
  editProgram,
  exportProgram,
  readPrograms,
  renumberProgram,
  writeProgram,
} from './program-actions';
import { ProgramChart } from './ProgramChart';
import { SegmentTable } from './SegmentTable';

const POWER_FAIL =
  'The manual names these, and does not say what they do. They are written to the unit as they are. In the simulation a power cut stops the program.';

export function ProgramView({ controller, program }: ViewProps & { program: Program }): ReactNode {
  const { id } = controller;
  const { number } = program;
  const programmer = programmerOf(number);
  const mode = useMode();
  const online = mode === 'online';
  const [index, onChange] = useState(-1);
  const selection = { index, onChange };
  const { header } = heldForm(program);
  const fields = (...names: (keyof ProgramHeader)[]): ReactNode =>
    names.map((name) => {
      const row = rowOf(`BUFFER.${name}`);
      return (
        <FormRow key={name} label={row.label}>
          <ValueInput
            format={row.format}
            value={header[name]}
            onCommit={(value) => {
              const held = heldValue(row, value);
              editProgram(id, number, `Change ${row.label}`, (draft) => (draft[name] = held));
            }}
          />
        </FormRow>
      );
    });

  return (
    <Page
      title={programTitle(program)}
      subtitle={<PlaceLink to={`programmer/${programmer}`}>{moduleName(controller, `PRG${programmer}`)}</PlaceLink>}
      tools={
        online && (
          <>
            <Button icon={ArrowUpFromLine} onClick={() => attempt(() => readPrograms(id, [number]))}>
              Read…
            </Button>
            <Button icon={ArrowDownToLine} onClick={() => attempt(() => writeProgram(id, program))}>
              Write…
            </Button>
          </>
        )
      }
      actions={[
        { label: 'Read this program from the unit…', run: () => readPrograms(id, [number]) },
        { label: 'Write this program to the unit…', run: () => writeProgram(id, program) },
        'separator',
        { label: 'Duplicate the program', run: () => addProgram(id, programmer, program) },
        { label: 'Export the program as CSV', run: () => exportProgram(id, program) },
        { label: 'Delete the program', danger: true, run: () => deleteProgram(id, program) },
      ]}
    >
      {online && <Banner>This is the project’s program. The unit’s may differ until you read or write it.</Banner>}
      {mode === 'log' && <Banner>This is the project’s program. A log does not hold the unit’s.</Banner>}
      {checkProgram(program)
        .slice(0, 1)
        .map(({ severity, message }) => (
          <Banner key={message} tone={severity === 'error' ? 'alarm' : 'warning'}>
            {message}
          </Banner>
        ))}
      <Card>
        <ProgramChart {...{ controller, program, selection }} />
        <p className="row small muted">
          <span className="grow">Drag a corner, or move it with the arrow keys. Double-click to split a segment.</span>
          One cycle lasts {formatLength(program)}
        </p>
      </Card>
      <Card flush>
        <SegmentTable {...{ controller, program, selection }} />
      </Card>
      <Columns min={300}>
        <Card title="Program">
          <FormRow label="Name" data-name>
            <TextInput
              value={program.name ?? ''}
              onCommit={(text) => editProgram(id, number, 'Name a program', (draft) => (draft.name = text.trim()))}
            />
          </FormRow>
          <FormRow label="Number">
            <NumberInput
              value={number}
              min={0}
              max={LAST_PROGRAM}
              onCommit={(to) => renumberProgram(id, program, to)}
            />
          </FormRow>
          {fields('timeType', 'cycles', 'fast', 'lowRange', 'highRange')}
        </Card>
        <Card title="After a power failure" tools={<Caveat kind="not simulated" why={POWER_FAIL} />}>
          {fields('restart', 'dev1', 'tim1', 'dev2', 'tim2')}
        </Card>
      </Columns>
    </Page>
  );
}
