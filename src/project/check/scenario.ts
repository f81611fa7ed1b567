import { splitAddress, type Address } from '../../core/address';
import type { Finding, JsonPath } from '../../core/finding';
import { formatWithUnits } from '../../core/format';
import { LIMITS } from '../../core/limits';
import { limitPassed } from '../../core/number-format';
import { formatDuration } from '../../core/time';
import { rangeWarning } from '../expectation';
import { findPoint } from '../points';
import { findMember, type Project, type Scenario, type Step } from '../project';
import { applySetup, lengthOf } from '../setup';
import { strayInFault, strayInScenario, strayInStep, type StrayField } from '../stray-fields';
import { checkScenarioAddresses } from './dangling';
import { checkMember } from './member';
import { checkWires } from './wires';

export const EXPECTS_NOTHING = 'it expects nothing, so it cannot pass';
export const EXPECTS_NO_POINT = '"expect" names no point, so it checks nothing';

const error = (path: JsonPath, message: string): Finding => ({ severity: 'error', message, path });
const warning = (path: JsonPath, message: string): Finding => ({ severity: 'warning', message, path });

export function hasExpectation({ expect = {} }: Step): boolean {
  return Object.keys(expect).length > 0;
}

/** The project's rules are checked in every scenario, but nothing has run until time passes. */
export function expectsSomething({ rules = [] }: Project, scenario: Scenario): boolean {
  return scenario.steps.some(hasExpectation) || (rules.length > 0 && lengthOf(scenario) > 0);
}

/** All that can be told without playing it, with paths from the scenario. */
export function checkScenario(base: Project, scenario: Scenario): Finding[] {
  const { project, problems } = applySetup(base, scenario);
  const refused = problems.map(({ address }) => address);
  return [
    ...problems.map(({ address, message }) => error(['setup', address], `${address}: ${message}`)),
    ...checkSetUpSite(base, project, scenario),
    ...checkScenarioAddresses(base, project, scenario, refused),
    ...checkDrifts(project, scenario),
    ...checkSets(project, scenario),
    ...checkRanges(project, scenario),
    ...checkLength(project, scenario),
    ...checkFields(project, scenario),
  ];
}

/** The problems that the setup brings in. One that a real unit could hold may be what the scenario is about. */
function checkSetUpSite(base: Project, project: Project, { setup = {} }: Scenario): Finding[] {
  if (project === base) return [];
  const ids = new Set(Object.keys(setup).map((address) => splitAddress(address).controller));
  const findingsIn = (site: Project): Finding[] => {
    const wires = site.wires?.filter(({ from, to }) => [from, to].some((end) => ids.has(splitAddress(end).controller)));
    const members = [...ids].flatMap((id) => findMember(site, id) ?? []);
    return [...members.flatMap((member) => checkMember(site, member)), ...checkWires(site, wires)];
  };
  const sentence = ({ controller, message }: Finding): string => (controller ? `${controller}: ${message}` : message);
  const after = findingsIn(project);
  const before = new Set(after.length > 0 ? findingsIn(base).map(sentence) : []);
  return after
    .filter((finding) => !before.has(sentence(finding)))
    .map((finding) => (finding.impossible ? error : warning)(['setup'], `with its setup, ${sentence(finding)}`));
}

/** A step writes to a running controller, which takes whatever its words can hold. */
function checkSets(project: Project, { steps }: Scenario): Finding[] {
  return steps.flatMap(({ set = {} }, index) =>
    Object.entries(set).flatMap(([address, given]) => {
      const point = findPoint(project, address)?.point;
      if (point?.role !== 'setting' || point.format.kind !== 'number' || typeof given !== 'number') return [];
      const limit = point.format.named?.some(({ value }) => value === given)
        ? undefined
        : limitPassed(given, point.format);
      const message = `step ${index + 1} sets ${address} to ${formatWithUnits(given, point.format)}, past the limit of ${limit}`;
      return limit ? warning(['steps', index, 'set', address], message) : [];
    }),
  );
}

function checkRanges(project: Project, { steps }: Scenario): Finding[] {
  return steps.flatMap(({ expect = {} }, index) =>
    Object.entries(expect).flatMap(([address, expected]) => {
      const message = rangeWarning(findPoint(project, address), expected);
      return message ? warning(['steps', index, 'expect', address], `step ${index + 1}: ${message}`) : [];
    }),
  );
}

/** A drift needs something to drift from. */
function checkDrifts(project: Project, { steps }: Scenario): Finding[] {
  const analogInto = (input: Address | undefined): boolean =>
    (project.wires ?? []).some(
      ({ from, to }) =>
        findPoint(project, to)?.address === input && findPoint(project, from)?.point.terminal?.signal === 'analog',
    );
  return steps.flatMap(({ fault = {} }, index) =>
    Object.entries(fault).flatMap(([address, kind]) => {
      const input = typeof kind === 'object' ? findPoint(project, address)?.address : undefined;
      if (!input || analogInto(input)) return [];
      return error(['steps', index, 'fault', address], `${address} has no analog wire to drift from`);
    }),
  );
}

function checkLength(project: Project, scenario: Scenario): Finding[] {
  const length = lengthOf(scenario);
  if (length > LIMITS.scenarioDuration)
    return [error(['steps'], `it is longer than the limit of ${formatDuration(LIMITS.scenarioDuration)}`)];
  if (length > 0) return [];
  const output = scenario.steps
    .flatMap(({ expect = {} }) => Object.keys(expect))
    .find((address) => findPoint(project, address)?.point.terminal?.direction === 'output');
  const message = `no time passes in it, so ${output} is checked before any scan: add a wait, or "within"`;
  return output ? [warning(['steps'], message)] : [];
}

function checkFields(project: Project, scenario: Scenario): Finding[] {
  const stray = ({ name, message }: StrayField): Finding => warning([name], message);
  const inSteps = scenario.steps.flatMap((step, index) => {
    const empty = step.expect && !hasExpectation(step) ? [warning(['expect'], EXPECTS_NO_POINT)] : [];
    const inFaults = Object.entries(step.fault ?? {}).flatMap(([address, fault]) =>
      strayInFault(fault).map(({ name, message }) => warning(['fault', address, name], message)),
    );
    return [...strayInStep(step).map(stray), ...inFaults, ...empty].map(({ path = [], message }) =>
      warning(['steps', index, ...path], `step ${index + 1}: ${message}`),
    );
  });
  const isChecked = expectsSomething(project, scenario) || scenario.steps.some(({ expect }) => expect);
  const unchecked = isChecked ? [] : [warning(['steps'], EXPECTS_NOTHING)];
  return [...strayInScenario(scenario).map(stray), ...inSteps, ...unchecked];
}
