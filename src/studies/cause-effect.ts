import { joinAddress, POWER, type Address } from '../core/address';
import type { Device, Network } from '../core/device';
import { DEFAULT_START, MINUTE, parseLocalTime } from '../core/time';
import type { Value } from '../core/value';
import { familyOf } from '../devices/families';
import { requirePoint, sitePoints, type SitePoint } from '../project/points';
import { membersOf, peersOf, type Project } from '../project/project';
import type { Change } from '../sim/change';
import { Site, type SiteSnapshot } from '../sim/site';

export interface MatrixOptions {
  /** Inputs that are held in these states throughout. */
  held?: Record<Address, Value>;
  /** How long the site settles, how long each cause lasts, and how long it is watched afterwards. In milliseconds. */
  window?: number;
}

/** Past the longest delay of one IO-NET timer. */
const DEFAULT_WINDOW = 5 * MINUTE;

export interface Effect {
  /** How it stands while the cause lasts. A pulse comes back by itself, and one that cycles never rests. */
  kind: 'on' | 'off' | 'pulse' | 'cycles';
  /** Milliseconds from the cause to its first departure from what it would have done. */
  after: number;
  /** It stays so when the cause has gone. */
  latches: boolean;
  /** It does not follow the cause, but the cause's going. `after` is counted from then. */
  onClearing?: boolean;
}

export interface MatrixRow {
  address: Address;
  value: Value;
  label: string;
  effects: Record<Address, Effect>;
}

export interface Matrix {
  /** `atRest` is how it stands with no cause. */
  outputs: { address: Address; name: string; atRest: 'on' | 'off' | 'cycles' }[];
  rows: MatrixRow[];
  held: string[];
  window: number;
  /** Why some of it cannot be trusted. */
  caveats: string[];
  /** The one controller that it has been narrowed to. */
  only?: string;
}

/** An output's state at the start of a stretch of time, and when it changed, from then. */
interface Trace {
  initial: boolean;
  changes: number[];
}

interface Watched extends Trace {
  read(): Value;
  on: boolean;
}

/** Tries each stimulus of each controller on a copy of one settled site, and compares with leaving it alone. */
export function causeAndEffect(
  project: Project,
  { held = {}, window = DEFAULT_WINDOW }: MatrixOptions = {},
  onProgress?: (done: number, total: number) => void,
): Matrix {
  const site = Site.start(project, parseLocalTime(project.start ?? DEFAULT_START));
  for (const [address, value] of Object.entries(held)) site.apply(changesFor(site, address, value).begin);
  site.advance(window);
  const settled = site.snapshot();
  const outputs = sitePoints(project).filter(
    ({ controller, point: { terminal } }) =>
      project.controllers.includes(controller) &&
      terminal?.direction === 'output' &&
      terminal.signal === 'digital' &&
      terminal.used,
  );
  const [during, afterwards] = trial(settled, outputs, window);

  const causes = causesIn(project).filter(
    ({ address, value }) => !(address in held) && site.probe(address)() !== value,
  );
  const rows = causes.map((cause, done): MatrixRow => {
    onProgress?.(done, causes.length);
    const [caused, cleared] = trial(settled, outputs, window, changesFor(site, cause.address, cause.value));
    const effects = outputs.flatMap(({ address }, at) => {
      const effect = effectOf([during[at]!, afterwards[at]!], [caused[at]!, cleared[at]!], window);
      return effect ? [[address, effect] as const] : [];
    });
    return { ...cause, effects: Object.fromEntries(effects) };
  });

  // Another family's output belongs here only if something reaches it.
  const columns = outputs.flatMap(({ address, controller, point }, at) =>
    familyOf(controller).stimuli || rows.some(({ effects }) => address in effects)
      ? { address, name: point.name.replace(` (${point.address})`, ''), atRest: standing(during[at]!, window) }
      : [],
  );
  const caveats = columns.flatMap(({ address }) => {
    const { unsimulated } = site.sampler(address)();
    return unsimulated ? `${requirePoint(project, address).controller.id}: ${unsimulated}` : [];
  });
  const heldNames = Object.entries(held).map(
    ([address, value]) => `${requirePoint(project, address).point.name} (${address}) at ${value}`,
  );
  return { outputs: columns, rows, held: heldNames, window, caveats: [...new Set(caveats)] };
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

function trial(
  settled: SiteSnapshot,
  outputs: readonly SitePoint[],
  window: number,
  changes?: { begin: Change; end: Change },
): [during: Trace[], afterwards: Trace[]] {
  const site = Site.resume(settled);
  return [watch(site, outputs, window, changes?.begin), watch(site, outputs, window, changes?.end)];
}

/** Makes the change, and traces each output for as long as `window`. */
function watch(site: Site, outputs: readonly SitePoint[], window: number, change?: Change): Trace[] {
  const start = site.now;
  const ofDevice = new Map<Device | Network, Watched[]>(membersOf(site.project).map(({ id }) => [site.device(id), []]));
  const all = outputs.map(({ address, controller }) => {
    const read = site.probe(address);
    const on = read() !== 0;
    const watched: Watched = { read, on, initial: on, changes: [] };
    ofDevice.get(site.device(controller.id))!.push(watched);
    return watched;
  });
  const look = (some: readonly Watched[]): void => {
    for (const watched of some) {
      if ((watched.read() !== 0) === watched.on) continue;
      watched.on = !watched.on;
      watched.changes.push(site.now - start);
    }
  };
  if (change) site.apply(change);
  look(all);
  site.advance(start + window, (ran) => {
    // A device's event changes only its own outputs, but a network's may change any.
    look(ofDevice.get(ran) ?? all);
    return false;
  });
  return all;
}

function standing({ initial, changes }: Trace, window: number): 'on' | 'off' | 'cycles' {
  if (changes.length > 3 && changes.at(-1)! > window / 2) return 'cycles';
  return initial === (changes.length % 2 === 0) ? 'on' : 'off';
}

/** When the two first differ. */
function departure(alone: Trace, tried: Trace): number | undefined {
  if (alone.initial !== tried.initial) return 0;
  for (let at = 0; at < Math.max(alone.changes.length, tried.changes.length); at++)
    if (alone.changes[at] !== tried.changes[at])
      return Math.min(alone.changes[at] ?? Infinity, tried.changes[at] ?? Infinity);
  return undefined;
}

function effectOf(alone: [Trace, Trace], tried: [Trace, Trace], window: number): Effect | undefined {
  const latches = standing(alone[1], window) !== standing(tried[1], window);
  for (const phase of [0, 1] as const) {
    const after = departure(alone[phase], tried[phase]);
    const [usual, now] = [standing(alone[phase], window), standing(tried[phase], window)];
    // One that cycles anyway has only been shifted in time.
    if (after === undefined || (usual === 'cycles' && now === 'cycles')) continue;
    return { kind: usual === now ? 'pulse' : now, after, latches, ...(phase === 1 && { onClearing: true }) };
  }
  return undefined;
}
