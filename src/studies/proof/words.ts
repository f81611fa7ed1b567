// What a verdict says.
import { DEFAULT_START, formatClock, parseLocalTime, SECOND } from '../../core/time';
import { familyOf } from '../../devices/families';
import { findMember, type Project, type Rule, type Scenario } from '../../project/project';
import type { CompiledRule } from '../../project/rules';
import { nameOf } from '../names';
import { describeBreach, describeCondition, inSeconds } from '../rule-words';
import { describeValue } from '../steps';
import { startOf, stepsOf } from './counterexample/script';
import type { Broken } from './counterexample/trial';
import { FOUND_BY_PROOF } from './keep';
import { DWELL } from './model/field';
import type { Group } from './model/machine';
import type { Model } from './model/model';
import type { Cone } from './search/paces';

const MOST_NAMES = 3;
const MOMENTS_AT_EACH_END = 3;

export function assumptionsOf(project: Project, { faults }: CompiledRule, model: Model): string[] {
  const controls = [...model.field.controls.values()];
  const families = model.controllers.map((id) => familyOf(findMember(project, id)!));
  return [
    `Field inputs change in any order, and each keeps a new state for ${inSeconds(DWELL)} or more.`,
    faults
      ? 'Power and links may fail and come back, for 2 s or more each time. Wires and boards stay intact.'
      : 'Power, links, wires and boards stay healthy.',
    'Nobody changes a setting, overrides a point or sends a command.',
    controls.some(({ range, how }) => how === 'set' && range[1] > 3) &&
      'An analog input stays within the counts of its converter.',
    model.field.narrowsContacts && 'A contact is open or closed, and never gives a count in between.',
    controls.some(({ how }) => how === 'force') &&
      'A plant model’s signals count as field inputs, and may change in any way.',
    families.some(({ network }) => network) && 'Scans and messages take no longer than they do in the simulation.',
  ].filter((line) => line !== false);
}

export function counterexampleOf(
  project: Project,
  rule: Rule,
  { script, failure, unsimulated }: Broken,
): { story: string; scenario: Scenario } {
  const moments = [...new Set(script.actions.map(({ time }) => time))].map((time) => {
    const changes = script.actions
      .filter((action) => action.time === time)
      .map(
        ({ how, address, value }) =>
          `${nameOf(project, address)} goes to ${describeValue(project, how, address, value)}`,
      );
    return `${at(time)}, ${listed(changes)}.`;
  });
  const { address, expected, found } = failure;
  const isLater = script.start !== parseLocalTime(project.start ?? DEFAULT_START);
  const story = [
    isLater && `The site powers up on ${formatClock(script.start)}.`,
    ...(moments.length > 0 ? shortened(moments) : ['No input changes.']),
    `${at(script.end)}, ${describeBreach(project, { address: address!, expected: expected!, found: found! })}.`,
    unsimulated && `This depends on something that is not simulated: ${unsimulated}.`,
  ]
    .filter(Boolean)
    .join(' ');
  const steps = stepsOf({ ...script, end: Math.floor(script.end / SECOND + 1) * SECOND });
  return { story, scenario: { name: rule.name, note: `${FOUND_BY_PROOF} ${story}`, ...startOf(script), steps } };
}

/** If any of these groups stands for what the model does not spell out. */
export function whyOpaque(groups: Iterable<Group>): string | undefined {
  const names = [...new Set([...groups].flatMap(({ opaque }) => opaque ?? []))];
  if (names.length === 0) return undefined;
  const more = names.length > MOST_NAMES ? [`${names.length - MOST_NAMES} more`] : [];
  return `It depends on something that a proof cannot follow: ${listed([...names.slice(0, MOST_NAMES), ...more])}. No run of the simulation broke it.`;
}

/** The model has a run that breaks the rule, and the simulation did not follow it. */
export function whyUnconfirmed({ schedules }: Model, { groups }: Cone): string {
  const opaque = whyOpaque(groups);
  if (opaque) return opaque;
  if ([...schedules.registers.values()].some(({ group }) => groups.has(group)))
    return 'It could be broken with worst-case timing, or by a schedule that switches at another time: a proof allows for both. No run of the simulation broke it.';
  return 'It could be broken with worst-case timing of scans and messages, though no run of the simulation broke it. Look for a race condition, or give the rule a longer "within" or start-up delay.';
}

/** `neverHolds` is of the condition by itself, where otherwise it only never lasts. */
export function neverApplies(
  project: Project,
  { when, unless, within }: CompiledRule,
  place: number,
  neverHolds: boolean,
): string {
  const condition = describeCondition(
    project,
    Object.fromEntries(when[place]!.map(({ address, expected }) => [address, expected])),
  );
  const subject = condition ? `Its condition (${condition})` : 'It';
  const outcome = when.length > 1 ? 'so that part of the rule checks nothing' : 'so the rule checks nothing';
  const limits = [within > 0 && ` for ${inSeconds(within)}`, unless.length > 0 && ' without an "unless"']
    .filter(Boolean)
    .join('');
  return `${subject} can never hold${neverHolds ? '' : limits}, ${outcome}.`;
}

/** The scenario has them all. */
function shortened(moments: readonly string[]): readonly string[] {
  const left = moments.length - 2 * MOMENTS_AT_EACH_END;
  return left < 3 ? moments : moments.toSpliced(MOMENTS_AT_EACH_END, left, `Inputs change ${left} more times.`);
}

function at(time: number): string {
  return time === 0 ? 'At power-up' : `At ${inSeconds(time)}`;
}

function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}
