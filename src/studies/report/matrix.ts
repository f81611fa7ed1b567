import { familyOf } from '../../devices/families';
import type { Project } from '../../project/project';
import { causeAndEffect } from '../cause-effect/matrix';
import { comparedTable, compareMatrices } from '../cause-effect/table';
import { titled, type Content } from './markup';

const OUTPUTS_ON_A_SHEET = 7;

/**
 * As many sheets as its outputs need, each with the causes that reach them. A cause that does nothing is on the first.
 * `undefined` where no controller has causes to try.
 */
export function matrixSheets(project: Project, onProgress: (fraction: number) => void): Content {
  if (!project.controllers.some((controller) => familyOf(controller).stimuli)) return undefined;
  const matrix = compareMatrices(causeAndEffect(project, {}, (done, total) => onProgress(done / total)));
  if (matrix.rows.length === 0) return undefined;
  const count = Math.max(1, Math.ceil(matrix.outputs.length / OUTPUTS_ON_A_SHEET));
  const each = Math.ceil(matrix.outputs.length / count);
  return Array.from({ length: count }, (_, sheet) => {
    const outputs = matrix.outputs.slice(sheet * each, (sheet + 1) * each);
    const rows = matrix.rows.filter(
      ({ effects, was }) =>
        outputs.some(({ address }) => address in effects || address in was) ||
        (sheet === 0 && Object.keys({ ...effects, ...was }).length === 0),
    );
    const title = `Sheet ${sheet + 1} of ${count}`;
    return titled({ ...comparedTable({ ...matrix, outputs, rows }), title }, 'ruled matrix');
  });
}
