import { InputError, messageOf } from '../../core/errors';
import { Cancelled, Forbidden, isCancelled } from '../../core/link-errors';
import { settingsOf } from '../../core/link-settings';
import { sleep } from '../clock';
import type { OpenProject } from '../open-project';
import type { Services } from '../services';
import type { RoundState, Stop, Visit } from '../state';
import type { Ports } from '../transport/ports';
import { mismatchOf } from '../transport/sharing';
import type { RunningJob } from '../unit/job';
import { UnitConnection } from '../unit/unit-connection';

/** Enough for any site to be quick, and few enough for any system's limit on open files. */
const LINES_AT_ONCE = 64;
const LOOK_EVERY = 20;

const OTHER_MASTER = 'Another master is talking on its line, so nothing is sent';

export type OnVisit<T> = (visit: Visit<T>) => unknown;

export interface RoundPlan<T> {
  /** That of the job that `work` runs. */
  title: string;
  stops: readonly Stop[];
  work(unit: UnitConnection): Promise<T>;
  onVisit?: OnVisit<T>;
}

export interface RoundParts {
  project: OpenProject;
  ports: Ports;
  services: Services;
}

/** The units on one port, and how far the round has come with them. */
interface Way {
  stops: Stop[];
  /** The unit that the round connected last. It holds the port open until the next one has it. */
  visited?: UnitConnection;
  /** Why the port did not open, by the number that was dialled. It is not tried again for each unit. */
  failures: Map<string | undefined, unknown>;
}

/**
 * One piece of work on many units, with nobody to ask: the ports side by side, and the units of a port in turn.
 * It goes on past one that fails. A unit that is not online is connected only for its turn.
 */
export class Round<T> {
  private readonly visits: Visit<T>[] = [];
  private readonly visiting = new Map<string, string>();
  private isCancelled = false;

  constructor(
    private readonly plan: RoundPlan<T>,
    private readonly link: RoundParts,
  ) {}

  state(): RoundState {
    const { title, stops } = this.plan;
    const visiting = [...this.visiting.keys()].map((controller) => {
      const { done, total } = this.jobOf(controller)?.state().progress ?? {};
      return done && total ? `${controller} ${Math.floor((100 * done) / total)} %` : controller;
    });
    return { title, done: this.visits.length, total: stops.length, visiting };
  }

  /** Gives the visits in the order of the stops. After a cancel, some are missing. */
  async run(): Promise<Visit<T>[]> {
    const { stops } = this.plan;
    const ports = [...new Set(stops.map(({ port }) => port))];
    const takePorts = async (): Promise<void> => {
      for (let port = ports.shift(); port !== undefined; port = ports.shift())
        await this.follow({ stops: this.stopsOn(port), failures: new Map() });
    };
    await Promise.all(Array.from({ length: Math.min(ports.length, LINES_AT_ONCE) }, takePorts));
    return stops.flatMap(({ controller }) => this.visits.find((visit) => visit.controller === controller) ?? []);
  }

  cancel(): void {
    this.isCancelled = true;
    for (const [controller, port] of this.visiting) {
      void this.jobOf(controller)?.cancel();
      for (const cable of this.link.services.opening) if (cable.holds(port)) cable.cancelOpening();
    }
  }

  /** Those at one telephone number stand together, so that they share a call. */
  private stopsOn(port: string): Stop[] {
    const dialOf = ({ controller }: Stop): string => this.link.project.controllers.get(controller)?.link?.dial ?? '';
    return this.plan.stops.filter((stop) => stop.port === port).sort((a, b) => dialOf(a).localeCompare(dialOf(b)));
  }

  private jobOf(controller: string): RunningJob | undefined {
    const unit = this.link.ports.connectionOf(controller);
    return unit instanceof UnitConnection && unit.job?.state().title === this.plan.title ? unit.job : undefined;
  }

  private async follow(way: Way): Promise<void> {
    for (const stop of way.stops) {
      if (this.isCancelled) break;
      const { controller, port } = stop;
      this.visiting.set(controller, port);
      const visit = await this.visit(stop, way);
      this.visiting.delete(controller);
      this.link.services.changed();
      if (!visit) break;
      this.visits.push(visit);
      this.plan.onVisit?.(visit);
    }
    await this.leave(way.visited);
  }

  /** `undefined` once it has been cancelled. */
  private async visit(stop: Stop, way: Way): Promise<Visit<T> | undefined> {
    const { controller } = stop;
    try {
      const unit = this.link.ports.connectionOf(controller) ?? (await this.connect(stop, way));
      if (!(unit instanceof UnitConnection)) throw new Forbidden('It only listens, and is not read by requests');
      while (unit.status === 'listening' && !this.isCancelled) await sleep(this.link.services.clock, LOOK_EVERY);
      if (this.isCancelled) throw new Cancelled();
      if (unit.status === 'traffic') throw new Forbidden(OTHER_MASTER);
      return { controller, result: await this.plan.work(unit) };
    } catch (error) {
      if (!isCancelled(error)) return { controller, problem: messageOf(error) };
      this.cancel();
      return undefined;
    }
  }

  private async connect({ controller, port }: Stop, way: Way): Promise<UnitConnection | undefined> {
    const { project, ports } = this.link;
    const subject = project.subject(controller);
    if (!subject.protocol.driver) return undefined;
    const settings = settingsOf(subject.controller, subject.protocol);
    if (way.failures.has(settings.dial)) throw way.failures.get(settings.dial);
    const before = way.visited;
    const sharesLine =
      before?.cable.state === 'open' &&
      !mismatchOf(before.line, settings) &&
      before.condition.address !== (settings.unit ?? 1);
    if (!sharesLine) await this.leave(before);
    try {
      await ports.connect(subject, port, { isVisit: true });
    } catch (error) {
      if (!(error instanceof Forbidden || error instanceof InputError)) way.failures.set(settings.dial, error);
      throw error;
    }
    way.visited = ports.connectionOf(controller) as UnitConnection;
    await this.leave(before);
    return way.visited;
  }

  private async leave(unit: UnitConnection | undefined): Promise<void> {
    if (unit) await this.link.ports.close(unit);
  }
}
