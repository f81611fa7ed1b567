import { FileCode, Flame, Undo2 } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import type { IonetController } from '../../devices/ionet/model/controller';
import { changesSinceBurn } from '../../devices/ionet/model/burned';
import { sourceProblems } from '../../devices/ionet/model/check';
import { estimateRam, ramLimits } from '../../devices/ionet/language/estimates';
import { pairOf, programOf } from '../../devices/ionet/model/program';
import { originOf } from '../../devices/ionet/model/references';
import { Button } from '../controls/inputs/Button';
import { counted } from '../controls/counted';
import { confirm } from '../controls/overlays/Dialog';
import { Page } from '../controls/layout';
import { Badge, Banner, Empty, Progress } from '../controls/notices';
import { transferActions } from '../shell/importExport';
import type { Action } from '../state/actions';
import { useMode } from '../state/mode';
import { editController } from '../state/points';
import { useProject } from '../state/project';
import { goToText, neighboursOf, type ViewProps } from './places';
import { addSource } from './sourceEdits';
import { StateButton } from './StateButton';

const Editor = lazy(() => import('./editor/Editor'));

function writeProgram(controller: IonetController): void {
  goToText(controller.id, { line: addSource(controller).length - 1, column: 1 });
}

export function SourceView({ controller }: ViewProps): ReactNode {
  const { programmed, address, source, passTime, halted } = programOf(controller);
  const simulating = useMode() === 'simulate';
  if (!programmed)
    return (
      <Empty
        icon={FileCode}
        title="This controller is in non-programmed mode"
        actions={
          <Button variant="primary" onClick={() => writeProgram(controller)}>
            Write a program
          </Button>
        }
      >
        Each output is on while the same input of controller {pairOf(address)} is in alarm or short circuit. To have
        logic of its own, write a program, or import a source file from the controller’s menu.
      </Empty>
    );
  const [ram, limits] = [estimateRam(source), ramLimits(source)];
  return (
    <Page
      fill
      title="Source"
      subtitle={
        <>
          <span className="truncate">{controller.name ?? controller.id}</span>
          <BurnedBadge controller={controller} />
        </>
      }
      actions={[...transferActions(controller), 'separator', ...burnActions(controller)]}
    >
      <div className="card grow ionet-editor">
        <Suspense fallback={<Progress label="Loading the editor" />}>
          <Editor controller={controller} />
        </Suspense>
      </div>
      {simulating && halted && <Banner tone="alarm">{halted}, so it does not run.</Banner>}
      {simulating && !halted && <Stimuli controller={controller} />}
      {!simulating && (
        <p className="muted small">
          Estimates: {counted(source.operands.length, 'operand')}, a pass of about {passTime} ms, RAM {ram.total} of{' '}
          {limits.total} bytes (base page {ram.basePage} of {limits.basePage}). To burn the chip, export the source for
          the vendor’s compiler: the programmer’s protocol is not documented.
        </p>
      )}
    </Page>
  );
}

function BurnedBadge({ controller }: ViewProps): ReactNode {
  const { burned } = controller;
  if (!burned) return null;
  const changes = changesSinceBurn(controller).length;
  if (changes === 0) return <Badge>As burned {burned.date}</Badge>;
  return <Badge tone="warning">{`${counted(changes, 'change')} since burned ${burned.date ?? ''}`}</Badge>;
}

async function agreesToMark(controller: IonetController): Promise<boolean> {
  const errors = sourceProblems(controller, []).filter(({ severity }) => severity === 'error');
  const { halted } = programOf(controller);
  const doubt = errors[0]
    ? `It has ${counted(errors.length, 'error')}, so the vendor’s compiler would refuse it. Line ${errors[0].span.line}: ${errors[0].message}.`
    : halted && `${halted}, so a chip that holds it would not run.`;
  if (!doubt && !controller.burned) return true;
  const advice = 'Do this when the chip has been burned from this source.';
  return confirm({
    title: doubt ? 'Mark a source that does not run as burned?' : 'Mark this source as burned?',
    body: [doubt, advice, controller.burned && 'It replaces the earlier mark.'].filter(Boolean).join(' '),
    action: doubt ? 'Mark it anyway' : 'Mark as burned',
    danger: !!doubt,
  });
}

function burnActions(controller: IonetController): Action[] {
  const { burned, source = [] } = controller;
  const differs = changesSinceBurn(controller).length > 0;
  const mark = async (): Promise<void> => {
    if (!(await agreesToMark(controller))) return;
    const date = new Date().toLocaleDateString('sv');
    editController(controller, 'Mark as burned', (draft) => (draft.burned = { date, source }));
  };
  return [
    { label: 'Mark as burned', icon: Flame, enabled: !burned || differs, run: mark },
    {
      label: 'Go back to the burned source',
      icon: Undo2,
      enabled: differs,
      run: () => editController(controller, 'Go back to the burned source', (draft) => (draft.source = burned?.source)),
    },
    {
      label: 'Clear the burned mark',
      enabled: burned !== undefined,
      run: () => editController(controller, 'Clear the burned mark', (draft) => delete draft.burned),
    },
  ];
}

/** The inputs and zones that the program reads, to work without leaving the source. */
function Stimuli({ controller }: ViewProps): ReactNode {
  const bus = neighboursOf(useProject(), controller);
  const captions = new Map<string, string>();
  for (const operand of programOf(controller).source.operands) {
    const origin = (operand.kind === 'I' || operand.kind === 'Z') && originOf(controller, bus, operand);
    if (!origin) continue;
    const address = joinAddress(origin.controller.id, origin.point);
    captions.set(address, origin.controller.names?.[origin.point] ?? address);
  }
  return (
    <div className="row wrap ionet-stimuli" role="group" aria-label="What the program reads">
      {[...captions].map(([address, caption]) => (
        <StateButton key={address} address={address} caption={caption} />
      ))}
    </div>
  );
}
