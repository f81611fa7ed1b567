import { ChevronRight } from 'lucide-react';
import { useContext, useState, type ReactNode } from 'react';
import { splitAddress } from '../../core/address';
import { formatValue } from '../../core/format';
import type { Point } from '../../core/point';
import { DAY, formatClock } from '../../core/time';
import { nameOf } from '../../studies/names';
import type { Reason } from '../../studies/why';
import { Section } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { Banner } from '../controls/notices';
import { PointLink } from '../controls/points/PointLink';
import type { PointProps } from '../state/extensions';
import { useMode } from '../state/mode';
import { ControllerScope } from '../state/points';
import { useProject } from '../state/project';
import { usePolled, useSimulation } from '../state/simulation';
import { attempt } from '../state/toasts';
import { NamedPoint } from './NamedPoint';
import { rewindToMoment } from './time/rewind';
import './Why.css';

/** So many links are open at first, the nearest first. The way to a force or a fault is open besides. */
const OPEN_LINKS = 10;

/** The chain of causes behind the point in hand. Only the simulation can see inside a controller's scan. */
export function Why({ address, point }: PointProps): ReactNode {
  const simulating = useMode() === 'simulate';
  return simulating && point.role !== 'setting' && <Chain key={address} address={address} point={point} />;
}

function Chain({ address, point }: PointProps): ReactNode {
  // A point that an edit or a rewind has just removed has no causes.
  const root = usePolled(`why ${address}`, (api) => api.why(address).catch(() => undefined));
  const scope = useContext(ControllerScope);
  // A command has causes only where the scan writes it too.
  if (!root || (point.role === 'command' && root.causes.length === 0)) return null;
  const abnormal = new Map(abnormalIn(root).map((reason) => [reason.abnormalAt!, reason.note]));
  return (
    <Section title={questionFor(point, root)} className="why">
      {[...abnormal].map(([at, note]) => (
        <Banner key={at} tone="force">
          <NamedPoint address={at} />
          <div>{note}</div>
        </Banner>
      ))}
      <ul>
        <Link reason={root} opened={openAtFirst(root)} within={scope} />
      </ul>
      {root.causes.length === 0 && <p className="muted small">Nothing else in the site decides it.</p>}
    </Section>
  );
}

function questionFor({ format }: Point, { sample }: Reason): string {
  const named = sample?.value !== undefined && (format.kind === 'flag' || format.kind === 'choice');
  return named ? `Why is it ${formatValue(sample.value!, format)}?` : 'Why this value?';
}

function abnormalIn(reason: Reason): Reason[] {
  return reason.abnormalAt ? [reason] : reason.causes.flatMap(abnormalIn);
}

function openAtFirst(root: Reason): Set<Reason> {
  const opened = new Set<Reason>();
  const shown = [root];
  for (const reason of shown) {
    const statementsOnly = reason.causes.every(({ address }) => !address);
    if (shown.length >= OPEN_LINKS && !statementsOnly && abnormalIn(reason).length === 0) continue;
    opened.add(reason);
    shown.push(...reason.causes);
  }
  return opened;
}

interface LinkProps {
  reason: Reason;
  opened: ReadonlySet<Reason>;
  /** The controller of the link above. One is named only where the chain enters it. */
  within: string;
}

function Link({ reason, opened, within }: LinkProps): ReactNode {
  const [chosen, setChosen] = useState<boolean>();
  const { address, causes, note, cut, abnormalAt } = reason;
  const open = chosen ?? opened.has(reason);
  const { controller } = splitAddress(address ?? '');
  const name = useProject((project) =>
    address && controller !== within ? nameOf(project, address) : (reason.name ?? address),
  );
  // "Setpoint" under "Cooling valve · Setpoint" says nothing.
  const remark = note && !name?.endsWith(` · ${note}`) && (
    <div className="why-note" data-abnormal={abnormalAt !== undefined}>
      {note}
    </div>
  );
  if (!address) return <li>{remark}</li>;
  return (
    <li>
      <div className="why-link">
        {causes.length > 0 && (
          <button type="button" aria-expanded={open} aria-label={`Causes of ${name}`} onClick={() => setChosen(!open)}>
            <ChevronRight aria-hidden />
          </button>
        )}
        <PointLink address={address}>{name}</PointLink>
        <LiveValue address={address} />
        <div className="why-detail">
          {remark}
          {cut && <div className="why-note">{cut === 'repeat' ? 'Explained elsewhere here' : 'Click it to go on'}</div>}
          {reason.changedAt !== undefined && (
            <Since time={reason.changedAt} moment={reason.changedAfter!} roughly={reason.roughly} />
          )}
        </div>
      </div>
      {open && causes.length > 0 && (
        <ul data-branches={causes.length > 1}>
          {causes.map((cause, index) => (
            <Link key={`${index} ${cause.address}`} reason={cause} opened={opened} within={controller} />
          ))}
        </ul>
      )}
    </li>
  );
}

function Since({ time, moment, roughly }: { time: number; moment: number; roughly?: boolean }): ReactNode {
  const today = useSimulation(({ status }) => Math.floor((status?.clock ?? time) / DAY) === Math.floor(time / DAY));
  const text = formatClock(time);
  return (
    <button
      type="button"
      className="why-since"
      title="Go back to that moment"
      onClick={() => attempt(() => rewindToMoment(moment))}
    >
      since {roughly && '≈ '}
      {today ? text.slice(-8) : text}
    </button>
  );
}
