import type { Family } from '../../core/family';
import { mayShareLine } from '../../core/via';
import { alarmAt } from './model/alarms';
import { checkModbus } from './model/check';
import { modbusFields, unitOf, type ModbusController, type ModbusPoint } from './model/controller';
import { ModbusDevice } from './sim/device';
import { describeRow, findRow, requireRow, roleOf, rowsByName, rowText } from './model/points';
import { checkedValue, givenValue } from './model/values';
import { modbusProtocol } from './protocol/protocol';
import { registerListForm } from './exchange/sheet';
import { writeRegisterList } from './exchange/write';
import { meaning } from './model/meaning';

const LAST_UNIT = 247;

export const modbus: Family<ModbusController> = {
  id: 'modbus',
  name: 'Modbus',
  models: [{ id: 'Modbus', description: 'Any Modbus device, from its register list' }],
  fields: modbusFields,

  adopt(draft, peers) {
    const taken = new Set(
      peers.filter(({ bus, link }) => bus === draft.bus && mayShareLine(link, draft.link)).map(unitOf),
    );
    let unit = unitOf(draft);
    while (taken.has(unit) && unit < LAST_UNIT) unit++;
    if (unit !== unitOf(draft)) draft.link = { ...draft.link, unit };
  },

  points(controller) {
    const rows = rowsByName(controller);
    return (controller.points ?? []).filter((row) => rows.get(row.name) === row).map(describeRow);
  },
  point(controller, address) {
    const row = findRow(controller, address);
    return row && describeRow(row);
  },
  blocks: () => [],
  describeItem: (list, item) => (list === 'points' ? rowText(item as ModbusPoint) : undefined),
  alarms: (controller) => modbus.points(controller).flatMap((point) => alarmAt(point) ?? []),

  settings: (controller) =>
    modbus.points(controller).flatMap(({ address, role }) => (role === 'setting' ? address : [])),
  // Another maker's defaults are unknown, so a setting has no value until one is typed or read.
  setting(controller, address) {
    const row = findRow(controller, address);
    return row && roleOf(row) === 'setting' ? givenValue(row) : undefined;
  },
  configure(draft, address, given) {
    const row = requireRow(draft, address);
    const value = checkedValue(row, given);
    if (roleOf(row) !== 'setting') return false;
    row.value = value;
    return true;
  },

  meaning,
  references: ({ points = [] }) =>
    points.flatMap(({ name, scaleFrom }) => (scaleFrom ? { reader: name, source: scaleFrom } : [])),
  remap(draft, remap) {
    for (const row of draft.points ?? []) if (row.scaleFrom) row.scaleFrom = remap(row.scaleFrom);
  },
  // A point's name is its address.
  numbering: {
    remapOf: (moves) => (name) => moves.get(name) ?? name,
    move(draft, remap) {
      for (const row of draft.points ?? []) row.name = remap(row.name);
    },
  },
  check: checkModbus,
  start: (controller) => new ModbusDevice(controller),
  protocol: modbusProtocol,
  sheet: registerListForm,
  tables(controller) {
    const [columns = [], ...rows] = writeRegisterList(controller);
    return [{ title: 'Points', columns: columns.map(String), rows }];
  },
};
