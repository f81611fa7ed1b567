import { Fragment, memo, type ReactNode } from 'react';
import type { Address } from '../../core/address';
import type { Entry, Phrase, Piece, Statement } from '../../studies/sequence/text';
import { Badge } from '../controls/notices';
import { LiveValue } from '../controls/points/LiveValue';
import { PointLink } from '../controls/points/PointLink';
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
        {address && isLive && <LiveValue address={address} />}
        {all.some(({ incomplete }) => incomplete) && <Badge>Not fully described</Badge>}
      </div>
      <div className="sequence-text">
        <Statements
          statements={statements}
          valued={isLive && address ? firstMentions(statements, address) : undefined}
        />
      </div>
    </div>
  );
});

/** Each point that an entry names has its live value beside it once: in this paragraph or item. */
function firstMentions(statements: readonly Statement[], own: Address): Map<Address, Phrase> {
  const firsts = new Map<Address, Phrase>();
  const visit = ({ text, items = [] }: Statement): void => {
    for (const piece of text)
      if (
        typeof piece === 'object' &&
        piece.kind === 'name' &&
        piece.address &&
        piece.address !== own &&
        !firsts.has(piece.address)
      )
        firsts.set(piece.address, text);
    items.forEach(visit);
  };
  statements.forEach(visit);
  return firsts;
}

interface Props {
  statements: readonly Statement[];
  valued?: Map<Address, Phrase>;
}

export function Statements({ statements, valued }: Props): ReactNode {
  return statements.map(({ text, items }, place) => (
    <Fragment key={place}>
      <p>{wordsOf(text, valued)}</p>
      {items && <List statements={items} valued={valued} />}
    </Fragment>
  ));
}

function List({ statements, valued }: Props): ReactNode {
  return (
    <ul>
      {statements.slice(0, MOST_ITEMS).map(({ text, items }, place) => (
        <li key={place}>
          {wordsOf(text, valued)}
          {items && <List statements={items} valued={valued} />}
        </li>
      ))}
      {statements.length > MOST_ITEMS && (
        <li className="muted">
          And {statements.length - MOST_ITEMS} more. The Markdown and the workbook have them all.
        </li>
      )}
    </ul>
  );
}

function wordsOf(text: Phrase, valued: Props['valued']): ReactNode {
  const addressOf = (piece: Piece): Address | undefined => (typeof piece === 'object' ? piece.address : undefined);
  return text.map((piece, place) => {
    if (typeof piece === 'string') return piece;
    const { kind, address } = piece;
    const isValued =
      address && valued?.get(address) === text && text.findIndex((each) => addressOf(each) === address) === place;
    return (
      <span key={place} className={kind === 'name' ? 'sequence-name' : undefined}>
        {address ? <PointLink address={address}>{piece.text}</PointLink> : piece.text}
        {isValued && <LiveValue plain address={address} />}
      </span>
    );
  });
}
