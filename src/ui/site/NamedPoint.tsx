import type { ReactNode } from 'react';
import type { Address } from '../../core/address';
import { nameOf } from '../../studies/names';
import { PointLink } from '../controls/points/PointLink';
import { useProject } from '../state/project';

/** A link to a point, which names its controller or plant whatever view it stands in. */
export function NamedPoint({ address }: { address: Address }): ReactNode {
  return <PointLink address={address}>{useProject((project) => nameOf(project, address))}</PointLink>;
}
