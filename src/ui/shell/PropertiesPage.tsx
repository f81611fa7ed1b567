import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { familyOf } from '../../devices/families';
import { requireMember } from '../../project/points';
import { FormRow, Select, TextInput } from '../controls/inputs/inputs';
import { Card, Columns, Page } from '../controls/layout';
import { Menu } from '../controls/overlays/Menu';
import { askToRemove } from '../controls/points/askToRemove';
import { Note } from '../controls/points/Note';
import { PointLink } from '../controls/points/PointLink';
import { useViews } from '../families';
import { editController } from '../state/points';
import { useProject } from '../state/project';
import { attempt } from '../state/toasts';
import { controllerActions, renameController } from './controllerActions';

export const PROPERTIES = '@properties';

export function PropertiesPage({ controller }: { controller: Controller }): ReactNode {
  const { id, model, name = '', bus = '', notes = {} } = controller;
  const family = familyOf(controller);
  const views = useViews(family.id);
  const buses = new Set(useProject().controllers.flatMap((other) => other.bus ?? []));
  const setText = (field: 'name' | 'bus', text: string): void =>
    editController(id, `Change the ${field} of ${id}`, (draft) =>
      text.trim() ? (draft[field] = text.trim()) : delete draft[field],
    );
  // A smaller model lacks some terminals.
  const setModel = (chosen: string): Promise<boolean> =>
    askToRemove({ label: `Change the model of ${id}`, recipe: (draft) => (requireMember(draft, id).model = chosen) });
  return (
    <Page title="Properties" subtitle={id} tools={<Menu items={() => controllerActions(controller)} />}>
      <Columns>
        <Card title="Controller">
          <FormRow label="Id">
            <TextInput value={id} onCommit={(text) => renameController(id, text)} />
          </FormRow>
          <FormRow label="Name">
            <TextInput value={name} onCommit={(text) => setText('name', text)} />
          </FormRow>
          <FormRow label="Model" hint={family.models.find((option) => option.id === model)?.description}>
            <Select
              value={model}
              options={family.models.map((option) => ({ value: option.id, label: option.id }))}
              onChange={(chosen) => attempt(() => setModel(chosen))}
            />
          </FormRow>
          <FormRow label="Bus" hint="Controllers of one family share a bus, unless you name another here.">
            <TextInput
              value={bus}
              placeholder="The shared one"
              suggestions={[...buses]}
              onCommit={(text) => setText('bus', text)}
            />
          </FormRow>
          {views?.Properties && <views.Properties controller={controller} />}
        </Card>
        <Card title="Notes">
          <Note address={id} label={`Note on ${id}`} />
          {Object.entries(notes).map(([address, note]) => (
            <div key={address} className="listed-note">
              <PointLink address={joinAddress(id, address)} />
              <p>{note}</p>
            </div>
          ))}
        </Card>
      </Columns>
    </Page>
  );
}
