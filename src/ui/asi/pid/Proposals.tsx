import { useMemo, useState, type ReactNode } from 'react';
import { formatWithUnits } from '../../../core/format';
import { tuningOf } from '../../../devices/asi/objects/pid/rows';
import type { StepResponse } from '../../../devices/asi/analysis/step-response';
import { preview, propose, type Preview } from '../../../devices/asi/analysis/tuning';
import { Button } from '../../controls/inputs/Button';
import { FormRow, NumberInput } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { Banner } from '../../controls/notices';
import { Plot, Swatch } from '../../controls/charts/Plot';
import { Headings } from '../../controls/tables/Headings';
import { attempt } from '../../state/toasts';
import type { InstanceProps } from '../object-view';
import { setProperties } from '../Properties';

const PRESENT = 'As it is now';
const COLORS = ['--series-6', '--series-1', '--series-3', '--series-4', '--series-5'];

/** Each rule's settings, and what the loop would then do with a step of its setpoint. */
export function Proposals({ instance, step }: InstanceProps & { step: StepResponse }): ReactNode {
  const { outputChange, inputChange, delayTime, responseTime } = step;
  const [period, setPeriod] = useState<number>();
  const rows = useMemo(() => {
    const figures = { outputChange, inputChange, delayTime, responseTime };
    const tuning = tuningOf(instance);
    const present = { rule: PRESENT, gain: tuning.maximumRange / tuning.throttlingRange, settings: tuning };
    return [present, ...propose(figures, tuning.maximumRange, period)].map((proposal, at) => ({
      ...proposal,
      color: COLORS[at]!,
      outcome: preview(figures, { ...tuning, ...proposal.settings }),
    }));
  }, [instance, outputChange, inputChange, delayTime, responseTime, period]);

  const apply = ({ rule, settings }: (typeof rows)[number]): void => {
    const notice = `${instance.title} has the ${rule} settings in the project`;
    setProperties(instance, `Tune ${instance.title}`, { ...settings }, { notice });
  };
  const direct = rows[1]!.settings.directActing;
  const seconds = (value: number): string => (value === 0 ? '–' : `${value} s`);
  return (
    <Card
      title="3. Settings"
      tools={<span className="muted small">Previewed with the loop’s own limits and stroke times</span>}
    >
      {direct !== instance.is('directActing') && (
        <Banner tone="warning">
          This response needs a {direct ? 'direct' : 'reverse'}-acting loop. Applying a rule changes the action too.
        </Banner>
      )}
      <Plot
        label="The response of each rule to a step of the setpoint"
        height={190}
        lines={rows.map(({ rule, color }) => ({ label: rule, color, dashed: rule === PRESENT }))}
        x={{ units: 's' }}
        y={{ units: '%', range: [-20, 200], label: 'Of a setpoint step' }}
        data={[
          rows[0]!.outcome.response.map((_, second) => second),
          ...rows.map(({ outcome }) => outcome.response.map((share) => 100 * share)),
        ]}
      />
      <table className="plain-table" aria-label="Proposed settings">
        <Headings
          of={['Rule', 'Gain', 'Throttling', 'Integral', 'Derivative', 'Every', 'Result', { hidden: 'Actions' }]}
        />
        <tbody>
          {rows.map((row) => (
            <tr key={row.rule}>
              <td>
                <span className="row">
                  <Swatch color={row.color} dashed={row.rule === PRESENT} />
                  {row.rule}
                </span>
              </td>
              <td>{Number.isFinite(row.gain) ? row.gain.toFixed(3) : '–'}</td>
              <td>{formatWithUnits(row.settings.throttlingRange, instance.format(instance.row('throttlingRange')))}</td>
              <td>{seconds(row.settings.integralUnit && row.settings.integralTime)}</td>
              <td>{seconds(row.settings.derivativeTime)}</td>
              <td>{seconds(row.settings.calculationTime)}</td>
              <td className="small">{verdict(row.outcome)}</td>
              <td>
                {row.rule !== PRESENT && (
                  <Button small aria-label={`Apply ${row.rule}`} onClick={() => attempt(() => apply(row))}>
                    Apply
                  </Button>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <FormRow
        label="Calculate every"
        hint={`The manual would wait out the whole response, ${delayTime + responseTime} s. Left empty, it is about a quarter of the delay, which these rules need to stay steady.`}
      >
        <NumberInput
          units="s"
          min={1}
          max={255}
          placeholder="Automatic"
          value={period}
          onCommit={setPeriod}
          onClear={() => setPeriod(undefined)}
        />
      </FormRow>
    </Card>
  );
}

function verdict({ response, overshoot, settlingTime }: Preview): string {
  if (settlingTime !== undefined) return `Settles in ${settlingTime} s, ${Math.round(100 * overshoot)} % over`;
  const late = response.slice(-Math.ceil(response.length / 4));
  const swings = late.some((share) => share > 1) && late.some((share) => share < 1);
  return swings ? 'Hunts' : `At ${Math.round(100 * late.at(-1)!)} % after ${response.length} s`;
}
