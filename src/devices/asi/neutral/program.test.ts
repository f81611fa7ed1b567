import { expect, test } from 'vitest';
import { chanceOf, seeds } from '../../../sim/testing/chance';
import { shadowOf } from '../../../sim/testing/neutral';
import { asi } from '../family';
import { programOf } from '../model/settings';
import { controllerWith, running } from '../testing/programs';
import { INPUTS, randomObjects } from '../testing/random';

/** Every reading of every instance that is in use, and some of their bits by select. */
function readingsOf(controller) {
  const used = programOf(controller)
    .all()
    .filter(({ used, object }) => used && object.code !== 'ALO');
  return used.flatMap((instance) => [
    ...instance.object.properties
      .filter((row) => row.role === 'reading' && instance.applies(row))
      .map((row) => instance.addressOf(row)),
    ...['WD_VAL', 'IFLoB0S', 'IFHiB1S'].map((select) => `${instance.address}-00-${select}`),
  ]);
}

test('the form does what a scan does, on random programs', () => {
  const tally = { compared: 0, unknown: 0 };
  for (const seed of seeds(15)) {
    const chance = chanceOf(seed);
    const { pick, maybe, whole } = chance;
    const objects = randomObjects(chance, seed % 5 !== 0);
    const unit = running(objects, {}, '2026-01-05T23:59:20');
    const [controller] = unit.site.project.controllers;
    const form = asi.neutral(controller, []);
    const known = readingsOf(controller).filter(
      (address) => form.signal(asi.point(controller, address).address).kind !== 'opaque',
    );
    const shadow = shadowOf(
      unit.site,
      'c',
      [...known, 'BO-01', 'BO-02', 'BO-03', 'AO-01', 'IN-01'],
      ({ point }) => point && unit.read(point),
    );
    const restlessness = pick([0.1, 0.5]);
    for (let scan = 0; scan < 100; scan++) {
      if (maybe(restlessness)) unit.set({ [pick(INPUTS)]: pick(['open', 'closed']) });
      if (maybe(restlessness)) unit.set({ [pick(['IN-04', 'IN-05'])]: whole(0, 1023) });
      shadow.scan(objects);
    }
    for (const key in tally) tally[key] += shadow.tally[key];
  }
  expect(tally.unknown).toBeLessThan(tally.compared / 10);
});

test('an object that is not simulated, and a select that is not named, are opaque', () => {
  const form = asi.neutral(
    controllerWith({
      LOG: {
        0: { enabled: true, type: 'A or B', inputA: 'INP-00-00-0x55' },
        1: { enabled: true, type: 'A or B', inputA: 'SEQ-00-03-WD_VAL' },
      },
      SEQ: { 0: { name: 'Stages' } },
    }),
    [],
  );
  expect(form.signal('LOG-00.binaryOutput')).toMatchObject({ kind: 'opaque', range: [0, 1] });
  expect(form.signal('SEQ-00-03')).toMatchObject({ kind: 'opaque', name: 'Attribute 3 of Stages (Sequence)' });
});
