import { CheckCheck, Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatWithUnits } from '../../core/format';
import type { Value } from '../../core/value';
import { cellOf } from '../../devices/sm805/model/columns';
import type { Sm805 } from '../../devices/sm805/model/controller';
import { titleOf } from '../../devices/sm805/model/line';
import { keyInSheet, type KeyIn } from '../../devices/sm805/protocol/key-in';
import { Button } from '../controls/inputs/Button';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { Page } from '../controls/layout';
import { Banner, Caveat, Empty } from '../controls/notices';
import { PlaceLink } from '../controls/points/PointLink';
import { printView } from '../controls/transfer';
import { dateNow } from './terminal/backups';
import { TERMINAL_PLACE } from './terminal/sessions';

const STEPS =
  'In the unit’s Table 1, go to each cell, press Insert, type the value or pick it with the up and down arrows, and press Enter. The unit acts on each at once: make the plant safe first.';
const ASSUMED = 'The keys, and typing numbers as whole counts, are assumed: check what each cell then shows.';

function shownAs({ line, letter, value }: KeyIn): string {
  const { format } = cellOf(line, letter);
  return format.kind === 'number' && format.decimals && value !== 0 ? formatWithUnits(value, format) : '';
}

const toType = (value: Value): Value => (value === '' ? '(clear it)' : value);

const COLUMNS: Column<KeyIn>[] = [
  { header: 'Line', width: 60, cell: ({ line }) => line.number },
  { header: 'Name', cell: ({ line }) => line.A },
  { header: 'Column', width: 140, cell: ({ letter, heading }) => `${letter} · ${heading}` },
  { header: 'The unit had', cell: ({ was }) => <span className="muted">{was ?? 'not seen'}</span> },
  { header: 'Key in', cell: ({ value }) => <strong>{toType(value)}</strong> },
  { header: 'Shows as', cell: shownAs },
];

/** A merge leaves defaults in the cells that were not seen, and keying those in would wipe the unit's own settings. */
function doubtAbout(cells: readonly KeyIn[]): string | undefined {
  const unseen = cells.filter(({ was }) => was === undefined).length;
  if (unseen === 0) return undefined;
  return `The unit has not been read for ${unseen} of these cells, so keying them in may replace its settings with defaults. Page through them in the terminal first.`;
}

export function KeyInPage({ controller }: { controller: Sm805 }): ReactNode {
  const cells = keyInSheet(controller);
  const basis = controller.seen
    ? `These cells differ from the unit as it was last seen, on ${controller.seen.date}, or have not been seen.`
    : 'The unit has not been seen, so every cell of every active line is listed.';
  const doubt = doubtAbout(cells);
  const print = (): void => printView(<Printout {...{ controller, cells }} basis={[basis, doubt].join(' ')} />);
  return (
    <Page
      fill
      title="Key-in sheet"
      subtitle={counted(cells.length, 'cell')}
      tools={
        <Button icon={Printer} disabled={cells.length === 0} onClick={print}>
          Print
        </Button>
      }
    >
      {doubt && (
        <Banner tone="warning" actions={<PlaceLink to={TERMINAL_PLACE}>Terminal</PlaceLink>}>
          {doubt}
        </Banner>
      )}
      {cells.length > 0 && (
        <p className="muted">
          {basis} {STEPS} <Caveat kind="assumed" why={ASSUMED} />
        </p>
      )}
      <DataTable
        fill
        label="Cells to key in"
        rows={cells}
        columns={COLUMNS}
        rowKey={({ line, letter }) => letter + line.number}
        empty={
          <Empty icon={CheckCheck} title="Nothing to key in">
            Edit Table 1, and the cells that differ from the unit are listed here in typing order.
          </Empty>
        }
      />
    </Page>
  );
}

/** A block for each line, so that a whole table fits on a few pages. */
function Printout({ controller, cells, basis }: { controller: Sm805; cells: KeyIn[]; basis: string }): ReactNode {
  return (
    <div className="stack">
      <h1>Key-in sheet: {controller.name ?? controller.id}</h1>
      <p>
        Printed on {dateNow().slice(0, 10)}. {basis} {STEPS} {ASSUMED} Work down each column of a block.
      </p>
      {[...new Set(cells.map(({ line }) => line))].map((line) => (
        <section key={line.number} className="key-in-line">
          <h2>{titleOf(line)}</h2>
          <div>{cells.flatMap((cell) => (cell.line === line ? <PrintedCell key={cell.letter} {...cell} /> : []))}</div>
        </section>
      ))}
    </div>
  );
}

function PrintedCell(cell: KeyIn): ReactNode {
  const { letter, heading, value, was } = cell;
  const notes = [shownAs(cell), was !== undefined && `was ${was === '' ? 'blank' : was}`].filter(Boolean);
  return (
    <p>
      ☐ {letter} · {heading}: <strong>{toType(value)}</strong>
      {notes.length > 0 && <span className="muted"> ({notes.join(', ')})</span>}
    </p>
  );
}
