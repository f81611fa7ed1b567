import { memoize } from '../../../core/memoize';
import type { PlantModel } from '../model/model';

/** A plant's numbers. Its model works with them by name; wires and probes read the same cells by index, which is faster. */
export interface Values {
  cells: Float64Array;
  named: Record<string, number>;
  indexOf(key: string): number;
}

interface Holder {
  cells: Float64Array;
}

/** All plants of one model share their accessors, so that the model's code sees one shape. */
const layoutOf = memoize((model: PlantModel) => {
  const rows = Object.entries({ ...model.outputs, ...model.inputs, ...model.settings });
  const accessors = {};
  rows.forEach(([key], index) =>
    Object.defineProperty(accessors, key, {
      get(this: Holder) {
        return this.cells[index];
      },
      set(this: Holder, value: number) {
        this.cells[index] = value;
      },
    }),
  );
  return { accessors, keys: rows.map(([key]) => key), initial: rows.map(([, row]) => row.initial ?? 0) };
});

export function createValues(model: PlantModel): Values {
  const { accessors, keys, initial } = layoutOf(model);
  const cells = Float64Array.from(initial);
  return { cells, named: Object.assign(Object.create(accessors), { cells }), indexOf: (key) => keys.indexOf(key) };
}
