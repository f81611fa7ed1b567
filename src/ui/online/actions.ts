import {
  Archive,
  ArrowDownToLine,
  ArrowUpFromLine,
  Cable,
  GitCompareArrows,
  Lock,
  LockOpen,
  Replace,
  Unplug,
} from 'lucide-react';
import type { Controller } from '../../core/controller';
import type { Action } from '../state/actions';
import { disconnect, ensureOnline } from './connect';
import { loadBackupFile, writeToUnit } from './download';
import { link, protocolOf, useLink } from './link';
import { backUpBus } from './rounds';
import { backUp, compareWithUnit, readFromUnit } from './uploads';
import { ensureUnlocked } from './writing';

export function connectionActions(controller: Controller): Action[] {
  const { id } = controller;
  const protocol = protocolOf(controller);
  const unit = useLink.getState().units[id];
  if (!protocol) return [];
  if (!unit) return [{ label: 'Connect', icon: Cable, run: () => ensureOnline(id) }];
  const locking: Action = unit.unlocked
    ? { label: 'Lock writing', icon: Lock, run: () => link().lock(id) }
    : { label: 'Unlock writing…', icon: LockOpen, run: () => ensureUnlocked(id) };
  return [
    ...(protocol.listenOnly || unit.watching ? [] : [locking]),
    { label: 'Disconnect', icon: Unplug, run: () => disconnect(id) },
  ];
}

export function transferActions(controller: Controller): Action[] {
  const { id } = controller;
  return whenIdle(controller, [
    { label: 'Read from unit', icon: ArrowUpFromLine, run: () => readFromUnit(id) },
    { label: 'Compare with unit', icon: GitCompareArrows, run: () => compareWithUnit(id) },
    { label: 'Write to unit…', icon: ArrowDownToLine, run: () => writeToUnit(id) },
  ]);
}

export function backupActions(controller: Controller): Action[] {
  const { id } = controller;
  return whenIdle(controller, [
    { label: 'Back up the unit', icon: Archive, run: () => backUp(id) },
    { label: 'Back up the whole bus', icon: Archive, run: () => backUpBus(id) },
    { label: 'Replace a unit from a backup…', icon: Replace, run: () => loadBackupFile(id) },
  ]);
}

/** Only a unit that is read by requests has them, and it does one job at a time. */
function whenIdle(controller: Controller, actions: Action[]): Action[] {
  if (!protocolOf(controller)?.driver) return [];
  const isIdle = (): boolean => {
    const unit = useLink.getState().units[controller.id];
    return !unit?.job && !unit?.watching;
  };
  return actions.map((action) => ({ ...action, enabled: isIdle }));
}
