import type { Family } from '../../core/family';
import { modbus } from '../modbus/family';
import { Arcnet } from './sim/arcnet';
import { checkAscon } from './model/check';
import { asconFields, type AsconController } from './model/controller';
import { blocksOf, pointOf, pointsOf, referencesOf } from './model/points';
import { outlineOf } from './neutral/outline';
import { asconProtocol } from './protocol/protocol';
import { findRow } from './model/rows';
import { configure, PARAMETERS, settingOf } from './model/settings';
import { parametersForm } from './exchange/sheet';
import { AsconDevice } from './sim/device';
import type { RunningAc } from './sim/unit';
import { tablesOf } from './model/tables';
import { meaning } from './model/meaning';

const SETTINGS = PARAMETERS.map(({ address }) => address);

export const ascon: Family<AsconController, Arcnet<RunningAc>> = {
  id: 'ascon',
  name: 'ASCON AC',
  models: ['AC-10', 'AC-20', 'AC-30'].map((id) => ({ id, description: 'Process controller with setpoint programs' })),
  fields: asconFields,

  adopt: modbus.adopt,

  points: pointsOf,
  point: pointOf,
  blocks: blocksOf,
  alarms: (controller) =>
    blocksOf(controller).flatMap(({ kind, value }) => (kind === 'ALM' ? { point: value!, normal: 0 } : [])),
  disuse: (_, { terminal }) => (terminal?.direction === 'output' && !terminal.used ? 'empty' : undefined),

  settings: () => SETTINGS,
  setting(controller, address) {
    const row = findRow(controller, address);
    return row?.role === 'setting' ? settingOf(controller, row) : undefined;
  },
  configure,

  meaning,
  references: referencesOf,
  // Every module has a fixed address, so nothing is ever renumbered.
  remap() {},
  check: checkAscon,

  network: () => new Arcnet(),
  start: (controller, host, network) => new AsconDevice(controller, host, network),
  outline: outlineOf,
  protocol: asconProtocol,
  sheet: parametersForm,
  tables: tablesOf,
};
