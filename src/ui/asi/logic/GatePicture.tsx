import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import type { Instance } from '../../../devices/asi/model/instance';
import { constantText } from '../../../devices/asi/objects/constants';
import type { Gate, LogicType } from '../../../devices/asi/objects/logic/types';
import { handleRows } from '../../../devices/asi/model/references';
import type { Row } from '../../../devices/asi/model/row';
import { Card } from '../../controls/layout';
import { LiveValue, Readout } from '../../controls/points/LiveValue';
import { Badge } from '../../controls/notices';
import { PointLink } from '../../controls/points/PointLink';
import { Headings } from '../../controls/tables/Headings';
import { useMode } from '../../state/mode';
import { useSample } from '../../state/samples';
import { sourceOf } from '../handle-source';
import type { InstanceProps } from '../object-view';
import { useHandleValues } from '../useHandleValues';
import './logic.css';

const BOX = 'M44 8H140V136H44Z';
const OR = 'M36 14Q108 14 140 72Q108 130 36 130Q56 72 36 14Z';
const SHAPES: Record<string, string> = {
  AND: 'M44 14H82A58 58 0 0 1 82 130H44Z',
  OR,
  XOR: `${OR}M27 130Q47 72 27 14Q47 72 27 130`,
  SELECT: 'M44 4L140 32V112L44 140Z',
};
const HEIGHT = 144;
const PITCH = 40;

type Level = boolean | undefined;

/** The block as its symbol, with what is on each of its wires now. */
export function GatePicture({ instance, type }: InstanceProps & { type: LogicType }): ReactNode {
  const inputs = handleRows(instance);
  const { levels, output } = useLevels(instance, inputs);
  const inverted = instance.applies(instance.row('outputInverted')) && instance.is('outputInverted');
  const binary = (row: Row): boolean => type.kind === 'gate' || row.key === 'inputC';
  const passing =
    type.whenHigh && levels[2] !== undefined ? (levels[2] === (type.whenHigh === 'A') ? 0 : 1) : undefined;
  const y = (index: number): number => HEIGHT / 2 + (index - (inputs.length - 1) / 2) * PITCH;
  return (
    <Card className="gate-card">
      <div className="gate">
        <div className="gate-inputs">
          {inputs.map((row) => (
            <Operand key={row.key} {...{ instance, row }} />
          ))}
        </div>
        <svg width={184} height={HEIGHT} role="img" aria-label={instance.object.kind?.(instance)}>
          {inputs.map((row, index) => (
            <path key={row.key} className="gate-wire" data-on={binary(row) && levels[index]} d={`M0 ${y(index)}H48`} />
          ))}
          <path
            className="gate-wire"
            data-on={(type.kind === 'gate' || type.kind === 'comparison') && output}
            d="M140 72H184"
          />
          <path className="gate-body" d={SHAPES[type.symbol] ?? BOX} />
          {inputs.map((row, index) => (
            <g key={row.key}>
              {type.label.includes(`not ${row.label.at(-1)}`) && (
                <circle className="gate-body" cx={39} cy={y(index)} r={5} />
              )}
              <text x={54} y={y(index)} className="gate-pin">
                {row.label.at(-1)}
              </text>
            </g>
          ))}
          {inverted !== type.label.startsWith('not (') && <circle className="gate-body" cx={145} cy={72} r={5} />}
          {passing === undefined ? (
            <text x={96} y={72} className="gate-symbol">
              {type.kind === 'comparison' ? `A ${type.symbol.replace('>=', '≥').replace('<=', '≤')} B` : type.symbol}
            </text>
          ) : (
            <path className="gate-wire" data-on d={`M68 ${y(passing)}H84L116 72H140`} />
          )}
        </svg>
        <Readout point={instance.address} label="Output" />
      </div>
      {type.kind === 'gate' && type.inputs === 2 && <TruthTable {...{ type, levels, inverted }} />}
      {type.whenHigh && <p className="muted small">Input {type.whenHigh} passes while the selector is on.</p>}
    </Card>
  );
}

/** Whether each input, and the output, is other than 0. Unknown while nothing runs. */
function useLevels(instance: Instance, inputs: Row[]): { levels: Level[]; output: Level } {
  const sample = useSample(joinAddress(instance.memory.controller.id, instance.address));
  const output = sample?.quality === 'good' ? sample.value !== 0 : undefined;
  const levels = useHandleValues(instance, inputs).map((value) =>
    output === undefined || value === undefined ? undefined : value !== 0,
  );
  return { levels, output };
}

function Operand({ instance, row }: InstanceProps & { row: Row }): ReactNode {
  const running = useMode() !== 'edit';
  const target = instance.target(row);
  if (target)
    return (
      <div className="row">
        <PointLink point={target.address} />
        {sourceOf(instance, row) === undefined ? (
          <Badge>Select unknown</Badge>
        ) : (
          running && <LiveValue point={target.address} />
        )}
      </div>
    );
  const constant = constantText(instance, row);
  if (constant && instance.takesConstants) return <div className="row">{constant}</div>;
  const lack = constant ? 'No constants in this firmware' : instance.handle(row) ? 'Missing' : 'Not set';
  return <div className="row muted">{lack}: reads 0</div>;
}

function TruthTable({ type, levels, inverted }: { type: Gate; levels: Level[]; inverted: boolean }): ReactNode {
  const [a, b] = levels;
  const current = a === undefined || b === undefined ? undefined : Number(a) + 2 * Number(b);
  const word = (on: number): string => (on ? 'On' : 'Off');
  return (
    <table className="gate-truth" aria-label="Truth table">
      <Headings of={['A', 'B', 'Output']} />
      <tbody>
        {[0, 2, 1, 3].map((row) => (
          <tr key={row} aria-current={row === current}>
            <td>{word(row & 1)}</td>
            <td>{word(row & 2)}</td>
            <td>{word(((type.truth >> row) & 1) ^ Number(inverted))}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
