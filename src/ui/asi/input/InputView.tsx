import type { ReactNode } from 'react';
import { terminalAddress } from '../../../devices/asi/model/address';
import { blockAddress, twoDigits } from '../../../devices/asi/model/catalog';
import type { Instance } from '../../../devices/asi/model/instance';
import {
  CONVERSIONS,
  FIRST_COEFFICIENT,
  LINEAR_1,
  LINEAR_3,
  LOOKUP_ENTRIES,
  SENSOR_1,
} from '../../../devices/asi/objects/input/conversions';
import { inputRows as R } from '../../../devices/asi/objects/input/rows';
import { wiringOf } from '../../../devices/asi/objects/input/wiring';
import { Chart } from '../../controls/charts/Chart';
import { Drive } from '../../controls/points/Drive';
import { Field } from '../../controls/points/Field';
import { Card, Columns } from '../../controls/layout';
import { Figure, Readout, Readouts } from '../../controls/points/LiveValue';
import { Caveat } from '../../controls/notices';
import { useMode } from '../../state/mode';
import { InstancePage } from '../InstancePage';
import type { InstanceProps } from '../object-view';
import { pointOf, Properties, Property } from '../Properties';
import { ConversionCurve } from './ConversionCurve';
import { TransmitterField } from './TransmitterField';
import './input.css';

const SIGNED = { kind: 'number', min: -0x8000, max: 0x7fff } as const;

export function InputView({ instance }: InstanceProps): ReactNode {
  const mode = useMode();
  const terminal = terminalAddress('IN', instance.index);
  const { sensor, resistor } = wiringOf(instance);
  const assumed =
    instance.applies(R.conversion) && CONVERSIONS[instance.get(R.conversion)]?.thermistor?.tableDegrees === 'C';
  const flags = [R.fault, R.lowAlarm, R.highAlarm].filter((row) => instance.applies(row));
  const picture = (
    <Card>
      {mode !== 'edit' && (
        <Readouts>
          <Readout point={pointOf(instance, 'value')} />
          {mode === 'simulate' && <Readout point={terminal} label="Converter" />}
          {flags.map(({ key }) => (
            <Readout key={key} point={pointOf(instance, key)} />
          ))}
          {mode === 'simulate' && (
            <Figure label={`At ${terminal}`}>
              <div className="asi-drive">
                <Drive point={terminal} />
              </div>
            </Figure>
          )}
        </Readouts>
      )}
      <ConversionCurve instance={instance} />
      <p className="muted small">
        {terminal} · {sensor ? `${sensor} · ${resistor}` : 'Choose a type to say what is wired here.'}{' '}
        {assumed && (
          <Caveat kind="assumed" why="The manual does not print this table. It is worked out from the Type II curve." />
        )}
      </p>
    </Card>
  );
  const reading = (
    <Columns>
      <Card title="Sensor" className="asi-sensor">
        <Property instance={instance} name="type" />
        <TransmitterField instance={instance} />
        {['conversion', 'utilityIndex', 'units', 'scanInterval'].map((name) => (
          <Property key={name} {...{ instance, name }} />
        ))}
      </Card>
      <Properties instance={instance} title="Range" names="rawMin valueMin rawMax valueMax" />
      <Coefficients instance={instance} />
      <Properties instance={instance} title="Trim" names="offset smoothing" />
      <Properties
        instance={instance}
        title="Counting"
        names="countOnRise countOnFall countReset countGateEnable countGate"
      />
      <Properties instance={instance} title="Switches" names="switchA switchB switchC switchD" />
    </Columns>
  );
  const limits = instance.applies(R.lowAlarmEnable) && (
    <Columns>
      <Properties
        instance={instance}
        title="Alarms"
        names="lowAlarmEnable lowAlarmSetpoint highAlarmEnable highAlarmSetpoint"
      />
      <Properties
        instance={instance}
        title="Sensor faults"
        names="lowLimitEnable lowLimit highLimitEnable highLimit failToDefault"
      />
    </Columns>
  );
  const override = (
    <Columns>
      <Properties instance={instance} title="Default" names="defaultValue overrideToDefault" />
      <Card title="Override">
        <Property instance={instance} name="overridden" hint="Set and clear it from the Actions menu, while it runs." />
        <Property instance={instance} name="overrideValue" />
      </Card>
    </Columns>
  );
  const history = (
    <Card>
      <Chart traces={[{ point: pointOf(instance, 'value') }]} />
    </Card>
  );
  const tabs = [
    { label: 'Reading', content: reading },
    limits && { label: 'Alarms and limits', content: limits },
    { label: 'Default and override', content: override },
    mode !== 'edit' && { label: 'History', content: history },
  ];
  return <InstancePage {...{ instance, picture, tabs }} />;
}

function coefficientLabels(instance: Instance): string[] {
  const conversion = instance.get(R.conversion);
  if (conversion === LINEAR_1 || conversion === LINEAR_3) return ['Multiply by (A)', 'Divide by (B)', 'Add (C)'];
  if (conversion === SENSOR_1) return ['Raw minimum', 'Value minimum', 'Raw maximum', 'Value maximum'];
  return Array.from({ length: LOOKUP_ENTRIES }, (_, entry) => `Entry ${entry + 1}`);
}

/** The conversion's numbers, which a Utility instance holds. */
function Coefficients({ instance }: InstanceProps): ReactNode {
  if (!instance.applies(R.utilityIndex)) return null;
  const utility = blockAddress('UTL', instance.get(R.utilityIndex));
  return (
    <Card title={`Numbers in ${utility}`}>
      {coefficientLabels(instance).map((label, place) => (
        <Field key={label} label={label} format={SIGNED} point={`${utility}-${twoDigits(FIRST_COEFFICIENT + place)}`} />
      ))}
    </Card>
  );
}
