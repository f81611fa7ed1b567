import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { findPoint } from '../../../project/points';
import type { Condition, Expected, Project, Rule } from '../../../project/project';
import { conditionsOf, type Clause } from '../../../project/rules';
import { nameOf } from '../../../studies/names';
import { IconButton } from '../../controls/inputs/Button';
import { Card } from '../../controls/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { useMode } from '../../state/mode';
import { useProject } from '../../state/project';
import { firstValue, StepPointPicker, StepValueInput } from '../scenarios/StepInputs';
import { setConditions } from './edits';

const WORDS = {
  when: { title: 'Whenever', first: 'Pick a point, or leave it empty for “at all times”' },
  expect: { title: 'Expect', first: 'Pick the point that must follow' },
  unless: { title: 'Unless', first: 'Pick a point that excuses it' },
};

interface Props {
  rule: Rule;
  index: number;
  clause: Clause | 'expect';
}

/** One clause of a rule: points joined by "and", in conditions joined by "or". */
export function ConditionsCard({ rule, index, clause }: Props): ReactNode {
  const project = useProject();
  const { title, first } = WORDS[clause];
  const given = clause === 'expect' ? [rule.expect] : conditionsOf(rule, clause);
  const conditions = given.filter((condition) => Object.keys(condition).length > 0);
  const set = (place: number, condition: Condition): void =>
    setConditions(index, clause, conditions.toSpliced(place, 1, condition));
  return (
    <Card title={title} className="rule-clause">
      {conditions.map((condition, place) => (
        <ConditionRows
          key={place}
          {...{ project, condition }}
          label={`${title}, condition ${place + 1}`}
          joiner={place > 0 ? 'or' : ''}
          onChange={(changed) => set(place, changed)}
        />
      ))}
      {(conditions.length === 0 || clause !== 'expect') && (
        <div className="rule-row">
          <span className="muted">{conditions.length > 0 && 'or'}</span>
          <StepPointPicker
            project={project}
            kind="expect"
            label={`${title}: add a condition`}
            placeholder={conditions.length > 0 ? 'Pick a point that is enough by itself' : first}
            onPick={(address) => set(conditions.length, { [address]: startingValue(project, address) })}
          />
        </div>
      )}
    </Card>
  );
}

interface RowsProps {
  project: Project;
  condition: Condition;
  label: string;
  joiner: string;
  onChange(condition: Condition): void;
}

function ConditionRows({ project, condition, label, joiner, onChange }: RowsProps): ReactNode {
  const isLive = useMode() !== 'edit';
  const entries = Object.entries(condition);
  const change = (at: number, ...entry: [Address, Expected][]): void =>
    onChange(Object.fromEntries(entries.toSpliced(at, 1, ...entry)));
  const pick = (at: number, picked: Address): void => {
    const place = entries.findIndex(([address]) => findPoint(project, address)?.address === picked);
    if (place < 0) change(at, [picked, startingValue(project, picked)]);
    else if (place !== at) throw new InputError('This condition names that point already');
  };
  return (
    <div role="group" aria-label={label} className="rule-condition">
      {entries.map(([address, value], at) => (
        <div key={at} className="rule-row" title={address}>
          <strong>{at === 0 ? joiner : 'and'}</strong>
          <StepPointPicker
            project={project}
            kind="expect"
            label={`Point ${at + 1}`}
            value={address}
            onPick={(picked) => pick(at, picked)}
          />
          <span className="muted">is</span>
          <div>
            <StepValueInput
              {...{ project, address, value }}
              kind="expect"
              label={`Value of ${nameOf(project, address)}`}
              onChange={(next) => change(at, [address, next as Expected])}
            />
          </div>
          <IconButton small icon={Trash2} label={`Remove ${nameOf(project, address)}`} onClick={() => change(at)} />
          {isLive && (
            <span className="row">
              <span className="muted small">now</span>
              <LiveValue address={address} />
            </span>
          )}
        </div>
      ))}
      <div className="rule-row">
        <span className="muted">and</span>
        <StepPointPicker
          project={project}
          kind="expect"
          label="Add a point"
          placeholder="Pick a point that must hold too"
          onPick={(picked) => pick(entries.length, picked)}
        />
      </div>
    </div>
  );
}

function startingValue(project: Project, address: Address): Expected {
  return firstValue(project, 'expect', address) as Expected;
}
