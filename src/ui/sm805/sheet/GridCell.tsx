import { Hand } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { formatValue, formatWithUnits } from '../../../core/format';
import type { Sample } from '../../../core/sample';
import { settingOf } from '../../../devices/sm805/model/cells';
import { cellOf, originalOf, type Letter } from '../../../devices/sm805/model/columns';
import { isActive, type Line } from '../../../devices/sm805/model/line';
import { valueAttributes } from '../../controls/points/LiveValue';
import { SeverityIcon } from '../../controls/notices';
import { useFindings } from '../../state/findings';
import type { Mode } from '../../state/mode';
import { useSample } from '../../state/samples';
import { isWatched, lackOf, meaningOf, plainText } from './text';

interface GridCellProps {
  controller: string;
  /** The name of the line that its number would stand for. */
  named?: string;
  line: Line;
  letter: Letter;
  column: number;
  left: number;
  width: number;
  mode: Mode;
  selected: boolean;
  active: boolean;
  /** What the real unit had here, if that differs. */
  inUnit?: string;
  /** Its editor. */
  children?: ReactNode;
}

export function cellId(letter: Letter, number: number): string {
  return `table1-${letter}${number}`;
}

/** Each cell watches its own value, so only those that change are drawn again. */
export const GridCell = memo(function GridCell(props: GridCellProps): ReactNode {
  const { controller, named, line, letter, column, left, width, mode, selected, active, inUnit, children } = props;
  const address = `${controller}/${letter}${line.number}`;
  const { applies, role, line: use } = cellOf(line, letter);
  const live = isWatched(line, letter, mode);
  const sample = useSample(live ? address : undefined);
  const finding = useFindings(({ byPoint }) => byPoint.get(`${controller}/${originalOf(line, letter)}${line.number}`));
  const reading = live && role === 'reading';
  const lack = lackOf(line, letter, sample);
  const unlogged = mode === 'log' && live && !reading && sample?.value === undefined;
  const meaning = reading || lack ? '' : meaningOf(line, letter, named, sample?.value);
  const running = !reading && sample?.value !== undefined && sample.value !== settingOf(line, letter);
  const notes = [
    finding?.message,
    unlogged ? 'Not logged: this is the project’s setting' : lack && sample?.problem,
    use && meaning && `Ctrl and a click leads to ${meaning}`,
    inUnit !== undefined && `The unit had ${inUnit || 'nothing'} here`,
    running && `Running value. The project has ${settingOf(line, letter)}.`,
  ];
  return (
    <div
      role="gridcell"
      id={cellId(letter, line.number)}
      className="table1-cell"
      style={{ left, width }}
      title={notes.filter(Boolean).join('\n') || undefined}
      aria-colindex={column + 2}
      aria-selected={selected}
      data-letter={letter}
      data-active={active || undefined}
      data-vacant={(!applies && isActive(line)) || undefined}
      data-differs={inUnit !== undefined || undefined}
      data-running={running || undefined}
      data-unlogged={unlogged || undefined}
      data-forced={sample?.forced}
      {...(live && (!unlogged || lack) && valueAttributes(address, sample))}
    >
      {sample?.forced && <Hand role="img" aria-hidden={false} aria-label="forced" />}
      {reading ? (
        <Reading {...{ line, letter, sample }} />
      ) : (
        <span className="table1-text">{plainText(line, letter, sample?.value)}</span>
      )}
      {meaning && <span className={use ? 'table1-meaning link' : 'table1-meaning muted'}>{meaning}</span>}
      {lack && <span className="table1-meaning table1-lack muted">{lack}</span>}
      {finding && <SeverityIcon severity={finding.severity} />}
      {children}
    </div>
  );
});

function Reading({ line, letter, sample }: { line: Line; letter: Letter; sample?: Sample }): ReactNode {
  if (sample?.value === undefined) return null;
  const { format } = cellOf(line, letter);
  const alarming = letter === 'E' || letter === 'F';
  if (alarming && !sample.value) return null;
  const text = formatValue(sample.value, format);
  return (
    <span
      className="table1-reading"
      data-alarm={alarming || (letter === 'O' && !sample.value) || undefined}
      data-on={(format.kind === 'flag' && !!sample.value) || undefined}
    >
      {text}
      <span className="muted">{formatWithUnits(sample.value, format).slice(text.length)}</span>
    </span>
  );
}
