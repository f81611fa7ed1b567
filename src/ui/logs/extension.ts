import { CircleDot, ScrollText, Square } from 'lucide-react';
import { lazy } from 'react';
import type { Controller } from '../../core/controller';
import { inputsAndOutputs } from '../../logs/choice';
import { protocolOf, useLink } from '../online/link';
import type { Action } from '../state/actions';
import type { Extension } from '../state/extensions';
import { getProject } from '../state/project';
import { stopLog } from './logging';
import { LoggingBanners, LoggingStatus } from './LoggingBanners';

const isLogging = (): boolean => useLink.getState().logging !== undefined;

async function newLog(controller?: Controller): Promise<void> {
  const { askForNewLog } = await import('./NewLog');
  await askForNewLog({ addresses: controller && inputsAndOutputs(getProject(), controller) });
}

function controllerMenu(controller: Controller): Action[] {
  const { driver, listenOnly } = protocolOf(controller) ?? {};
  if (!driver && !listenOnly) return [];
  return [
    { label: 'Log its inputs and outputs…', icon: CircleDot, enabled: !isLogging(), run: () => newLog(controller) },
  ];
}

const extension: Extension = {
  sitePages: [{ id: 'logs', label: 'Logs', icon: ScrollText, View: lazy(() => import('./LogsPage')) }],
  banners: [LoggingBanners],
  statusBar: [LoggingStatus],
  controllerMenu,
  actions: () => [
    { label: 'New log…', icon: CircleDot, enabled: () => !isLogging(), run: () => newLog() },
    { label: 'Stop logging', icon: Square, enabled: isLogging, run: stopLog },
  ],
};

export default extension;
