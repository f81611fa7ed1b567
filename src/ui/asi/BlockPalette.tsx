import type { ReactNode } from 'react';
import type { AsiController } from '../../devices/asi/controller';
import { hasObject } from '../../devices/asi/catalog';
import { PATTERNS } from '../../devices/asi/editing/patterns';
import { programOf } from '../../devices/asi/settings';
import { Dialog, showDialog } from '../controls/Dialog';
import { Select } from '../controls/inputs';
import { Section } from '../controls/layout';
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
    <Dialog title="Add a block or a pattern" size="large" onClose={() => close()}>
      <Choices title="Blocks" choices={objects.filter(({ raw }) => !raw)} onChoose={close} />
      <Choices title="Patterns" choices={patterns} onChoose={close} />
      <div className="row">
        <span className="grow muted">Other objects are kept as raw attributes, and are not simulated.</span>
        <div>
          <Select
            label="Raw object"
            placeholder="Add a raw object…"
            value={undefined}
            options={objects.filter(({ raw }) => raw).map((choice) => ({ value: choice, label: choice.name }))}
            onChange={close}
          />
        </div>
      </div>
    </Dialog>
  ));
  await attempt(() => chosen?.add());
}

function Choices(props: { title: string; choices: readonly Choice[]; onChoose(choice: Choice): void }): ReactNode {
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
