import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { moduleName } from '../../../devices/ascon/model/points';
import { each } from '../../../devices/ascon/model/row';
import { addressFor } from '../../../devices/ascon/model/rows';
import { sendCommand } from '../../controls/points/CommandButton';
import { Field } from '../../controls/points/Field';
import { Select } from '../../controls/inputs/inputs';
import { Card, Columns, Page } from '../../controls/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { Banner } from '../../controls/notices';
import { Tabs } from '../../controls/Tabs';
import { isRunning, useMode } from '../../state/mode';
import { attempt } from '../../state/toasts';
import { CommandField, SwitcherField, useNumbers, type ViewProps } from '../parts';
import './ComputerView.css';

const ITEMS = 16;
const ITEM_CHOICES = [
  { value: 0, label: 'Released' },
  ...each(ITEMS, (n) => ({ value: ((n - 1) << 8) | 1, label: `Item ${n - 1}` })),
];

/** What a supervisory system hands to the strategy, and takes from it. */
export function ComputerView({ controller }: ViewProps): ReactNode {
  const cards = (kind: string, count: number, body: (module: string) => ReactNode): ReactNode => (
    <Columns min={300}>
      {each(count, (n) => (
        <Card key={n} title={moduleName(controller, `${kind}${n}`)}>
          {body(`${kind}${n}`)}
        </Card>
      ))}
    </Columns>
  );
  const bits = (module: string): ReactNode =>
    each(8, (k) => <SwitcherField key={k} point={addressFor(`${module}.DIO${k}`)} />);
  const values = (module: string): ReactNode =>
    each(8, (k) => <CommandField key={k} point={addressFor(`${module}.IO${k}`)} />);
  return (
    <Page title="Computer I/O" subtitle="Commands: they act on a running unit, and are never stored or replayed.">
      {useMode() === 'edit' && <Banner>Choose Simulate or Go online to see these values and change them.</Banner>}
      <Tabs
        tabs={[
          { label: 'Bits (CDIO)', content: cards('CDIO', 4, bits) },
          { label: 'Values (CAIO)', content: cards('CAIO', 4, values) },
          { label: 'Switches (16SW)', content: cards('SW', 4, (module) => <Switches {...{ controller, module }} />) },
          { label: 'Patterns (SELP)', content: cards('SELP', 2, (module) => <Pattern {...{ controller, module }} />) },
        ]}
      />
    </Page>
  );
}

function Switches({ controller, module }: ViewProps & { module: string }): ReactNode {
  const point = addressFor(`${module}.commands`);
  const [word] = useNumbers([point]);
  const running = isRunning(useMode());
  const flip = (bit: number): Promise<void> =>
    attempt(() => sendCommand(joinAddress(controller.id, point), word! ^ (1 << bit)));
  return (
    <>
      <div className="ac-keys">
        {each(ITEMS, (n) => (
          <button
            key={n}
            type="button"
            aria-label={`Bit ${n - 1}`}
            aria-pressed={word === undefined ? undefined : ((word >> (n - 1)) & 1) === 1}
            disabled={word === undefined || !running}
            onClick={() => flip(n - 1)}
          >
            {n - 1}
          </button>
        ))}
      </div>
      <CommandField point={point} />
    </>
  );
}

function Pattern({ controller, module }: ViewProps & { module: string }): ReactNode {
  const point = addressFor(`${module}.ITEM`);
  const [word] = useNumbers([point]);
  const chosen = word === undefined ? undefined : word & 0xff && (word & 0xff00) | 1;
  // A release names the item that it lets go.
  const choose = (value: number): Promise<void> =>
    sendCommand(joinAddress(controller.id, point), value || (word ?? 0) & 0xff00);
  return (
    <Field point={point}>
      <Select value={chosen} options={ITEM_CHOICES} disabled={!isRunning(useMode())} onChange={choose} />
      <LiveValue point={point} />
    </Field>
  );
}
