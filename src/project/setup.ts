import { produce } from 'immer';
import { POWER, splitAddress, type Address } from '../core/address';
import { InputError } from '../core/errors';
import { parseDuration } from '../core/time';
import type { GivenValue } from '../core/value';
import { familyOf } from '../devices/families';
import { configure } from './configure';
import { findPoint } from './points';
import type { Project, Scenario, Step } from './project';

interface SetUp {
  /** The project with the scenario's settings in it. */
  project: Project;
  /** What is not a setting: field inputs and power, to write before power-up. */
  writes: [Address, GivenValue][];
  problems: { address: Address; message: string }[];
}

/** Each wrong address costs a search of the whole controller, and the first one already fails the scenario. */
const MOST_PROBLEMS = 20;

export function applySetup(base: Project, { setup = {} }: Scenario): SetUp {
  const writes: SetUp['writes'] = [];
  const problems: SetUp['problems'] = [];
  const project = produce(base, (draft) => {
    for (const [address, value] of Object.entries(setup))
      try {
        const stored = splitAddress(address).point !== POWER && configure(draft, unnamed(base, address), value);
        if (!stored) writes.push([address, value]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (problems.push({ address, message: error.message }) === MOST_PROBLEMS) return;
      }
  });
  return { project, writes, problems };
}

/**
 * The address for a point that is given by its name. The base is asked, as a draft has no index of names. Any other
 * spelling stays, since what it means can depend on the settings before it.
 */
function unnamed(base: Project, address: Address): Address {
  const found = findPoint(base, address);
  return found && !familyOf(found.controller).point(found.controller, splitAddress(address).point)
    ? found.address
    : address;
}

/** The most simulated time that a step can take. */
export function durationOf(step: Step): number {
  return parseDuration(step.wait ?? step.within ?? step.for ?? '0s');
}

export function lengthOf(scenario: Scenario): number {
  return scenario.steps.reduce((total, step) => total + durationOf(step), 0);
}
