// Judges a rule over every run. See docs/reference/rules.md, and docs/fidelity/proofs.md for how it is checked.
import { splitAddress } from '../../core/address';
import { InputError } from '../../core/errors';
import { DEFAULT_START, formatDuration, parseLocalTime, SECOND } from '../../core/time';
import { doubtAbout, impossibleIn } from '../../project/check/member';
import type { Project, Rule, Scenario } from '../../project/project';
import { partBehind } from '../../project/reach';
import { checksOf, compileRule, type CompiledRule } from '../../project/rules';
import { addressesIn } from '../../sim/rule-watcher';
import { Budget, OutOfTime } from './budget';
import { scriptsOf } from './counterexample/from-trace';
import type { Script } from './counterexample/script';
import { SeededRandom } from './counterexample/seeded-random';
import { Trial, type Broken } from './counterexample/trial';
import { randomScripts } from './counterexample/wander';
import { Model, type Goals } from './model/model';
import { extentsOf, programsIn } from './search/extents';
import { firstFocus, seedsOf } from './search/first-focus';
import type { Focus } from './search/focus';
import { calmMoves, coneOf, settled } from './search/paces';
import { candidates, likelyTrace, type Search } from './search/search';
import { Settling } from './search/settle';
import { assumptionsOf, counterexampleOf, neverApplies, whyOpaque, whyUnconfirmed } from './words';

export type Verdict = { rule: string } & (
  | { kind: 'holds'; assumptions: string[]; warnings: string[] }
  /** The scenario fails on the simulation. */
  | { kind: 'broken'; story: string; scenario: Scenario }
  | { kind: 'undecided'; reason: string }
);

export interface ProofOptions {
  /** A wall clock, in milliseconds. */
  now(): number;
  /** For each rule, in milliseconds. */
  timeLimit?: number;
  /** From 0 to 1, now and then. */
  onProgress?(fraction: number): void;
}

export const TIME_LIMIT = 30 * SECOND;

/** How many timings of a trace are played: while the search may yet rule it out, and when it cannot. */
const [FEW_TRIES, MANY_TRIES] = [3, 150];
const RANDOM_TRIES = 300;
/** A counterexample that was found at the last moment is tidied all the same. */
const TIDYING = 3 * SECOND;

export function prove(project: Project, rule: Rule, options: ProofOptions): Verdict {
  try {
    return new Proof(project, rule, options).verdict();
  } catch (error) {
    if (error instanceof InputError) return { rule: rule.name, kind: 'undecided', reason: error.message };
    throw error;
  }
}

class Proof {
  private readonly compiled: CompiledRule;
  /** Only what can act on the rule's points. */
  private readonly project: Project;
  private readonly model: Model;
  private readonly budget: Budget;
  private readonly trial: Trial;
  private readonly random = new SeededRandom();
  private readonly start: number;
  /** What the conditions so far have all needed, which the next will probably need too. */
  private common?: Focus;
  /** A condition has been proved by settling, though only with more time. So the next gets that time at once. */
  private settlesLate = false;
  private doubt?: string;
  /** A better reason than the time, should that run out. */
  private suspicion?: string;

  constructor(
    whole: Project,
    private readonly rule: Rule,
    private readonly options: ProofOptions,
  ) {
    this.budget = new Budget(options.now, options.timeLimit ?? TIME_LIMIT);
    this.compiled = compileRule(whole, rule);
    this.project = partBehind(whole, addressesIn([this.compiled]));
    const impossible = this.project.controllers.map(impossibleIn).find(Boolean);
    if (impossible) throw new InputError(impossible);
    this.model = new Model(this.project, this.compiled);
    this.trial = new Trial(this.project, rule, () => this.budget.check());
    this.start = parseLocalTime(whole.start ?? DEFAULT_START);
  }

  verdict(): Verdict {
    const { model, compiled } = this;
    const rule = this.rule.name;
    const broken = this.within(0.85, () => this.searchAll()) ?? (this.doubt ? this.wander(1) : undefined);
    if (broken) return { rule, kind: 'broken', ...counterexampleOf(this.project, this.rule, this.tidy(broken)) };
    const leftOut = checksOf({ ...compiled, unless: [] }).find(({ address }) => {
      const { controller, point } = splitAddress(address);
      return compiled.faults && model.leavesOut(controller, point);
    });
    if (leftOut) this.doubt ??= `A proof does not cover the loss of ${leftOut.point.name}. Test that with a scenario.`;
    if (this.doubt) return { rule, kind: 'undecided', reason: this.doubt };
    const warnings = [...this.project.controllers.flatMap((one) => doubtAbout(one) ?? []), ...this.warnings()];
    return { rule, kind: 'holds', assumptions: assumptionsOf(this.project, compiled, model), warnings };
  }

  /** A condition that is hard must not keep the others from their turn. */
  private searchAll(): Broken | undefined {
    const { goals } = this.model;
    for (const [place, each] of goals.entries()) {
      this.options.onProgress?.(place / goals.length);
      const broken = this.within(place === goals.length - 1 ? 1 : 0.6, () => this.search(each));
      if (broken) return broken;
    }
    return undefined;
  }

  /**
   * Settling proves most rules quickly, and a search with traces decides the rest. Which will do is not known, so they
   * take turns. Only all runs can prove a rule. But a counterexample is best a calm one, which is easy to follow.
   */
  private search(goals: Goals): Broken | undefined {
    const { budget, model } = this;
    const all = this.searchFor(goals, goals.broken);
    const { machine, cone, goal, focus } = all;
    const extents = extentsOf(model, cone, goals.window);
    let settling: Settling | undefined;
    /** An extent that has shown nothing is not tried again. */
    const settles = (spared: number): boolean => {
      for (; extents.length > spared; extents.shift()) {
        if ((settling ??= new Settling(all, extents[0]!)).proves()) return true;
        settling = undefined;
      }
      return false;
    };
    const remember = (): undefined => {
      const own = seedsOf(model, goals.window);
      this.common = focus.within(new Set([...(this.common ?? focus).groups].filter((group) => !own.has(group))));
    };

    const spared = this.settlesLate || extents.length === 1 ? 0 : 1;
    if (budget.spending(this.settlesLate ? 0.6 : 0.15, () => settles(spared))) return undefined;
    if (budget.spending(0.15, () => !likelyTrace(all))) return remember();

    const calm = { ...all, moves: calmMoves(machine, cone) };
    const atRest = { ...calm, goal: { ...goal, guards: [...goal.guards, ...settled(cone)] } };
    const plain = budget.spending(0.25, () => this.confirm(atRest));
    if (typeof plain === 'object') return plain;
    this.suspicion ??= whyOpaque(focus.groups);
    const lucky = plain === 'unreachable' ? undefined : this.wander(0.1);
    if (lucky) return lucky;

    let found = budget.spending(0.2, () => this.confirm(all));
    if (!found && budget.spending(0.6, () => settles(0))) {
      this.settlesLate = true;
      return undefined;
    }
    found ??= this.confirm(all);
    if (found !== 'unconfirmed') return found === 'unreachable' ? remember() : found;
    this.doubt ??= whyUnconfirmed(model, cone);
    const passing = plain === 'unreachable' ? budget.spending(0.5, () => this.confirm(calm)) : undefined;
    return typeof passing === 'object' ? passing : undefined;
  }

  private searchFor(goals: Goals, goal: Search['goal']): Search {
    const { model, budget } = this;
    const cone = coneOf(model.machine, goal);
    const focus = firstFocus(model, cone, goal, goals.window, this.common);
    return { machine: model.machine, cone, moves: cone.moves, goal, focus, check: () => budget.check() };
  }

  private confirm(search: Search): Broken | 'unreachable' | 'unconfirmed' {
    for (const candidate of candidates(search)) {
      const scripts = scriptsOf(this.model, search.cone, candidate, this.start, this.random);
      const broken = this.firstToBreak(scripts, candidate.isFinal ? MANY_TRIES : FEW_TRIES);
      if (broken || candidate.isFinal) return broken ?? 'unconfirmed';
    }
    return 'unreachable';
  }

  private wander(share: number): Broken | undefined {
    const scripts = randomScripts(this.model, this.compiled, this.start, this.random);
    return this.budget.spending(share, () => this.firstToBreak(scripts, RANDOM_TRIES));
  }

  private firstToBreak(scripts: Iterable<Script>, tries: number): Broken | undefined {
    let left = tries;
    for (const script of scripts) {
      const broken = this.trial.play(script);
      if (broken || --left === 0) return broken;
    }
    return undefined;
  }

  private tidy(broken: Broken): Broken {
    let best = broken;
    this.budget.afresh(TIDYING, () => {
      for (best of this.trial.tidied(broken));
    });
    return best;
  }

  private warnings(): string[] {
    const { goals } = this.model;
    const isOutOfReach = (search: Search): boolean =>
      candidates(search).next().done === true || new Settling(search, programsIn(this.model, search.cone)).proves();
    const isNever = (each: Goals, goal: Search['goal']): boolean =>
      this.budget.spending(0.1 / goals.length, () => isOutOfReach(this.searchFor(each, goal))) ?? false;
    this.common = undefined;
    return goals.flatMap((each, place) =>
      isNever(each, each.applies) ? neverApplies(this.project, this.compiled, place, isNever(each, each.holds)) : [],
    );
  }

  /** Notes why the work did not finish, if it did not. */
  private within<T>(share: number, work: () => T): T | undefined {
    const limit = formatDuration(this.options.timeLimit ?? TIME_LIMIT);
    return this.budget.spending(share, work, (error) => {
      this.doubt ??= this.suspicion;
      this.doubt ??=
        error instanceof OutOfTime
          ? `It was not decided within ${limit}. Allow more time, or split the rule into smaller ones.`
          : 'The part of the program that it depends on is too large to search. Split the rule into smaller ones.';
    });
  }
}
