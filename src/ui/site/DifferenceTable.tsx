import { diffWordsWithSpace } from 'diff';
import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import type { Difference, SettingDifference } from '../../project/compare/compare';
import { IconButton } from '../controls/inputs/Button';
import { PointLink } from '../controls/points/PointLink';
import { Headings } from '../controls/tables/Headings';
import { setSetting } from '../state/points';
import { attempt } from '../state/toasts';

type Row = Difference & Partial<SettingDifference>;

const MOST_LISTED = 500;
/** From this length on, the eye needs help to find what changed. */
const LONG_TEXT = 24;

/** When it is `editable`, the right side is this project: a row leads to its setting, and can take the left's value. */
export function DifferenceTable({ rows, editable }: { rows: readonly Row[]; editable: boolean }): ReactNode {
  return (
    <div className="card flush compare-list" tabIndex={0}>
      <table className="plain-table site-table" aria-label="Differences">
        <Headings of={['Where', 'What', 'Before', 'After', { hidden: 'Revert' }]} />
        <tbody>
          {rows.slice(0, MOST_LISTED).map((row, index) => (
            <DifferenceRow key={index} row={row} editable={editable} />
          ))}
          {rows.length > MOST_LISTED && (
            <tr>
              <td colSpan={5} className="muted">
                And {rows.length - MOST_LISTED} more. Export the differences to have them all.
              </td>
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}

function DifferenceRow({ row, editable }: { row: Row; editable: boolean }): ReactNode {
  const { controller, point, name, left, right, leftValue } = row;
  const address = editable && controller && point && joinAddress(controller, point);
  return (
    <tr>
      <td>{controller ?? 'Site'}</td>
      <td>{address ? <PointLink address={address}>{name}</PointLink> : name}</td>
      <td>{marked(left, right)}</td>
      <td>{marked(right, left)}</td>
      <td>
        {address && leftValue !== undefined && (
          <IconButton
            small
            icon={Undo2}
            label={`Take the earlier value of ${name}`}
            onClick={() => attempt(() => setSetting(address, leftValue, { keep: 'counts' }))}
          />
        )}
      </td>
    </tr>
  );
}

/** A text, with the words that the other lacks marked. */
function marked(text: string | undefined, other: string | undefined): ReactNode {
  if (!text) return <span className="muted">(none)</span>;
  if (!other || text.length < LONG_TEXT) return text;
  return diffWordsWithSpace(other, text).map(
    ({ value, added, removed }, index) => !removed && (added ? <mark key={index}>{value}</mark> : value),
  );
}
