import { proxy } from 'comlink';
import { ArrowRight, Download, FolderOpen, GitCompare } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { checkSize } from '../../core/limits';
import { takenText } from '../../project/backup';
import { likeliestOwner } from '../../project/backup-owner';
import type { Difference } from '../../project/compare/compare';
import { counted } from '../controls/counted';
import { Button, Segmented } from '../controls/inputs/Button';
import { Select } from '../controls/inputs/inputs';
import { Page } from '../controls/layout';
import { Banner, Empty, Progress } from '../controls/notices';
import { downloadTable } from '../controls/tables/downloadTable';
import { pickFile } from '../controls/transfer';
import { useDocument } from '../state/document';
import { useProject } from '../state/project';
import { attempt } from '../state/toasts';
import { compareWithFile, CURRENT, useCompared, type Side } from './compared';
import { DifferenceTable } from './DifferenceTable';
import { useStudy, type Study } from './useStudy';

type Subject = 'compare' | 'compareSequences';

const SUBJECTS = [
  { value: 'compare', label: 'Settings' },
  { value: 'compareSequences', label: 'Sequence of operation' },
] as const;

interface Found {
  chosen: number[];
  subject: Subject;
  rows: Difference[];
}

export default function ComparePage(): ReactNode {
  const { files, chosen } = useCompared();
  const sides: Side[] = [
    { label: 'The last save', project: useDocument(({ saved }) => saved) },
    { label: 'This project', project: useProject() },
    ...files,
  ];
  const [left, right] = chosen.map((index) => sides[index]!) as [Side, Side];
  const [before, after] = [left.project, right.project];
  const [backupBefore, backupAfter] = [left.backup, right.backup];
  const [picked, setPicked] = useState<{ chosen: number[]; id: string }>();
  const unit = unitToCompare(left, right, picked?.chosen === chosen ? picked.id : undefined);
  const [controller, needsController] = [unit?.id, unit !== undefined && unit.id === undefined];
  const [subject, setSubject] = useState<Subject>('compare');
  const [progress, setProgress] = useState(0);
  const study = useMemo((): Study<Found> | undefined => {
    if (!before || !after || needsController) return undefined;
    return async (studies) => {
      setProgress(0);
      const sides = [
        { project: before, backup: backupBefore },
        { project: after, backup: backupAfter },
      ] as const;
      return { chosen, subject, rows: await studies[subject](sides, controller, proxy(setProgress)) };
    };
  }, [before, after, backupBefore, backupAfter, controller, needsController, chosen, subject]);
  const [cancelled, setCancelled] = useState<Study<Found>>();
  const stopped = study !== undefined && cancelled === study;
  const { value, earlier, problem } = useStudy(stopped ? undefined : study);
  // After an edit the list stays until the new one is ready, so that it keeps its scroll and its focus.
  const rows = (value ?? (earlier?.chosen === chosen && earlier.subject === subject && !stopped ? earlier : undefined))
    ?.rows;

  const chooser = (side: number, label: string): ReactNode => (
    <>
      <Select
        label={label}
        value={chosen[side]}
        options={sides.map(({ label, project }, value) => ({ value, label, disabled: !project }))}
        onChange={(value) => useCompared.setState({ chosen: chosen.with(side, value) })}
      />
      <Button icon={FolderOpen} aria-label={`${label}: a file…`} onClick={() => attempt(() => addFile(side))}>
        A file…
      </Button>
    </>
  );
  const exportCsv = (): Promise<void> =>
    downloadTable('differences.csv', [
      ['Controller', 'What', 'Address', left.label, right.label],
      ...(rows ?? []).map((row) =>
        [row.controller, row.name, row.point, row.left, row.right].map((cell) => cell ?? ''),
      ),
    ]);
  return (
    <Page
      fill
      title="Compare"
      subtitle={<span role="status">{rows && counted(rows.length, 'difference')}</span>}
      actions={[
        { label: 'Export the differences as CSV', icon: Download, enabled: !!value?.rows.length, run: exportCsv },
      ]}
    >
      <div className="row compare-sides">
        {chooser(0, 'Before')}
        <ArrowRight aria-hidden />
        {chooser(1, 'After')}
      </div>
      <div className="row">
        <Segmented label="What to compare" value={subject} options={SUBJECTS} onChange={setSubject} />
      </div>
      {unit && (
        <div className="row compare-unit">
          <span className="muted">The backup is of {unit.whose}. Compare it with</span>
          <Select
            label="The controller to compare with"
            value={unit.id}
            placeholder="Choose a controller"
            options={unit.ids.map((id) => ({ value: id, label: id }))}
            onChange={(id) => setPicked({ chosen, id })}
          />
        </div>
      )}
      {problem && <Banner tone="alarm">They could not be compared: {problem}</Banner>}
      {!before && (
        <Empty icon={GitCompare} title="This project has no last save">
          Pick a file to compare it with.
        </Empty>
      )}
      {stopped && (
        <Empty
          icon={GitCompare}
          title="Cancelled"
          actions={<Button onClick={() => setCancelled(undefined)}>Compare</Button>}
        >
          Nothing was compared.
        </Empty>
      )}
      {study && !stopped && !rows && !problem && (
        <Progress label="Comparing" done={progress} onCancel={() => setCancelled(() => study)} />
      )}
      {rows?.length === 0 && (
        <Empty icon={GitCompare} title="No differences">
          {subject === 'compare'
            ? 'Edits show here by name, in engineering units.'
            : 'Both sides are described in the same words.'}{' '}
          To compare with a backup or another job, pick a file.
        </Empty>
      )}
      {!!rows?.length && <DifferenceTable rows={rows} editable={chosen[1] === CURRENT} />}
    </Page>
  );
}

/** Where a backup meets a project: the controller that it is compared with, if that is known, and all that it could be. */
function unitToCompare(
  left: Side,
  right: Side,
  picked?: string,
): { whose: string; id?: string; ids: string[] } | undefined {
  const [{ backup }, other] = left.backup ? [left, right] : [right, left];
  if (!backup || other.backup || !other.project) return undefined;
  const ids = other.project.controllers.map(({ id }) => id);
  return {
    whose: `${backup.controller.id}${backup.project ? ` of “${backup.project.name}”` : ''}, on ${takenText(backup)}`,
    id: ids.find((id) => id === picked) ?? likeliestOwner(backup, other.project)?.id,
    ids,
  };
}

async function addFile(side: number): Promise<void> {
  const file = await pickFile('.json');
  if (!file) return;
  checkSize(file.name, file.size);
  compareWithFile(side, file.name, new Uint8Array(await file.arrayBuffer()));
}
