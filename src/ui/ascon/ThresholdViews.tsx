import type { ReactNode } from 'react';
import { moduleName, rangeOf, sourceOf } from '../../devices/ascon/model/points';
import { each } from '../../devices/ascon/model/row';
import { rowOf } from '../../devices/ascon/model/rows';
import { settingOf } from '../../devices/ascon/model/settings';
import { Field } from '../controls/points/Field';
import { FormRow } from '../controls/inputs/inputs';
import { Card, Columns, Page } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { Badge } from '../controls/notices';
import { isOfUnit, useMode } from '../state/mode';
import { Gauge, Scale } from './loops/Gauge';
import { StandInMark, Tag, useNumbers, type ViewProps } from './parts';

function Subtitle(): ReactNode {
  if (isOfUnit(useMode())) return 'Their outputs, and any further ones, have dynamic addresses: see Configuration.';
  return (
    <>
      A unit takes the settings. The wiring is only simulated <StandInMark />
    </>
  );
}

export function AlarmsView({ controller }: ViewProps): ReactNode {
  return (
    <Page title="Alarms" subtitle={<Subtitle />}>
      <Columns min={320}>
        {each(8, (n) => (
          <Thresholds key={n} controller={controller} module={`ALM${n}`} result="state" settings="VMIN VMAX HYS SLC" />
        ))}
      </Columns>
    </Page>
  );
}

export function LimitsView({ controller }: ViewProps): ReactNode {
  return (
    <Page title="Limits" subtitle={<Subtitle />}>
      <Columns min={320}>
        {each(4, (n) => (
          <Thresholds key={n} controller={controller} module={`LMT${n}`} result="value" settings="LLO LHI" />
        ))}
      </Columns>
    </Page>
  );
}

interface ThresholdsProps extends ViewProps {
  module: string;
  /** What the stand-in works out. */
  result: string;
  /** The low one and the high one first. */
  settings: string;
}

/** A module with a low and a high setting, drawn as a band on the scale of what it watches. */
function Thresholds({ controller, module, result, settings }: ThresholdsProps): ReactNode {
  const isReal = isOfUnit(useMode());
  const keys = settings.split(' ').map((name) => `${module}.${name}`);
  const source = isReal ? '' : sourceOf(controller, `${module}.source`);
  const outcome = source && `${module}.${result}`;
  const [value, state, ...running] = useNumbers([source, outcome, keys[0], keys[1]]);
  const [low, high] = isReal
    ? running
    : running.map((live, at) => live ?? Number(settingOf(controller, rowOf(keys[at]!))));
  const band = low === undefined || high === undefined ? undefined : ([low, high] as const);
  const inAlarm = result === 'state' && !!state;
  const range = rangeOf(controller, source);
  const scale = { low: Math.min(range.low, ...(band ?? [])), high: Math.max(range.high, ...(band ?? [])) };
  const marks = [
    { at: low, label: 'Low' },
    { at: high, label: 'High' },
  ];
  return (
    <Card
      title={moduleName(controller, module)}
      tools={
        outcome && (
          <>
            {inAlarm && <Badge tone="alarm">In alarm</Badge>}
            <LiveValue point={outcome} />
          </>
        )
      }
    >
      <div className="ac-thresholds">
        <Gauge {...scale} {...{ value, marks, band }} tone={inAlarm ? 'alarm' : 'process'} />
        <Scale {...scale} />
      </div>
      {keys.map((key) => (
        <Field key={key} point={key} />
      ))}
      {!isReal && <Field point={`${module}.source`} />}
      <FormRow label="Name" data-name>
        <Tag {...{ controller, module }} />
      </FormRow>
    </Card>
  );
}
