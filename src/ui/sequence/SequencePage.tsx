import { proxy } from 'comlink';
import { BookOpenText, Download, Search, Sheet } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { FILE_SUFFIX } from '../../project/project';
import { fileNameOf } from '../../project/save';
import { titleOf } from '../../studies/names';
import { linesOf, SCOPE, type ControllerSequence, type Entry } from '../../studies/sequence/text';
import { Button } from '../controls/inputs/Button';
import { Filter } from '../controls/inputs/Filter';
import { Select } from '../controls/inputs/inputs';
import { Card, Page } from '../controls/layout';
import { Banner, Empty, Progress } from '../controls/notices';
import { download } from '../controls/transfer';
import { useStudy, type Study } from '../site/useStudy';
import { getProject } from '../state/project';
import { navigate } from '../state/route';
import { useSettledProject } from '../state/settled';
import { EntryRow, Statements } from './Entries';
import './sequence.css';

/** `place` is the id of the controller that is shown. */
export default function SequencePage({ place }: { place: string }): ReactNode {
  const project = useSettledProject();
  const id = (project.controllers.find((each) => each.id === place) ?? project.controllers[0])?.id;
  const [filter, setFilter] = useState('');
  const study = useMemo(
    (): Study<ControllerSequence> | undefined =>
      id === undefined ? undefined : (studies) => studies.sequence(project, id),
    [project, id],
  );
  const { value, earlier, problem } = useStudy(study);
  // After an edit the text stays until the new one is ready, so that it keeps its scroll and its focus.
  const sequence = value ?? (earlier?.id === id ? earlier : undefined);
  const { save, status } = useSaving();

  if (id === undefined)
    return (
      <Page title="Sequence of operation">
        <Empty icon={BookOpenText} title="No controllers yet">
          Add a controller and its program. This page then says in words what each output does.
        </Empty>
      </Page>
    );
  const tools = (
    <>
      <Button icon={Download} title="The whole site, as text" onClick={() => save('md')}>
        Save as Markdown
      </Button>
      <Button
        icon={Sheet}
        title="Points, setpoints, schedules, delays and alarms of the whole site"
        onClick={() => save('xlsx')}
      >
        Save as XLSX
      </Button>
    </>
  );
  return (
    <Page title="Sequence of operation" tools={tools}>
      <div className="row wrap sequence-tools">
        <Select
          label="Controller"
          value={id}
          options={project.controllers.map((each) => ({ value: each.id, label: titleOf(each) }))}
          onChange={(chosen) => navigate({ place: `sequence/${chosen}` }, { replace: true })}
        />
        <Filter label="Find a name or a word" value={filter} onChange={setFilter} />
      </div>
      {status}
      {problem && <Banner tone="alarm">The sequence could not be written: {problem}</Banner>}
      {!sequence && !problem && <Progress label="Reading the program" />}
      {sequence && <Sections sequence={sequence} filter={filter.trim().toLowerCase()} />}
    </Page>
  );
}

function Sections({
  sequence: { warnings, notes, sections },
  filter,
}: {
  sequence: ControllerSequence;
  filter: string;
}): ReactNode {
  const matches = ({ name, label, statements, details }: Entry): boolean =>
    [name, label, ...linesOf(statements)].join(' ').toLowerCase().includes(filter) || details.some(matches);
  const shown = sections
    .map(({ title, entries }) => ({ title, entries: filter ? entries.filter(matches) : entries }))
    .filter(({ entries }) => entries.length > 0);
  return (
    <>
      {warnings.length > 0 && <Banner tone="warning">{warnings.join(' ')}</Banner>}
      {shown.map(({ title, entries }) => (
        <Card key={title} title={title} flush>
          {entries.map((entry) => (
            <EntryRow key={entry.name} entry={entry} />
          ))}
        </Card>
      ))}
      {filter && shown.length === 0 && (
        <Empty icon={Search} title="Nothing has those words">
          Try a part of a name, or another controller.
        </Empty>
      )}
      <div className="sequence-text muted">
        <Statements statements={[...notes, { text: [SCOPE] }]} />
      </div>
    </>
  );
}

/** Writes the whole site's sequence to a file, in a worker. */
function useSaving(): { save(kind: 'md' | 'xlsx'): void; status: ReactNode } {
  const [job, setJob] = useState<{ name: string; study: Study<string | Blob> }>();
  const [progress, setProgress] = useState(0);
  const { value, problem } = useStudy(job?.study);
  useEffect(() => {
    if (job && value !== undefined) download(job.name, value);
  }, [job, value]);
  function save(kind: 'md' | 'xlsx'): void {
    const project = getProject();
    setProgress(0);
    setJob({
      name: fileNameOf(project).replace(FILE_SUFFIX, `-sequence.${kind}`),
      study: (studies) => studies.sequenceFile(project, kind, proxy(setProgress)),
    });
  }
  if (problem) return { save, status: <Banner tone="alarm">The file could not be made: {problem}</Banner> };
  const isBusy = job && value === undefined;
  return {
    save,
    status: isBusy && <Progress label={`Writing ${job.name}`} done={progress} onCancel={() => setJob(undefined)} />,
  };
}
