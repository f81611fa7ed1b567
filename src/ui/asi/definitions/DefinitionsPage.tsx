import { Eraser, FileDown, FolderOpen } from 'lucide-react';
import { useState, type DragEvent, type ReactNode } from 'react';
import { messageOf } from '../../../core/errors';
import { definitionOf, type Definition } from '../../../devices/asi/definitions/definition';
import { DEFINITIONS_FILE_NAME, writeLibrary } from '../../../devices/asi/definitions/file';
import { suspectedHandles } from '../../../devices/asi/definitions/suspects';
import { CODES, hasObject, titleOf, type Code } from '../../../devices/asi/model/catalog';
import type { AsiController } from '../../../devices/asi/model/controller';
import { programOf } from '../../../devices/asi/model/settings';
import { isBuiltIn } from '../../../devices/asi/objects/list';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Card, Page } from '../../controls/layout';
import { Banner } from '../../controls/notices';
import { confirm } from '../../controls/overlays/Dialog';
import { Menu } from '../../controls/overlays/Menu';
import { download, pickFile } from '../../controls/transfer';
import { toast } from '../../state/toasts';
import type { ControllerProps } from '../object-view';
import { editDefinitions } from './edits';
import { ObjectTable } from './ObjectTable';
import { forgetRemembered, newTo, rememberSelect, takeLibrary, useRemembered } from './remembered';
import { RememberedBanner } from './RememberedBanner';
import { ReviewPage } from './ReviewPage';
import { reviewDefinition, reviewText, textIn, useReviews } from './reviews';
import { Suspects } from './Suspects';
import './definitions.css';

export default function DefinitionsPage({ controller }: ControllerProps): ReactNode {
  const review = useReviews(({ waiting, open }) => waiting.find(({ definition }) => definition.number === open));
  const remembers = useRemembered(({ objects, selectCodes }) => objects.length > 0 || !!selectCodes);
  if (review) return <ReviewPage key={review.definition.number} {...{ controller, review }} />;

  const { definitions = [], selectCodes } = controller;
  const objects = definitions.filter(({ partial }) => !partial);
  const save = (): void => download(DEFINITIONS_FILE_NAME, writeLibrary({ objects, selectCodes }));
  return (
    <Page
      title="Object definitions"
      subtitle="For the objects that are not built in"
      actions={[
        { label: 'Export the definitions', icon: FileDown, enabled: objects.length > 0 || !!selectCodes, run: save },
        { label: 'Forget what is remembered…', icon: Eraser, enabled: remembers, run: forgetAll },
      ]}
    >
      <RememberedBanner controller={controller} />
      <NewChapter controller={controller} />
      <ObjectTable controller={controller} />
      <Suspects controller={controller} suspects={suspectedHandles(controller)} />
    </Page>
  );
}

async function forgetAll(): Promise<void> {
  const body = 'New projects will no longer get these definitions and select codes. Projects that have them keep them.';
  if (await confirm({ title: 'Forget what is remembered?', body, action: 'Forget', danger: true })) forgetRemembered();
}

/** With the unit's sizes, where those are known. */
function blankDefinition(controller: AsiController, code: Code): Definition {
  const layout = controller.layouts?.[code] ?? { size: 2, dynamic: 1, attributes: 8 };
  return { number: CODES.indexOf(code), name: titleOf(code), ...layout, properties: [] };
}

function NewChapter({ controller }: ControllerProps): ReactNode {
  const wanted = useReviews((reviews) => reviews.wanted);
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();
  const { platform } = programOf(controller);
  const undefinedCodes = CODES.filter(
    (code) => !isBuiltIn(code) && hasObject(platform, code) && !definitionOf(controller, code),
  );

  async function read(source: string | Promise<string>): Promise<void> {
    try {
      const { notes, selectCodes } = reviewText(await source);
      setProblem(undefined);
      if (notes.length > 0) toast(notes.join(' '));
      await offerCodes(controller, selectCodes);
    } catch (error) {
      setProblem(messageOf(error));
    }
  }
  async function open(): Promise<void> {
    const file = await pickFile('.txt,.md,.json');
    if (file) await read(textIn([file]));
  }
  function onDrop(event: DragEvent): void {
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    void read(textIn([...event.dataTransfer.files]));
  }

  return (
    <div onDrop={onDrop}>
      <Card title={wanted === undefined ? 'Add a chapter' : `Add chapter ${wanted}, ${titleOf(CODES[wanted]!)}`}>
        <div className="stack">
          <textarea
            className="input asi-chapter"
            aria-label="Chapter text"
            autoFocus={wanted !== undefined}
            spellCheck={false}
            placeholder="Paste one or more chapters of the vendor’s Object Definitions manual, or drop a text file here. A chapter’s Properties section is enough."
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
          {problem && <Banner tone="alarm">{problem}</Banner>}
          <div className="row">
            <Button variant="primary" disabled={text.trim() === ''} onClick={() => read(text)}>
              Review
            </Button>
            <Button icon={FolderOpen} onClick={open}>
              Open a file…
            </Button>
            <Menu
              label="Type a definition"
              items={undefinedCodes.map((code) => ({
                label: `${CODES.indexOf(code)} ${titleOf(code)}`,
                run: () => reviewDefinition(blankDefinition(controller, code)),
              }))}
            />
          </div>
        </div>
      </Card>
    </div>
  );
}

/** The codes that came in a file of definitions. */
async function offerCodes(controller: AsiController, given: Record<string, number> | undefined): Promise<void> {
  const library = newTo(controller, { objects: [], selectCodes: given });
  const names = Object.keys(library.selectCodes);
  const body = `The file also names the codes of ${names.join(', ')}. Take them only if they were learned from a unit.`;
  if (
    names.length === 0 ||
    !(await confirm({ title: `Take ${counted(names.length, 'select code')}?`, body, action: 'Take them' }))
  )
    return;
  await editDefinitions('Take select codes', (draft) => takeLibrary(draft, library));
  for (const [select, code] of Object.entries(library.selectCodes)) rememberSelect(select, code);
}
