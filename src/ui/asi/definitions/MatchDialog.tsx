import { useState, type ReactNode } from 'react';
import { codeOf, type Definition } from '../../../devices/asi/definitions/definition';
import { candidatesFor, matchableRows, proposeMatches } from '../../../devices/asi/definitions/matching';
import { formatChoices, formatShape } from '../../../devices/asi/definitions/shape';
import type { Row } from '../../../devices/asi/model/row';
import { programOf, settingRows } from '../../../devices/asi/model/settings';
import { standInFor } from '../../../devices/asi/objects/list';
import { Select } from '../../controls/inputs/inputs';
import { Badge } from '../../controls/notices';
import { Dialog } from '../../controls/overlays/Dialog';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import type { ControllerProps } from '../object-view';

interface MatchDialogProps extends ControllerProps {
  definition: Definition;
  close(matched?: Definition): void;
}

/** Pairs each of a stand-in's properties with one of the definition's. The first pairs are proposed by name. */
export function MatchDialog({ controller, definition, close }: MatchDialogProps): ReactNode {
  const standIn = standInFor(codeOf(definition))!;
  const [matches, setMatches] = useState(() => proposeMatches(definition, standIn));
  const used = programOf(controller)
    .instances(standIn.code)
    .flatMap((instance) =>
      instance.object.fidelity === 'stand-in' ? settingRows(instance).filter((row) => instance.read(row)) : [],
    )
    .map(({ key }) => key);
  const match = (key: string, name: string): void => {
    const others = Object.entries(matches).filter(([other, its]) => other !== key && its !== name);
    setMatches(Object.fromEntries(name ? [...others, [key, name]] : others));
  };

  function remark({ key, help }: Row): ReactNode {
    if (!matches[key] && used.includes(key))
      return <Badge tone="warning">Used here, so it would block a download</Badge>;
    const choices = formatChoices(definition.properties.find(({ name }) => name === matches[key])?.choices);
    const text = choices ? `${help} In the chapter: ${choices.replaceAll('\n', ', ')}` : help;
    return (
      <div className="truncate muted" title={text}>
        {text}
      </div>
    );
  }

  const columns: Column<Row>[] = [
    { header: 'In the stand-in', width: 170, cell: ({ label }) => label },
    {
      header: 'In the definition',
      width: 340,
      cell: (row) => (
        <Select
          label={`Counterpart of ${row.label}`}
          value={matches[row.key] ?? ''}
          options={[
            { value: '', label: 'No counterpart' },
            ...candidatesFor(row, definition).map((property) => ({
              value: property.name,
              label: `${property.name} (${property.attribute}, ${formatShape(property, definition.size)})`,
            })),
          ]}
          onChange={(name) => match(row.key, name)}
        />
      ),
    },
    { header: 'What the stand-in does with it', cell: remark },
  ];
  const confirm = (): void => close({ ...definition, matches: Object.keys(matches).length > 0 ? matches : undefined });
  return (
    <Dialog
      title={`Match the stand-in for ${standIn.title}`}
      size="large"
      onClose={() => close()}
      submit={{ label: 'Confirm', run: confirm }}
    >
      <p>
        {standIn.title} is simulated by our own stand-in. Each of its settings goes to the unit as the property that you
        confirm here. Numbers go as they are, so check that the two have the same units and choices.
      </p>
      <DataTable
        label="Matches"
        rows={matchableRows(standIn)}
        columns={columns}
        rowKey={({ key }) => key}
        maxHeight={400}
      />
    </Dialog>
  );
}
