// Plays scripts on the real simulation, and makes one that breaks the rule as short and as plain as it can.
import { splitAddress } from '../../../core/address';
import { MINUTE, SECOND } from '../../../core/time';
import { findPoint } from '../../../project/points';
import type { Project, Rule } from '../../../project/project';
import { playScenario, type Failure } from '../../../sim/scenario';
import { Site } from '../../../sim/site';
import { DWELL } from '../model/field';
import { isFair, shifted, startOf, stepsOf, type Action, type Script } from './script';

/** A script that ends at the moment at which the rule is broken. */
export interface Broken {
  script: Script;
  failure: Failure;
  /** Why the point that was wrong cannot be trusted, if so. */
  unsimulated?: string;
}

/** Tidying stops after this many runs. */
const MOST_TIDYING = 400;
const PLAIN_GAPS = [0, DWELL, 10 * SECOND, 30 * SECOND, MINUTE, 2 * MINUTE];
const FAR = 1_000_000;

export class Trial {
  private readonly project: Project;

  /** `check` is called as a script plays, and may throw to stop it. */
  constructor(
    project: Project,
    rule: Rule,
    private readonly check: () => void,
  ) {
    this.project = Object.freeze({ ...project, rules: [rule] });
  }

  play(script: Script): Broken | undefined {
    if (!isFair(script)) return undefined;
    const scenario = { name: '', ...startOf(script), steps: stepsOf(script) };
    const { failure, unsimulated } = playScenario(this.project, scenario, { onProgress: this.check });
    if (failure?.rule === undefined) return undefined;
    const actions = script.actions.filter(({ time }) => time <= failure.elapsed);
    return {
      script: { ...script, actions, end: failure.elapsed },
      failure,
      unsimulated: unsimulated[failure.address!],
    };
  }

  /** Each is a plainer script than the last, and breaks the rule too. */
  *tidied(first: Broken): Generator<Broken, void> {
    let [best, runs] = [first, 0];
    const attempt = (script: Script): boolean => {
      const end = Math.max(script.end, best.script.end) + 5 * SECOND;
      const broken = runs++ < MOST_TIDYING ? this.play({ ...script, end }) : undefined;
      best = broken ?? best;
      return broken !== undefined;
    };
    const withActions = (change: (actions: Action[]) => Action[]): Script => ({
      ...best.script,
      actions: change(best.script.actions),
    });

    for (let size = 2 ** Math.floor(Math.log2(best.script.actions.length || 1)); size >= 1; size /= 2)
      for (let from = best.script.actions.length - size; from >= 0; from -= size)
        if (attempt(withActions((actions) => actions.toSpliced(from, size)))) yield best;

    for (let place = 0; place < best.script.actions.length; place++) {
      const { actions } = best.script;
      const gap = actions[place]!.time - (actions[place - 1]?.time ?? 0);
      const plainer = [...PLAIN_GAPS.filter((each) => each < gap), Math.ceil(gap / SECOND) * SECOND];
      if (plainer.some((each) => each === gap || attempt(shifted(best.script, place, each - gap)))) yield best;
    }

    for (let place = 0; place < best.script.actions.length; place++) {
      const rounder = this.inPlainNumbers(best.script.actions[place]!);
      if (rounder.some((action) => attempt(withActions((actions) => actions.with(place, action))))) yield best;
    }
  }

  /** An analog action in engineering units, the roundest first. */
  private inPlainNumbers(action: Action): Action[] {
    const { address, how, value } = action;
    if (findPoint(this.project, address)?.point.terminal?.signal !== 'analog') return [];
    const reading = how === 'force' ? Number(value) : this.readingAt(address, Number(value));
    const rounded = [1, 10, 100].flatMap((parts) =>
      [Math.round, Math.ceil, Math.floor].map((round) => round(reading * parts) / parts + 0),
    );
    const plain = [...new Set(rounded)].filter((each) => Math.abs(each) < FAR);
    return plain.map((each) => ({ ...action, how: how === 'force' ? how : 'drive', value: each }));
  }

  /** The reading at which a sensor presents a count. */
  private readingAt(address: string, count: number): number {
    const site = Site.start(this.project, 0);
    const { controller, point } = splitAddress(address);
    const countAt = (reading: number): number => (
      site.device(controller).input(point).measure(reading),
      Number(site.probe(address)())
    );
    const sign = Math.sign(countAt(FAR) - countAt(-FAR));
    const edge = (passed: number): number => {
      let [low, high] = [-FAR, FAR];
      while (high - low > 1e-4) {
        const middle = (low + high) / 2;
        if (sign * (countAt(middle) - count) >= passed) high = middle;
        else low = middle;
      }
      return high;
    };
    const edges = [edge(0), edge(1)].filter((reading) => Math.abs(reading) < FAR - 1);
    return edges.length > 0 ? (edges[0]! + edges.at(-1)!) / 2 : FAR;
  }
}
