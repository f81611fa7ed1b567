import type { ReactNode } from 'react';
import type { AsiController } from '../../devices/asi/model/controller';
import { hasObject } from '../../devices/asi/model/catalog';
import { PATTERNS } from '../../devices/asi/editing/patterns';
import { programOf } from '../../devices/asi/model/settings';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { Section } from '../controls/layout';
import { Menu } from '../controls/overlays/Menu';
import { attempt } from '../state/toasts';
import { addAction, insert } from './instance-actions';
import { addableViews } from './object-views';
import './frame.css';

interface Choice {
  name: string;
  description: string;
  add(): unknown;
}

/** Offers every object that the controller can hold, and the manual's patterns. */
export async function openPalette(controller: AsiController): Promise<void> {
  const { id } = controller;
  const memory = programOf(controller);
  const objects = addableViews(memory).map((view) => ({
    raw: memory.object(view.code).fidelity === 'raw',
    name: view.singular,
    description: view.about,
    add: addAction(id, view).run,
  }));
  const patterns = PATTERNS.filter(({ blocks }) => blocks.every(({ code }) => hasObject(memory.platform, code))).map(
    (pattern) => ({ ...pattern, add: () => insert(id, pattern, `Insert ${pattern.name.toLowerCase()}`) }),
  );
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
      <span className="grow muted">These are kept as raw attributes, and are not simulated.</span>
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
