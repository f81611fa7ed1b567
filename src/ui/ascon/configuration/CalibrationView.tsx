import { useState, type ReactNode } from 'react';
import type { Calibrated, CalibrationOrder } from '../../../devices/ascon/protocol/calibration';
import { each } from '../../../devices/ascon/model/row';
import { CALIBRATED_OUTPUTS, nominalOf, type CalibrationPoint } from '../../../devices/ascon/model/test-functions';
import { Button, Segmented } from '../../controls/inputs/Button';
import { Card, Columns, Page } from '../../controls/layout';
import { Badge, Banner, Caveat } from '../../controls/notices';
import { runProcedure } from '../../online/writing';
import { attempt } from '../../state/toasts';
import type { ViewProps } from '../parts';
import './CalibrationView.css';

const OUTPUTS = each(CALIBRATED_OUTPUTS, (n) => ({ value: n, label: String(n) }));
const SIGNALS = (['V', 'mA'] as const).map((value) => ({ value, label: value }));
const LEVELS = 'The manual does not say which input is measured, or at what levels.';

export function CalibrationView({ controller: { id } }: ViewProps): ReactNode {
  const [output, setOutput] = useState(1);
  const [signal, setSignal] = useState<CalibrationPoint['signal']>('V');
  const [result, setResult] = useState<Calibrated>();
  const run = (order: CalibrationOrder): Promise<void> =>
    attempt(async () => setResult(await runProcedure<Calibrated>(id, 'calibrate', order)));
  const near = (high: boolean): string => `${nominalOf({ output, signal, high })} ${signal}`;
  return (
    <Page title="Calibration" subtitle="Of a real unit, in its factory test mode">
      <Banner tone="warning">
        In test mode the unit does not control. A calibration always ends by leaving test mode.
      </Banner>
      {result && (
        <Card
          title="Last calibration"
          tools={
            <Badge tone={result.complete ? 'online' : 'warning'}>{result.complete ? 'Complete' : 'Not complete'}</Badge>
          }
        >
          <ul className="ac-findings">
            {[...result.record, 'The unit has left test mode.'].map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </Card>
      )}
      <Columns min={320}>
        <Card title="An output">
          <Hookup
            unit={`Output ${output}`}
            instrument={signal === 'V' ? 'Voltmeter' : 'Ammeter'}
            reading={near(true)}
          />
          <div className="row wrap">
            <span className="muted">Output</span>
            <Segmented label="Output" options={OUTPUTS} value={output} onChange={setOutput} />
            <Segmented label="Signal" options={SIGNALS} value={signal} onChange={setSignal} />
          </div>
          <ol className="ac-steps">
            <li>Disconnect its load, and connect a meter.</li>
            <li>The unit drives 5 %. Type what the meter shows, near {near(false)}.</li>
            <li>The unit drives 95 %. Type that too, near {near(true)}.</li>
            <li>Check both values. They are stored and read back.</li>
          </ol>
          <div>
            <Button variant="primary" onClick={() => run({ part: 'output', output, signal })}>
              Calibrate output {output}…
            </Button>
          </div>
        </Card>
        <Card title="The inputs" tools={<Caveat kind="inferred" why={LEVELS} />}>
          <Hookup unit="Input" instrument="Reference" reading="0 V, 5 V" />
          <ol className="ac-steps">
            <li>Connect a reference source in place of the sensor.</li>
            <li>Apply the low end of the range. The unit measures and stores it.</li>
            <li>Apply the high end. The unit measures and stores that.</li>
          </ol>
          <div>
            <Button onClick={() => run({ part: 'inputs' })}>Calibrate the inputs…</Button>
          </div>
        </Card>
      </Columns>
    </Page>
  );
}

function Hookup({ unit, instrument, reading }: Record<'unit' | 'instrument' | 'reading', string>): ReactNode {
  return (
    <svg className="ac-hookup" viewBox="0 0 300 84" role="img" aria-label={`${unit}, wired only to the ${instrument}`}>
      <rect x={1} y={6} width={100} height={72} rx={6} />
      <rect x={190} y={6} width={108} height={72} rx={6} />
      {[28, 56].map((y) => (
        <g key={y}>
          <line x1={101} x2={190} y1={y} y2={y} />
          <circle cx={101} cy={y} r={4} />
          <circle cx={190} cy={y} r={4} />
          <text x={114} y={y - 5}>
            {y < 40 ? '+' : '−'}
          </text>
        </g>
      ))}
      <text x={48} y={46}>
        {unit}
      </text>
      <text x={246} y={36}>
        {instrument}
      </text>
      <text x={246} y={56} fontWeight={600}>
        {reading}
      </text>
    </svg>
  );
}
