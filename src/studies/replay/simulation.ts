// The simulation of a replay: the project's controllers with no plant, which get their inputs and clock from the log.
import { POWER, splitAddress, type Address } from '../../core/address';
import { InputError } from '../../core/errors';
import { toEngineering } from '../../core/format';
import { HOUR } from '../../core/time';
import type { Value } from '../../core/value';
import type { Block, LogTime } from '../../logs/log';
import { findPoint } from '../../project/points';
import type { Project } from '../../project/project';
import type { Change } from '../../sim/change';
import type { Run } from '../../sim/run';
import { Site, type SiteSnapshot } from '../../sim/site';
import { PointColumn, type Given } from './columns';

/** Of a longer gap only so much is simulated, and then the clock is set. */
const LONGEST_GAP = HOUR;

export interface ReplaySnapshot {
  site: SiteSnapshot;
  /** Of the last row that it took. */
  time: LogTime;
}

/** A value of the unit's, which the simulation is to go on from. */
export interface Alignment {
  address: Address;
  value: number;
}

/** An input's column, and the way into its device. */
export class InputColumn extends PointColumn {
  /** Why the device refused a logged value, the first time that it did. */
  refusal: string | undefined;
  /** The newest value was refused, and so counts as none. */
  isRefused = false;

  constructor(readonly given: Given) {
    super(given.at, given.column);
  }

  /** A contact's reading is forced, since only its family knows which way round the contact is. */
  changeTo(value: Value): Change {
    const { at, terminal } = this.given;
    const { format } = at.point;
    if (!terminal) return { kind: 'write', address: at.address, value };
    if (format.kind !== 'number') return { kind: 'force', address: at.address, value };
    return { kind: 'drive', address: terminal, value: toEngineering(Number(value), format) };
  }
}

export class ReplaySimulation {
  readonly inputs: InputColumn[];
  /** With this, the changes go into its journal. */
  run: Run | undefined;
  private readonly changed: InputColumn[] = [];
  /** Shortcuts past the site, for the inputs that change in every row. */
  private readonly direct = new Map<InputColumn, (value: Value) => void>();

  private constructor(
    readonly site: Site,
    given: readonly Given[],
    public time: LogTime,
  ) {
    this.inputs = given.map((each) => new InputColumn(each));
    for (const input of this.inputs) {
      const { at, terminal } = input.given;
      const { address, format } = at.point;
      const device = site.device(at.controller.id);
      const field = terminal && format.kind === 'number' && device.input(splitAddress(terminal).point);
      if (field) this.direct.set(input, (value) => field.measure(toEngineering(Number(value), format)));
      else if (!terminal && address !== POWER) this.direct.set(input, (value) => device.write(address, value));
    }
  }

  /** Powers up at a log's first row, with its inputs. */
  static start(project: Project, given: readonly Given[], first: Block): ReplaySimulation {
    const time = first.times[0]!;
    const powers = project.controllers.map(({ id }): Address => `${id}/${POWER}`);
    const dark = powers.map((address): [Address, boolean] => [address, false]);
    const feed = new ReplaySimulation(
      Site.start(unplugged(project, given), Math.round(time + first.shift), dark),
      given,
      time,
    );
    for (const input of feed.inputs) if (input.read(first.columns[input.column]!, 0)) feed.give(input);
    for (const address of powers) feed.apply({ kind: 'write', address, value: true });
    // What a power-up wipes is given again.
    for (const input of feed.inputs) feed.give(input);
    return feed;
  }

  static resume({ site, time }: ReplaySnapshot, given: readonly Given[]): ReplaySimulation {
    return new ReplaySimulation(Site.resume(site), given, time);
  }

  snapshot(): ReplaySnapshot {
    return { site: this.site.snapshot(), time: this.time };
  }

  /** Runs on to a row. An input that has changed since the last one does so half way. */
  take({ times, columns, shift }: Block, row: number): void {
    const { site, changed } = this;
    const time = times[row]!;
    const step = Math.min(Math.round(time) - Math.round(this.time), LONGEST_GAP);
    const end = site.now + step;
    for (const input of this.inputs) if (input.read(columns[input.column]!, row)) changed.push(input);
    if (changed.length > 0) {
      this.advance(end - (step >> 1));
      for (const input of changed) this.give(input);
      changed.length = 0;
    }
    this.advance(end);
    this.time = time;
    if (site.clock !== Math.round(time) + shift) this.apply({ kind: 'clock', clock: Math.round(time) + shift });
  }

  /** Returns whether the device took it. */
  align(alignment: Alignment): boolean {
    return this.apply({ kind: 'write', ...alignment, aligns: true }) === undefined;
  }

  /** Returns why the device refused it, if it did. */
  private apply(change: Change): string | undefined {
    try {
      (this.run ?? this.site).apply(change);
    } catch (error) {
      return refusalOf(error);
    }
  }

  private advance(until: number): void {
    (this.run ?? this.site).advance(until);
  }

  /** With no value, an input stays as it was. */
  private give(input: InputColumn): void {
    const { raw } = input;
    const write = this.run ? undefined : this.direct.get(input);
    let refusal: string | undefined;
    try {
      if (raw !== undefined && write) write(raw);
      else if (raw !== undefined) refusal = this.apply(input.changeTo(raw));
    } catch (error) {
      refusal = refusalOf(error);
    }
    input.isRefused = refusal !== undefined;
    input.refusal ??= refusal;
  }
}

function refusalOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

/** Without the plants, and the wires into what the log gives: they would fight it. */
function unplugged(project: Project, given: readonly Given[]): Project {
  const taken = new Set(given.map(({ at, terminal }) => terminal ?? at.address));
  const bare = { ...project, plants: [], rules: [] };
  const wires = project.wires?.filter(({ from, to }) => {
    const target = findPoint(bare, to);
    return findPoint(bare, from) && target && !taken.has(target.address);
  });
  return { ...bare, wires };
}
