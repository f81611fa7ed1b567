import { useState, type ReactNode } from 'react';
import { hex } from '../../../core/value';
import type { AsiController } from '../../../devices/asi/model/controller';
import { SELECTS } from '../../../devices/asi/model/handle';
import { forgetSelect, nameSelect, unnamedCodes, type UnnamedCode } from '../../../devices/asi/model/select-codes';
import { Button } from '../../controls/inputs/Button';
import { Select } from '../../controls/inputs/inputs';
import { Card, Page } from '../../controls/layout';
import { PointLink } from '../../controls/points/PointLink';
import { edit } from '../../state/project';
import { attempt } from '../../state/toasts';
import { asiControllers } from '../network/stations';
import type { ControllerProps } from '../object-view';

/** A code is named once, for every ASI controller of the project. */
function editAll(label: string, change: (draft: AsiController) => void): Promise<void> {
  return attempt(() => edit(label, (draft) => asiControllers(draft).forEach(change)));
}

export function SelectCodes({ controller }: ControllerProps): ReactNode {
  const named = Object.entries(controller.selectCodes ?? {});
  const free = SELECTS.filter((select) => !named.some(([name]) => name === select));
  return (
    <Page title="Select codes" subtitle="The last byte of a handle">
      <p className="muted">
        The manual names the selects but not their codes. Name each code that a unit has shown, from a printout or from
        what the handle must do. The name then holds for every ASI controller here, and only then can a new handle with
        that select be written to a unit. A wrong name makes a written handle read the wrong bits.
      </p>
      <Card>
        <table className="plain-table" aria-label="Select codes">
          <thead>
            <tr>
              <th>Code</th>
              <th>Name</th>
              <th>Seen in</th>
            </tr>
          </thead>
          <tbody>
            {unnamedCodes(controller).map((entry) => (
              <tr key={entry.code}>
                <td className="mono">0x{hex(entry.code, 2)}</td>
                <td>
                  <Naming {...entry} free={free} />
                </td>
                <td>
                  <PointLink point={entry.uses[0]!.instance.addressOf(entry.uses[0]!.row)} />
                  {entry.uses.length > 1 && ` and ${entry.uses.length - 1} more`}
                </td>
              </tr>
            ))}
            {named.map(([select, code]) => (
              <tr key={select}>
                <td className="mono">0x{hex(code, 2)}</td>
                <td>{select}</td>
                <td>
                  <Button small onClick={() => editAll('Forget a select code', (draft) => forgetSelect(draft, select))}>
                    Forget {select}
                  </Button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Card>
    </Page>
  );
}

/** The choice waits for the button, since an arrow key on a list would else name the code at once. */
function Naming({ code, likely, free }: UnnamedCode & { free: readonly string[] }): ReactNode {
  const [select, setSelect] = useState<string>();
  return (
    <div className="row">
      <Select
        label={`Name of code 0x${hex(code, 2)}`}
        value={select}
        placeholder="Choose its name"
        options={free.map((value) => ({
          value,
          label: likely.includes(value) ? `${value} (fits its targets)` : value,
        }))}
        onChange={setSelect}
      />
      {select && free.includes(select) && (
        <Button onClick={() => editAll('Name a select code', (draft) => nameSelect(draft, select, code))}>
          Name it
        </Button>
      )}
    </div>
  );
}
