import { produce } from 'immer';
import { POWER, splitAddress, type Address } from '../core/address';
import { InputError } from '../core/errors';
import { parseDuration } from '../core/time';
import type { GivenValue } from '../core/value';
import { configure } from './configure';
import type { Project, Scenario, Step } from './project';

interface SetUp {
  /** The project with the scenario's settings in it. */
  project: Project;
  /** What is not a setting: field inputs and power, to write before power-up. */
  writes: [Address, GivenValue][];
  problems: { address: Address; message: string }[];
}

export function applySetup(base: Project, { setup = {} }: Scenario): SetUp {
  const writes: SetUp['writes'] = [];
  const problems: SetUp['problems'] = [];
  const project = produce(base, (draft) => {
    for (const [address, value] of Object.entries(setup))
      try {
        if (splitAddress(address).point === POWER || !configure(draft, address, value)) writes.push([address, value]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.push({ address, message: error.message });
      }
  });
  return { project, writes, problems };
}

/** The most simulated time that a step can take. */
export function durationOf(step: Step): number {
  return parseDuration(step.wait ?? step.within ?? step.for ?? '0s');
}

export function lengthOf(scenario: Scenario): number {
  return scenario.steps.reduce((total, step) => total + durationOf(step), 0);
}
