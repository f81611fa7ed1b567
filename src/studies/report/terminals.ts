import { joinAddress, type Address } from '../../core/address';
import type { Controller } from '../../core/controller';
import { unitsOf } from '../../core/format';
import { familyOf } from '../../devices/families';
import { findPoint, usedBy } from '../../project/points';
import type { Project } from '../../project/project';
import { checkoutRows, checkoutTable, describeSignal } from '../checkout';
import { nameOf, titleOf } from '../names';
import { titled, type Content } from './markup';

/** Each controller's terminals in use, and the points that its program works out. */
export function pointList(project: Project): Content {
  return project.controllers.map((controller) => {
    const terminals = checkoutRows(project, controller);
    const rows = terminals.map(({ address, label, name, terminal, reading }) => [
      ...[label, name, describeSignal(terminal), unitsOf(reading.format)],
      ...[terminal.sensor ?? '', terminal.resistor ?? '', wiredTo(project, address)],
    ]);
    const listed = new Set(terminals.flatMap(({ label, reading }) => [label, reading.address]));
    const others = namedPoints(project, controller).filter(([address]) => !listed.has(address));
    const columns = ['Point', 'Name', 'Kind', 'Units', 'Sensor', 'Resistor', 'Simulated wire'];
    const all = [...rows, ...others.map((cells) => [...cells, '', '', ''])];
    return all.length > 0 && titled({ title: titleOf(controller), columns, rows: all });
  });
}

export function checkoutSheets(project: Project): Content {
  return project.controllers.map((controller) => {
    const rows = checkoutRows(project, controller);
    return rows.length > 0 && titled(checkoutTable(controller, rows, true), 'ruled checkout');
  });
}

function wiredTo(project: Project, address: Address): string {
  return usedBy(project, address)
    .flatMap(({ by, how }) => (how === 'wire' ? nameOf(project, by) : []))
    .join('\n');
}

function namedPoints(project: Project, controller: Controller): [string, string, string, string][] {
  return familyOf(controller)
    .blocks(controller)
    .flatMap(({ address, name, kind, value }) => {
      const point = value && findPoint(project, joinAddress(controller.id, value))?.point;
      return point && !point.terminal && name !== address ? [[point.address, name, kind, unitsOf(point.format)]] : [];
    });
}
