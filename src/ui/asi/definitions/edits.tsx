import { produce } from 'immer';
import type { AsiController } from '../../../devices/asi/model/controller';
import { confirm } from '../../controls/overlays/Dialog';
import { edit, getProject } from '../../state/project';
import { asiControllers } from '../network/stations';

/**
 * One edit of every ASI controller's definitions. `change` gives what it could not carry over, and that is shown first.
 * Gives whether it was done.
 */
export async function editDefinitions(
  label: string,
  change: (draft: AsiController) => string[],
  notice?: string,
): Promise<boolean> {
  const losses: string[] = [];
  const controllers = asiControllers(getProject());
  for (const controller of controllers)
    produce(controller, (draft) => {
      losses.push(...change(draft).map((loss) => (controllers.length > 1 ? `${controller.id}: ${loss}` : loss)));
    });
  const body = (
    <ul>
      {[...new Set(losses)].map((loss) => (
        <li key={loss}>{loss}.</li>
      ))}
    </ul>
  );
  const question = { title: 'Some settings cannot be carried over', body, action: label, danger: true };
  if (losses.length > 0 && !(await confirm(question))) return false;
  edit(label, (draft) => asiControllers(draft).forEach(change), { notice });
  return true;
}
