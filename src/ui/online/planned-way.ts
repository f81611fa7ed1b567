// A kind of network connection that has been chosen while there is no host to go with it, and so nothing for the project to hold.
import type { Controller } from '../../core/controller';
import { networkViaOf, type Scheme } from '../../core/via';
import { memberUid } from '../../project/identity';
import { projectStore } from '../state/scope';

export interface PlannedWay {
  scheme: Scheme;
  port?: number;
}

type Plans = Record<string, PlannedWay | undefined>;

const usePlans = projectStore<Plans>({});

function planIn(plans: Plans, controller: Controller): PlannedWay | undefined {
  return networkViaOf(controller.link) ? undefined : plans[memberUid(controller)];
}

export function planWay(controller: Controller, way: PlannedWay | undefined): void {
  usePlans.setState({ [memberUid(controller)]: way });
}

export function plannedWayOf(controller: Controller): PlannedWay | undefined {
  return planIn(usePlans.getState(), controller);
}

export function usePlannedWay(controller: Controller): PlannedWay | undefined {
  return usePlans((plans) => planIn(plans, controller));
}
