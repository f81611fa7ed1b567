import { ArrowDownToLine, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { definitionOf } from '../../../devices/asi/definitions/definition';
import { titleOf } from '../../../devices/asi/model/catalog';
import type { AsiController } from '../../../devices/asi/model/controller';
import { configure } from '../../../devices/asi/model/settings';
import { giveFreeAddresses } from '../../../devices/asi/network/adopt';
import { noDefinitionOf, type Obstacle } from '../../../devices/asi/protocol/obstacles';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Card, Page } from '../../controls/layout';
import { Banner, Empty, Progress } from '../../controls/notices';
import { PointLink } from '../../controls/points/PointLink';
import { Act } from '../../online/Act';
import { writeToUnit } from '../../online/download';
import { showPanel } from '../../state/panels';
import { editController } from '../../state/points';
import { getProject } from '../../state/project';
import { attempt } from '../../state/toasts';
import { acceptDefinition } from '../definitions/accepting';
import { AddChapter } from '../definitions/AddChapter';
import { RememberedBanner } from '../definitions/RememberedBanner';
import { asiControllers } from '../network/stations';
import type { ControllerProps } from '../object-view';
import { readCodesFromUnit } from '../system/unit-upload';
import { countOf, useCauses } from './causes';
import './ready.css';

const MOST_LISTED = 6;

export default function ReadyPage({ controller }: ControllerProps): ReactNode {
  const causes = useCauses(controller);
  const { errors, warnings, groups } = causes;
  const count = countOf(causes);
  const write = (
    <Button icon={ArrowDownToLine} onClick={() => attempt(() => writeToUnit(controller.id))}>
      Write to unit…
    </Button>
  );
  const showProblems = <Act run={() => showPanel('problems')}>Show the problems</Act>;
  return (
    <Page title="Ready to download?" subtitle={count > 0 && `Not yet: ${counted(count, 'cause')}`}>
      {count > 0 && <RememberedBanner controller={controller} />}
      {errors && errors.length > 0 && (
        <Cause
          title={`The program has ${counted(errors.length, 'error')}`}
          remedies={showProblems}
          items={errors.map(({ point, message }) => (point ? <PointLink point={point}>{message}</PointLink> : message))}
        />
      )}
      {groups.map((obstacles) => (
        <Cause
          key={`${obstacles[0]!.cause} ${obstacles[0]!.object}`}
          {...explain(controller, obstacles)}
          items={obstacles.map(({ instance, row, cause, reason }) => (
            <>
              <PointLink point={instance.addressOf(row)} />
              {(cause === 'value' || cause === 'address') && `: ${reason}`}
            </>
          ))}
        />
      ))}
      {count === 0 && warnings > 0 && (
        <Banner tone="warning" actions={showProblems}>
          The program has {counted(warnings, 'warning')}. A warning does not stop a download, so check each first.
        </Banner>
      )}
      {count === 0 && (
        <Card>
          {errors ? (
            <Empty icon={CircleCheck} title="Nothing in the project stands in the way" actions={write}>
              The unit’s model and its sizes are checked once you are online, before anything is written.
            </Empty>
          ) : (
            <Progress label="Checking the project" />
          )}
        </Card>
      )}
    </Page>
  );
}

interface Explanation {
  title: string;
  text?: string;
  remedies?: ReactNode;
}

function Cause({ title, text, remedies, items }: Explanation & { items: ReactNode[] }): ReactNode {
  const list = (some: ReactNode[]): ReactNode => (
    <ul>
      {some.map((item, place) => (
        <li key={place}>{item}</li>
      ))}
    </ul>
  );
  return (
    <Card title={title} tools={remedies} className="asi-cause">
      {text && <p>{text}</p>}
      {list(items.slice(0, MOST_LISTED))}
      {items.length > MOST_LISTED && (
        <details>
          <summary>{items.length - MOST_LISTED} more</summary>
          {list(items.slice(MOST_LISTED))}
        </details>
      )}
    </Card>
  );
}

function explain(controller: AsiController, obstacles: readonly Obstacle[]): Explanation {
  const { cause, object } = obstacles[0]!;
  const clear = (
    <Act run={() => clearSettings(controller, obstacles)}>Clear {counted(obstacles.length, 'setting')}</Act>
  );
  const readCodes = <Act run={() => readCodesFromUnit(controller.id)}>Read the codes from the unit</Act>;
  switch (cause) {
    case 'definition':
      return {
        title: `${titleOf(object!)} has no definition`,
        text: noDefinitionOf(object!),
        remedies: <AddChapter controller={controller} code={object!} />,
      };
    case 'counterpart':
      return {
        title: `${titleOf(object!)}: no counterpart`,
        text: 'The stand-in has these, or what they read, and the definition has nothing that is matched to them.',
        remedies: (
          <>
            <Act run={() => acceptDefinition(controller, definitionOf(controller, object!)!)}>Match…</Act>
            {clear}
          </>
        ),
      };
    case 'select': {
      const selects = new Set(obstacles.map(({ instance, row }) => String(instance.read(row)).split('-')[3]));
      return {
        title: 'Select codes are not known',
        text: `Fieldbench has no code for ${[...selects].join(' or ')}. It learns a code by reading a unit whose program uses that select, which leaves this project’s program as it is. If you have no such unit, type each handle below in full, with a select that is known.`,
        remedies: readCodes,
      };
    }
    case 'code':
      return {
        title: 'Select codes did not come from a unit',
        text: 'A code that was made up is never sent. Give each handle its select by name, or learn the code.',
        remedies: readCodes,
      };
    case 'address':
      return {
        title: 'The controller has no usable address',
        remedies: <Act run={() => giveAddress(controller)}>Give it one</Act>,
      };
    case 'value':
      return { title: 'Values that the unit does not take', remedies: clear };
  }
}

function clearSettings(controller: AsiController, obstacles: readonly Obstacle[]): void {
  const clear = (draft: AsiController): void => {
    for (const { instance, row } of obstacles)
      configure(draft, instance.addressOf(row), row.kind === 'number' ? (row.initial ?? 0) : '');
  };
  const what = counted(obstacles.length, 'setting');
  editController(controller, `Clear ${what}`, clear, { notice: `Cleared ${what}. The simulation changes with them.` });
}

function giveAddress(controller: AsiController): void {
  const peers = asiControllers(getProject()).filter(({ id }) => id !== controller.id);
  let address = 0;
  editController(controller, 'Give it an address', (draft) => (address = giveFreeAddresses(draft, peers)), {
    notice: () => `Its system bus address is now ${address}.`,
  });
}
