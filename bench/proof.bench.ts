import { projectOf } from '../src/sim/testing/sites';
import { prove } from '../src/studies/proof/prove';
import { CASES } from '../src/studies/proof/testing/cases';
import { milliseconds, type Figure } from './measure';

export default function (): Figure[] {
  return Object.entries(CASES).map(([name, [fields, rule, expected]]) => {
    const project = projectOf({ ...fields, rules: [{ name, ...rule }] });
    const time = milliseconds(() => {
      const { kind } = prove(project, project.rules![0]!, { now: () => performance.now() });
      if (kind !== expected) throw new Error(`${name}: the verdict is "${kind}", and should be "${expected}"`);
    });
    return { name: `${name} (${expected})`, value: time / 1000, unit: 's', atMost: 10 };
  });
}
