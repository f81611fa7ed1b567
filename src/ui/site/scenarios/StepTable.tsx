import { ArrowDown, ArrowUp, Copy, Ellipsis, Eye, ListPlus, Plus, StickyNote, Trash2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { Project, Scenario, Step } from '../../../project/project';
import type { ScenarioResult } from '../../../sim/scenario';
import { shownDuration, typedDuration } from '../../../studies/durations';
import {
  entriesOf,
  joinSteps,
  kindOf,
  STEP_NAMES,
  stepOf,
  type StepKind,
  type StepValue,
} from '../../../studies/steps';
import { askText } from '../../controls/overlays/askText';
import { Button, IconButton } from '../../controls/inputs/Button';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { Select, TextInput } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { openMenu, type MenuItem } from '../../controls/overlays/Menu';
import { Caveat, Empty, SeverityIcon } from '../../controls/notices';
import { attempt } from '../../state/toasts';
import { checkStepCount, editScenario } from './edits';
import { openScenario } from './results';
import { firstValue, StepPointPicker, StepValueInput } from './StepInputs';

interface Props {
  /** With the scenario's setup in it. */
  project: Project;
  scenario: Scenario;
  index: number;
  result?: ScenarioResult;
}

/** One of a step's points, or a step that has none. */
interface Row {
  step: Step;
  kind: StepKind;
  /** The step's index, and the point's within the step. */
  at: number;
  entry: number;
  address?: Address;
  value?: StepValue;
}

const KINDS = Object.entries(STEP_NAMES).map(([value, label]) => ({ value: value as StepKind, label }));
const TIMINGS = [undefined, 'within', 'for'] as const;
const FIRST_DURATION = '10s';

export function StepTable({ project, scenario, index, result }: Props): ReactNode {
  const { steps } = scenario;
  const rows = useMemo(() => steps.flatMap(rowsOf), [steps]);
  const failed = (result?.failure?.step ?? 0) - 1;

  const splice = (label: string, at: number, count: number, ...added: Step[]): void => {
    checkStepCount(steps.length - count + added.length);
    editScenario(index, label, (draft) => draft.steps.splice(at, count, ...added));
  };
  const change = ({ step, at }: Row, fields: Step): void => splice('Change a step', at, 1, { ...step, ...fields });
  const changeEntry = (row: Row, address: Address, value: StepValue): void => {
    const entries = entriesOf(row.step);
    if (entries.some(([other], entry) => other === address && entry !== row.entry))
      throw new InputError('This step names that point already');
    change(row, stepOf(row.kind, entries.toSpliced(row.entry, 1, [address, value])));
  };

  function menuOf(row: Row): MenuItem[] {
    const { step, kind, at, entry } = row;
    const [before, after, entries] = [steps[at - 1], steps[at + 1], entriesOf(step)];
    const merge = (): void => splice('Join two steps', at - 1, 2, joinSteps(project, before!, step));
    const askForNote = (): Promise<void> =>
      askText({
        title: `Note on step ${at + 1}`,
        label: 'Note',
        action: 'Save the note',
        initial: step.note,
        accept: (text) => change(row, { note: text.trim() }),
      });
    const remove = (): void =>
      entries.length > 1 ? change(row, stepOf(kind, entries.toSpliced(entry, 1))) : splice('Delete a step', at, 1);
    return [
      {
        label: 'Simulate up to this step',
        icon: Eye,
        run: () => openScenario({ ...scenario, steps: steps.slice(0, at + 1) }),
      },
      'separator',
      {
        label: 'Move up',
        icon: ArrowUp,
        enabled: !!before,
        run: () => splice('Move a step', at - 1, 2, step, before!),
      },
      { label: 'Move down', icon: ArrowDown, enabled: !!after, run: () => splice('Move a step', at, 2, after!, step) },
      { label: 'Join the step above', icon: ListPlus, enabled: kind !== 'wait' && !!before?.[kind], run: merge },
      { label: 'Duplicate', icon: Copy, run: () => splice('Duplicate a step', at, 0, step) },
      { label: 'Note…', icon: StickyNote, run: askForNote },
      'separator',
      { label: entries.length > 1 ? 'Delete this point' : 'Delete', icon: Trash2, danger: true, run: remove },
    ];
  }

  const pointCell = (row: Row): ReactNode => {
    const { kind, address, step } = row;
    if (kind === 'wait') return <span className="muted">{step.note}</span>;
    const unsimulated = kind === 'expect' && address ? result?.unsimulated[address] : undefined;
    return (
      <div className="setting" title={address}>
        <StepPointPicker
          {...{ project, kind }}
          label={`Point of ${placeOf(row)}`}
          value={address}
          onPick={(picked) => picked !== address && changeEntry(row, picked, firstValue(project, kind, picked))}
        />
        {unsimulated && <Caveat kind="not simulated" why={unsimulated} />}
        {step.note && row.entry === 0 && (
          <span className="row muted" role="img" aria-label={`Note: ${step.note}`} title={step.note}>
            <StickyNote aria-hidden />
          </span>
        )}
      </div>
    );
  };
  const valueCell = (row: Row): ReactNode =>
    row.address && (
      <StepValueInput
        {...{ project, kind: row.kind, address: row.address, value: row.value }}
        label={`Value of ${placeOf(row)}`}
        onChange={(value) => changeEntry(row, row.address!, value)}
      />
    );
  const columns: Column<Row>[] = [
    { header: 'Step', width: 100, cell: (row) => <StepName row={row} failed={row.at === failed} /> },
    { header: 'Point', cell: pointCell },
    { header: 'Value', width: 160, cell: valueCell },
    {
      header: 'Time',
      width: 170,
      cell: (row) => row.entry === 0 && <Timing row={row} onChange={(to) => change(row, to)} />,
    },
    {
      header: 'Menu',
      hideHeader: true,
      width: 46,
      cell: (row) => (
        <IconButton
          small
          icon={Ellipsis}
          label={`Menu of ${placeOf(row)}`}
          onClick={(event) => openMenu(event, menuOf(row))}
        />
      ),
    },
  ];
  const current = rows.find(({ at, address }) => at === failed && address === (result?.failure?.address ?? address));
  return (
    <Card flush>
      <DataTable
        label="Steps"
        rows={rows}
        columns={columns}
        rowKey={placeOf}
        rowMenu={menuOf}
        current={current && placeOf(current)}
        empty={
          <Empty title="No steps yet">Below, add what happens to the site, and then what you expect to follow.</Empty>
        }
      />
      <NewStep project={project} onAdd={(step) => splice('Add a step', steps.length, 0, step)} />
    </Card>
  );
}

function rowsOf(step: Step, at: number): Row[] {
  const row = { step, kind: kindOf(step), at, entry: 0 };
  const entries = entriesOf(step);
  return entries.length > 0 ? entries.map(([address, value], entry) => ({ ...row, entry, address, value })) : [row];
}

function placeOf({ at, entry }: Row): string {
  return entry === 0 ? `step ${at + 1}` : `step ${at + 1}, part ${entry + 1}`;
}

function StepName({ row: { at, entry, kind }, failed }: { row: Row; failed: boolean }): ReactNode {
  return (
    <span className="row">
      <span className="step-number muted">{entry === 0 && (failed ? <SeverityIcon severity="error" /> : at + 1)}</span>
      {entry === 0 ? <strong>{STEP_NAMES[kind]}</strong> : <span className="muted">and</span>}
    </span>
  );
}

function Timing({ row, onChange }: { row: Row; onChange(fields: Step): void }): ReactNode {
  const { step, kind } = row;
  const field = kind === 'wait' ? kind : TIMINGS.find((timing) => timing && step[timing]);
  const duration = field && step[field];
  const commit = (text: string): void => onChange({ [field!]: typedDuration(text) });
  return (
    <div className="step-timing">
      {kind === 'expect' && (
        <Select
          label={`Timing of ${placeOf(row)}`}
          value={field}
          options={TIMINGS.map((value) => ({ value, label: value ?? 'now' }))}
          onChange={(to) =>
            onChange({ within: undefined, for: undefined, ...(to && { [to]: duration ?? FIRST_DURATION }) })
          }
        />
      )}
      {duration && <TextInput label={`Time of ${placeOf(row)}`} value={shownDuration(duration)} onCommit={commit} />}
    </div>
  );
}

function NewStep({ project, onAdd }: { project: Project; onAdd(step: Step): void }): ReactNode {
  const [kind, setKind] = useState<StepKind>('expect');
  const add = (address: Address): void => {
    const step = stepOf(kind, [[address, firstValue(project, kind, address)]]);
    onAdd(kind === 'expect' ? { ...step, within: FIRST_DURATION } : step);
  };
  return (
    <div className="row site-adder">
      <Select
        label="Kind of the new step"
        value={kind}
        options={KINDS.filter(({ value }) => value !== 'wait')}
        onChange={setKind}
      />
      <StepPointPicker
        {...{ project, kind }}
        label="Point of the new step"
        placeholder="Pick a point to add the step"
        onPick={add}
      />
      <Button icon={Plus} onClick={() => attempt(() => onAdd({ wait: FIRST_DURATION }))}>
        Add a wait
      </Button>
    </div>
  );
}
