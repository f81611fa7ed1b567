import type { ReactNode } from 'react';
import { splitAddress } from '../../../core/address';
import type { Use } from '../../../project/points';
import { PointLink } from './PointLink';
import './points.css';

const MOST_LISTED = 100;

/** What `usedBy` found, as links. */
export function UseList({ uses }: { uses: readonly Use[] }): ReactNode {
  if (uses.length === 0) return null;
  return (
    <ul className="point-list">
      {uses.slice(0, MOST_LISTED).map(({ by, how }, index) => (
        <li key={index}>
          <PointLink address={by} />
          <span className="muted small">{how === 'reads' ? splitAddress(by).point.split('.')[0] : how}</span>
        </li>
      ))}
      {uses.length > MOST_LISTED && <li className="muted">and {uses.length - MOST_LISTED} more</li>}
    </ul>
  );
}
