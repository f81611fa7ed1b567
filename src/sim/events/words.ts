import { POWER } from '../../core/address';
import { formatWithUnits } from '../../core/format';
import { driveUnits, findPoint, requirePoint, valueFor } from '../../project/points';
import type { Project } from '../../project/project';
import type { Change } from '../change';
import type { Breach } from '../rule-watcher';
import type { RaisedEvent } from './event';

export function breachEvent(project: Project, { rule, time, address, found }: Breach): RaisedEvent {
  const { controller, point } = requirePoint(project, address);
  const value = point.secret ? 'Its value' : formatWithUnits(found, point.format);
  const text = `${value}, which breaks the rule “${rule}”`;
  return {
    ...{ kind: 'rule', moment: time, text, isTrouble: true },
    ...{ controller: controller.id, point: point.address, name: point.name },
  };
}

/** What a person, or a scenario, did to a point of the simulated site. */
export function changeEvent(project: Project, change: Change, moment: number): RaisedEvent | undefined {
  const found = 'address' in change && findPoint(project, change.address);
  if (!found) return undefined;
  const { address, controller, point } = found;
  const value = 'value' in change ? valueFor(point, change.value) : 0;
  if (point.address === POWER) {
    const text = value ? 'Power on' : 'Power off';
    return { kind: 'link', moment, controller: controller.id, name: '', text, isTrouble: !value };
  }
  const shown = point.secret ? '(hidden)' : formatWithUnits(value, point.format);
  const did = (text: string): RaisedEvent => ({
    ...{ kind: 'write', moment, text },
    ...{ controller: controller.id, point: point.address, name: point.name },
  });
  switch (change.kind) {
    case 'write':
      return did(`Set to ${shown}`);
    case 'force':
      return did(`Forced to ${shown}`);
    case 'release':
      return did('Force released');
    case 'fault':
      return did(change.fault === 'none' ? 'Fault removed' : 'Fault switched on');
    case 'drive':
      if (typeof change.value === 'boolean') return did(change.value ? 'Contact closed' : 'Contact opened');
      return did(`Driven to ${change.value} ${driveUnits(project, address)}`.trim());
  }
}
