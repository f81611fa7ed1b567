// What a replay found: the chart of one point, the disagreements, and how each point fared.
import { CircleHelp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Address } from '../../core/address';
import { formatWithUnits } from '../../core/format';
import type { Range } from '../../core/sample';
import { formatClock, MINUTE } from '../../core/time';
import type { Value } from '../../core/value';
import { requirePoint } from '../../project/points';
import { nameOf } from '../../studies/names';
import type { Disagreement, Score } from '../../studies/replay/result';
import { formatLength, judgedOf, missingInputs, percent, whyUnjudged } from '../../studies/replay/words';
import { Chart } from '../controls/charts/Chart';
import { around } from '../controls/charts/ranges';
import { Button } from '../controls/inputs/Button';
import { Card } from '../controls/layout';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { showWhy } from '../site/Why';
import { goToMoment, showLog } from '../state/log';
import { useMode } from '../state/mode';
import { inspectPoint } from '../state/panels';
import type { Replayed } from '../state/replay';
import { attempt } from '../state/toasts';

/** A disagreement is charted with so much on each side of it, at least. */
const MARGIN = 5 * MINUTE;

const keyOf = ({ address, from }: Disagreement): string => `${address} ${from}`;

export function Findings(replayed: Replayed): ReactNode {
  const { project, result } = replayed;
  const { disagreements, scores, count } = result;
  const [shown, setShown] = useState<{ address?: Address; row?: string; zoom?: Range }>({
    address: (disagreements[0] ?? scores.find((score) => judgedOf(score) > 0) ?? scores[0])?.address,
  });
  const { address } = shown;
  const logged = useMode() === 'log';

  const goTo = (row: Disagreement): void => {
    const length = row.to - row.from;
    const zoom = around(row.from + length / 2, length + 2 * Math.max(length / 4, MARGIN), result);
    setShown({ address: row.address, row: keyOf(row), zoom });
    inspectPoint(row.address);
    void attempt(() => goToMoment(row.from));
  };
  const name = (row: { address: Address }): string => nameOf(project, row.address);
  const value = (row: Disagreement, raw: Value): string =>
    formatWithUnits(raw, requirePoint(project, row.address).point.format);

  const disagreementColumns: Column<Disagreement>[] = [
    {
      header: 'From',
      width: 150,
      cell: (row) => <Pick>{formatClock(row.clock)}</Pick>,
      sortBy: ({ from }) => from,
    },
    { header: 'Point', cell: (row) => <Text>{name(row)}</Text>, sortBy: name },
    { header: 'Logged', width: 80, cell: (row) => <Text>{value(row, row.logged)}</Text> },
    { header: 'Simulated', width: 84, cell: (row) => <Text>{value(row, row.simulated)}</Text> },
    { header: 'For', width: 104, cell: ({ from, to }) => formatLength(to - from), sortBy: ({ from, to }) => to - from },
  ];
  const scoreColumns: Column<Score>[] = [
    {
      header: 'Point',
      cell: (row) => <Pick>{name(row)}</Pick>,
      sortBy: name,
    },
    shareColumn('Agreed', ({ agreed }) => agreed),
    shareColumn('Disagreed', ({ differed }) => differed),
    shareColumn('Not judged', (score) => score.logged - judgedOf(score)),
  ];

  return (
    <>
      {address && (
        <Card
          title={name({ address })}
          tools={
            <Button small icon={CircleHelp} disabled={!logged} onClick={() => showWhy(address)}>
              Why?
            </Button>
          }
        >
          {logged ? (
            <Chart
              key={`${address} ${shown.row}`}
              traces={[
                { address, label: 'Logged' },
                { address, label: 'Simulated', replayed: true, dashed: true, filled: false },
              ]}
              span={Infinity}
              zoom={shown.zoom}
              height={130}
              tools={<span />}
            />
          ) : (
            <Button onClick={showLog}>Show the log</Button>
          )}
        </Card>
      )}
      {count > 0 && (
        <Card
          flush
          title={count > disagreements.length ? `The first ${disagreements.length} disagreements` : 'Disagreements'}
        >
          <DataTable
            label="Disagreements"
            rows={disagreements}
            columns={disagreementColumns}
            rowKey={keyOf}
            current={shown.row}
            onRowClick={goTo}
            maxHeight={260}
          />
        </Card>
      )}
      {scores.length > 0 && (
        <Card flush title="Share of each point’s logged time">
          <DataTable
            label="Points compared"
            rows={scores}
            columns={scoreColumns}
            rowKey={(score) => score.address}
            onRowClick={(score) => setShown({ address: score.address })}
          />
        </Card>
      )}
      <NotJudged {...replayed} />
      <Inputs {...replayed} />
    </>
  );
}

/** The points that lack an input are named under Inputs. */
function NotJudged({ project, result }: Replayed): ReactNode {
  const scores = result.scores.filter((score) => score.missing.length === 0);
  const reasons = new Set(scores.flatMap((score) => whyUnjudged(score) ?? []));
  if (reasons.size === 0) return null;
  return (
    <Card title="Why some time was not judged" className="replay-notes">
      {[...reasons].map((reason) => (
        <p key={reason}>
          <strong>
            {scores
              .flatMap((score) => (whyUnjudged(score) === reason ? nameOf(project, score.address) : []))
              .join(', ')}
            .
          </strong>{' '}
          {reason}.
        </p>
      ))}
    </Card>
  );
}

function Inputs({ project, result }: Replayed): ReactNode {
  const names = (addresses: readonly Address[]): string => addresses.map((each) => nameOf(project, each)).join(', ');
  return (
    <Card title="Inputs" className="replay-notes">
      {missingInputs(result).map(({ input, points }) => (
        <p key={input}>
          <strong>{nameOf(project, input)} is missing from the log.</strong> Not judged where it matters:{' '}
          {names(points)}.
        </p>
      ))}
      {result.refused.map(({ address, reason }) => (
        <p key={address}>
          <strong>{nameOf(project, address)} has values that count as gaps.</strong> {reason}.
        </p>
      ))}
      <p>{result.inputs.length > 0 ? `Given to the simulation: ${names(result.inputs)}.` : 'The log has no inputs.'}</p>
      {result.leftOut.map(({ address, reason }) => (
        <p key={address} className="muted">
          {address} is left out: {reason}.
        </p>
      ))}
    </Card>
  );
}

function shareColumn(header: string, part: (score: Score) => number): Column<Score> {
  return {
    header,
    width: 96,
    align: 'end',
    cell: (score) => (score.logged > 0 ? percent(part(score), score.logged) : '–'),
    sortBy: (score) => part(score) / (score.logged || 1),
  };
}

function Text({ children }: { children: string }): ReactNode {
  return (
    <span className="truncate" title={children}>
      {children}
    </span>
  );
}

/** Lets the keyboard click its row. */
function Pick({ children }: { children: string }): ReactNode {
  return (
    <button type="button" className="replay-pick truncate" title={children}>
      {children}
    </button>
  );
}
