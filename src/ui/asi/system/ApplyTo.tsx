import { useMemo, useState, type ReactNode } from 'react';
import { InputError, messageOf } from '../../../core/errors';
import { applySettings, isShared } from '../../../devices/asi/model/apply';
import type { AsiController } from '../../../devices/asi/model/controller';
import { settings } from '../../../devices/asi/model/settings';
import { compareSettings, type SettingDifference } from '../../../project/compare';
import { Button } from '../../controls/inputs/Button';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { Dialog } from '../../controls/overlays/Dialog';
import { Section } from '../../controls/layout';
import { useDocument } from '../../state/document';
import { edit } from '../../state/project';
import { toast } from '../../state/toasts';
import { asiControllers } from '../network/stations';

interface Change extends SettingDifference {
  /** What each chosen controller that differs has now. */
  now: string[];
}

interface ApplyToProps {
  source: AsiController;
  others: readonly AsiController[];
  close(): void;
}

const TARGET_COLUMNS: Column<AsiController>[] = [
  { header: 'Controller', sortBy: ({ id }) => id, cell: ({ id, name }) => (name ? `${id} · ${name}` : id) },
  { header: 'Model', width: 140, cell: ({ model }) => model },
];

const text = (value: string | undefined): ReactNode => (
  <div className="truncate" title={value}>
    {value || 'Not set'}
  </div>
);

const CHANGE_COLUMNS: Column<Change>[] = [
  { header: 'Setting', cell: ({ name }) => text(name) },
  { header: 'They have', width: 170, cell: ({ now }) => text([...new Set(now)].join(', ')) },
  { header: 'They get', width: 170, cell: ({ left }) => text(left) },
  { header: 'Differ', width: 64, align: 'end', cell: ({ now }) => now.length },
];

function changesFor(source: AsiController, targets: readonly AsiController[]): Change[] {
  const changes = new Map<string, Change>();
  for (const difference of targets.flatMap((target) => compareSettings(source, target))) {
    if (difference.leftValue === undefined || !isShared(source, difference.point)) continue;
    if (!changes.has(difference.point)) changes.set(difference.point, { ...difference, now: [] });
    changes.get(difference.point)!.now.push(difference.right || 'Not set');
  }
  return settings(source).flatMap((point) => changes.get(point) ?? []);
}

/** Copies chosen settings of one controller to others, as one edit. */
export function ApplyTo({ source, others, close }: ApplyToProps): ReactNode {
  const [ids, setIds] = useState(new Set<string>());
  const [points, setPoints] = useState(new Set<string>());
  const changes = useMemo(
    () =>
      changesFor(
        source,
        others.filter(({ id }) => ids.has(id)),
      ),
    [source, others, ids],
  );
  const chosen = changes.map(({ point }) => point).filter((point) => points.has(point));
  const saved = useDocument(({ saved }) =>
    saved?.controllers.find(({ id, model }) => id === source.id && model === source.model),
  );

  function apply(): void {
    edit('Apply settings to other controllers', (draft) => {
      for (const target of asiControllers(draft).filter(({ id }) => ids.has(id)))
        try {
          applySettings(target, source, chosen);
        } catch (error) {
          throw new InputError(`${target.id}: ${messageOf(error)}. Nothing was changed.`);
        }
    });
    toast(`Applied to ${[...ids].join(', ')}`);
    close();
  }

  const unsaved = saved && saved !== source && (
    <Button small onClick={() => setPoints(new Set(compareSettings(source, saved).map(({ point }) => point)))}>
      Tick what changed since the last save
    </Button>
  );
  return (
    <Dialog
      size="large"
      title={`Apply settings of ${source.id} to…`}
      onClose={close}
      submit={{ label: 'Apply', run: apply, disabled: chosen.length === 0 }}
    >
      <p className="muted">
        Each keeps its addresses, its description and its input offsets. Only the project changes.
      </p>
      <DataTable
        label="Controllers"
        rows={others}
        columns={TARGET_COLUMNS}
        rowKey={({ id }) => id}
        selection={{ keys: ids, onChange: setIds }}
        maxHeight={160}
      />
      <Section title="Settings that differ" tools={unsaved}>
        <DataTable
          label="Settings that differ"
          rows={changes}
          columns={CHANGE_COLUMNS}
          rowKey={({ point }) => point}
          selection={{ keys: points, onChange: setPoints }}
          maxHeight={256}
          empty={
            <p className="muted">
              {ids.size === 0 ? 'Tick the controllers to change.' : 'They have the same settings.'}
            </p>
          }
        />
      </Section>
    </Dialog>
  );
}
