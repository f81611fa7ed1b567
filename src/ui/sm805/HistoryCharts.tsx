import type { ReactNode } from 'react';
import { toEngineering, unitsOf } from '../../core/format';
import { cellOf } from '../../devices/sm805/model/columns';
import type { HistorySample } from '../../devices/sm805/sim/history';
import { nameOf, type Line, type Table1 } from '../../devices/sm805/model/line';
import { align } from '../controls/charts/lanes';
import { Card } from '../controls/layout';
import { Plot } from '../controls/charts/Plot';

interface HistoryChartsProps {
  table: Table1;
  /** Newest first. */
  samples: HistorySample[];
  /** How far back from the newest sample to show, in milliseconds. */
  span: number;
}

/** One chart for each point, since their units differ. */
export function HistoryCharts({ table, samples, span }: HistoryChartsProps): ReactNode {
  const to = samples[0]!.time;
  const from = Math.max(samples.at(-1)!.time, to - span);
  return (
    <div className="stack grow history-charts" role="group" aria-label="Charts" tabIndex={0}>
      {table.map((line) => {
        const own = samples.filter((sample) => sample.line === line.number).toReversed();
        return own.length > 0 && <LineChart key={line.number} samples={own} {...{ line, from, to }} />;
      })}
    </div>
  );
}

function LineChart(props: { line: Line; samples: HistorySample[]; from: number; to: number }): ReactNode {
  const { line, samples, from, to } = props;
  const letters = [...new Set(samples.map(({ letter }) => letter))];
  const { times, columns } = align(
    letters.map((letter) => {
      const trace = samples.filter((sample) => sample.letter === letter);
      const { format } = cellOf(line, letter);
      return {
        times: Float64Array.from(trace, ({ time }) => time),
        values: Float64Array.from(trace, ({ value }) => toEngineering(value, format)),
      };
    }),
    to,
  );
  const { format } = cellOf(line, letters[0]!);
  const digital = format.kind === 'flag' && letters.length === 1;
  return (
    <Card title={nameOf(line)}>
      <Plot
        label={`History of ${nameOf(line)}`}
        data={[times, ...columns]}
        lines={letters.map((letter) => ({ label: cellOf(line, letter).label, stepped: digital, filled: digital }))}
        height={digital ? 60 : 170}
        legend={letters.length > 1}
        x={{ time: true, range: from < to ? [from, to] : undefined }}
        y={digital ? { range: [0, 1], hidden: true } : { units: unitsOf(format) }}
      />
    </Card>
  );
}
