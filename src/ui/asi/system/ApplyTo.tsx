import { useMemo, useState, type ReactNode } from 'react';
import { InputError, messageOf } from '../../../core/errors';
import type { Consequence } from '../../../core/meaning';
import { applyTransfers, planTransfers, type Transfer } from '../../../devices/asi/editing/apply';
import type { AsiController } from '../../../devices/asi/model/controller';
import { compareSettings } from '../../../project/compare/compare';
import { takeOutcome } from '../../../project/meaning';
import { Button } from '../../controls/inputs/Button';
import { Checkbox } from '../../controls/inputs/inputs';
import { Section } from '../../controls/layout';
import { Banner } from '../../controls/notices';
import { Dialog } from '../../controls/overlays/Dialog';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { useDocument } from '../../state/document';
import { commitOutcome } from '../../state/meaning';
import { getProject } from '../../state/project';

/** One setting of the source, in each chosen controller where it differs. */
type Change = [Transfer, ...Transfer[]];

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

const distinct = (texts: (string | undefined)[]): string => [...new Set(texts)].filter(Boolean).join(', ');

function nameOf(change: Change): string {
  const others = distinct(change.map(({ into }) => into));
  return others ? `${change[0].name} → ${others}` : change[0].name;
}

const CHANGE_COLUMNS: Column<Change>[] = [
  { header: 'Setting', cell: (change) => text(nameOf(change)) },
  { header: 'They have', width: 150, cell: (change) => text(distinct(change.map(({ has }) => has || 'Not set'))) },
  { header: 'They get', width: 150, cell: ([{ gets }]) => text(gets) },
  { header: 'Differ', width: 64, align: 'end', cell: ({ length }) => length },
];

function changesOf(transfers: readonly Transfer[]): Change[] {
  const changes = new Map<string, Change>();
  for (const transfer of transfers)
    if (!changes.get(transfer.from)?.push(transfer)) changes.set(transfer.from, [transfer]);
  return [...changes.values()];
}

/** Copies chosen settings of one controller to others, as one edit. */
export function ApplyTo({ source, others, close }: ApplyToProps): ReactNode {
  const [ids, setIds] = useState(new Set<string>());
  const [points, setPoints] = useState(new Set<string>());
  const [byAddress, setByAddress] = useState(false);
  const plans = useMemo(
    () =>
      others.filter(({ id }) => ids.has(id)).map((target) => ({ target, ...planTransfers(source, target, byAddress) })),
    [source, others, ids, byAddress],
  );
  const changes = useMemo(() => changesOf(plans.flatMap(({ transfers }) => transfers)), [plans]);
  const unmatched = distinct(plans.flatMap((plan) => plan.unmatched));
  const chosen = changes.filter(([{ from }]) => points.has(from));
  const saved = useDocument(({ saved }) =>
    saved?.controllers.find(({ id, model }) => id === source.id && model === source.model),
  );

  function apply(): void {
    let result = getProject();
    const consequences: Consequence[] = [];
    for (const { target, transfers } of plans)
      try {
        const ticked = transfers.filter(({ from }) => points.has(from));
        const step = takeOutcome(result, applyTransfers(source, target, ticked));
        result = step.result;
        consequences.push(...step.consequences.map((one) => ({ ...one, name: `${target.id} · ${one.name}` })));
      } catch (error) {
        throw new InputError(`${target.id}: ${messageOf(error)}. Nothing was changed.`);
      }
    const notice = `Applied to ${[...ids].join(', ')}.`;
    commitOutcome('Apply settings to other controllers', { result, consequences }, { notice });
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
        Blocks are matched by name. Each controller keeps its addresses, its description and its input offsets. Only the
        project changes.
      </p>
      <DataTable
        label="Controllers"
        rows={others}
        columns={TARGET_COLUMNS}
        rowKey={({ id }) => id}
        selection={{ keys: ids, onChange: setIds }}
        maxHeight={160}
      />
      {unmatched && (
        <Banner tone="warning">Left out, as another block (in brackets) is in its place there: {unmatched}</Banner>
      )}
      {(unmatched || byAddress) && (
        <Checkbox checked={byAddress} onChange={setByAddress} label="Match the rest by address">
          Match the rest by address, whatever they are called
        </Checkbox>
      )}
      <Section title="Settings that differ" tools={unsaved}>
        <DataTable
          label="Settings that differ"
          rows={changes}
          columns={CHANGE_COLUMNS}
          rowKey={([{ from }]) => from}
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
