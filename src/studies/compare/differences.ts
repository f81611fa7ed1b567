import type { Address } from '../../core/address';
import { DEFAULT_START } from '../../core/time';
import { align } from '../../project/compare/align';
import { compareProjects, type Difference } from '../../project/compare/compare';
import { pairLists } from '../../project/compare/pair-lists';
import { findMember, type CheckoutEntry, type Project, type Scenario } from '../../project/project';
import { applySetup } from '../../project/setup';
import { nameOf, sourceNames } from '../names';
import { describeRule } from '../rule-words';
import { describeStep, describeValue } from '../steps';

type Sides<T> = readonly [left: T, right: T];

/** A thing's text for people, and the exact form that decides whether it differs. */
interface Line {
  name: string;
  text: string;
  exact: string;
}

/** All that differs between two projects, in the words of the page. Ids and addresses are those of the right. */
export function differencesOf(earlier: Project, right: Project, onProgress?: (fraction: number) => void): Difference[] {
  const { project: left, differences: moves } = align(earlier, right);
  const sides = [left, right] as const;
  const rest = ({ wires, watch, trend, limits, checkout, rules, scenarios, ...others }: Project): Project => others;
  const inMembers = compareProjects(rest(left), rest(right), (fraction) => onProgress?.(fraction / 2));
  return [
    ...moves,
    ...withSourcesNamed(sides, inMembers),
    ...compareKeyed(both(sides, wireLines)),
    ...compareLines(...both(sides, (side) => listLine(side, 'Watch list', side.watch))),
    ...compareLines(...both(sides, (side) => listLine(side, 'Points in Trends', side.trend))),
    ...compareKeyed(both(sides, limitLines)),
    ...compareKeyed(both(sides, checkoutLines)),
    ...compareKeyed(both(sides, ruleLines)),
    ...compareScenarios(sides, (fraction) => onProgress?.((1 + fraction) / 2)),
  ];
}

function both<T, U>([left, right]: Sides<T>, map: (side: T) => U): Sides<U> {
  return [map(left), map(right)];
}

/** A setting that points at something is shown by what it points at. */
function withSourcesNamed(sides: Sides<Project>, differences: Difference[]): Difference[] {
  const ids = new Set(differences.flatMap(({ controller, point }) => (point && controller) || []));
  const namesIn = (id: string) => both(sides, (project) => sourceNames(project, findMember(project, id)!));
  const names = new Map([...ids].map((id) => [id, namesIn(id)]));
  return differences.map((difference) => {
    const { controller = '', point = '', left, right } = difference;
    const [before, after] = [left, right].map((text, side) => {
      const source = names.get(controller)?.[side]?.get(point);
      return text && source ? `${source} (${text})` : text;
    });
    return { ...difference, left: before, right: after };
  });
}

function compareKeyed([left, right]: Sides<Map<string, Line>>): Difference[] {
  return [...new Set([...left.keys(), ...right.keys()])].flatMap((key) => compareLines(left.get(key), right.get(key)));
}

function compareLines(left: Line | undefined, right: Line | undefined): Difference[] {
  const name = (right ?? left)?.name;
  if (name === undefined || left?.exact === right?.exact) return [];
  const shown = left?.text === right?.text ? 'exact' : 'text';
  return [{ name, left: left?.[shown], right: right?.[shown] }];
}

/** The same for two that would be saved alike, whatever the order of their fields. */
function exactly(fields: object): string {
  const stated = Object.entries(fields).filter(([, value]) => value !== undefined && value !== '' && value !== false);
  return JSON.stringify(Object.fromEntries(stated.sort(([a], [b]) => (a < b ? -1 : 1))));
}

function wireLines(project: Project): Map<string, Line> {
  const sources = new Map<Address, Address[]>();
  for (const { from, to } of project.wires ?? []) if (!sources.get(to)?.push(from)) sources.set(to, [from]);
  return new Map(
    [...sources].map(([to, from]) => {
      const text = `from ${from
        .sort()
        .map((address) => nameOf(project, address))
        .join(' and ')}`;
      return [to, { name: `Wire to ${nameOf(project, to)}`, text, exact: from.join(', ') }];
    }),
  );
}

function listLine(project: Project, name: string, list: readonly Address[] = []): Line | undefined {
  if (list.length === 0) return undefined;
  return { name, text: list.map((address) => nameOf(project, address)).join(', '), exact: list.join(', ') };
}

function limitLines(project: Project): Map<string, Line> {
  return new Map(
    Object.entries(project.limits ?? {}).map(([address, limit]) => {
      const set = (['low', 'high', 'deadband'] as const).filter((field) => limit[field] !== undefined);
      const text = set.map((field) => `${field} ${limit[field]}`).join(', ') || 'none';
      return [address, { name: `Limits of ${nameOf(project, address)}`, text, exact: exactly(limit) }];
    }),
  );
}

function checkoutLines(project: Project): Map<string, Line> {
  const describe = ({ result, measured, initials, date, note, simulated }: CheckoutEntry): string =>
    [result, measured !== undefined && `measured ${measured}`, initials, date, note, simulated && 'simulated']
      .filter(Boolean)
      .join(', ');
  return new Map(
    Object.entries(project.checkout ?? {}).map(([address, entry]) => [
      address,
      { name: `Checkout of ${nameOf(project, address)}`, text: describe(entry), exact: exactly(entry) },
    ]),
  );
}

function ruleLines(project: Project): Map<string, Line> {
  return new Map(
    [...byName(project.rules)].map(([name, rule]) => {
      const text = [describeRule(project, rule), rule.note].filter(Boolean).join(' ');
      return [name, { name: `Rule "${name}"`, text, exact: exactly(rule) }];
    }),
  );
}

function compareScenarios(sides: Sides<Project>, onProgress: (fraction: number) => void): Difference[] {
  const [left, right] = both(sides, ({ scenarios }) => byName(scenarios));
  const renames = followRenames(left, right);
  const names = [...new Set([...left.keys(), ...right.keys()])];
  const changes = names.flatMap((name, index): Difference[] => {
    onProgress(index / names.length);
    const [before, after] = [left.get(name), right.get(name)];
    const title = `Scenario "${name}"`;
    const size = (scenario?: Scenario): string | undefined =>
      scenario && `${scenario.steps.length} step${scenario.steps.length === 1 ? '' : 's'}`;
    if (!before || !after) return [{ name: title, left: size(before), right: size(after) }];
    if (JSON.stringify(before) === JSON.stringify(after)) return [];
    const [a, b] = [scenarioLines(sides[0], before, title), scenarioLines(sides[1], after, title)];
    return [...compareKeyed([a.head, b.head]), ...compareSteps(a, b)];
  });
  return [...renames, ...changes];
}

/** A scenario that has only lost its name to one with the same steps was renamed. `left` then has it by the new one. */
function followRenames(left: Map<string, Scenario>, right: ReadonlyMap<string, Scenario>): Difference[] {
  const stepsOf = ({ steps }: Scenario): string => steps.map(exactly).join();
  const added = new Map([...right].filter(([name]) => !left.has(name)).map(([name, each]) => [stepsOf(each), name]));
  return [...left].flatMap(([name, scenario]) => {
    const now = right.has(name) ? undefined : added.get(stepsOf(scenario));
    if (now === undefined || left.has(now)) return [];
    left.delete(name);
    left.set(now, scenario);
    return { name: `Scenario "${now}", name`, left: name, right: now };
  });
}

function byName<T extends { name: string }>(all: readonly T[] = []): Map<string, T> {
  const found = new Map<string, T>();
  const repeats = new Map<string, number>();
  for (const each of all) {
    let { name } = each;
    while (found.has(name)) {
      repeats.set(each.name, (repeats.get(each.name) ?? 1) + 1);
      name = `${each.name} (${repeats.get(each.name)})`;
    }
    found.set(name, each);
  }
  return found;
}

interface ScenarioLines {
  head: Map<string, Line>;
  /** The exact form of each step. It is put in words only where it differs. */
  steps: string[];
  stepAt(index: number | undefined): Line | undefined;
}

function scenarioLines(base: Project, scenario: Scenario, title: string): ScenarioLines {
  const { project } = applySetup(base, scenario);
  const { name, steps, setup = {}, start = DEFAULT_START, note, ...unknown } = scenario;
  const line = (part: string, text: string, exact = text): Line => ({ name: `${title}, ${part}`, text, exact });
  const head = new Map<string, Line>();
  for (const [field, value] of Object.entries({ start, note, ...unknown }))
    if (value) head.set(field, line(field, typeof value === 'string' ? value : JSON.stringify(value)));
  for (const [address, value] of Object.entries(setup))
    head.set(
      address,
      line(
        `setup of ${nameOf(project, address)}`,
        describeValue(project, 'set', address, value),
        JSON.stringify(value),
      ),
    );
  const exact = steps.map(exactly);
  const stepAt = (index: number | undefined): Line | undefined =>
    index === undefined
      ? undefined
      : line(`step ${index + 1}`, describeStep(project, steps[index]!, asInFile), exact[index]);
  return { head, steps: exact, stepAt };
}

function compareSteps(left: ScenarioLines, right: ScenarioLines): Difference[] {
  return pairLists(left.steps, right.steps)
    .filter(([at = -1, other = -1]) => left.steps[at] !== right.steps[other])
    .flatMap(([at, other]) => compareLines(left.stepAt(at), right.stepAt(other)));
}

/** Scripts read the lines of `diff`, so a duration keeps the file's spelling. */
function asInFile(duration: string): string {
  return duration;
}
