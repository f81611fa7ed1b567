import { useState, type ReactNode } from 'react';
import { families, familyOf } from '../../devices/families';
import { addMember, freeId } from '../../project/edits';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { loadViews } from '../families';
import { edit, getProject } from '../state/project';
import { navigate } from '../state/route';
import './AddController.css';

export async function addController(): Promise<void> {
  await showDialog((close) => <AddController close={() => close()} />);
}

function AddController({ close }: { close(): void }): ReactNode {
  const [model, setModel] = useState(families[0]?.models[0]?.id ?? '');
  const [id, setId] = useState('');
  const [name, setName] = useState('');
  const suggested = freeId(getProject(), `${familyOf({ model }).id}-1`);

  async function add(): Promise<void> {
    const added = { id: id.trim() || suggested, model, ...(name.trim() && { name: name.trim() }) };
    const views = await loadViews(familyOf(added).id);
    edit(`Add ${added.id}`, (draft) => {
      addMember(draft, added);
      views.adopt?.(draft.controllers.at(-1)!);
    });
    navigate({ controller: added.id, place: '' });
    close();
  }

  return (
    <Dialog title="Add a controller" size="large" onClose={close} submit={{ label: 'Add', run: add }}>
      <div className="models" role="radiogroup" aria-label="Model">
        {families.map((family) => (
          <div key={family.id}>
            <h3 className="caption">{family.name}</h3>
            {family.models.map((option) => (
              <label key={option.id} className="model">
                <input type="radio" name="model" checked={option.id === model} onChange={() => setModel(option.id)} />
                <strong>{option.id}</strong>
                <span className="muted small">{option.description}</span>
              </label>
            ))}
          </div>
        ))}
      </div>
      <div className="row">
        <label className="stacked-label grow">
          Id, as used in addresses
          <input className="input" value={id} placeholder={suggested} onChange={({ target }) => setId(target.value)} />
        </label>
        <label className="stacked-label grow">
          Name (optional)
          <input className="input" value={name} onChange={({ target }) => setName(target.value)} />
        </label>
      </div>
    </Dialog>
  );
}
