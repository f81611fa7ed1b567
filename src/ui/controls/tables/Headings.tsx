import type { ReactNode } from 'react';

/** `number` stands over figures, `hidden` is for a screen reader only, and `false` leaves the column out. */
type Heading = string | { number: string } | { hidden: string } | false;

/** The row of headings of a plain table. */
export function Headings({ of }: { of: readonly Heading[] }): ReactNode {
  return (
    <thead>
      <tr>{of.map(cell)}</tr>
    </thead>
  );
}

function cell(heading: Heading, key: number): ReactNode {
  if (heading === false) return null;
  if (typeof heading === 'string') return <th key={key}>{heading}</th>;
  return 'number' in heading ? (
    <th key={key} className="number">
      {heading.number}
    </th>
  ) : (
    <th key={key}>
      <span className="visually-hidden">{heading.hidden}</span>
    </th>
  );
}
