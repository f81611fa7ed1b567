import { useState, type ReactNode } from 'react';
import { codeOf, type Definition } from '../../../devices/asi/definitions/definition';
import { candidatesFor, matchableRows, proposeMatches } from '../../../devices/asi/definitions/matching';
import { describeProperty, formatChoices } from '../../../devices/asi/definitions/shape';
import type { Row } from '../../../devices/asi/model/row';
import { programOf, settingRows } from '../../../devices/asi/model/settings';
import { standInFor } from '../../../devices/asi/objects/list';
import { Select } from '../../controls/inputs/inputs';
import { Badge } from '../../controls/notices';
import { Dialog } from '../../controls/overlays/Dialog';
import { Headings } from '../../controls/tables/Headings';
import type { ControllerProps } from '../object-view';
import './definitions.css';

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

  function remark({ key, help, format }: Row): ReactNode {
    if (!matches[key] && used.includes(key))
      return <Badge tone="warning">Used here, so it would block a download</Badge>;
    const own = format.kind === 'choice' && format.choices.map(({ value, label }) => `${value} = ${label}`).join(', ');
    const theirs = formatChoices(definition.properties.find(({ name }) => name === matches[key])?.choices);
    return (
      <>
        <div>{help}</div>
        {own && matches[key] && <div>In the stand-in: {own}</div>}
        {theirs && <div>In the chapter: {theirs.replaceAll('\n', ', ')}</div>}
      </>
    );
  }

  const optionsFor = (row: Row): { value: string; label: string }[] => [
    { value: '', label: 'No counterpart' },
    ...candidatesFor(row, definition).map((one) => ({
      value: one.name,
      label: describeProperty(one, definition.size),
    })),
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
      <table className="plain-table asi-matches" aria-label="Matches">
        <Headings of={['In the stand-in', 'In the definition', 'What the stand-in does with it']} />
        <tbody>
          {matchableRows(standIn).map((row) => (
            <tr key={row.key}>
              <td>{row.label}</td>
              <td>
                <Select
                  label={`Counterpart of ${row.label}`}
                  value={matches[row.key] ?? ''}
                  options={optionsFor(row)}
                  onChange={(name) => match(row.key, name)}
                />
              </td>
              <td className="muted">{remark(row)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
