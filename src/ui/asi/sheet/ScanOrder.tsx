import type { ReactNode } from 'react';
import type { AsiController } from '../../../devices/asi/model/controller';
import { find } from '../../../devices/asi/model/settings';
import { planRenumbering, renumberingRefusal, scanOf } from '../../../devices/asi/analysis/renumbering';
import { delays, lateness, type Feed } from '../../../devices/asi/analysis/scan-order';
import { renumber } from '../../../project/edits';
import { requireMember } from '../../../project/points';
import { Dialog, showDialog } from '../../controls/overlays/Dialog';
import { Section } from '../../controls/layout';
import { Banner } from '../../controls/notices';
import { TextTable } from '../../controls/tables/TextTable';
import { edit, getProject } from '../../state/project';
import { selectOnSheet } from './selection';

export function showScanOrder(id: string): Promise<void> {
  return showDialog((close) => <ScanOrder controller={requireMember(getProject(), id)} close={() => close()} />);
}

/** What the order of calculation costs, and the renumbering that would win it back. */
function ScanOrder({ controller, close }: { controller: AsiController; close(): void }): ReactNode {
  const program = scanOf(controller);
  const { moves, fixed, kept } = planRenumbering(controller);
  const refusal = renumberingRefusal(controller);
  const name = (block: string): string => find(controller, block)?.instance.title ?? block;
  const among = (...codes: string[]): string[] => program.order.filter((block) => codes.includes(block.slice(0, 3)));
  const paths = delays(program, among('INP', 'SCH', 'REM'), among('OUT', 'ANO'));
  const remedy = (feed: Feed): string =>
    fixed.includes(feed)
      ? 'Renumbering removes it'
      : kept.includes(feed)
        ? 'Left alone: it closes a loop, or finds an edge'
        : 'None: objects have a fixed order';
  const apply = (): void => {
    edit('Renumber blocks', (draft) => renumber(draft, controller.id, moves));
    selectOnSheet([]);
    close();
  };
  const submit =
    moves.size > 0 ? { label: `Renumber ${moves.size} blocks`, run: apply, disabled: !!refusal } : undefined;

  return (
    <Dialog title="Scan order" size="large" onClose={close} submit={submit}>
      <p className="muted">
        Each second the controller calculates its objects in a fixed order, and each by rising index. A wire from a
        block that comes later brings last second’s value.
      </p>
      {submit && (
        <Banner tone={refusal ? 'alarm' : 'warning'}>
          {refusal ??
            'Front ends, trend logs and other controllers know these blocks by index, and will not follow. Within this project, handles, notes, wires, scenarios and the watch list all do.'}
        </Banner>
      )}
      <Listing
        title="Scan delays"
        none="None: every block is calculated after what it reads."
        headings={['From', 'To', 'Remedy']}
        rows={program.feeds
          .filter(lateness(program.order))
          .map((feed) => [name(feed.from), name(feed.to), remedy(feed)])}
      />
      {submit && (
        <Listing
          title="Renumbering"
          headings={['Block', 'Now', 'Becomes']}
          rows={[...moves].map(([from, to]) => [name(from), from, to])}
        />
      )}
      <Listing
        title="From input to output, timers aside"
        none="No input reaches an output yet."
        headings={['Input', 'Output', 'Added by the order']}
        rows={paths
          .toSorted((a, b) => b.most - a.most)
          .map(({ from, to, least, most }) => [
            name(from),
            name(to),
            most === 0 ? 'None: the same scan' : least === most ? `${most} s` : `${least} to ${most} s`,
          ])}
      />
    </Dialog>
  );
}

function Listing({
  title,
  none,
  headings,
  rows,
}: {
  title: string;
  none?: string;
  headings: string[];
  rows: string[][];
}): ReactNode {
  return (
    <Section title={title}>
      {rows.length === 0 ? (
        <p>{none}</p>
      ) : (
        <TextTable className="plain-table scan-order" aria-label={title} columns={headings} rows={rows} />
      )}
    </Section>
  );
}
