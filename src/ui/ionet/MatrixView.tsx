import { FileDown, Grid3x3, Printer, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Address } from '../../core/address';
import { namedValues } from '../../core/format';
import { MINUTE } from '../../core/time';
import type { Value } from '../../core/value';
import { findPoint } from '../../project/points';
import type { Matrix } from '../../studies/cause-effect/matrix';
import {
  burnedNotice,
  compareMatrices,
  conditionsOf,
  LEGEND,
  matrixTable,
  narrowMatrix,
  NOT_A_SITE_TEST,
} from '../../studies/cause-effect/table';
import { counted } from '../controls/counted';
import { Button, IconButton, Segmented } from '../controls/inputs/Button';
import { Select } from '../controls/inputs/inputs';
import { Page } from '../controls/layout';
import { Badge, Banner, Empty, Progress } from '../controls/notices';
import { PlaceLink } from '../controls/points/PointLink';
import { PointPicker } from '../controls/points/PointPicker';
import { download, printView } from '../controls/transfer';
import { useProject } from '../state/project';
import { attempt } from '../state/toasts';
import { cancelMatrix, runMatrix, useMatrix, type MatrixResult } from './matrix-run';
import { MatrixTable, PrintedMatrix } from './MatrixTable';
import type { ViewProps } from './places';
import './matrix.css';

const WINDOWS = [
  { value: undefined, label: 'Each cause until the timers run out' },
  ...[2, 5, 20, 60].map((minutes) => ({ value: minutes * MINUTE, label: `Each cause for ${minutes} min` })),
];
/** More than this would freeze the page. */
const MOST_CELLS = 30_000;

async function exportMatrix({ matrix, project }: MatrixResult): Promise<void> {
  const { writeXlsx } = await import('../../project/xlsx');
  download(`${project.name ?? 'Untitled'} cause and effect.xlsx`, await writeXlsx([matrixTable(matrix)]));
}

function printMatrix({ matrix, project }: MatrixResult): void {
  printView(<PrintedMatrix matrix={compareMatrices(matrix)} title={project.name ?? 'Untitled'} />);
}

const tooLarge = ({ rows, outputs }: Matrix): boolean => rows.length * outputs.length > MOST_CELLS;

export default function MatrixView({ controller }: ViewProps): ReactNode {
  const { options, progress, result } = useMatrix();
  const project = useProject();
  const [wholeChosen, setWhole] = useState<boolean>();
  const whole = wholeChosen ?? !(result && tooLarge(result.matrix));
  const shown = whole ? result : result && { ...result, matrix: narrowMatrix(result.matrix, controller.id) };
  const parts = ['controllers', 'plants', 'wires', 'start'] as const;
  const outdated =
    result && (result.options !== options || parts.some((part) => result.project[part] !== project[part]));
  const current = outdated ? undefined : shown;
  const start = (
    <Button variant={current ? undefined : 'primary'} disabled={!!progress} onClick={() => attempt(runMatrix)}>
      Generate matrix
    </Button>
  );
  const scopes = [
    { value: true, label: 'All outputs' },
    { value: false, label: 'This controller’s' },
  ];
  return (
    <Page
      fill
      title="Cause and effect"
      subtitle={<Badge>{NOT_A_SITE_TEST}</Badge>}
      tools={result && start}
      actions={[
        {
          label: 'Print with witness columns…',
          icon: Printer,
          enabled: !!current && !tooLarge(current.matrix),
          run: () => printMatrix(current!),
        },
        { label: 'Export as XLSX', icon: FileDown, enabled: !!current, run: () => exportMatrix(current!) },
      ]}
    >
      <div className="row wrap ionet-options">
        {result && <Segmented label="Outputs shown" value={whole} options={scopes} onChange={setWhole} />}
        <Options />
      </div>
      {progress && <Progress {...progress} onCancel={cancelMatrix} />}
      {outdated && !progress && <Banner tone="warning">This is out of date. Generate it again.</Banner>}
      {shown ? (
        <Result {...shown} />
      ) : (
        <Empty icon={Grid3x3} title="Which outputs follow each cause?" actions={start}>
          Each input and zone state that a program reads, and each lost controller and panel, is tried on a copy of the
          settled site.
        </Empty>
      )}
    </Page>
  );
}

function Options(): ReactNode {
  const { options } = useMatrix();
  const project = useProject();
  const { held = {}, window } = options;
  const statesOf = (address: Address): ReturnType<typeof namedValues> =>
    namedValues(findPoint(project, address)?.point.format ?? { kind: 'text' });
  const hold = (address: Address, value: Value | undefined): void => {
    const { [address]: _, ...others } = held;
    useMatrix.setState({ options: { ...options, held: value === undefined ? others : { ...held, [address]: value } } });
  };
  return (
    <>
      <Select
        label="How long each cause lasts"
        value={window}
        options={WINDOWS}
        onChange={(value) => useMatrix.setState({ options: { ...options, window: value } })}
      />
      <PointPicker
        label="Hold an input"
        placeholder="Hold an input or a zone…"
        filter={({ point }) => point.terminal?.direction === 'input' && namedValues(point.format).length > 1}
        onPick={(address) => hold(address, statesOf(address)[1]?.value)}
      />
      {Object.entries(held).map(([address, value]) => (
        <span key={address} className="row">
          {findPoint(project, address)?.point.name ?? address}
          <Select
            label={`State of ${address}`}
            value={value}
            options={statesOf(address)}
            onChange={(state) => hold(address, state)}
          />
          <IconButton icon={X} label={`Stop holding ${address}`} onClick={() => hold(address, undefined)} />
        </span>
      ))}
    </>
  );
}

function Result({ matrix }: MatrixResult): ReactNode {
  const compared = compareMatrices(matrix);
  const { rows, outputs, caveats } = compared;
  return (
    <>
      {caveats.length > 0 && <Banner tone="alarm">{caveats.join('. ')}.</Banner>}
      {matrix.burned && <Banner tone="warning">{burnedNotice(compared)}</Banner>}
      {outputs.length === 0 ? (
        <Empty icon={Grid3x3} title="No output has an equation">
          Write one in the <PlaceLink to="source">source</PlaceLink>, and generate the matrix again.
        </Empty>
      ) : tooLarge(compared) ? (
        <Empty icon={Grid3x3} title={`${counted(rows.length, 'cause')} by ${counted(outputs.length, 'output')}`}>
          That is too large to show or print. Take one controller’s outputs at a time, or export it from the Actions
          menu.
        </Empty>
      ) : (
        <div className="card grow ionet-matrix-frame" tabIndex={0} role="region" aria-label="The matrix">
          <MatrixTable matrix={compared} />
        </div>
      )}
      <p className="muted small">
        {LEGEND} {conditionsOf(matrix)}
      </p>
    </>
  );
}
