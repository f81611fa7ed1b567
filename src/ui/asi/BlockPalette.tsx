import type { ReactNode } from 'react';
import type { AsiController } from '../../devices/asi/model/controller';
import { hasObject } from '../../devices/asi/model/catalog';
import { insertPattern, type Joins, type Pattern } from '../../devices/asi/editing/patterns/pattern';
import { RECIPES } from '../../devices/asi/editing/patterns/recipes';
import { SEQUENCES } from '../../devices/asi/editing/patterns/sequences';
import { programOf } from '../../devices/asi/model/settings';
import { namedFromOutside } from '../../project/dependents';
import { preferredDegrees } from '../../project/meaning';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { Section } from '../controls/layout';
import { Menu } from '../controls/overlays/Menu';
import { editValues } from '../state/meaning';
import { getProject } from '../state/project';
import { attempt } from '../state/toasts';
import { addAction, showAdded } from './instance-actions';
import { addableViews } from './object-views';
import { PatternDialog } from './PatternDialog';
import './frame.css';

interface Choice {
  name: string;
  description: string;
  add(): unknown;
}

/** Offers every object that the controller can hold, and the patterns. */
export async function openPalette(controller: AsiController): Promise<void> {
  const { id } = controller;
  const memory = programOf(controller);
  const objects = addableViews(memory).map((view) => ({
    raw: memory.object(view.code).fidelity === 'raw',
    name: view.singular,
    description: view.about,
    add: addAction(id, view).run,
  }));
  const patterns = [...SEQUENCES, ...RECIPES]
    .filter(({ blocks }) => blocks.every(({ code }) => hasObject(memory.platform, code)))
    .map((pattern) => ({ ...pattern, add: () => addPattern(controller, pattern) }));
  const chosen = await showDialog<Choice>((close) => (
    <Dialog
      title="Add a block or a pattern"
      size="large"
      onClose={() => close()}
      footer={
        <RawChoices
          choices={objects.filter(({ raw }) => raw).sort((a, b) => a.name.localeCompare(b.name))}
          onChoose={close}
        />
      }
    >
      <Choices title="Blocks" choices={objects.filter(({ raw }) => !raw)} onChoose={close} />
      <Choices title="Patterns" choices={patterns} onChoose={close} />
    </Dialog>
  ));
  await attempt(() => chosen?.add());
}

async function addPattern(controller: AsiController, pattern: Pattern): Promise<void> {
  let added: string[] = [];
  const insert = (joins: Joins): void =>
    editValues(controller, `Insert ${pattern.name.toLowerCase()}`, (draft) => {
      added = insertPattern(
        draft,
        pattern,
        joins,
        preferredDegrees(getProject()),
        namedFromOutside(getProject(), controller.id),
      );
    });
  if (pattern.ports)
    await showDialog((close) => <PatternDialog {...{ controller, pattern, insert }} close={() => close()} />);
  else insert(new Map());
  if (added.length > 0) showAdded(controller.id, added);
}

interface ChoicesProps {
  choices: readonly Choice[];
  onChoose(choice: Choice): void;
}

function RawChoices({ choices, onChoose }: ChoicesProps): ReactNode {
  return (
    <>
      <Menu
        label="Add a raw object"
        items={choices.map((choice) => ({ label: choice.name, run: () => onChoose(choice) }))}
      />
      <span className="grow muted">These have no definition yet, and are not simulated.</span>
    </>
  );
}

function Choices(props: ChoicesProps & { title: string }): ReactNode {
  return (
    <Section title={props.title}>
      <div className="asi-choices">
        {props.choices.map((choice) => (
          <button key={choice.name} type="button" onClick={() => props.onChoose(choice)}>
            <strong>{choice.name}</strong>
            <span className="muted small">{choice.description}</span>
          </button>
        ))}
      </div>
    </Section>
  );
}
