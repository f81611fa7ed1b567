import type { ReactNode } from 'react';
import { formatWithUnits } from '../../../core/format';
import type { Instance } from '../../../devices/asi/model/instance';
import { respond, timerType } from '../../../devices/asi/objects/timer';
import type { InstanceProps } from '../object-view';
import './timer.css';

/** The drawing's own ticks: a short pulse, a second one soon after, and one that outlasts the duration. */
const TRIGGER = [...'001100110000000000011111111111100000000000'].map(Number);
const DURATION = 7;
const [LEFT, TICK, SWING] = [64, 14, 22];
const [TRIGGER_BASE, OUTPUT_BASE, SPAN_LINE] = [30, 76, 94];

/** What this type of timer makes of a sample trigger, worked out by the code that simulates it. */
export function TimingDiagram({ instance }: InstanceProps): ReactNode {
  const response = respond(instance, TRIGGER, DURATION);
  const runs = response.flatMap(({ remaining }, tick) =>
    remaining === DURATION && response[tick + DURATION - 1]?.remaining === 1 ? tick : [],
  );
  return (
    <svg
      className="timing"
      viewBox={`0 0 ${x(TRIGGER.length)} 104`}
      role="img"
      aria-label={`Timing diagram: ${timerType(instance)}`}
    >
      {runs.map((tick) => (
        <g key={tick} className="timing-span">
          <rect x={x(tick)} width={DURATION * TICK} height={104} />
          <text x={x(tick + DURATION / 2)} y={SPAN_LINE}>
            {durationOf(instance)}
          </text>
        </g>
      ))}
      <Wave label="Trigger" base={TRIGGER_BASE} levels={TRIGGER} />
      <Wave label="Output" base={OUTPUT_BASE} levels={response.map(({ on }) => Number(on))} />
    </svg>
  );
}

function Wave({ label, base, levels }: { label: string; base: number; levels: number[] }): ReactNode {
  const steps = levels.map((level, tick) => `V${base - level * SWING}H${x(tick + 1)}`);
  return (
    <g data-wave={label}>
      <text y={base - SWING / 2}>{label}</text>
      <path d={`M${LEFT} ${base}${steps.join('')}`} />
    </g>
  );
}

function x(tick: number): number {
  return LEFT + tick * TICK;
}

function durationOf(instance: Instance): string {
  return formatWithUnits(instance.get('timingDuration'), instance.format(instance.row('timingDuration')));
}
