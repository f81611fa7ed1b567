import { useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { NO_POINT, type Question } from '../../core/sheets/question';
import type { Summary } from '../../project/import/session';
import { counted } from '../controls/counted';
import { Button } from '../controls/inputs/Button';
import { Banner, Progress } from '../controls/notices';
import { Dialog } from '../controls/overlays/Dialog';
import { FileGrid, type Sought } from './FileGrid';
import type { ImportJob } from './job';
import { Questions } from './Questions';
import { Results } from './Results';
import { SheetList } from './SheetList';
import './import.css';

interface ImportDialogProps {
  job: ImportJob;
  onImport(): Promise<void>;
  onClose(): void;
}

/** Rows with an unknown spelling are left out, and the others can be imported meanwhile. */
function mustBeAnswered({ state, rows }: Question): boolean {
  return state === 'open' && rows === undefined;
}

export function ImportDialog({ job, onImport, onClose }: ImportDialogProps): ReactNode {
  const { summary, busy, progress, error, recalledFrom } = useStore(job.store);
  const [sought, setSought] = useState<Sought>({ part: 0 });
  const open = summary?.questions.filter(mustBeAnswered).length ?? 0;
  const { base } = job.target;
  const unmatched = !base && !summary?.questions.some(({ takesPoint, answer }) => takesPoint && answer !== NO_POINT);
  const ready = summary && !busy && !error && !unmatched && open === 0 && summary.counts.taken > 0;
  const label = summary?.counts.taken ? `Import ${counted(summary.counts.taken, summary.noun)}` : 'Import';
  const reading = <Progress label={`Reading ${job.file.name}`} done={progress} />;
  return (
    <Dialog
      title={`Import ${job.file.name} ${base ? `into ${base.id}` : 'as a log'}`}
      size="medium"
      onClose={() => onClose()}
      submit={summary || !error ? { label, disabled: !ready, run: onImport } : undefined}
      footer={summary && <div className="grow">{busy ? reading : <Counts {...{ summary, open, unmatched }} />}</div>}
    >
      {error && <Banner tone="alarm">{error}</Banner>}
      {!summary && !error && reading}
      {summary && (
        <div className="import" aria-busy={busy} ref={focusFirstQuestion}>
          <div className="import-side stack">
            {recalledFrom && (
              <Banner
                actions={
                  <Button small onClick={() => job.forget()}>
                    Forget
                  </Button>
                }
              >
                Your answers for {recalledFrom} are used, as it has the same headings.
              </Banner>
            )}
            <SheetList job={job} summary={summary} />
            <Questions job={job} summary={summary} />
          </div>
          <FileGrid job={job} summary={summary} sought={sought} onSeek={setSought} />
          <Results job={job} summary={summary} onSeek={setSought} />
        </div>
      )}
    </Dialog>
  );
}

/** Until the file is read, the dialog has only Cancel to give the focus to. */
function focusFirstQuestion(content: HTMLElement | null): void {
  const open = content?.querySelector<HTMLElement>('[data-open="true"] :is(input, select)');
  (open ?? content?.querySelector<HTMLElement>('.import-table'))?.focus();
}

function Counts({
  summary: { counts },
  open,
  unmatched,
}: {
  summary: Summary;
  open: number;
  unmatched: boolean;
}): ReactNode {
  const [skipped, refused] = [counts.skipped, counts.refused].map((count) => count.toLocaleString('en'));
  return (
    <span role="status">
      {counted(counts.taken, 'row')} taken, {skipped} skipped, {refused} refused.{' '}
      {open > 0 && <strong>Answer {counted(open, 'question')} to import.</strong>}{' '}
      {unmatched && <strong>Choose the point of at least one column.</strong>}
    </span>
  );
}
