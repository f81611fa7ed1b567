import { useMemo, type ReactNode } from 'react';
import { formulaOf } from '../../../devices/asi/editing/formula/formula';
import { stepRows } from '../../../devices/asi/objects/calculated-point/steps';
import { Card } from '../../controls/layout';
import type { InstanceProps, SummaryColumn } from '../object-view';
import { TextCell } from '../TextCell';

const HELP =
  'Use + - * /, min, max, average, abs and limit, on points by name and on numbers in their units. A formula replaces the steps and the variables.';

export const FORMULA_COLUMN: SummaryColumn = {
  header: 'Formula',
  key: 'formula',
  width: 320,
  cell: (instance) => <FormulaInput instance={instance} label={`${instance.title} · Formula`} />,
};

function FormulaInput({ instance, label }: InstanceProps & { label: string }): ReactNode {
  const formula = useMemo(() => formulaOf(instance), [instance]);
  const hasSteps = stepRows(instance).some((step) => instance.is(step.function));
  const placeholder = hasSteps ? 'No formula says what these steps do' : 'Such as (Zone 1 + Zone 2) / 2';
  return <TextCell name="formula" value={formula?.text ?? ''} {...{ instance, label, placeholder }} />;
}

export function FormulaCard({ instance }: InstanceProps): ReactNode {
  const notes = useMemo(() => formulaOf(instance)?.notes ?? [], [instance]);
  return (
    <Card title="Formula" className="calculation-formula">
      <FormulaInput instance={instance} label="Formula" />
      <p className="muted small">{notes.join(' ') || HELP}</p>
    </Card>
  );
}
