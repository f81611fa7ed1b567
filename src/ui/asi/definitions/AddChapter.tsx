import type { ReactNode } from 'react';
import { CODES, type Code } from '../../../devices/asi/model/catalog';
import { Act } from '../../online/Act';
import { navigate } from '../../state/route';
import type { ControllerProps } from '../object-view';
import { askForChapter } from './reviews';

/** Leads to where an object's chapter is pasted. */
export function AddChapter({ controller, code }: ControllerProps & { code: Code }): ReactNode {
  const number = CODES.indexOf(code);
  function run(): void {
    askForChapter(number);
    navigate({ controller: controller.id, place: 'definitions' });
  }
  return <Act run={run}>Add chapter {number}</Act>;
}
