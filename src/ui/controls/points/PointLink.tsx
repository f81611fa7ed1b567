import { useContext, type ReactNode } from 'react';
import { splitAddress } from '../../../core/address';
import { familyOf } from '../../../devices/families';
import { nameInSite } from '../../../project/points';
import { ControllerScope, goToPoint, routeTo, usePoint, type PointRef } from '../../state/points';
import { hrefOf, navigate, type Route } from '../../state/route';

/** The name of a point, block or controller, leading to its view. */
export function PointLink({ children, ...ref }: PointRef & { children?: ReactNode }): ReactNode {
  const { address, controller, point } = usePoint(ref);
  const scope = useContext(ControllerScope);
  const route = routeTo(address);
  if (!controller || !route) return <span title={`${address} does not exist`}>{children ?? address}</span>;
  const within = splitAddress(address).point;
  const { name } =
    point ??
    familyOf(controller)
      .blocks(controller)
      .find((block) => block.address === within) ??
    {};
  return (
    <a
      className="truncate"
      href={hrefOf(route)}
      title={name ? `${name}\n${address}` : address}
      onClick={(event) => {
        event.preventDefault();
        goToPoint(address);
      }}
    >
      {children ?? (name ? nameInSite(controller, name, scope) : controller.id)}
    </a>
  );
}

/** A link to a place of the controller in scope, or to any route. */
export function PlaceLink({ to, children }: { to: string | Route; children: ReactNode }): ReactNode {
  const controller = useContext(ControllerScope);
  const route = typeof to === 'string' ? { controller, place: to } : to;
  return (
    <a
      href={hrefOf(route)}
      onClick={(event) => {
        event.preventDefault();
        navigate(route);
      }}
    >
      {children}
    </a>
  );
}
