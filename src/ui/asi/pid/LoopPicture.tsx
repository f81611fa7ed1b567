import type { ReactNode } from 'react';
import { formatValue, toEngineering, unitsOf } from '../../../core/format';
import { clamp } from '../../../core/value';
import {
  derivativeTerm,
  integralTerm,
  proportionalTerm,
  restingLoop,
} from '../../../devices/asi/objects/pid/algorithm';
import { tuningOf } from '../../../devices/asi/objects/pid/rows';
import { Chart } from '../../controls/charts/Chart';
import { Card } from '../../controls/layout';
import { Figure, Readout, Readouts } from '../../controls/points/LiveValue';
import { Badge } from '../../controls/notices';
import { Plot } from '../../controls/charts/Plot';
import { useMode } from '../../state/mode';
import type { InstanceProps } from '../object-view';
import { pointOf, useReadings } from '../Properties';
import './pid.css';

/** The loop over time while something runs, and until then what its settings would do. */
export function LoopPicture({ instance }: InstanceProps): ReactNode {
  const input = instance.target(instance.row('controlInputHandle'))?.instance.title ?? 'Control input';
  if (useMode() === 'edit') return <ProportionalBand instance={instance} input={input} />;
  const at = (key: string): string => pointOf(instance, key);
  return (
    <Card>
      <Readouts>
        <Readout point={at('controlInput')} label={input} />
        <Readout point={at('activeSetpoint')} />
        <Readout point={at('analogOutput')} />
        {instance.is('absolute') ? <Terms instance={instance} /> : <Readout point={at('controlIncrement')} />}
        <div className="row wrap loop-status">
          <Status instance={instance} />
        </div>
      </Readouts>
      <Chart
        height={170}
        traces={[
          { point: at('controlInput'), label: input, color: '--series-2' },
          { point: at('activeSetpoint'), label: 'Setpoint', color: '--series-6', dashed: true },
          { point: at('analogOutput'), label: 'Output', color: '--series-1', filled: true },
        ]}
      />
    </Card>
  );
}

/** Read from the controller, whose settings may not be the project's. */
const TERM_SETTINGS = [
  'maximumRange',
  'throttlingRange',
  'integralTime',
  'integralUnit',
  'derivativeTime',
  'derivativeUnit',
] as const;

/** The controller keeps only the errors, so the terms are worked out here by the same arithmetic. */
function Terms({ instance }: InstanceProps): ReactNode {
  const now = useReadings(instance, ['errorNew', 'errorLast', 'errorSum', ...TERM_SETTINGS]);
  const format = { ...instance.format(instance.row('analogOutput')), decimals: 0 };
  const terms = [proportionalTerm, integralTerm, derivativeTerm].map((term) =>
    now ? formatValue(term({ ...restingLoop(0), ...now }, { ...tuningOf(instance), ...now }), format) : '–',
  );
  return (
    <Figure label="P + I + D">
      <span className="muted">{terms.join(' + ').replaceAll('+ -', '− ')}</span>
    </Figure>
  );
}

const ALARMS = ['lowAlarm', 'highAlarm', 'verifyAlarm', 'driveAlarm'] as const;
const FLAGS = [
  'binaryOutput',
  'operationRequest',
  'interlocksOk',
  'verifyFault',
  'verifyStatus',
  'overridden',
] as const;

function Status({ instance }: InstanceProps): ReactNode {
  const now = useReadings(instance, [...FLAGS, ...ALARMS, 'paused']);
  if (!now) return null;
  const states: [unknown, string][] = [
    [now.verifyFault, 'Locked out'],
    [now.binaryOutput && !(now.operationRequest && now.interlocksOk), 'Stepping down'],
    [now.binaryOutput && !now.verifyStatus, 'Waiting for its proof'],
    [now.binaryOutput, now.paused ? 'Paused' : 'Running'],
    [now.operationRequest && !now.interlocksOk, 'Off: an interlock is open'],
    [instance.enabled && instance.is('enableByState') && !now.operationRequest, 'Off in this state'],
  ];
  return (
    <>
      <Badge>{states.find(([holds]) => holds)?.[1] ?? 'Off'}</Badge>
      {now.overridden !== 0 && <Badge tone="force">Overridden</Badge>}
      {ALARMS.filter((alarm) => now[alarm]).map((alarm) => (
        <Badge key={alarm} tone="alarm">
          {instance.row(alarm).label}
        </Badge>
      ))}
    </>
  );
}

function ProportionalBand({ instance, input }: InstanceProps & { input: string }): ReactNode {
  const tuning = tuningOf(instance);
  const { throttlingRange, maximumRange, minimumOutputLimit, maximumOutputLimit } = tuning;
  if (throttlingRange === 0) return null;
  const setpoint = instance.get('occupiedSetpoint');
  const across = instance.format(instance.row('occupiedSetpoint'));
  const up = instance.format(instance.row('analogOutput'));
  const sense = tuning.directActing ? 1 : -1;
  const shares = [-0.4, 0, minimumOutputLimit / maximumRange || 0, maximumOutputLimit / maximumRange || 0, 1, 1.4];
  const inputs = [...new Set(shares.map((share) => setpoint + sense * share * throttlingRange))].sort((a, b) => a - b);
  const outputAt = (raw: number): number =>
    toEngineering(
      clamp((sense * (raw - setpoint) * maximumRange) / throttlingRange, minimumOutputLimit, maximumOutputLimit),
      up,
    );
  return (
    <Card
      title={`Output against ${input}`}
      tools={<span className="muted small">By proportional action alone. The dot is the setpoint.</span>}
    >
      <Plot
        label={`The output against ${input}, by proportional action alone`}
        height={150}
        lines={[
          { label: 'Output', filled: true },
          { label: 'Setpoint', dots: true },
        ]}
        x={{ units: unitsOf(across) }}
        y={{ units: unitsOf(up) }}
        data={[
          inputs.map((raw) => toEngineering(raw, across)),
          inputs.map(outputAt),
          inputs.map((raw) => (raw === setpoint ? outputAt(raw) : null)),
        ]}
      />
    </Card>
  );
}
