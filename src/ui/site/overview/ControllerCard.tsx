import { Hand } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { joinAddress, type Address } from '../../../core/address';
import type { Controller } from '../../../core/controller';
import type { Point } from '../../../core/point';
import { mainValues } from '../../../project/main-points';
import { findPoint } from '../../../project/points';
import { Card } from '../../controls/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { PointLink } from '../../controls/points/PointLink';
import { NotConnected } from '../../online/LinkBanners';
import { useLoggedPoints } from '../../state/log';
import { useMode } from '../../state/mode';
import { useProject } from '../../state/project';
import { Alarms } from './Alarms';
import { LinkBadge, useForces, useHasValues } from './status';
import './overview.css';

const MOST_VALUES = 8;

/** A controller at a glance: its link, its alarms, its forces and its main values. */
export default function ControllerCard({ controller, tools }: { controller: Controller; tools: ReactNode }): ReactNode {
  const { id, name, model } = controller;
  const frame = useRef<HTMLDivElement>(null);
  const [wasSeen, setWasSeen] = useState(false);
  // A large site has thousands of alarm points, and each that is shown is read over and over.
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((each) => each.isIntersecting) && setWasSeen(true),
    );
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, []);
  const hasValues = useHasValues(id);
  return (
    <div ref={frame} role="group" aria-label={id} className="overview-card" data-waiting={hasValues && !wasSeen}>
      <Card>
        <div className="row">
          <div className="grow">
            <h2>
              <PointLink address={id}>{[id, name].filter(Boolean).join(' · ')}</PointLink>
            </h2>
            <span className="muted small">{model}</span>
          </div>
          <LinkBadge id={id} />
          {tools}
        </div>
        <NotConnected id={id} />
        {hasValues && wasSeen && <Alarms controller={controller} />}
        <Forces id={id} />
        {hasValues && wasSeen && <Values controller={controller} />}
      </Card>
    </div>
  );
}

function Forces({ id }: { id: string }): ReactNode {
  const project = useProject();
  const forces = useForces(id);
  return (
    forces.length > 0 && (
      <ul className="overview-list" data-tone="force" aria-label="Forces">
        {forces.map(({ address, text }) => (
          <li key={address}>
            <Hand aria-hidden />
            <PointLink address={address}>{text ?? `${findPoint(project, address)?.point.name} is forced`}</PointLink>
            {!text && <LiveValue address={address} />}
          </li>
        ))}
      </ul>
    )
  );
}

function Values({ controller }: { controller: Controller }): ReactNode {
  const [project, mode, logged] = [useProject(), useMode(), useLoggedPoints()];
  const isLogged = ({ address }: Point): boolean => logged.has(joinAddress(controller.id, address));
  const inLog = mode === 'log' ? mainValues(project, controller, Infinity).filter(isLogged) : [];
  const points = inLog.length > 0 ? inLog.slice(0, MOST_VALUES) : mainValues(project, controller, MOST_VALUES);
  return (
    <ul className="overview-list" aria-label="Main values">
      {points.map(({ address: point, name }) => {
        const address: Address = joinAddress(controller.id, point);
        return (
          <li key={point}>
            <PointLink address={address}>{name}</PointLink>
            <LiveValue address={address} />
          </li>
        );
      })}
    </ul>
  );
}
