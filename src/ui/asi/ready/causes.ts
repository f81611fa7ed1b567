import type { Finding } from '../../../core/finding';
import type { AsiController } from '../../../devices/asi/model/controller';
import { obstaclesOf, type Obstacle } from '../../../devices/asi/protocol/obstacles';
import { counterpart } from '../../../project/follow';
import { useFindings } from '../../state/findings';
import { useSettledProject } from '../../state/settled';

interface Causes {
  /** Absent until the project has been checked. */
  errors?: Finding[];
  /** These do not stop a download. */
  warnings: number;
  /** Each group has one remedy. */
  groups: Obstacle[][];
}

/** What stands in the way of a download. An edit is drawn first. */
export function useCauses(controller: AsiController): Causes {
  const { all, checked } = useFindings();
  const drawn: AsiController = counterpart(controller, useSettledProject()) ?? controller;
  const groups = new Map<string, Obstacle[]>();
  for (const obstacle of obstaclesOf(drawn)) {
    const key = `${obstacle.cause} ${obstacle.object}`;
    if (!groups.get(key)?.push(obstacle)) groups.set(key, [obstacle]);
  }
  const own = all.filter((finding) => finding.controller === controller.id);
  const errors = checked && own.filter(({ severity }) => severity === 'error');
  const warnings = own.filter(({ severity }) => severity === 'warning').length;
  return { errors, warnings, groups: [...groups.values()] };
}

export function countOf({ errors = [], groups }: Causes): number {
  return groups.length + Number(errors.length > 0);
}
