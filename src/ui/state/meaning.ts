// Edits that may change what other values mean. Each says what it did to them, in a notice with its own Undo.
import { produce } from 'immer';
import type { Controller } from '../../core/controller';
import { describeConsequence, type Consequence, type Exact, type KeepOptions, type Outcome } from '../../core/meaning';
import { preferredDegrees, takeOutcome, withMeaning } from '../../project/meaning';
import { inheritedBy } from '../../project/named-addresses';
import { findPoint, requireMember } from '../../project/points';
import type { Project } from '../../project/project';
import { byController } from './byController';
import { getProject, replaceProject, undo, type EditOptions } from './project';

const MOST_NAMED = 2;
/** What most needs to be read comes first. */
const GRAVITY: readonly Consequence['effect'][] = ['changed', 'doubt', 'rounded', 'kept'];

const INSTEAD = { values: 'Keep the values', counts: 'Keep the raw counts' };

const exactValues = byController<Map<string, Exact>>();

export interface ValueEditOptions extends EditOptions, Pick<KeepOptions, 'given' | 'keep'> {
  /** A change of the whole project that comes first in the same edit, such as a renumbering. */
  first?(draft: Project): unknown;
}

/** As `editController`, for any edit of units, scales, types or wiring. */
export function editValues<C extends Controller>(
  controller: C | string,
  label: string,
  recipe: (draft: C) => unknown,
  options?: ValueEditOptions,
): void {
  editInSteps<C>(controller, label, (before, keeping) => withMeaning(before, recipe, keeping), options);
}

/** The same, where `work` makes several steps of `withMeaning` or `keepMeaning` itself. */
export function editInSteps<C extends Controller>(
  controller: C | string,
  label: string,
  work: (before: C, options: KeepOptions) => Outcome<C>,
  options: ValueEditOptions = {},
): void {
  const id = typeof controller === 'string' ? controller : controller.id;
  const project = produce(getProject(), (draft) => void options.first?.(draft as Project));
  const exact = exactValues().get(id) ?? new Map<string, Exact>();
  exactValues().set(id, exact);
  const keeping = { given: options.given, keep: options.keep, degrees: preferredDegrees(project), exact };
  const outcome = takeOutcome(project, work(requireMember(project, id) as C, keeping), keeping);
  const instead = outcome.consequences.find((one) => one.instead)?.instead;
  const again = (): void => {
    undo();
    editInSteps(id, label, work, { ...options, keep: instead });
  };
  const own = typeof options.notice === 'function' ? options.notice() : options.notice;
  const notice = [own, describeInherited(project, outcome.result, id)].filter(Boolean).join(' ');
  commitOutcome(label, outcome, { ...options, notice, offers: instead && [{ label: INSTEAD[instead], run: again }] });
}

function describeInherited(before: Project, after: Project, id: string): string {
  const sentences = inheritedBy(before, after, id).map(
    ({ holder, address }) => `${holder} names ${address}, which is now ${findPoint(after, address)?.point.name}.`,
  );
  const [first, ...rest] = new Set(sentences);
  return rest.length > 0 ? `${first} ${rest.length} more like it.` : (first ?? '');
}

/** Makes an edit that is already worked out, and says what it did to other values. */
export function commitOutcome(label: string, outcome: Outcome<Project>, options: EditOptions = {}): void {
  const consequences = outcome.consequences.toSorted((a, b) => GRAVITY.indexOf(a.effect) - GRAVITY.indexOf(b.effect));
  const list = async (): Promise<void> =>
    (await import('../controls/overlays/Consequences')).showConsequences(label, consequences);
  const own = typeof options.notice === 'function' ? options.notice() : options.notice;
  replaceProject(label, outcome.result, {
    coalesce: options.coalesce,
    notice: [own, summaryOf(consequences)].filter(Boolean).join(' '),
    offers: [
      ...(consequences.length > MOST_NAMED ? [{ label: 'Show all…', run: list, stays: true }] : []),
      ...(options.offers ?? []),
    ],
  });
}

function summaryOf(consequences: readonly Consequence[]): string {
  // A reason that the next one shares is given once.
  const named = consequences
    .slice(0, MOST_NAMED)
    .map((one, at, all) =>
      describeConsequence(one.why === all[at + 1]?.why && one.effect === 'changed' ? { ...one, why: undefined } : one),
    );
  const rest = consequences.slice(MOST_NAMED);
  if (rest.length === 0) return named.join(' ');
  const sound = rest.every(({ effect }) => effect === 'kept' || effect === 'rounded');
  const more = `${rest.length} more ${rest.length > 1 ? 'are' : 'is'} ${sound ? 'converted too' : 'affected'}.`;
  return [...named, more].join(' ');
}
