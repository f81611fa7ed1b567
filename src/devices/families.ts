import type { Controller } from '../core/controller';
import { InputError } from '../core/errors';
import type { Family } from '../core/family';
import { ascon } from './ascon/family';
import { asi } from './asi/family';
import { ionet } from './ionet/family';
import { modbus } from './modbus/family';
import { plants } from './plant/family';
import { sm805 } from './sm805/family';

/** The families of controllers. */
export const families: readonly Family[] = [asi, sm805, ionet, ascon, modbus];

/** The models of plant run in the site as one more family. */
export const plantFamily: Family = plants;

const byModel = new Map(
  [...families, plantFamily].flatMap((family) => family.models.map(({ id }) => [id, family] as const)),
);

export function familyOf({ model }: Pick<Controller, 'model'>): Family {
  const family = byModel.get(model);
  if (!family) throw new InputError(`There is no model "${model}"`);
  return family;
}
