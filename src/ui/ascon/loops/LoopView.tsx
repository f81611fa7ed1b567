import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { HOUR } from '../../../core/time';
import { SETPOINT_MODES } from '../../../devices/ascon/model/map';
import { modesOf, POSSIBLE_MODES } from '../../../devices/ascon/model/mode-word';
import { moduleName, sourceOf } from '../../../devices/ascon/model/points';
import { addressFor } from '../../../devices/ascon/model/rows';
import { Chart } from '../../controls/charts/Chart';
import { Field } from '../../controls/points/Field';
import { FormRow, Select } from '../../controls/inputs/inputs';
import { Card, Columns, Page } from '../../controls/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { Caveat } from '../../controls/notices';
import { Tabs } from '../../controls/Tabs';
import { isOfUnit, useMode } from '../../state/mode';
import { writePoint } from '../../state/simulation';
import { Faceplate, LoopState, PidMark } from './Faceplate';
import {
  CommandField,
  PanelField,
  StandInCard,
  SwitcherField,
  Tag,
  UnitsMark,
  useNumbers,
  type ViewProps,
} from '../parts';

const MODE_WORD =
  'The manual’s drawing of this word is lost. A hex digit for each field is assumed: check it against the unit’s display.';
const PANEL_MODES = SETPOINT_MODES.map((label, value) => ({ label, value })).slice(1);

export function LoopView({ controller, loop: n }: ViewProps & { loop: number }): ReactNode {
  const mode = useMode();
  const input = sourceOf(controller, `LOOP${n}.input`);
  const fields = (module: string, names: string): ReactNode =>
    names.split(' ').map((name) => <Field key={name} point={`${module}${n}.${name}`} />);
  const strategy = (names: string): string[] => names.split(' ').map((name) => `LOOP${n}.${name}`);

  const operate = (
    <Columns>
      <Card title="Setpoint">
        <SwitcherField point={`SDV${n}.computerMode`} label="Source, by computer" />
        <PanelMode controller={controller} loop={n} />
        <CommandField point={`SDV${n}.computer`} />
        <PanelField point={`SDV${n}.local`} />
        {fields('SDV', 'target ratio')}
      </Card>
      <Card title="Output">
        <SwitcherField point={`MV${n}.DAM`} />
        <SwitcherField point={`MV${n}.DCAM`} />
        <CommandField point={`MV${n}.Y`} />
        <CommandField point={`MV${n}.CTRK`} />
        {fields('MV', 'hold')}
      </Card>
    </Columns>
  );
  const tuning = (
    <Columns>
      <Card title="PID" tools={<UnitsMark />}>
        {fields('PID', 'PBND INT DERT CPID')}
      </Card>
      <Card title="Setpoint">{fields('SDV', 'SLU SLD BETA')}</Card>
      <Card title="Output">
        {fields('MV', 'YMIN YMAX')}
        {n % 2 === 1 && <Field point={`HCMV${(n + 1) / 2}.DBND`} />}
      </Card>
      <Card title="In this project">
        <FormRow label="Name" data-name>
          <Tag controller={controller} module={`LOOP${n}`} />
        </FormRow>
      </Card>
    </Columns>
  );
  const wiring = (
    <Columns>
      <StandInCard title="Wiring" points={strategy('input action remote holdWhile trackWhile')} />
      <StandInCard title="Front panel" points={strategy('possibleModes panelMode localSetpoint')} />
    </Columns>
  );

  return (
    <Page
      title={moduleName(controller, `LOOP${n}`)}
      subtitle={
        <>
          SDV, PID and MV #{n}
          <PidMark />
        </>
      }
      tools={<LoopState loop={n} />}
    >
      <Card className="ac-large">
        <Faceplate controller={controller} loop={n} />
        {mode !== 'edit' && (
          <Chart
            height={170}
            span={HOUR}
            traces={[
              ...(input ? [{ point: input, label: 'Measured', color: '--series-2' }] : []),
              { point: addressFor(`SDV${n}.controlling`), label: 'Setpoint', dashed: true, color: '--series-6' },
              { point: addressFor(`MV${n}.Y`), label: 'Output', filled: true, color: '--series-1' },
            ]}
          />
        )}
      </Card>
      <Tabs
        key={mode === 'edit' ? 'edit' : 'live'}
        tabs={[
          mode !== 'edit' && { label: 'Operate', content: operate },
          { label: 'Tuning', content: tuning },
          !isOfUnit(mode) && { label: 'Simulated strategy', content: wiring },
        ]}
      />
    </Page>
  );
}

/** The simulation's own front panel can be worked. A real one is only read. */
function PanelMode({ controller, loop }: ViewProps & { loop: number }): ReactNode {
  const point = addressFor(`SDV${loop}.modes`);
  const [word] = useNumbers([point]);
  const modes = word === undefined ? undefined : modesOf(word);
  const choose = (mode: number): Promise<void> => writePoint(joinAddress(controller.id, point), mode);
  if (useMode() === 'simulate')
    return (
      <Field point={point} label="Source, at the panel">
        <Select options={PANEL_MODES} value={modes?.panel} onChange={choose} />
      </Field>
    );
  const named = (mode: number): string => SETPOINT_MODES[mode] ?? 'unknown';
  const hint = modes && (
    <>
      <Caveat kind="assumed" why={MODE_WORD} /> Active: {named(modes.active)}. At the panel: {named(modes.panel)}.
      Possible: {POSSIBLE_MODES[modes.possible]?.label ?? 'unknown'}.
    </>
  );
  return (
    <Field point={point} hint={hint}>
      <LiveValue point={point} />
    </Field>
  );
}
