import { useMemo } from 'react';
import type { AsiController } from '../../../devices/asi/model/controller';
import { MODELS } from '../../../devices/asi/model/models';
import type { Station } from '../../../devices/asi/network/ports';
import { routesOf, stationOf, type Route } from '../../../devices/asi/network/routes';
import type { Project } from '../../../project/project';
import { useProject } from '../../state/project';

export function asiControllers({ controllers }: Pick<Project, 'controllers'>): AsiController[] {
  return controllers.filter(({ model }) => MODELS.some(({ id }) => id === model));
}

export function useStations(): Station[] {
  const controllers = useProject((project) => project.controllers);
  return useMemo(() => asiControllers({ controllers }).map(stationOf), [controllers]);
}

export function useRoutes(): Route[] {
  const stations = useStations();
  return useMemo(() => routesOf(stations), [stations]);
}

export function idOf({ memory }: Station): string {
  return memory.controller.id;
}
