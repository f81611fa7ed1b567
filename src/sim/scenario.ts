import type { Address } from '../core/address';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { DEFAULT_START, formatDuration, formatLocalTime, parseLocalTime, type LocalTime } from '../core/time';
import type { Value } from '../core/value';
import { inScenario } from '../project/addresses';
import { impossibleIn } from '../project/check/member';
import { EXPECTS_NO_POINT, EXPECTS_NOTHING, expectsSomething, hasExpectation } from '../project/check/scenario';
import { matcher } from '../project/expectation';
import { requirePoint } from '../project/points';
import type { Expected, Project, Scenario, Step } from '../project/project';
import { membersBehind } from '../project/reach';
import { compileRule } from '../project/rules';
import { applySetup, durationOf, lengthOf } from '../project/setup';
import { strayInScenario, strayInStep, type StrayField } from '../project/stray-fields';
import type { Change } from './change';
import { RuleWatcher } from './rule-watcher';
import { Site, type Observer } from './site';
import { SteppedSettings } from './stepped-settings';

export interface Failure {
  /** Counted from 1. Step 0 is the setup, or the scenario as a whole. */
  step: number;
  /** Since power-up. */
  elapsed: number;
  clock: LocalTime;
  /** The rule that was broken, where it was no step's own check that failed. */
  rule?: string;
  address?: Address;
  expected?: Expected;
  found?: Value;
  /** All of the above, in one line. */
  message: string;
}

export interface ScenarioResult {
  name: string;
  failure?: Failure;
  /** For each checked point that depends on something that is not simulated, why. */
  unsimulated: Record<Address, string>;
}

/** What a scenario is played on: a bare site, or a run that can be rewound afterwards. */
interface Stage {
  readonly site: Site;
  apply(change: Change): unknown;
  advance(until: number, observe?: Observer): boolean;
}

interface PlayOptions {
  /** The only rule to judge, by name, so that no other ends its counterexample early. */
  rule?: string;
  /** The points that a pass would rest on, though no step checks them. */
  restsOn?: readonly Address[];
  stage?: (site: Site) => Stage;
  /** From 0 to 1, now and then. */
  onProgress?: (fraction: number) => void;
}

/** What a step found wrong. */
type Miss = Pick<Failure, 'rule' | 'address' | 'expected' | 'found' | 'message'>;

const PROGRESS_REPORTS = 50;

/** Plays a scenario and gives its verdict. One that checks nothing, not even a rule, does not pass. */
export function runScenario(project: Project, scenario: Scenario, options: PlayOptions = {}): ScenarioResult {
  const rules = scenario.steps.some(hasExpectation) ? [] : (project.rules ?? []);
  const restsOn = rules.flatMap(({ expect }) => Object.keys(expect));
  const result = playScenario(project, scenario, { ...options, restsOn });
  if (result.failure || expectsSomething(project, scenario)) return result;
  const clock = parseLocalTime(scenario.start ?? DEFAULT_START);
  return { ...result, failure: { step: 0, elapsed: 0, clock, message: EXPECTS_NOTHING } };
}

/** Plays a scenario, or the first part of one, alone on a fresh copy of the whole site, up to its first failure. */
export function playScenario(project: Project, scenario: Scenario, options: PlayOptions = {}): ScenarioResult {
  const result: ScenarioResult = { name: scenario.name, unsimulated: {} };
  const start = parseLocalTime(scenario.start ?? DEFAULT_START);
  let stage: Stage | undefined;
  let step = 0;
  let miss: Miss | undefined;
  try {
    const site = setUp(project, scenario, start, options);
    stage = options.stage?.(site) ?? {
      site,
      apply: (change) => site.apply(change),
      advance: (...to) => site.advance(...to),
    };
    const player = new Player(stage, lengthOf(scenario), result, options);
    while (!miss && step < scenario.steps.length) miss = player.play(scenario.steps[step++]!);
    miss ??= player.judgeRules();
    if (!miss) for (const address of options.restsOn ?? []) player.noteDoubt(address);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    miss = { message: error.message };
  }
  if (!miss) return result;
  const [elapsed, clock] = [stage?.site.now ?? 0, stage?.site.clock ?? start];
  const message = `${step ? `step ${step}` : 'setup'}, at ${formatLocalTime(clock)} (${elapsed / 1000} s in): ${miss.message}`;
  return { ...result, failure: { ...miss, step, elapsed, clock, message } };
}

function setUp(base: Project, scenario: Scenario, start: LocalTime, { restsOn = [] }: PlayOptions): Site {
  if (lengthOf(scenario) > LIMITS.scenarioDuration)
    throw new InputError(`it is longer than the limit of ${formatDuration(LIMITS.scenarioDuration)}`);
  refuseMisspelt(strayInScenario(scenario));
  const { project, writes, problems } = applySetup(base, scenario);
  if (problems[0]) throw new InputError(`${problems[0].address}: ${problems[0].message}`);
  const named = [...inScenario(scenario).map(({ address }) => address), ...restsOn];
  for (const member of membersBehind(project, named)) {
    const impossible = impossibleIn(member);
    if (impossible) throw new InputError(impossible);
  }
  return Site.start(project, start, writes);
}

function refuseMisspelt(fields: readonly StrayField[]): void {
  const misspelt = fields.find(({ matters }) => matters);
  if (misspelt) throw new InputError(misspelt.message);
}

function changesOf({
  set = {},
  drive = {},
  force = {},
  release = [],
  fault = {},
}: Step): Extract<Change, { address: Address }>[] {
  return [
    ...Object.entries(set).map(([address, value]) => ({ kind: 'write', address, value }) as const),
    ...Object.entries(drive).map(([address, value]) => ({ kind: 'drive', address, value }) as const),
    ...Object.entries(force).map(([address, value]) => ({ kind: 'force', address, value }) as const),
    ...release.map((address) => ({ kind: 'release', address }) as const),
    ...Object.entries(fault).map(([address, fault]) => ({ kind: 'fault', address, fault }) as const),
  ];
}

class Player {
  private readonly watcher?: RuleWatcher;
  private readonly settings = new SteppedSettings();

  constructor(
    private readonly stage: Stage,
    private readonly length: number,
    private readonly result: ScenarioResult,
    private readonly options: PlayOptions,
  ) {
    const { project } = stage.site;
    const judged = (project.rules ?? []).filter(({ name }) => name === (options.rule ?? name));
    const rules = judged.map((rule) => at(`rule "${rule.name}"`, () => compileRule(project, rule)));
    if (rules.length > 0) this.watcher = new RuleWatcher(rules, (address) => stage.site.probe(address));
  }

  play(step: Step): Miss | undefined {
    refuseMisspelt(strayInStep(step));
    if (step.expect && !hasExpectation(step)) throw new InputError(EXPECTS_NO_POINT);
    const changes = changesOf(step);
    for (const change of changes) at(change.address, () => this.stage.apply(change));
    this.settings.take(this.stage.site, changes);
    this.watcher?.see(this.stage.site.now);
    if (step.expect) return this.expect(step, step.expect);
    return step.wait ? this.advance(durationOf(step)) : undefined;
  }

  /** By the site as it is at this moment. Steps that take no time are not judged between them. */
  judgeRules(): Miss | undefined {
    const { site } = this.stage;
    this.watcher?.see(site.now);
    const [breach] = this.watcher?.judge(site.now) ?? [];
    if (!breach) return undefined;
    const { rule, address, expected, found } = breach;
    this.noteDoubt(address);
    const wrong = `${address}: expected ${JSON.stringify(expected)}, found ${JSON.stringify(found)}`;
    return { rule, address, expected, found, message: `rule "${rule}" is broken: ${wrong}` };
  }

  /** For a point that the verdict rests on. */
  noteDoubt(address: Address): void {
    const { site } = this.stage;
    const doubt = site.sampler(address)().unsimulated ?? this.settings.doubtAt(site.project, address);
    if (doubt) this.result.unsimulated[address] = doubt;
  }

  private expect(step: Step, expectations: Record<Address, Expected>): Miss | undefined {
    const { site } = this.stage;
    const checks = Object.entries(expectations).map(([address, expected]) =>
      at(address, () => {
        this.noteDoubt(address);
        return {
          address,
          expected,
          read: site.probe(address),
          holds: matcher(requirePoint(site.project, address).point, expected),
        };
      }),
    );
    let unmet: (typeof checks)[number] | undefined;
    let found: Value = 0;
    const allHold = (): boolean => {
      for (unmet of checks) if (!unmet.holds((found = unmet.read()))) return false;
      unmet = undefined;
      return true;
    };
    const decided = step.within ? allHold : () => !allHold();
    const broken = !decided() && (step.within ?? step.for) ? this.advance(durationOf(step), decided) : undefined;
    if (broken || !unmet) return broken;
    const { address, expected } = unmet;
    const how = step.within ? ` within ${step.within}` : step.for ? ` for ${step.for}` : '';
    return {
      address,
      expected,
      found,
      message: `${address}: expected ${JSON.stringify(expected)}${how}, found ${JSON.stringify(found)}`,
    };
  }

  /** It stops at the moment at which a rule is broken, and gives that. */
  private advance(duration: number, observe?: Observer): Miss | undefined {
    const { stage, watcher } = this;
    const { site } = stage;
    const end = site.now + duration;
    const stride = Math.ceil(this.length / PROGRESS_REPORTS);
    const watching = (): boolean => {
      watcher?.see(site.now);
      return observe?.() ?? false;
    };
    do {
      const report = Math.min(end, site.now + stride);
      do {
        const next = watcher ? Math.max(Math.min(report, site.nextDue, watcher.due), site.now) : report;
        const stopped = stage.advance(next, watcher ? watching : observe);
        const broken = this.judgeRules();
        if (broken || stopped) return broken;
      } while (site.now < report);
      this.options.onProgress?.(this.length ? site.now / this.length : 1);
    } while (site.now < end);
    return undefined;
  }
}

/** Adds the place to what goes wrong there. */
function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError && !error.message.includes(place)
      ? new InputError(`${place}: ${error.message}`)
      : error;
  }
}
