import { History } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Address } from '../../../core/address';
import type { Format } from '../../../core/format';
import { describeDuration, formatLocalTime, parseLocalTime, type LocalTime } from '../../../core/time';
import { findPoint } from '../../../project/points';
import { Button, IconButton } from '../../controls/inputs/Button';
import { TextInput } from '../../controls/inputs/inputs';
import { keepInView } from '../../controls/keepInView';
import { recordedAt, recordedText, type Recorded } from '../../controls/charts/lanes';
import { Card } from '../../controls/layout';
import { clockAt, goToMoment, momentOf, useLoggedPoints } from '../../state/log';
import { useMode } from '../../state/mode';
import { useProject } from '../../state/project';
import { readHistory, sourceTime, useSourceCount } from '../../state/samples';
import { useSimulation } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { NamedPoint } from '../NamedPoint';
import { rewindToClock } from './rewind';

interface CursorsProps {
  addresses: readonly Address[];
  cursors: readonly LocalTime[];
  onChange(cursors: LocalTime[]): void;
}

const LETTERS = ['A', 'B'];
const UNKNOWN: Recorded = { raw: NaN, rough: false };

/** Each point's value at the chart's cursors, and how far it moved between them. */
export function Cursors({ addresses, cursors, onChange }: CursorsProps): ReactNode {
  const project = useProject();
  const mode = useMode();
  const logged = mode === 'log';
  const values = useValuesAt(addresses, cursors);
  const [a = 0, b] = cursors;
  const clear = (
    <Button small onClick={() => onChange([])}>
      Clear the cursors
    </Button>
  );
  return (
    <Card title="Cursors" tools={clear}>
      <table className="plain-table cursors" ref={b === undefined ? undefined : keepInView}>
        <thead>
          <tr>
            <th>Point</th>
            {cursors.map((time, index) => (
              <th key={index}>
                <span className="row">
                  {LETTERS[index]}
                  <TextInput
                    label={`Time of cursor ${LETTERS[index]}`}
                    value={formatLocalTime(logged ? clockAt(time) : time).replace('T', ' ')}
                    onCommit={(text) =>
                      onChange(cursors.with(index, logged ? momentOf(parseLocalTime(text)) : parseLocalTime(text)))
                    }
                  />
                  {(logged || mode === 'simulate') && (
                    <IconButton
                      small
                      icon={History}
                      label={`Go back to cursor ${LETTERS[index]}`}
                      onClick={() => attempt(() => (logged ? goToMoment : rewindToClock)(time))}
                    />
                  )}
                </span>
              </th>
            ))}
            {b !== undefined && (
              <th>
                B − A, {b < a && '-'}
                {describeDuration(Math.round(Math.abs(b - a)))}
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {addresses.map((address, row) => {
            const format = findPoint(project, address)?.point.format;
            const [atA = UNKNOWN, atB = UNKNOWN] = values.map((column) => column[row]);
            return (
              format && (
                <tr key={address}>
                  <td>
                    <NamedPoint address={address} />
                  </td>
                  <td>{recordedText(atA, format)}</td>
                  {b !== undefined && <td>{recordedText(atB, format)}</td>}
                  {b !== undefined && <td>{difference(atA, atB, format)}</td>}
                </tr>
              )
            );
          })}
        </tbody>
      </table>
    </Card>
  );
}

/** By cursor, then by point. NaN where nothing was recorded, and past the present. */
function useValuesAt(addresses: readonly Address[], cursors: readonly LocalTime[]): Recorded[][] {
  const source = useSourceCount();
  const [read, setRead] = useState<{ key: string; values: Recorded[][] }>();
  const passed = useSimulation(({ status }) => cursors.filter((time) => time <= (status?.clock ?? 0)).length);
  const logged = useLoggedPoints();
  const key = JSON.stringify([addresses, cursors, source, passed, addresses.map((address) => logged.get(address))]);
  useEffect(() => {
    const [points, times] = JSON.parse(key) as [Address[], LocalTime[]];
    const at = async (time: LocalTime): Promise<Recorded[]> =>
      useMode.getState() !== 'log' && time > (sourceTime() ?? 0)
        ? []
        : (await readHistory(points, { from: time, to: time })).map((series) => recordedAt(series, time));
    void attempt(async () => setRead({ key, values: await Promise.all(times.map(at)) }));
  }, [key]);
  return read?.key === key ? read.values : [];
}

function difference(a: Recorded, b: Recorded, format: Format): string {
  const moved = { raw: b.raw - a.raw, rough: a.rough || b.rough };
  if (Number.isNaN(moved.raw)) return '–';
  if (format.kind !== 'number') return moved.rough ? '–' : moved.raw === 0 ? 'same' : 'changed';
  const text = recordedText(moved, { ...format, offset: 0, named: [] });
  return !moved.rough && moved.raw * (format.scale ?? 1) > 0 ? `+${text}` : text;
}
