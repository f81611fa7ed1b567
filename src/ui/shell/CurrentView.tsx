import { SearchX } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Controller } from '../../core/controller';
import { familyOf } from '../../devices/families';
import { findMember } from '../../project/project';
import { Button } from '../controls/inputs/Button';
import { ErrorBoundary } from '../controls/ErrorBoundary';
import { Empty } from '../controls/notices';
import { useViews } from '../families';
import { contributions } from '../state/extensions';
import { useProject } from '../state/project';
import { hrefOf, navigate, useRoute } from '../state/route';
import { PROPERTIES, PropertiesPage } from './PropertiesPage';
import { SiteOverview } from './SiteOverview';

export function CurrentView(): ReactNode {
  const route = useRoute();
  const href = hrefOf(route);
  const main = useRef<HTMLElement>(null);
  const controller = useProject((project) => findMember(project, route.controller ?? ''));
  useEffect(() => void main.current?.scrollTo(0, 0), [href]);
  return (
    <main ref={main} className="view" tabIndex={0} data-region>
      <ErrorBoundary name="This view" resetKey={href}>
        {route.controller === undefined && <SiteView place={route.place} />}
        {controller && <ControllerView key={href} controller={controller} place={route.place} />}
        {route.controller !== undefined && !controller && (
          <Missing what={`The project has no controller "${route.controller}"`} />
        )}
      </ErrorBoundary>
    </main>
  );
}

function SiteView({ place }: { place: string }): ReactNode {
  const [id, ...rest] = place.split('/');
  if (!id) return <SiteOverview />;
  const page = contributions('sitePages').find((candidate) => candidate.id === id);
  return page ? <page.View place={rest.join('/')} /> : <Missing what="There is no such page" />;
}

function ControllerView({ controller, place }: { controller: Controller; place: string }): ReactNode {
  const views = useViews(familyOf(controller).id);
  if (place === PROPERTIES) return <PropertiesPage controller={controller} />;
  const page = contributions('controllerPages').find(({ id }) => `@${id}` === place);
  if (page) return <page.View controller={controller} />;
  return views && <views.View controller={controller} place={place} />;
}

function Missing({ what }: { what: string }): ReactNode {
  const back = <Button onClick={() => navigate({ place: '' })}>Show the site</Button>;
  return (
    <Empty icon={SearchX} title={what} actions={back}>
      It may have been renamed or deleted.
    </Empty>
  );
}
