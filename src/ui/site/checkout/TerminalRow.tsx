import { Check, StickyNote, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import type { Controller } from '../../../core/controller';
import { formatValue, formatWithUnits, unitsOf } from '../../../core/format';
import { sameValue, type Point } from '../../../core/point';
import { formatLocalTime } from '../../../core/time';
import { parseWrittenDate } from '../../../core/written-date';
import { familyOf } from '../../../devices/families';
import type { SitePoint } from '../../../project/points';
import type { CheckoutEntry } from '../../../project/project';
import { formerSensor } from '../../../project/signed-sensors';
import {
  describeSignal,
  proposeOffset,
  reportedPoint,
  withMeasurement,
  type CheckoutRow,
} from '../../../studies/checkout';
import { askText } from '../../controls/overlays/askText';
import { Button, IconButton } from '../../controls/inputs/Button';
import { confirm } from '../../controls/overlays/Dialog';
import { NumberInput, TextInput } from '../../controls/inputs/inputs';
import { Badge } from '../../controls/notices';
import { PointLink } from '../../controls/points/PointLink';
import { isRunning, useMode } from '../../state/mode';
import { setSetting } from '../../state/points';
import { getProject } from '../../state/project';
import { useSample } from '../../state/samples';
import { localNow } from '../../state/switchMode';
import { attempt, toast } from '../../state/toasts';
import { ReportedValue } from '../ReportedValue';
import { fill, record, useTester } from './entries';

export const HEADINGS = ['Terminal', 'Sensor and resistor', 'Live', 'Measured', 'Offset', 'Result', 'Initials, date'];

interface RowProps {
  row: CheckoutRow;
  controller: Controller;
}

export function TerminalRow({ row, controller }: RowProps): ReactNode {
  const { address, label, name, terminal, reading, entry } = row;
  const online = useMode() === 'online';
  const own = { address: joinAddress(controller.id, reading.address), controller, point: reading };
  const live = online ? reportedPoint(getProject(), own) : own;
  const stale = useSample(live.address)?.quality === 'stale';
  const former = formerSensor(entry, terminal);
  async function sign(result: CheckoutEntry['result']): Promise<void> {
    if (result === entry.result && !former && !(online && entry.simulated))
      return record(row, { result: undefined, sensor: undefined, initials: undefined, date: undefined });
    if (result === 'pass' && online && stale && !(await confirmStalePass(name || label))) return;
    const date = formatLocalTime(localNow()).slice(0, 10);
    await record(row, { result, sensor: terminal.sensor, initials: useTester.getState() || entry.initials, date });
  }
  const askForNote = (): Promise<void> =>
    askText({
      title: `Checkout note on ${name || label}`,
      label: 'Note',
      action: 'Save the note',
      initial: entry.note,
      accept: (note) => fill(row, { note: note.trim() }),
    });
  const cells = (
    <tr>
      <td>
        <PointLink address={address}>{name || label}</PointLink>
        <div className="muted small">{name && label}</div>
      </td>
      <td className="small">
        {terminal.sensor ?? describeSignal(terminal)}
        <div className="muted">{terminal.resistor}</div>
      </td>
      <td>
        <ReportedValue address={own.address} />
      </td>
      <td>
        {terminal.signal === 'analog' && reading.format.kind === 'number' && (
          <Measured {...{ row, controller }} source={live} />
        )}
      </td>
      <td>{row.offset && <Offset {...{ row, controller }} offset={row.offset} />}</td>
      <td>
        <span className="row checkout-result" data-result={entry.result}>
          <IconButton
            small
            icon={Check}
            label={`Pass ${label}`}
            aria-pressed={entry.result === 'pass'}
            onClick={() => sign('pass')}
          />
          <IconButton
            small
            icon={X}
            label={`Fail ${label}`}
            aria-pressed={entry.result === 'fail'}
            onClick={() => sign('fail')}
          />
          <IconButton small icon={StickyNote} label={`Note on ${label}`} onClick={askForNote} />
        </span>
        {entry.simulated && <Badge title="Simulated, not a site test">simulated</Badge>}
        {former && (
          <Badge tone="warning" title={`Signed for: ${former}. Check it, and sign again.`}>
            other sensor
          </Badge>
        )}
      </td>
      <td>
        {entry.result && (
          <>
            <TextInput
              label={`Initials for ${label}`}
              placeholder="Initials"
              value={entry.initials ?? ''}
              onCommit={(text) => fill(row, { initials: text.trim() })}
            />
            <TextInput
              label={`Date for ${label}`}
              placeholder="Date"
              value={entry.date ?? ''}
              onCommit={(text) => fill(row, { date: text.trim() && parseWrittenDate(text) })}
            />
          </>
        )}
      </td>
    </tr>
  );
  return (
    <>
      {cells}
      {entry.note && (
        <tr className="checkout-note small">
          <td colSpan={HEADINGS.length}>{entry.note}</td>
        </tr>
      )}
    </>
  );
}

function confirmStalePass(name: string): Promise<boolean> {
  return confirm({
    title: `Pass ${name} on a stale value?`,
    body: 'The unit is not answering, so the value shown may no longer be true.',
    action: 'Pass it',
  });
}

/** A measurement is kept with what the controller read at that moment, and with the offset that it had then. */
function Measured({ row, controller, source }: RowProps & { source: SitePoint }): ReactNode {
  const { label, reading, offset, entry } = row;
  const mode = useMode();
  const live = useSample(source.address);
  const liveOffset = useSample(offset && joinAddress(controller.id, offset.address));
  const units = unitsOf(reading.format);

  function offsetNow(): number | undefined {
    if (!offset) return undefined;
    if (!isRunning(mode)) return Number(familyOf(controller).setting(controller, offset.address));
    return liveOffset?.quality === 'good' ? Number(liveOffset.value) : undefined;
  }

  function measure(measured: number): Promise<void> {
    const isComparable = mode !== 'log' && unitsOf(source.point.format) === units;
    const trusted = isComparable && live?.quality === 'good' && !live.forced ? live.value : undefined;
    const shown =
      trusted === undefined
        ? NaN
        : Number(formatValue(trusted, { ...source.point.format, named: [] } as Point['format']));
    const now = { shown: Number.isNaN(shown) ? undefined : shown, offset: offsetNow() };
    return record(row, withMeasurement(measured, now, entry));
  }

  return (
    <>
      <NumberInput
        real
        label={`Measured at ${label}`}
        units={units}
        value={entry.measured}
        onCommit={measure}
        onClear={() => record(row, { measured: undefined, shown: undefined, offset: undefined })}
      />
      {entry.measured !== undefined && (
        <span className="row muted small checkout-shown">
          read
          <NumberInput
            real
            label={`What the controller read at ${label}`}
            placeholder="?"
            value={entry.shown}
            onCommit={(shown) => fill(row, { shown, offset: entry.offset ?? offsetNow() })}
          />
        </span>
      )}
    </>
  );
}

function Offset({ row, controller, offset }: RowProps & { offset: Point }): ReactNode {
  const online = useMode() === 'online';
  const address = joinAddress(controller.id, offset.address);
  const stored = familyOf(controller).setting(controller, offset.address) ?? 0;
  const proposal = proposeOffset(row);
  const live = useSample(address);
  const inUnit = online && live?.quality === 'good' ? live.value : undefined;
  const take = (raw: number): void => {
    setSetting(address, raw);
    if (online)
      toast(
        'The offset is in the project, and not yet in the unit. To write it, click the offset, and press the arrow beside it.',
      );
  };
  return (
    <>
      <div className="small">
        <PointLink address={address}>{formatWithUnits(stored, offset.format)}</PointLink>
        {inUnit !== undefined && !sameValue(offset, inUnit, stored) && (
          <div className="muted">unit {formatWithUnits(inUnit, offset.format)}</div>
        )}
      </div>
      {proposal?.problem !== undefined && <span className="muted small">{proposal.problem}</span>}
      {proposal && proposal.problem === undefined && proposal.raw !== stored && (
        <Button small title="Put this offset in the project" onClick={() => attempt(() => take(proposal.raw))}>
          Use {proposal.text}
        </Button>
      )}
    </>
  );
}
