import { proxy } from 'comlink';
import { Download, FileText, Printer } from 'lucide-react';
import { useMemo, useRef, useState, type ReactNode } from 'react';
import { FILE_SUFFIX } from '../../project/project';
import { fileNameOf } from '../../project/save';
import { REPORT_PARTS, type ReportPart } from '../../studies/report/parts';
import { Button } from '../controls/inputs/Button';
import { Checkbox } from '../controls/inputs/inputs';
import { Page } from '../controls/layout';
import { Banner, Empty, Progress } from '../controls/notices';
import { download } from '../controls/transfer';
import { useProject } from '../state/project';
import { ReportPreview } from './ReportPreview';
import { knownVerdicts } from './rules/proofs';
import { useStudy, type Study } from './useStudy';

export default function ReportPage(): ReactNode {
  const project = useProject();
  const [without, setWithout] = useState<ReportPart[]>([]);
  const [cancelled, setCancelled] = useState(false);
  const [progress, setProgress] = useState<{ doing: string; fraction?: number }>({ doing: 'Starting' });
  const [shown, setShown] = useState<string>();
  const frame = useRef<HTMLIFrameElement>(null);
  const study = useMemo((): Study<string> => {
    const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
    const hear = (doing: string, fraction: number): void => setProgress({ doing, fraction });
    const verdicts = knownVerdicts(project);
    return (studies) => studies.report(project, { date, without, verdicts }, proxy(hear));
  }, [project, without]);
  const { value: text, problem } = useStudy(cancelled ? undefined : study);

  const tools = (
    <>
      <Button icon={Printer} disabled={!text || shown !== text} onClick={() => frame.current?.contentWindow?.print()}>
        Print
      </Button>
      <Button
        variant="primary"
        icon={Download}
        disabled={!text}
        onClick={() => download(fileNameOf(project).replace(FILE_SUFFIX, '-report.html'), text ?? '')}
      >
        Save as HTML
      </Button>
    </>
  );
  return (
    <Page fill title="Report" subtitle="One HTML file, to hand over with the job" tools={tools}>
      <div className="row wrap report-parts" role="group" aria-label="Parts of the report">
        {(Object.entries(REPORT_PARTS) as [ReportPart, string][]).map(([part, label]) => (
          <Checkbox
            key={part}
            label={label}
            checked={!without.includes(part)}
            onChange={(on) => setWithout(on ? without.filter((other) => other !== part) : [...without, part])}
          >
            {label}
          </Checkbox>
        ))}
      </div>
      {problem && <Banner tone="alarm">The report could not be made: {problem}</Banner>}
      {cancelled && (
        <Empty
          icon={FileText}
          title="Cancelled"
          actions={<Button onClick={() => setCancelled(false)}>Make the report</Button>}
        >
          It is quicker without the scenarios, the proofs and the cause-and-effect matrix, which are made afresh for it.
        </Empty>
      )}
      {!cancelled && !text && !problem && (
        <Progress label={progress.doing} done={progress.fraction} onCancel={() => setCancelled(true)} />
      )}
      {text && <ReportPreview html={text} frame={frame} onShown={setShown} />}
    </Page>
  );
}
