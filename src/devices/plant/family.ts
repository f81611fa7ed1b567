import type { Family } from '../../core/family';
import type { Finding } from '../../core/finding';
import { z } from '../../core/schema';
import { PlantDevice } from './sim/device';
import { SIGNALS, type Plant, type Signal } from './model/model';
import { meaning } from './model/meaning';
import { PLANT_MODELS } from './model/models';
import { checkedValue, modelOf, pointsOf, settingOf, settingProblem, storeSetting } from './model/points';
import { recordingForm } from './exchange/recording';

function check(plant: Plant): Finding[] {
  const findings = Object.keys(plant.settings ?? {}).flatMap((point): Finding[] => {
    const path = ['settings', point];
    if (pointsOf(plant).get(point)?.role !== 'setting')
      return [
        { severity: 'warning', message: `A ${plant.model} has no setting "${point}". It is kept as it is.`, path },
      ];
    const problem = settingProblem(plant, point);
    const message = `${pointsOf(plant).get(point)!.label}: ${problem}`;
    return problem ? [{ severity: 'error', impossible: true, message, point, path }] : [];
  });
  const { samples = [] } = plant;
  const early = samples.findIndex(([time], index) => time < (samples[index - 1]?.[0] ?? -Infinity));
  if (early >= 0) {
    const message = `Value ${early + 1} of the recording is earlier than the one before it, so it is not played in its turn`;
    findings.push({ severity: 'warning', impossible: true, message, path: ['samples', early] });
  }
  if (plant.model === 'recording' && samples.length === 0)
    findings.push({ severity: 'warning', message: 'This recording has no values yet: import a spreadsheet.' });
  return findings;
}

/** Small models of the process, to close the loops. They are teaching models, not engineering ones. */
export const plants: Family<Plant> = {
  id: 'plant',
  name: 'Plant',
  models: PLANT_MODELS,
  fields: {
    units: z.string().optional(),
    signal: z.enum(Object.keys(SIGNALS) as Signal[]).optional(),
    settings: z.record(z.string(), z.number()).optional(),
    samples: z.array(z.tuple([z.number(), z.number()])).optional(),
  },
  points: (plant) => [...pointsOf(plant).values()].filter(({ terminal }) => terminal),
  point: (plant, address) => pointsOf(plant).get(address),
  blocks: () => [],
  settings: (plant) => Object.keys(modelOf(plant).settings),
  setting(plant, address) {
    return pointsOf(plant).get(address)?.role === 'setting' ? settingOf(plant, address) : undefined;
  },
  configure(draft, address, given) {
    const value = checkedValue(draft, address, given);
    if (!modelOf(draft).settings[address]) return false;
    storeSetting(draft, address, value);
    return true;
  },
  references: () => [],
  remap() {},
  meaning,
  check,
  start: (plant, host) => new PlantDevice(plant, host),
  sheet: recordingForm,
};
