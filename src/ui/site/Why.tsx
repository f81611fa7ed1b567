import { ChevronRight } from 'lucide-react';
import { useContext, useState, type ReactNode } from 'react';
import { splitAddress, type Address } from '../../core/address';
import { formatValue, formatWithUnits } from '../../core/format';
import type { Point } from '../../core/point';
import type { Sample } from '../../core/sample';
import { DAY, formatClock, type LocalTime } from '../../core/time';
import { nameOf } from '../../studies/names';
import type { Explanation } from '../../studies/replay/kept';
import type { Reason } from '../../studies/why';
import { Button } from '../controls/inputs/Button';
import { Section } from '../controls/layout';
import { LiveValue, SampleValue } from '../controls/points/LiveValue';
import { Banner } from '../controls/notices';
import { PointLink } from '../controls/points/PointLink';
import type { PointProps } from '../state/extensions';
import { clockAt, goToMoment, momentOf, useOpenLog } from '../state/log';
import { useMode } from '../state/mode';
import { inspectPoint } from '../state/panels';
import { ControllerScope, usePoint } from '../state/points';
import { usePoll } from '../state/poll';
import { useProject } from '../state/project';
import { runReplay, useCurrentReplay, useReplay } from '../state/replay';
import { useSample } from '../state/samples';
import { showSide } from '../state/sides';
import { usePolled, useSimulation } from '../state/simulation';
import { attempt } from '../state/toasts';
import { NamedPoint } from './NamedPoint';
import { rewindToMoment } from './time/rewind';
import './Why.css';

/** So many links are open at first, the nearest first. The way to a force or a fault is open besides. */
const OPEN_LINKS = 10;

const VERDICTS: Record<Explanation['verdict'], string> = {
  agrees: 'The unit agreed.',
  differs: 'The unit disagreed.',
  unjudged: 'Not judged: the log cannot tell what the unit should have done just then.',
  unlisted: 'No disagreement was found there.',
  given: 'It is an input, given to the simulation.',
  'not logged': 'It is not in the log, so whether the unit agreed is not known.',
};

export function showWhy(address: Address): void {
  showSide('inspector');
  inspectPoint(address);
}

/** The chain of causes behind the point in hand. Only the simulation can see inside a controller's scan. */
export function Why({ address, point }: PointProps): ReactNode {
  const mode = useMode();
  const Source = mode === 'simulate' ? Simulated : mode === 'log' ? Replayed : undefined;
  return Source && point.role !== 'setting' && <Source key={address} address={address} point={point} />;
}

function Simulated({ address, point }: PointProps): ReactNode {
  // A point that an edit or a rewind has just removed has no causes.
  const root = usePolled(`why ${address}`, (api) => api.why(address).catch(() => undefined));
  return root && <Chain root={root} point={point} />;
}

function Replayed({ address, point }: PointProps): ReactNode {
  const replayed = useCurrentReplay();
  const running = useReplay(({ progress }) => progress !== undefined);
  const moment = useOpenLog((state) => state.moment) ?? 0;
  const ask = async (): Promise<(Explanation & { moment: number }) | undefined> => {
    const explanation = await replayed?.api.why(address, moment);
    return explanation && { ...explanation, moment };
  };
  const answer = usePoll(replayed && `why ${replayed.id} ${address}`, ask, DAY, String(moment));
  if (!replayed)
    return (
      <Section title="Why this value?" className="why">
        <p className="muted small">Replay the log, and the simulation explains any moment of it.</p>
        <Button small disabled={running} onClick={() => attempt(runReplay)}>
          {running ? 'Replaying…' : 'Replay the log'}
        </Button>
      </Section>
    );
  return (
    answer && (
      <Chain root={answer.reason} point={point} replayed>
        <Banner tone={answer.verdict === 'differs' ? 'warning' : undefined}>
          Simulated, {formatClock(clockAt(answer.moment))}. {VERDICTS[answer.verdict]}
        </Banner>
      </Chain>
    )
  );
}

interface ChainProps {
  root: Reason;
  point: Point;
  /** The views show the log's values, so the chain shows its own. */
  replayed?: boolean;
  children?: ReactNode;
}

function Chain({ root, point, replayed = false, children }: ChainProps): ReactNode {
  const scope = useContext(ControllerScope);
  // A command has causes only where the scan writes it too.
  if (point.role === 'command' && root.causes.length === 0) return null;
  const abnormal = new Map(abnormalIn(root).map((reason) => [reason.abnormalAt!, reason.note]));
  return (
    <Section title={questionFor(point, root)} className="why">
      {children}
      {[...abnormal].map(([at, note]) => (
        <Banner key={at} tone="force">
          <NamedPoint address={at} />
          <div>{note}</div>
        </Banner>
      ))}
      <ul>
        <Link reason={root} opened={openAtFirst(root)} within={scope} replayed={replayed} />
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
  replayed: boolean;
}

function Link({ reason, opened, within, replayed }: LinkProps): ReactNode {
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
        {replayed ? <SampleValue address={address} sample={reason.sample} /> : <LiveValue address={address} />}
        <div className="why-detail">
          {remark}
          {replayed && <LoggedValue address={address} simulated={reason.sample} />}
          {cut && (
            <div className="why-note">
              {cut === 'repeat' ? 'Explained elsewhere in this list' : 'Click it to see more'}
            </div>
          )}
          {reason.changedAt !== undefined && (
            <Since time={reason.changedAt} moment={reason.changedAfter!} {...{ replayed, roughly: reason.roughly }} />
          )}
        </div>
      </div>
      {open && causes.length > 0 && (
        <ul data-branches={causes.length > 1}>
          {causes.map((cause, index) => (
            <Link key={`${index} ${cause.address}`} reason={cause} within={controller} {...{ opened, replayed }} />
          ))}
        </ul>
      )}
    </li>
  );
}

/** What the log has, where that is not what is simulated. */
function LoggedValue({ address, simulated }: { address: Address; simulated?: Sample }): ReactNode {
  const { point } = usePoint({ address });
  const logged = useSample(address)?.value;
  if (!point || logged === undefined || simulated?.value === undefined) return null;
  const text = formatWithUnits(logged, point.format);
  return text !== formatWithUnits(simulated.value, point.format) && <div className="why-note">Logged: {text}</div>;
}

interface SinceProps {
  time: LocalTime;
  /** In the run. */
  moment: number;
  roughly?: boolean;
  replayed: boolean;
}

function Since({ time, moment, roughly, replayed }: SinceProps): ReactNode {
  const simulated = useSimulation(({ status }) => Math.floor((status?.clock ?? time) / DAY));
  const logged = useOpenLog(({ row }) => Math.floor((row?.clock ?? time) / DAY));
  const today = (replayed ? logged : simulated) === Math.floor(time / DAY);
  const text = formatClock(time);
  return (
    <button
      type="button"
      className="why-since"
      title="Go back to that moment"
      onClick={() => attempt(() => (replayed ? goToMoment(momentOf(time)) : rewindToMoment(moment)))}
    >
      since {(roughly || replayed) && '≈ '}
      {today ? text.slice(-8) : text}
    </button>
  );
}
