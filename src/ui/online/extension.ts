import { Archive, ArrowLeftRight, Cable } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../state/extensions';
import { connectionActions, transferActions } from './actions';
import { connect, disconnectAll } from './connect';
import { protocolOf, useLink } from './link';
import { LinkBanners } from './LinkBanners';
import { ControllerMark, OpenPorts, SendButton, UnitMenu } from './marks';
import { CONNECTION_PAGE, TRANSFER_PAGE } from './pages';
import { sendValue } from './writing';

const extension: Extension = {
  online: {
    connect,
    leave: disconnectAll,
    isOpen() {
      const { units, served, round, logging } = useLink.getState();
      return Object.keys({ ...units, ...served }).length > 0 || round !== undefined || logging !== undefined;
    },
    command: sendValue,
  },
  sitePages: [{ id: 'backups', label: 'Backups', icon: Archive, View: lazy(() => import('./backups/BackupsPage')) }],
  controllerPages: [
    {
      id: CONNECTION_PAGE,
      label: 'Connection',
      icon: Cable,
      applies: (controller) => protocolOf(controller) !== undefined,
      View: lazy(() => import('./connection/ConnectionPage')),
    },
    {
      id: TRANSFER_PAGE,
      label: 'Read and write',
      icon: ArrowLeftRight,
      applies: (controller) => protocolOf(controller)?.driver !== undefined,
      View: lazy(() => import('./TransferPage')),
    },
  ],
  panels: [
    { id: 'traffic', label: 'Traffic', View: lazy(() => import('./TrafficPanel')) },
    { id: 'writes', label: 'Write log', View: lazy(() => import('./WritesPanel')) },
  ],
  banners: [LinkBanners],
  toolbar: [UnitMenu],
  statusBar: [OpenPorts],
  ControllerMark,
  FieldAdornment: SendButton,
  controllerMenu: (controller) => [...connectionActions(controller), ...transferActions(controller)],
};

export default extension;
