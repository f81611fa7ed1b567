import type { ReactNode } from 'react';
import { textOf } from '../../../devices/ascon/model/configuration';
import { dialectOf, NUMBERINGS, offsetOf, type AsconController } from '../../../devices/ascon/model/controller';
import { Button } from '../../controls/inputs/Button';
import { Field } from '../../controls/points/Field';
import { FormRow, Select, Switch } from '../../controls/inputs/inputs';
import { Card, Columns, Page } from '../../controls/layout';
import { Figure, Readout, Readouts } from '../../controls/points/LiveValue';
import { Banner, Caveat } from '../../controls/notices';
import { useMode } from '../../state/mode';
import { editController } from '../../state/points';
import { useNumbers, type ViewProps } from '../parts';

const FLOAT_ORDER =
  'Sw. Float is worked out from the sampling time, or is the project’s if that does not tell. You confirm it on unlocking.';
const VISIBILITY = ['Not visible', 'Visible', 'Visible and changeable'];
const CHANGEABILITY = ['Unchangeable', 'Changeable'];
/** Three bits each, from the lowest (5.7, note 2). */
const GROUPS = [
  ['Group A', VISIBILITY],
  ['Group B', VISIBILITY],
  ['Group C', CHANGEABILITY],
  ['Setpoint', CHANGEABILITY],
  ['Manual', CHANGEABILITY],
] as const;

export function IdentityView({ controller }: ViewProps): ReactNode {
  const mode = useMode();
  const [groups, offset, swapped, confirmed, ...codes] = useNumbers(
    ['groups', 'numbering', 'swapFloat', 'confirmed', 'product1', 'product2', 'release1', 'release2'].map(
      (name) => `SYS.${name}`,
    ),
  );
  const text = (words: (number | undefined)[]): string =>
    words.includes(undefined) ? '–' : textOf(words as number[]).replace(/[^ -~]/g, '');
  const expected = dialectOf(controller);
  const found = offset !== undefined &&
    swapped !== undefined && { numbering: NUMBERINGS[offset], swapFloat: !!swapped };
  const differs = found && (offset !== offsetOf(expected) || found.swapFloat !== expected.swapFloat);
  const take = (): void =>
    editController(controller, 'Use the unit’s numbering', (draft) => Object.assign(draft, found));
  return (
    <Page title="Identity and port" subtitle={controller.model}>
      {mode === 'edit' && <Banner>Choose Simulate or Go online to see what the unit says of itself.</Banner>}
      {mode === 'online' && differs && (
        <Banner
          actions={
            <Button small onClick={take}>
              Use the unit’s
            </Button>
          }
        >
          The unit’s numbering or float order is not the project’s. Values are read the unit’s way.
        </Banner>
      )}
      <Card
        tools={
          mode === 'simulate' ? (
            <Caveat kind="assumed" why="The manual prints no product code." />
          ) : (
            confirmed === 0 && <Caveat kind="inferred" why={FLOAT_ORDER} />
          )
        }
        title="The unit says"
      >
        <Readouts>
          <Figure label="Product code">{text(codes.slice(0, 2))}</Figure>
          <Figure label="Release">{text(codes.slice(2))}</Figure>
          <Readout point="R157" label="Manufacturer" />
          <Readout point="SYS.numbering" />
          <Readout point="SYS.swapFloat" />
        </Readouts>
      </Card>
      <Columns>
        <Card title="Main Comm, in the project">
          <DialectFields controller={controller} />
          <Field point="SYS.TS" />
          <p className="small muted">
            Online, the numbering is found from register 157 and the float order from the sampling time. You confirm the
            float order before any write.
          </p>
        </Card>
        <Card
          title="Front panel access"
          tools={<Caveat kind="inferred" why="The word is read as three bits for each group, with A lowest." />}
        >
          {GROUPS.map(([label, states], index) => (
            <FormRow key={label} label={label}>
              {groups === undefined ? '–' : (states[(groups >> (3 * index)) & 7] ?? 'Unknown')}
            </FormRow>
          ))}
          <Field point="R154" hint="The password, in registers 151 to 153, is never read." />
        </Card>
      </Columns>
    </Page>
  );
}

export function DialectFields({ controller }: ViewProps): ReactNode {
  const { numbering, swapFloat } = dialectOf(controller);
  const set = (label: string, change: Partial<AsconController>): void =>
    editController(controller, `Change ${label}`, (draft) => Object.assign(draft, change));
  return (
    <>
      <FormRow label="Numbering">
        <Select
          value={numbering}
          options={NUMBERINGS.map((value) => ({ value, label: value }))}
          onChange={(value) => set('the numbering', { numbering: value })}
        />
      </FormRow>
      <FormRow label="Sw. Float">
        <Switch checked={swapFloat} onChange={(value) => set('Sw. Float', { swapFloat: value })}>
          <span aria-hidden>{swapFloat ? 'Yes: low word first' : 'No: high word first'}</span>
        </Switch>
      </FormRow>
    </>
  );
}
