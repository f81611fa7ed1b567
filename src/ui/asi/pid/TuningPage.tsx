import { Play, Square } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { toEngineering, unitsOf, type Format } from '../../../core/format';
import { clamp } from '../../../core/value';
import type { Instance } from '../../../devices/asi/model/instance';
import { placeOf } from '../../../devices/asi/model/points';
import type { StepPlan } from '../../../devices/asi/analysis/step-test';
import type { StepResponse } from '../../../devices/asi/analysis/step-response';
import { Button } from '../../controls/inputs/Button';
import { FormRow } from '../../controls/inputs/inputs';
import { Card, Columns, Page } from '../../controls/layout';
import { Readout, Readouts } from '../../controls/points/LiveValue';
import { Badge, Banner, Progress } from '../../controls/notices';
import { Plot } from '../../controls/charts/Plot';
import { PlaceLink } from '../../controls/points/PointLink';
import { ValueInput } from '../../controls/inputs/ValueInput';
import { useMode } from '../../state/mode';
import { attempt } from '../../state/toasts';
import type { InstanceProps } from '../object-view';
import { pointOf, useReadings } from '../Properties';
import { Proposals } from './Proposals';
import { changeStepRun, startStepTest, useStepRun, type StepRun } from './step-run';

const SECONDS: Format = { kind: 'number', units: 's', min: 1, max: 14_400 };

export default function TuningPage({ instance }: InstanceProps): ReactNode {
  const loop = joinAddress(instance.memory.controller.id, instance.address);
  const run = useStepRun(loop);
  const mode = useMode();
  const { outputChange, inputChange, delayTime, responseTime } = run.response;
  const signed = (key: string): Format =>
    ({ ...instance.format(instance.row(key)), min: -0xffff, max: 0xffff }) as Format;
  const figure = (key: keyof StepResponse, label: string, format: Format): ReactNode => (
    <FormRow label={label}>
      <ValueInput
        format={format}
        value={run.response[key]}
        onCommit={(value) => changeStepRun(loop, { response: { ...run.response, [key]: value } })}
      />
    </FormRow>
  );
  return (
    <Page
      title={`Tune ${instance.title}`}
      subtitle={<PlaceLink to={placeOf(instance)}>Back to {instance.address}</PlaceLink>}
    >
      <StepTest key={mode} instance={instance} run={run} />
      <Card title="2. Response" tools={run.fitted && run.simulated && <Badge>Simulated</Badge>}>
        {run.readings.length > 1 ? (
          <ResponsePlot instance={instance} run={run} />
        ) : (
          <p className="muted">The test fills these in. You can also type the figures of a test done by hand.</p>
        )}
        {run.fitted?.settled === false && (
          <Banner tone="warning">The input was still moving, so these figures are too small.</Banner>
        )}
        <Columns min={300}>
          {figure('outputChange', 'Change of output', signed('analogOutput'))}
          {figure('inputChange', 'Change of input', signed('controlInput'))}
          {figure('delayTime', 'Delay time', SECONDS)}
          {figure('responseTime', 'Response time', SECONDS)}
        </Columns>
      </Card>
      {outputChange && inputChange && delayTime && responseTime ? (
        <Proposals instance={instance} step={{ outputChange, inputChange, delayTime, responseTime }} />
      ) : null}
    </Page>
  );
}

/** From where the loop stands, a fifth of the output's span toward its middle. */
function suggest(instance: Instance, now: { analogOutput: number; controlInput: number }): StepPlan {
  const [lowestOutput, highestOutput] = [instance.get('minimumOutputLimit'), instance.get('maximumOutputLimit')];
  const from = clamp(now.analogOutput, lowestOutput, highestOutput);
  const step = Math.round((highestOutput - lowestOutput) / 5);
  const band = Math.ceil(instance.get('throttlingRange') / 2);
  return {
    ...{ loop: instance.address, from, to: from + (2 * from > lowestOutput + highestOutput ? -step : step) },
    ...{ lowestOutput, highestOutput, lowestInput: now.controlInput - band, highestInput: now.controlInput + band },
    ...{ restTime: 60, timeLimit: 1800 },
  };
}

function StepTest({ instance, run }: InstanceProps & { run: StepRun }): ReactNode {
  const mode = useMode();
  const online = mode === 'online';
  const now = useReadings(instance, ['analogOutput', 'controlInput']);
  const [typed, setTyped] = useState<Partial<StepPlan>>({});
  // What suited the simulated plant says nothing about the real one.
  const last = run.simulated === !online ? run.plan : undefined;
  const plan = run.cancel ? run.plan : now && { ...(last ?? suggest(instance, now)), ...typed };
  const stopped = run.problem && <Banner tone="warning">The test stopped: {run.problem}</Banner>;
  if (!plan || (mode === 'log' && !run.cancel))
    return (
      <Card title="1. Step test">
        <p className="muted">A step test needs the loop’s live values: start the simulation, or connect to the unit.</p>
        {stopped}
      </Card>
    );
  const [output, input] = ['analogOutput', 'controlInput'].map((key) => instance.format(instance.row(key))) as [
    Format,
    Format,
  ];
  const field = (key: Exclude<keyof StepPlan, 'loop'>, label: string, format: Format): ReactNode => (
    <FormRow label={label}>
      <ValueInput
        format={format}
        value={plan[key]}
        disabled={!!run.cancel}
        onCommit={(value) => setTyped({ ...plan, [key]: value })}
      />
    </FormRow>
  );
  const elapsed = run.readings.at(-1)?.time ?? -plan.restTime;
  const start = (): Promise<void> => attempt(() => startStepTest(instance.memory.controller, plan));
  const button = run.cancel ? (
    <Button icon={Square} onClick={run.cancel}>
      Stop the test
    </Button>
  ) : (
    <Button variant="primary" icon={Play} onClick={start}>
      {online ? 'Run on the unit…' : 'Run the test'}
    </Button>
  );
  return (
    <Card title="1. Step test" tools={button}>
      <Readouts>
        <Readout point={pointOf(instance, 'controlInput')} label="Input" />
        <Readout point={pointOf(instance, 'analogOutput')} />
      </Readouts>
      <p className="muted">
        The loop is overridden, its output rests and then steps, and the input is watched until it settles. The test
        stops at any limit, and then releases the override.
      </p>
      <Columns min={300}>
        <div className="section">
          {field('from', 'Rest at', output)}
          {field('restTime', 'Rest for', SECONDS)}
          {field('to', 'Step to', output)}
          {field('timeLimit', 'Time limit', SECONDS)}
        </div>
        <div className="section">
          {field('lowestInput', 'Low limit of input', input)}
          {field('highestInput', 'High limit of input', input)}
          {field('lowestOutput', 'Low limit of output', output)}
          {field('highestOutput', 'High limit of output', output)}
        </div>
      </Columns>
      {run.cancel && (
        <Progress
          label={
            elapsed < 0
              ? `Resting, ${Math.round(-elapsed)} s to the step`
              : `Waiting for the input to settle, ${Math.round(elapsed)} s. Stopping fits what there is so far.`
          }
          done={(plan.restTime + elapsed) / (plan.restTime + plan.timeLimit)}
        />
      )}
      {stopped}
    </Card>
  );
}

/** The readings, and the manual's construction: level for the delay time, then the tangent for the response time. */
function ResponsePlot({ instance, run: { readings, fitted, response } }: InstanceProps & { run: StepRun }): ReactNode {
  const format = instance.format(instance.row('controlInput'));
  const { inputChange = 0, delayTime = 0, responseTime = 1 } = response;
  const tangent = (time: number): number | null =>
    fitted
      ? toEngineering(fitted.initialInput + inputChange * clamp((time - delayTime) / responseTime, 0, 1), format)
      : null;
  return (
    <Plot
      legend
      label="The input's response to the step"
      height={200}
      lines={[
        { label: 'Input, from the step', color: '--series-2' },
        { label: 'Delay, then tangent', color: '--series-1', dashed: true },
      ]}
      x={{ units: 's' }}
      y={{ units: unitsOf(format) }}
      data={[
        readings.map(({ time }) => time),
        readings.map(({ input }) => toEngineering(input, format)),
        readings.map(({ time }) => tangent(time)),
      ]}
    />
  );
}
