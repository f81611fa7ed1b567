import { joinAddress, POWER, type Address } from '../../core/address';
import { formatValue } from '../../core/format';
import { DEFAULT_START, HOUR, MINUTE, parseLocalTime } from '../../core/time';
import { clamp, type Value } from '../../core/value';
import { familyOf } from '../../devices/families';
import { doubtAbout } from '../../project/check/member';
import { requirePoint, sitePoints, type SitePoint } from '../../project/points';
import { membersOf, peersOf, type Project } from '../../project/project';
import { partAround } from '../../project/reach';
import type { Change } from '../../sim/change';
import { Site } from '../../sim/site';
import { longestChainOfDelays } from './delays';
import { cycleTimesOf, standingOf, type Effect, type CycleTimes, type Standing } from './trace';
import { Trials, type Timing } from './trial';

export type { Effect };

export interface MatrixOptions {
  /** Inputs that are held in these states throughout. */
  held?: Record<Address, Value>;
  /** How long each cause lasts, in milliseconds. By default, long enough for the programs' timers. */
  window?: number;
}

export interface MatrixRow {
  address: Address;
  value: Value;
  label: string;
  effects: Record<Address, Effect>;
}

export interface MatrixOutput {
  address: Address;
  name: string;
  /** How it stands with no cause. */
  atRest: Standing;
  cycleTimes?: CycleTimes;
}

export interface Matrix extends Timing {
  outputs: MatrixOutput[];
  rows: MatrixRow[];
  held: string[];
  /** How long an output is watched that has not come back, if timers whose lengths are unknown may hold it. */
  watchedElsewhere?: number;
  /** Why some of it cannot be trusted. */
  caveats: string[];
  /** The one controller that it has been narrowed to. */
  only?: string;
  /** Where any source differs from the one that is burned: which ones, and the same study of what is burned. */
  burned?: { sources: { id: string; date?: string; changed: string[] }[]; matrix: Matrix };
}

type Progress = (done: number, total: number) => void;

const SHORTEST_WATCH = 5 * MINUTE;
const LONGEST_WATCH = 4 * HOUR;

/** Tries each stimulus of each controller on a copy of one settled site, and compares with leaving it alone. */
export function causeAndEffect(whole: Project, options: MatrixOptions = {}, onProgress?: Progress): Matrix {
  const stimulated = whole.controllers.filter((controller) => familyOf(controller).stimuli).map(({ id }) => id);
  const project = partAround(whole, [...stimulated, ...Object.keys(options.held ?? {})]);
  const inChips = project.controllers.map((controller) => familyOf(controller).asBurned?.(controller));
  const sources = inChips.flatMap((burned) =>
    burned ? { id: burned.controller.id, date: burned.date, changed: burned.changed } : [],
  );
  const controllers = project.controllers.map((controller, at) => inChips[at]?.controller ?? controller);
  const subjects = sources.length > 0 ? [project, Object.freeze({ ...project, controllers })] : [project];

  // Both get the same times, so that each cause falls on the same moment of a scan and of a timer's tick.
  const chain = Math.max(...subjects.map(longestChainOfDelays));
  // Twice the chain shows a slow flasher for what it is. The rest is for the network.
  const needed = clamp(Math.ceil((2 * chain) / MINUTE + 1) * MINUTE, SHORTEST_WATCH, LONGEST_WATCH);
  const { held = {}, window = needed } = options;
  const timing = { window, watched: Math.max(window, needed) };
  const [matrix, burned] = subjects.map((subject, at) =>
    study(subject, held, timing, (done, total) => onProgress?.(at * total + done, subjects.length * total)),
  ) as [Matrix, Matrix?];

  if (chain > window)
    matrix.caveats.push(`Timers add up to ${Math.ceil(chain / MINUTE)} min, so a slow effect may be missing`);
  if (!burned) return matrix;
  const onlyAsBurned = burned.caveats.filter((caveat) => !matrix.caveats.includes(caveat));
  matrix.caveats.push(...onlyAsBurned.map((caveat) => `As burned, ${caveat}`));
  return { ...matrix, burned: { sources, matrix: burned } };
}

function study(project: Project, held: Record<Address, Value>, timing: Timing, onProgress: Progress): Matrix {
  const site = Site.start(project, parseLocalTime(project.start ?? DEFAULT_START));
  for (const [address, value] of Object.entries(held)) site.apply(changesFor(site, address, value).begin);
  site.advance(timing.watched);
  const outputs = switchedOutputs(project);
  const trials = new Trials(site, outputs, timing);

  const causes = causesIn(project).filter(
    ({ address, value }) => !(address in held) && site.probe(address)() !== value,
  );
  const rows = causes.map((cause, done): MatrixRow => {
    onProgress(done, causes.length);
    return { ...cause, effects: trials.effectsOf(changesFor(site, cause.address, cause.value)) };
  });

  // Another family's output belongs here only if something reaches it.
  const columns = outputs.flatMap(({ address, controller, point }, at): MatrixOutput[] => {
    if (!familyOf(controller).stimuli && !rows.some(({ effects }) => address in effects)) return [];
    const [name, trace] = [point.name.replace(` (${point.address})`, ''), trials.atRest[at]!];
    return [{ address, name, atRest: standingOf(trace), cycleTimes: cycleTimesOf(trace) }];
  });
  const heldNames = Object.entries(held).map(([address, value]) => {
    const { name, format } = requirePoint(project, address).point;
    return `${name} (${address}) at ${formatValue(value, format)}`;
  });
  const { watchedElsewhere } = trials;
  return { outputs: columns, rows, held: heldNames, ...timing, watchedElsewhere, caveats: caveatsOf(site, columns) };
}

function switchedOutputs(project: Project): SitePoint[] {
  const controllers = new Set(project.controllers);
  return sitePoints(project).filter(
    ({ controller, point: { terminal } }) =>
      controllers.has(controller) && terminal?.direction === 'output' && terminal.signal === 'digital' && terminal.used,
  );
}

/** What is not simulated behind the outputs. A controller that only passes causes on counts too. */
function caveatsOf(site: Site, columns: readonly MatrixOutput[]): string[] {
  const shown = new Set(columns.map(({ address }) => address));
  return membersOf(site.project).flatMap((member) => {
    const family = familyOf(member);
    const doubts = family.points(member).flatMap(({ address }) => {
      const matters = family.stimuli || shown.has(joinAddress(member.id, address));
      return (matters && site.device(member.id).unsimulated?.(address)) || [];
    });
    if (doubts.length === 0) return doubtAbout(member) ?? [];
    return [...new Set(doubts)].map((doubt) => `${member.id}: ${doubt}`);
  });
}

/** Each once, however many controllers read it. What the programs read comes first, and then what can be lost. */
function causesIn(project: Project): Omit<MatrixRow, 'effects'>[] {
  const causes = new Map<string, Omit<MatrixRow, 'effects'>>();
  for (const member of project.controllers)
    for (const { label, point, value, controller } of familyOf(member).stimuli?.(member, peersOf(project, member)) ??
      []) {
      const address = joinAddress(controller ?? member.id, point);
      causes.set(`${address}=${value}`, { address, value, label });
    }
  const order = ({ address }: { address: Address }): string => {
    const { controller, point } = requirePoint(project, address);
    return `${point.terminal ? 0 : 1} ${project.controllers.indexOf(controller)} ${point.address}`;
  };
  const ranked = [...causes.values()].map((cause) => ({ cause, rank: order(cause) }));
  return ranked.sort((a, b) => a.rank.localeCompare(b.rank, 'en', { numeric: true })).map(({ cause }) => cause);
}

/** A terminal is forced, so that no wire undoes it. Anything else is set, and set back. */
function changesFor(site: Site, address: Address, value: Value): { begin: Change; end: Change } {
  const { point } = requirePoint(site.project, address);
  if (point.address !== POWER && point.terminal)
    return { begin: { kind: 'force', address, value }, end: { kind: 'release', address } };
  return { begin: { kind: 'write', address, value }, end: { kind: 'write', address, value: site.probe(address)() } };
}
