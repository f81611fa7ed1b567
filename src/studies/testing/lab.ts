import { applySetup } from '../../project/setup';
import { projectOf } from '../../sim/testing/sites';

/** An ASI whose relay follows a switch and runs a fan, with the fan's proof switch wired back. */
export function lab(fields = {}, setup = {}) {
  const project = projectOf({
    name: 'Lab',
    controllers: [{ id: 'ahu', model: 'ASIC/2-7540' }],
    plants: [
      { id: 'fan', model: 'fan' },
      { id: 'air', model: 'weather' },
      { id: 'room', model: 'room' },
    ],
    wires: [
      { from: 'ahu/BO-01', to: 'fan/run' },
      { from: 'fan/proof', to: 'ahu/IN-02' },
      { from: 'air/temperature', to: 'room/outdoor' },
    ],
    ...fields,
  });
  const contact = (index) => ({ [`ahu/${index}-08`]: '0x1100', [`ahu/${index}-09`]: 1, [`ahu/${index}-11`]: 1 });
  const program = {
    ...contact('INP-00'),
    ...contact('INP-01'),
    'ahu/OUT-00-06': '0x0111',
    'ahu/OUT-00-10': 'INP-00-00-WD_VAL',
  };
  const applied = applySetup(project, { name: '', setup: { ...program, ...setup }, steps: [] });
  if (applied.problems[0]) throw new Error(applied.problems[0].message);
  return applied.project;
}
