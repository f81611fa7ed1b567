import type { Family } from '../../core/family';
import { numbering } from './analysis/renumbering';
import { define } from './definitions/define';
import { relocation } from './definitions/moved';
import { checkController } from './model/check';
import type { AsiController } from './model/controller';
import { AsiDevice } from './sim/device';
import { MODELS } from './model/models';
import { adopt } from './network/adopt';
import { checkNetwork, networkReferences } from './network/check';
import { AsiNetwork } from './network/network';
import { neutralOf } from './neutral/program';
import { scheduleTable } from './objects/schedule';
import { alarms, blocks, disuse, point, points } from './model/points';
import { obstacleFindings } from './protocol/obstacles';
import { asiProtocol } from './protocol/protocol';
import { localReferences, remap, remapValue } from './model/references';
import { fields } from './model/schema';
import { configure, programOf, setting, settings } from './model/settings';
import { meaning } from './editing/meaning/meaning';
import { pointListForm } from './exchange/point-list';

export const asi: Family<AsiController, AsiNetwork> = {
  id: 'asi',
  name: 'ASI Controls',
  models: MODELS,
  fields,
  adopt,
  points,
  point,
  blocks,
  alarms,
  disuse,
  settings,
  setting,
  configure,
  meaning,
  references: (controller, peers) => [...localReferences(controller), ...networkReferences(controller, peers)],
  received: (controller, peers) => networkReferences(controller, peers).map(({ reader }) => reader),
  remap,
  remapValue,
  numbering,
  relocation,
  check: (controller, peers) => [...checkController(controller), ...checkNetwork(controller, peers)],
  obstacles: obstacleFindings,
  define,
  network: (host) => new AsiNetwork(host),
  start: (controller, host, network) => new AsiDevice(controller, host, network),
  neutral: neutralOf,
  protocol: asiProtocol,
  sheet: pointListForm,
  tables(controller) {
    const schedules = programOf(controller)
      .instances('SCH')
      .filter(({ used }) => used);
    return schedules.length > 0 ? [scheduleTable(schedules)] : [];
  },
};
