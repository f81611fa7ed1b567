import type { ReactNode } from 'react';
import type { Instance } from '../../../devices/asi/model/instance';
import { parametersOf, stepRows, variableRows } from '../../../devices/asi/objects/calculated-point/steps';
import { traceCalculation, type TracedStep } from '../../../devices/asi/objects/calculated-point/trace';
import type { Row } from '../../../devices/asi/model/row';
import { Card, Columns } from '../../controls/layout';
import { Readout, Readouts } from '../../controls/points/LiveValue';
import { Badge } from '../../controls/notices';
import { Headings } from '../../controls/tables/Headings';
import { useMode } from '../../state/mode';
import { InstancePage } from '../InstancePage';
import type { InstanceProps } from '../object-view';
import { pointOf, Properties, Property, useReadings } from '../Properties';
import { useUnitDifferences } from '../UnitDifferences';
import { useHandleValues } from '../useHandleValues';
import { FormulaCard } from './FormulaField';
import { stepLines } from './step-lines';
import './calculation.css';

const REGISTERS = ['resultLow', 'resultHigh', 'intermediateLow', 'intermediateHigh'] as const;

export function CalculationView({ instance }: InstanceProps): ReactNode {
  const running = useMode() !== 'edit';
  const picture = (running || stepLines(instance).length > 0) && (
    <Card>
      {running && (
        <Readouts>
          {[...REGISTERS, 'calculationError'].map((key) => (
            <Readout
              key={key}
              point={pointOf(instance, key)}
              label={key === 'calculationError' ? 'Status' : undefined}
            />
          ))}
        </Readouts>
      )}
      <Working instance={instance} />
    </Card>
  );
  const content = (
    <>
      <FormulaCard instance={instance} />
      <Steps instance={instance} />
      <Columns>
        <Properties
          instance={instance}
          title="Variables"
          names={variableRows(instance)
            .map(({ key }) => key)
            .join(' ')}
        />
        <Properties instance={instance} title="Timing" names="calculationTime calculationInterval calculationTimer" />
      </Columns>
    </>
  );
  return <InstancePage {...{ instance, picture }} tabs={[{ label: 'Calculation', content }]} />;
}

/** The steps as they would run on the present values; on the constants alone, if those are all that it reads. */
function useTrace(instance: Instance): TracedStep[] | undefined {
  const pointed = variableRows(instance).filter((row) => instance.target(row));
  const values = useHandleValues(instance, pointed);
  const registers = useReadings(instance, REGISTERS);
  const differences = useUnitDifferences(instance);
  if (values.includes(undefined) || differences.length > 0) return undefined;
  const variables = Object.fromEntries(pointed.map(({ key }, at) => [key, values[at]]));
  return traceCalculation(instance, { ...registers, ...variables });
}

function Working({ instance }: InstanceProps): ReactNode {
  const lines = stepLines(instance);
  const trace = useTrace(instance);
  return (
    <table className="formula" aria-label="Working">
      <tbody>
        {lines.map(({ step, destination, parameters, write }, index) => {
          const traced = trace?.[index];
          return (
            <tr key={step}>
              <td className="muted small">{step}</td>
              <th scope="row">{destination}</th>
              <td>= {write(...parameters)}</td>
              <td className="muted">
                {traced &&
                  write('', '') !== write('1', '2') &&
                  `= ${write(String(traced.first), String(traced.second))}`}
              </td>
              <td>
                {traced?.failed ? <Badge tone="alarm">Error</Badge> : traced && <strong>= {traced.answer}</strong>}
                {traced?.remainder ? <span className="muted"> remainder {traced.remainder}</span> : null}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** The steps in use, and one more. */
function Steps({ instance }: InstanceProps): ReactNode {
  const steps = stepRows(instance);
  const shown = steps.slice(0, steps.findLastIndex((step) => Object.values(step).some((row) => instance.is(row))) + 2);
  const cell = (row: Row, needed: boolean): ReactNode => (
    <td>{(needed || instance.is(row)) && <Property instance={instance} name={row.key} label={row.label} bare />}</td>
  );
  return (
    <Card className="calculation-steps">
      <table className="plain-table" aria-label="Steps">
        <Headings of={['Step', 'Function', 'Parameter 1', 'Parameter 2', 'Destination']} />
        <tbody>
          {shown.map((step, index) => {
            const parameters = parametersOf(instance, step);
            return (
              <tr key={index}>
                <th scope="row">{index + 1}</th>
                {cell(step.function, true)}
                {cell(step.parameter1, parameters.length > 0)}
                {cell(step.parameter2, parameters.length > 1)}
                {cell(step.destination, parameters.length > 0)}
              </tr>
            );
          })}
        </tbody>
      </table>
    </Card>
  );
}
