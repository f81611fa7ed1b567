import type { Address } from '../../core/address';
import type { Controller } from '../../core/controller';
import type { Device, Network } from '../../core/device';
import { HOUR } from '../../core/time';
import type { Value } from '../../core/value';
import { familyOf } from '../../devices/families';
import type { SitePoint } from '../../project/points';
import { membersOf } from '../../project/project';
import { membersBehind } from '../../project/reach';
import type { Change } from '../../sim/change';
import { Site, type SiteSnapshot } from '../../sim/site';
import { effectOf, joined, type Effect, type Trace } from './trace';

/** In milliseconds. */
export interface Timing {
  /** How long each cause lasts. */
  window: number;
  /** How long the site settles first, and how long it is watched when the cause has gone. */
  watched: number;
}

/** How long to wait for an output that another family's timers may hold. */
const WATCH_ELSEWHERE = HOUR;

/** Tries causes on copies of a settled site, beside one copy that is left alone. */
export class Trials {
  readonly atRest: Trace[];
  watchedElsewhere?: number;
  private readonly settled: SiteSnapshot;
  private readonly alone: Trial;
  /** The stretches of the one left alone that follow `atRest`, as far as they have been needed. */
  private readonly aloneAfterwards: Trace[][] = [];
  /** The controllers that may wait for timers whose lengths are unknown. */
  private readonly unknown: Set<Controller>;

  constructor(
    site: Site,
    private readonly outputs: readonly SitePoint[],
    private readonly timing: Timing,
  ) {
    this.settled = site.snapshot();
    this.alone = new Trial(this.settled, outputs);
    this.atRest = this.alone.watch(timing.window);
    const { project } = site;
    const opaque = (member: Controller): boolean => !familyOf(member).delays && project.controllers.includes(member);
    this.unknown = new Set(project.controllers.filter(({ id }) => membersBehind(project, [id]).some(opaque)));
  }

  effectsOf({ begin, end }: { begin: Change; end: Change }): Record<Address, Effect> {
    const { outputs, timing } = this;
    const trial = new Trial(this.settled, outputs);
    const during = trial.watch(timing.window, begin);
    const [alone, tried] = [[...this.aloneIn(0)], trial.watch(timing.watched, end)];
    const effectAt = (at: number): Effect | undefined =>
      effectOf([this.atRest[at]!, alone[at]!], [during[at]!, tried[at]!]);
    const effects = outputs.map((_, at) => effectAt(at));

    for (let stretch = 1; stretch * timing.watched < WATCH_ELSEWHERE; stretch++) {
      const waiting = [...outputs.keys()].filter(
        (at) => effects[at]?.latches && this.unknown.has(outputs[at]!.controller),
      );
      if (waiting.length === 0) break;
      this.watchedElsewhere = WATCH_ELSEWHERE;
      const [moreAlone, moreTried] = [this.aloneIn(stretch), trial.watch(timing.watched)];
      for (const at of waiting) {
        alone[at] = joined(alone[at]!, moreAlone[at]!);
        tried[at] = joined(tried[at]!, moreTried[at]!);
        effects[at] = effectAt(at);
      }
    }
    return Object.fromEntries(effects.flatMap((effect, at) => (effect ? [[outputs[at]!.address, effect]] : [])));
  }

  private aloneIn(stretch: number): Trace[] {
    return (this.aloneAfterwards[stretch] ??= this.alone.watch(this.timing.watched));
  }
}

interface Watched extends Trace {
  read(): Value;
  on: boolean;
}

/** A copy of the settled site, whose outputs are traced for one stretch of time after another. */
class Trial {
  private readonly site: Site;

  constructor(
    settled: SiteSnapshot,
    private readonly outputs: readonly SitePoint[],
  ) {
    this.site = Site.resume(settled);
  }

  /** Makes the change, and traces each output for this long. */
  watch(length: number, change?: Change): Trace[] {
    const { site } = this;
    const start = site.now;
    const ofDevice = new Map<Device | Network, Watched[]>(
      membersOf(site.project).map(({ id }) => [site.device(id), []]),
    );
    const all = this.outputs.map(({ address, controller }) => {
      const read = site.probe(address);
      const on = read() !== 0;
      const watched: Watched = { read, on, initial: on, changes: [], length };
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
    site.advance(start + length, (ran) => {
      // A device's event changes only its own outputs, but a network's may change any.
      look(ofDevice.get(ran) ?? all);
      return false;
    });
    return all;
  }
}
