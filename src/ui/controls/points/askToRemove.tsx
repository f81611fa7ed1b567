import { produce } from 'immer';
import type { ReactNode } from 'react';
import { splitAddress, type Address } from '../../../core/address';
import type { Mention } from '../../../project/addresses';
import { dependentsOf, type Dependents } from '../../../project/dependents';
import { noteDisconnected, silentlyDisconnected } from '../../../project/disconnected';
import { findPoint, nameInSite } from '../../../project/points';
import type { Project } from '../../../project/project';
import { edit, getProject } from '../../state/project';
import { confirm } from '../overlays/Dialog';
import './points.css';

interface Removal {
  /** The edit's label, and the question: "Delete ahu". Its first word is the button. */
  label: string;
  recipe(draft: Project): unknown;
  /** Shown afterwards, with Undo. */
  notice?: string;
  /** What else it affects, which only the caller can know. With any, it asks. */
  concerns?: readonly string[];
  /** Stands last in the question. */
  note?: string;
  /** Asks even where nothing depends on it. */
  always?: boolean;
  /** The settings whose own reference it takes away. */
  cleared?: readonly Address[];
  /** Makes the edit in place of `recipe`, where more follows from it. `note` lists what it leaves disconnected. */
  commit?(note: (draft: Project) => void): void;
}

const MOST_LISTED = 100;

/** The way to delete, cut or unwire: it first lists all that depends on what goes. False if the user kept it. */
export async function askToRemove(removal: Removal): Promise<boolean> {
  const { label, recipe, notice, concerns = [], note, always, cleared, commit } = removal;
  const before = getProject();
  const after = produce(before, (draft) => void recipe(draft as Project));
  const dependents = dependentsOf(before, after, cleared);
  const lists = listsOf(before, dependents, concerns).filter(([, items]) => items.length > 0);
  const body = (
    <>
      {lists.length === 0 && <p>Nothing in the project depends on it.</p>}
      {lists.map(([heading, items]) => (
        <List key={heading} {...{ heading, items }} />
      ))}
      {note && <p className="muted">{note}</p>}
    </>
  );
  const size = lists.length > 0 ? 'medium' : undefined;
  const question = { title: `${label}?`, body, size, action: label.split(' ')[0]!, danger: true } as const;
  if ((always || lists.length > 0) && !(await confirm(question))) return false;
  const unwired = dependents.unwired.map(({ input }) => input);
  const noteThem = (draft: Project): void => noteDisconnected(draft, silentlyDisconnected(before, after, unwired));
  if (commit) commit(noteThem);
  else edit(label, (draft) => [recipe, noteThem].forEach((step) => step(draft)), { notice });
  return true;
}

function listsOf(
  project: Project,
  { uses, left, deleted, unwired }: Dependents,
  concerns: readonly string[],
): [heading: string, items: string[]][] {
  // Where all that goes is in one controller, its id is not said again and again.
  const gone = [
    ...uses.map(({ source }) => source),
    ...[...left, ...deleted].map(({ address }) => address),
    ...unwired.map(({ input }) => input),
  ];
  const [scope, another] = new Set(gone.map((address) => splitAddress(address).controller));
  const name = (address: Address): string => {
    const found = findPoint(project, address);
    return found ? nameInSite(found.controller, found.point.name, another ? '' : scope) : address;
  };
  const byHolder = (mentions: readonly Mention[]): string[] => {
    const named = new Map<string, Set<Address>>();
    for (const { holder, address } of mentions)
      named.set(holder, (named.get(holder) ?? new Set<Address>()).add(address));
    return [...named].map(([holder, addresses]) => `${holder}: ${[...addresses].map(name).join(', ')}`);
  };
  return [
    [
      'These use it, and will be left with nothing',
      [...new Set(uses.map(({ by, source, how }) => `${name(by)} ${how} ${name(source)}`))],
    ],
    ['These name it, and will be listed under Problems', byHolder(left)],
    ['These are deleted with it', byHolder(deleted)],
    [
      'These will be disconnected, and listed under Problems',
      unwired.map(({ input, readers }) =>
        [name(input), readers.map(name).join(', ')].filter(Boolean).join(', read by '),
      ),
    ],
    ['Check these afterwards', [...concerns]],
  ];
}

function List({ heading, items }: { heading: string; items: readonly string[] }): ReactNode {
  return (
    <section className="dependents" aria-label={heading}>
      <h3>{heading}</h3>
      <ul>
        {items.slice(0, MOST_LISTED).map((item) => (
          <li key={item}>{item}</li>
        ))}
        {items.length > MOST_LISTED && <li className="muted">and {items.length - MOST_LISTED} more</li>}
      </ul>
    </section>
  );
}
