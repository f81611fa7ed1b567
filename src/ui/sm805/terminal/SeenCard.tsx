import type { ReactNode } from 'react';
import { LINES } from '../../../devices/sm805/model/codes';
import { cellOf } from '../../../devices/sm805/model/columns';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { STORED_LETTERS } from '../../../devices/sm805/model/line';
import { seenChanges, takeSeen, unseenCells, type SeenChange } from '../../../devices/sm805/protocol/key-in';
import { Button } from '../../controls/inputs/Button';
import { counted } from '../../controls/counted';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { Dialog, showDialog } from '../../controls/overlays/Dialog';
import { Card } from '../../controls/layout';
import { Caveat } from '../../controls/notices';
import { editController } from '../../state/points';
import { useUnreadable } from './screens';

const ASSUMED = 'The screen’s layout is taken from one picture in the manual: headings, and under them numbered lines.';

const CHANGES: Column<SeenChange>[] = [
  { header: 'Line', width: 60, cell: ({ line }) => line.number },
  { header: 'Column', cell: ({ line, letter }) => `${letter} · ${cellOf(line, letter).heading}` },
  { header: 'In the sheet', cell: ({ ours }) => <span className="muted">{ours}</span> },
  { header: 'On the screen', cell: ({ theirs }) => theirs },
];

/** "1-4, 9, 17-180" */
function spans(numbers: number[]): string {
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  return starts.map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`)).join(', ');
}

/** How much of the unit's Table 1 has been read off its screen. */
export function SeenCard({ controller }: { controller: Sm805 }): ReactNode {
  const { seen } = controller;
  const unreadable = useUnreadable((all) => all[controller.id]) ?? [];
  const changes = seenChanges(controller);
  const lines = Array.from({ length: LINES }, (_, index) => {
    const unseen = unseenCells(seen, index + 1);
    return {
      number: index + 1,
      unseen,
      state: unseen.length === 0 ? 'wholly' : seen?.lines[index + 1] ? 'partly' : 'not',
    };
  });
  const numbers = (state: string): number[] => lines.flatMap((line) => (line.state === state ? line.number : []));
  const columns = STORED_LETTERS.filter((letter) =>
    lines.some(({ state, unseen }) => state === 'partly' && unseen.includes(letter)),
  );

  // A page may be read while the dialog is open, and only the cells that it lists are merged.
  const merge = (): Promise<unknown> =>
    showDialog((close) => {
      const run = (): void => {
        editController(controller, 'Merge the unit’s pages', (draft) => takeSeen(draft, changes));
        close();
      };
      return (
        <Dialog
          title={`Merge ${counted(changes.length, 'cell')} into the sheet`}
          size="large"
          onClose={() => close()}
          submit={{ label: 'Merge', run }}
        >
          <p>Check these against the screen. {ASSUMED} Cells that have not been seen stay as they are.</p>
          <DataTable
            label="Cells to merge"
            rows={changes}
            columns={CHANGES}
            rowKey={({ line, letter }) => letter + line.number}
            maxHeight={320}
          />
        </Dialog>
      );
    });

  const tools = (
    <>
      <Button
        small
        disabled={!seen}
        onClick={() => editController(controller, 'Forget what was seen', (draft) => delete draft.seen)}
      >
        Forget
      </Button>
      <Button small disabled={changes.length === 0} onClick={merge}>
        Merge into the sheet…
      </Button>
    </>
  );
  return (
    <Card
      title={
        <>
          Read from the screen <Caveat kind="assumed" why={ASSUMED} />
        </>
      }
      tools={tools}
    >
      <div className="seen-map" role="img" aria-label={`${numbers('wholly').length} of ${LINES} lines are seen`}>
        {lines.map(({ number, state }) => (
          <span key={number} data-seen={state} title={`Line ${number}: ${state} seen`} />
        ))}
      </div>
      {!seen && (
        <p className="muted">
          Page through Table 1 in the unit, down and across. Stay a second on each page, so that it is read.
        </p>
      )}
      {seen && numbers('not').length > 0 && <p>Still unseen: lines {spans(numbers('not'))}.</p>}
      {columns.length > 0 && (
        <p>
          Partly seen: lines {spans(numbers('partly'))}. Page across to columns {columns.join(' ')}.
        </p>
      )}
      {unreadable.length > 0 && <p>Could not be read: {unreadable.join(' ')}.</p>}
      {seen && (
        <p className="muted">
          {changes.length === 0
            ? 'What was seen matches the project.'
            : `${counted(changes.length, 'cell')} on the unit’s screen ${changes.length === 1 ? 'differs' : 'differ'} from the project.`}
        </p>
      )}
    </Card>
  );
}
