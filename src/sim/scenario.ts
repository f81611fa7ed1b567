import type { Address } from '../core/address';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { DEFAULT_START, formatDuration, formatLocalTime, parseLocalTime, type LocalTime } from '../core/time';
import type { Value } from '../core/value';
import { inScenario } from '../project/addresses';
import { impossibleIn } from '../project/check-member';
import { EXPECTS_NO_POINT, EXPECTS_NOTHING, expectsSomething, hasExpectation } from '../project/check-scenario';
import { requirePoint } from '../project/points';
import type { Expected, Project, Scenario, Step } from '../project/project';
import { membersBehind } from '../project/reach';
import { applySetup, durationOf, lengthOf } from '../project/setup';
import { strayInScenario, strayInStep, type StrayField } from '../project/stray-fields';
import type { Change } from './change';
import { matcher } from './expectation';
import { Site, type Observer } from './site';

export interface Failure {
  /** Counted from 1. Step 0 is the setup, or the scenario as a whole. */
  step: number;
  /** Since power-up. */
  elapsed: number;
  clock: LocalTime;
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
  stage?: (site: Site) => Stage;
  /** From 0 to 1, now and then. */
  onProgress?: (fraction: number) => void;
}

/** What a step found wrong. */
type Miss = Pick<Failure, 'address' | 'expected' | 'found' | 'message'>;

const PROGRESS_REPORTS = 50;

/** Plays a scenario and gives its verdict. One that checks nothing does not pass. */
export function runScenario(project: Project, scenario: Scenario, options: PlayOptions = {}): ScenarioResult {
  const result = playScenario(project, scenario, options);
  if (result.failure || expectsSomething(scenario)) return result;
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
    const site = setUp(project, scenario, start);
    stage = options.stage?.(site) ?? {
      site,
      apply: (change) => site.apply(change),
      advance: (...to) => site.advance(...to),
    };
    const player = new Player(stage, lengthOf(scenario), result, options.onProgress);
    while (!miss && step < scenario.steps.length) miss = player.play(scenario.steps[step++]!);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    miss = { message: error.message };
  }
  if (!miss) return result;
  const [elapsed, clock] = [stage?.site.now ?? 0, stage?.site.clock ?? start];
  const message = `${step ? `step ${step}` : 'setup'}, at ${formatLocalTime(clock)} (${elapsed / 1000} s in): ${miss.message}`;
  return { ...result, failure: { ...miss, step, elapsed, clock, message } };
}

function setUp(base: Project, scenario: Scenario, start: LocalTime): Site {
  if (lengthOf(scenario) > LIMITS.scenarioDuration)
    throw new InputError(`it is longer than the limit of ${formatDuration(LIMITS.scenarioDuration)}`);
  refuseMisspelt(strayInScenario(scenario));
  const { project, writes, problems } = applySetup(base, scenario);
  if (problems[0]) throw new InputError(`${problems[0].address}: ${problems[0].message}`);
  const named = inScenario(scenario).map(({ address }) => address);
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
  constructor(
    private readonly stage: Stage,
    private readonly length: number,
    private readonly result: ScenarioResult,
    private readonly onProgress?: (fraction: number) => void,
  ) {}

  play(step: Step): Miss | undefined {
    refuseMisspelt(strayInStep(step));
    if (step.expect && !hasExpectation(step)) throw new InputError(EXPECTS_NO_POINT);
    for (const change of changesOf(step)) at(change.address, () => this.stage.apply(change));
    if (step.expect) return this.expect(step, step.expect);
    if (step.wait) this.advance(durationOf(step));
    return undefined;
  }

  private expect(step: Step, expectations: Record<Address, Expected>): Miss | undefined {
    const { site } = this.stage;
    const checks = Object.entries(expectations).map(([address, expected]) =>
      at(address, () => {
        const { unsimulated } = site.sampler(address)();
        if (unsimulated) this.result.unsimulated[address] = unsimulated;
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
    if (!decided() && (step.within ?? step.for)) this.advance(durationOf(step), decided);
    if (!unmet) return undefined;
    const { address, expected } = unmet;
    const how = step.within ? ` within ${step.within}` : step.for ? ` for ${step.for}` : '';
    return {
      address,
      expected,
      found,
      message: `${address}: expected ${JSON.stringify(expected)}${how}, found ${JSON.stringify(found)}`,
    };
  }

  private advance(duration: number, observe?: Observer): void {
    const { stage } = this;
    const end = stage.site.now + duration;
    const stride = Math.ceil(this.length / PROGRESS_REPORTS);
    do {
      if (stage.advance(Math.min(end, stage.site.now + stride), observe)) return;
      this.onProgress?.(this.length ? stage.site.now / this.length : 1);
    } while (stage.site.now < end);
  }
}

/** Adds the address to what goes wrong there. */
function at<T>(address: Address, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError && !error.message.includes(address)
      ? new InputError(`${address}: ${error.message}`)
      : error;
  }
}
