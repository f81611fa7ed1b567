import type { ReactNode } from 'react';
import type { Consequence } from '../../../core/meaning';
import { SeverityIcon } from '../notices';
import { Headings } from '../tables/Headings';
import { Dialog, showDialog } from './Dialog';

const EFFECTS = { kept: 'Same value', rounded: 'Rounded', changed: 'Changed', doubt: 'Check it' };
const MOST_LISTED = 500;

/** What an edit does to values that it does not name. */
export function ConsequenceTable({ consequences }: { consequences: readonly Consequence[] }): ReactNode {
  return (
    <table className="plain-table consequences" aria-label="Affected values">
      <Headings of={['Value', 'Before', 'After', 'Result']} />
      <tbody>
        {consequences.slice(0, MOST_LISTED).map(({ name, was, now, effect, why }, row) => (
          <tr key={row}>
            <td>{name}</td>
            <td className="muted">{was}</td>
            <td>{now}</td>
            <td>
              {(effect === 'changed' || effect === 'doubt') && <SeverityIcon severity="warning" />} {EFFECTS[effect]}
              {why && <div className="muted small">{why}.</div>}
            </td>
          </tr>
        ))}
        {consequences.length > MOST_LISTED && (
          <tr>
            <td colSpan={4}>And {consequences.length - MOST_LISTED} more.</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

export async function showConsequences(label: string, consequences: readonly Consequence[]): Promise<void> {
  await showDialog((close) => (
    <Dialog title={`What “${label}” did to other values`} size="large" onClose={() => close()}>
      <ConsequenceTable consequences={consequences} />
    </Dialog>
  ));
}
