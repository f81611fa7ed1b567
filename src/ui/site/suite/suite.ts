// A project's scenarios and its rules are each a suite: a numbered list of named tests, with a page for each.
import { Copy, Trash2, type LucideIcon } from 'lucide-react';
import { InputError } from '../../../core/errors';
import type { MenuItem } from '../../controls/overlays/Menu';
import { edit, getProject } from '../../state/project';
import { navigate } from '../../state/route';
import type { Named } from './names';
import type { Runner } from './runner';

export interface Suite {
  /** Its list in the project, and its page. */
  list: 'scenarios' | 'rules';
  title: string;
  noun: string;
  /** What is done to one: "Run", "Running". */
  verb: string;
  doing: string;
  icon: LucideIcon;
  runner: Runner;
  /** These, or all. */
  judge(only?: readonly number[]): Promise<void>;
}

export function placeOf({ list }: Pick<Suite, 'list'>, index: number): { place: string } {
  return { place: index < 0 ? list : `${list}/${index + 1}` };
}

/** "Rule 3", or the next that no other has. */
export function freshName({ list, title }: Suite): string {
  const names = (getProject()[list] ?? []).map(({ name }) => name);
  let number = names.length + 1;
  while (names.includes(`${title} ${number}`)) number++;
  return `${title} ${number}`;
}

export function checkedName(text: string): string {
  if (!text.trim()) throw new InputError('Give it a name that says what must happen');
  return text.trim();
}

export function rename({ list, noun }: Suite, index: number, text: string): void {
  edit(`Rename a ${noun}`, (draft) => (draft[list]![index]!.name = checkedName(text)));
}

export function menuOf(suite: Suite, test: Named, index: number, ...more: MenuItem[]): MenuItem[] {
  const { list, noun, verb, icon } = suite;
  const splice = (label: string, at: number, count: number, ...added: Named[]): void =>
    edit(`${label} a ${noun}`, (draft) => (draft[list] as Named[]).splice(at, count, ...added));
  const duplicate = (): void => {
    splice('Duplicate', index + 1, 0, { ...test, name: `${test.name} (copy)` });
    navigate(placeOf(suite, index + 1));
  };
  const remove = (): void => {
    navigate({ place: list }, { replace: true });
    splice('Delete', index, 1);
  };
  return [
    { label: `${verb} this ${noun}`, icon, run: () => suite.judge([index]) },
    ...more,
    'separator',
    { label: `Duplicate the ${noun}`, icon: Copy, run: duplicate },
    { label: `Delete the ${noun}`, icon: Trash2, danger: true, run: remove },
  ];
}
