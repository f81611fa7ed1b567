import type { ReactNode } from 'react';
import type { AsiController } from '../../devices/asi/controller';
import { Page } from '../controls/layout';
import type { FamilyViews } from '../families';
import { InstancePage } from './InstancePage';
import type { ControllerProps, ControllerView, InstanceProps, ObjectView } from './object-view';

export function Overview({ controller }: ControllerProps): ReactNode {
  return <Page title={controller.name ?? controller.id} subtitle={controller.model} />;
}

/** For an object with no view of its own. */
export function RawView({ instance }: InstanceProps): ReactNode {
  return <InstancePage instance={instance} />;
}

/** In the tree's order. */
export const DEVICE_PAGES: readonly ControllerView[] = [];

export const DEVICE_OBJECTS: readonly ObjectView[] = [];

export const DEVICE_EXTRAS: Partial<FamilyViews<AsiController>> = {};
