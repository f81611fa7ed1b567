import { Fragment, memo, type ReactNode } from 'react';
import type { Address } from '../../core/address';
import { piecesOf, type Entry, type Phrase, type Statement } from '../../studies/sequence/text';
import { Badge } from '../controls/notices';
import { PointLink } from '../controls/points/PointLink';
import { ReportedValue } from '../site/ReportedValue';
import { useMode } from '../state/mode';

const MOST_ITEMS = 200;

export const EntryRow = memo(function EntryRow({ entry }: { entry: Entry }): ReactNode {
  const { name, address, label, details } = entry;
  const isLive = useMode() !== 'edit';
  const all = [entry, ...details];
  const statements = all.flatMap((each) => each.statements);
  return (
    <div className="sequence-entry">
      <div className="sequence-head">
        <h3>{address ? <PointLink address={address}>{name}</PointLink> : name}</h3>
        <span className="small muted">{label}</span>
        {address && isLive && <ReportedValue address={address} />}
        {all.some(({ incomplete }) => incomplete) && <Badge>Not fully described</Badge>}
      </div>
      <div className="sequence-text">
        <Statements statements={statements} />
        {isLive && <Values statements={statements} own={address} />}
      </div>
    </div>
  );
});

/** They stand below the sentences: within one, "Fan proof (open) is closed" would read as nonsense. */
function Values({ statements, own }: { statements: readonly Statement[]; own?: Address }): ReactNode {
  const names = new Map<Address, string>();
  for (const piece of piecesOf(statements))
    if (typeof piece === 'object' && piece.kind === 'name' && piece.address && piece.address !== own)
      names.set(piece.address, piece.text);
  if (names.size === 0) return null;
  return (
    <div className="sequence-values small" role="group" aria-label="Values now">
      {[...names].map(([address, name]) => (
        <span key={address}>
          <span className="muted">{name}</span>
          <ReportedValue address={address} />
        </span>
      ))}
    </div>
  );
}

export function Statements({ statements }: { statements: readonly Statement[] }): ReactNode {
  return statements.map(({ text, items }, place) => (
    <Fragment key={place}>
      <p>{wordsOf(text)}</p>
      {items && <List items={items} />}
    </Fragment>
  ));
}

function List({ items }: { items: readonly Statement[] }): ReactNode {
  return (
    <ul>
      {items.slice(0, MOST_ITEMS).map((item, place) => (
        <li key={place}>
          {wordsOf(item.text)}
          {item.items && <List items={item.items} />}
        </li>
      ))}
      {items.length > MOST_ITEMS && (
        <li className="muted">And {items.length - MOST_ITEMS} more. The saved files have them all.</li>
      )}
    </ul>
  );
}

function wordsOf(text: Phrase): ReactNode {
  return text.map((piece, place) =>
    typeof piece === 'string' ? (
      piece
    ) : (
      <span key={place} className={piece.kind === 'name' ? 'sequence-name' : undefined}>
        {piece.address ? <PointLink address={piece.address}>{piece.text}</PointLink> : piece.text}
      </span>
    ),
  );
}
