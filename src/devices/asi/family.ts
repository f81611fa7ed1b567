import type { Family } from '../../core/family';
import { checkController } from './check';
import type { AsiController } from './controller';
import { AsiDevice } from './device';
import { MODELS } from './models';
import { scheduleTable } from './objects/schedule';
import { blocks, point, points } from './points';
import { localReferences, remap, remapValue } from './references';
import { fields } from './schema';
import { configure, programOf, setting, settings } from './settings';

export const asi: Family<AsiController> = {
  id: 'asi',
  name: 'ASI Controls',
  models: MODELS,
  fields,
  points,
  point,
  blocks,
  settings,
  setting,
  configure,
  references: localReferences,
  remap,
  remapValue,
  check: checkController,
  start: (controller, host) => new AsiDevice(controller, host),
  tables(controller) {
    const schedules = programOf(controller)
      .instances('SCH')
      .filter(({ used }) => used);
    return schedules.length > 0 ? [scheduleTable(schedules)] : [];
  },
};
