import { useState, type ReactNode } from 'react';
import type { Address } from '../../../core/address';
import { InputError, messageOf } from '../../../core/errors';
import type { Step } from '../../../project/project';
import { outputsOf } from '../../../studies/coverage';
import { nameOf } from '../../../studies/names';
import { cautionsOf, scenarioOf, type Mark, type RecordedRun } from '../../../studies/recorded-run';
import { describeStep, describeValue } from '../../../studies/steps';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Checkbox } from '../../controls/inputs/inputs';
import { Banner } from '../../controls/notices';
import { Dialog, showDialog } from '../../controls/overlays/Dialog';
import { useMode } from '../../state/mode';
import { usePanels } from '../../state/panels';
import { getProject, useProject } from '../../state/project';
import { readHistory } from '../../state/samples';
import { simulation, usePolled } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { checkedName } from '../suite/suite';
import { addScenario, checkStepCount } from './edits';
import { markExpected, stopRecording, useRecording } from './recording';
import { SCENARIOS } from './results';

/** So many outputs are offered as expectations when a recording ends. */
const MOST_OFFERED = 150;

export function RecordingBanner(): ReactNode {
  const simulating = useMode() === 'simulate';
  return useRecording(({ on }) => on) && simulating && <Recording />;
}

function Recording(): ReactNode {
  const project = useProject();
  const inspected = usePanels((panels) => panels.inspected);
  const { steps = [], problem } =
    usePolled<{ steps?: Step[]; problem?: string }>('recording', (api) =>
      api.recordedRun([]).then(scenarioOf, (error: unknown) => ({ problem: messageOf(error) })),
    ) ?? {};
  const last = steps.at(-1);
  const actions = (
    <>
      {inspected && (
        <Button small title={nameOf(project, inspected)} onClick={() => attempt(() => markExpected(inspected))}>
          Expect the inspected value
        </Button>
      )}
      <Button small variant="primary" onClick={() => attempt(finish)}>
        Finish…
      </Button>
      <Button small onClick={stopRecording}>
        Discard
      </Button>
    </>
  );
  return (
    <Banner tone={problem ? 'warning' : 'accent'} actions={actions}>
      <div className="truncate">
        <strong>Recording from power-up</strong> ·{' '}
        {problem ??
          (last
            ? `${counted(steps.length, 'step')}, the last: ${describeStep(project, last)}`
            : 'Drive inputs, force points or switch faults on. Click a value and choose “Expect this value”.')}
      </div>
    </Banner>
  );
}

async function finish(): Promise<void> {
  await simulation().pause();
  const outputs = outputsOf(getProject()).slice(0, MOST_OFFERED);
  const { present, ...recordedRun } = await simulation().recordedRun(outputs.map(({ address }) => address));
  // Where the person has said nothing of what must hold, the switched outputs that answered are the likeliest.
  const switched = outputs.filter(({ point }) => point.terminal?.signal === 'digital').map(({ address }) => address);
  const suggested = recordedRun.marks.length > 0 ? [] : await changedSinceLastStep(switched, recordedRun);
  await showDialog((close) => <FinishDialog {...{ recordedRun, present, suggested }} close={() => close()} />);
}

async function changedSinceLastStep(addresses: Address[], { journal, now, clock }: RecordedRun): Promise<Address[]> {
  const last = journal.findLast(({ change }) => 'address' in change)?.time ?? 0;
  const series = await readHistory(addresses, { from: clock - now + Math.max(0, last - 1), to: clock });
  const recorded = series.map(({ values }) => values.filter((value) => !Number.isNaN(value)));
  return addresses.filter((_, index) => recorded[index]?.at(0) !== recorded[index]?.at(-1));
}

interface FinishProps {
  recordedRun: RecordedRun;
  present: Mark[];
  suggested: Address[];
  close(): void;
}

function FinishDialog({ recordedRun, present, suggested, close }: FinishProps): ReactNode {
  const project = useProject();
  const [name, setName] = useState('');
  const [ticked, setTicked] = useState(suggested);
  const marks = [...recordedRun.marks, ...present.filter(({ address }) => ticked.includes(address))];
  const scenario = scenarioOf({ ...recordedRun, marks });
  const { steps } = scenario;

  function keep(): void {
    const title = checkedName(name);
    if (!steps.some((step) => step.expect))
      throw new InputError('It expects nothing, so it cannot fail: tick an output');
    checkStepCount(steps.length);
    const index = addScenario('Record a scenario', { name: title, ...scenario });
    stopRecording();
    close();
    void attempt(() => SCENARIOS.judge([index]));
  }

  const offered = present.toSorted(
    (a, b) => Number(suggested.includes(b.address)) - Number(suggested.includes(a.address)),
  );
  return (
    <Dialog
      title="Keep the recording as a scenario"
      size="large"
      onClose={close}
      submit={{ label: 'Keep it', run: keep }}
    >
      <label className="stacked-label">
        Name
        <input
          className="input"
          placeholder="What must happen: the fan stops when its proof is lost"
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
      </label>
      {cautionsOf(recordedRun).map((caution) => (
        <Banner key={caution} tone="warning">
          {caution}
        </Banner>
      ))}
      <div className="recorded-run">
        <h3>Steps</h3>
        <h3>Expect these outputs at the end</h3>
        <ol tabIndex={0} aria-label="Steps">
          {steps.map((step, index) => (
            <li key={index}>{describeStep(project, step)}</li>
          ))}
        </ol>
        <ul className="point-list">
          {offered.map(({ address, expected }) => (
            <li key={address}>
              <Checkbox
                label={`Expect ${nameOf(project, address)}`}
                checked={ticked.includes(address)}
                onChange={(on) => setTicked(on ? [...ticked, address] : ticked.filter((other) => other !== address))}
              >
                {nameOf(project, address)}
              </Checkbox>
              <span>{describeValue(project, 'expect', address, expected)}</span>
            </li>
          ))}
        </ul>
      </div>
    </Dialog>
  );
}
