// Addresses that lead nowhere, or to a place where nothing is any more.
import { splitAddress, type Address } from '../../core/address';
import { InputError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { HOLDERS, inScenario, type Mention } from '../addresses';
import { disuseOf, uselessAt } from '../disuse';
import { findPoint, requirePoint } from '../points';
import type { Project, Scenario } from '../project';
import { applySetup } from '../setup';

const DISUSE_WORDS = { empty: 'is not in use', disabled: 'is not enabled' };

interface Dangling {
  message: string;
  /** There is no such point at all. */
  missing: boolean;
}

export function danglingAt(project: Project, address: Address): Dangling | undefined {
  try {
    const useless = uselessAt(project, requirePoint(project, address));
    return useless && { message: `${address} ${DISUSE_WORDS[useless]}`, missing: false };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { message: error.message, missing: true };
  }
}

/** Of every holder but the scenarios, which may build what they name. */
export function checkAddresses(project: Project): Finding[] {
  return HOLDERS.filter(({ field }) => field !== 'scenarios').flatMap(({ mentions, severity }) =>
    mentions(project).flatMap(({ address, path, holder }): Finding[] => {
      const dangling = danglingAt(project, address);
      if (!dangling) return [];
      return [{ severity: dangling.missing ? severity : 'warning', message: `${holder}: ${dangling.message}`, path }];
    }),
  );
}

/** `setUp` is the project with the scenario's setup. What that refused is in `refused`, and is not reported again. */
export function checkScenarioAddresses(
  base: Project,
  setUp: Project,
  scenario: Scenario,
  refused: readonly Address[],
): Finding[] {
  const mentions = inScenario(scenario).filter(
    ({ address, path }) => path[0] !== 'setup' || !refused.includes(address),
  );
  const missing = new Map<string, Finding>();
  const idle: Mention[] = [];
  for (const mention of firstOfEach(mentions)) {
    const { address, path } = mention;
    const { message = '', missing: nowhere } = danglingAt(setUp, address) ?? {};
    // A missing controller is said once, and not for each of its points.
    if (nowhere && !missing.has(message)) missing.set(message, { severity: 'error', message, path });
    else if (isIdle(setUp, address) && danglingAt(base, address)) idle.push(mention);
  }
  const withSteps = idle.length > 0 ? afterSets(setUp, scenario, idle) : setUp;
  const unused = idle
    .filter(({ address }) => isIdle(withSteps, address))
    .map(({ address, path }): Finding => ({ severity: 'warning', message: `${address} is not in use`, path }));
  return [...missing.values(), ...unused];
}

function isIdle(project: Project, address: Address): boolean {
  const found = findPoint(project, address);
  return found !== undefined && disuseOf(project, found) !== undefined;
}

/** A step can switch a block on. Each setting has the first value that a step gives it. */
function afterSets(setUp: Project, scenario: Scenario, idle: readonly Mention[]): Project {
  const ids = new Set(idle.map(({ address }) => splitAddress(address).controller));
  const sets = scenario.steps.flatMap(({ set = {} }) => Object.entries(set));
  const setup = Object.fromEntries(sets.filter(([address]) => ids.has(splitAddress(address).controller)).reverse());
  return applySetup(setUp, { ...scenario, setup }).project;
}

function firstOfEach(mentions: readonly Mention[]): Mention[] {
  const seen = new Set<Address>();
  return mentions.filter(({ address }) => !seen.has(address) && seen.add(address));
}
