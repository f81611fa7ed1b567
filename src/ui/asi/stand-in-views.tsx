import type { ComponentType, ReactNode } from 'react';
import { HOUR } from '../../core/time';
import { twoDigits } from '../../devices/asi/model/catalog';
import { HOLIDAYS } from '../../devices/asi/objects/clock';
import { DEMAND_LEVELS } from '../../devices/asi/objects/demand';
import { Chart } from '../controls/charts/Chart';
import { Setting } from '../controls/points/Field';
import { Card, Columns } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { Banner } from '../controls/notices';
import { useMode } from '../state/mode';
import { InstancePage } from './InstancePage';
import type { InstanceProps } from './object-view';
import { pointOf, Properties, Property, Readings } from './Properties';
import './stand-in.css';

interface StandInLayout {
  /** Keys, with spaces between. With `charted`, the first is also drawn over time. */
  readings?: string;
  charted?: boolean;
  /** The properties of each card, by its title. */
  cards?: Record<string, string>;
  /** Added to the banner. */
  caution?: string;
  More?: ComponentType<InstanceProps>;
}

function standIn({ readings = '', charted, cards, caution, More }: StandInLayout): ComponentType<InstanceProps> {
  return function StandInView({ instance }) {
    const mode = useMode();
    const shown = readings.split(' ').filter((key) => key && instance.applies(instance.row(key)));
    const picture = (
      <>
        <Banner>
          The manual does not document {instance.object.title}. This stand-in is for simulation: a real unit is shown
          and written only by its raw attributes. {caution}
        </Banner>
        {mode === 'simulate' && shown.length > 0 && (
          <Card>
            <Readings instance={instance} names={shown} />
            {charted && (
              <Chart span={HOUR} height={110} traces={[{ point: pointOf(instance, shown[0]!), filled: true }]} />
            )}
          </Card>
        )}
      </>
    );
    const content = (
      <>
        {cards && (
          <Columns>
            {Object.entries(cards).map(([title, names]) => (
              <Properties key={title} {...{ instance, title, names }} />
            ))}
          </Columns>
        )}
        {More && <More instance={instance} />}
      </>
    );
    return <InstancePage {...{ instance, picture }} tabs={[{ label: 'Settings', content }]} />;
  };
}

/** The holidays that are set, and one free row. */
function Holidays({ instance }: InstanceProps): ReactNode {
  const free = HOLIDAYS.find((key) => !instance.is(`${key}Month`));
  const listed = HOLIDAYS.filter((key) => key === free || instance.is(`${key}Month`));
  return (
    <Card title="Holidays" tools={<span className="muted">Up to {HOLIDAYS.length}</span>}>
      <table className="plain-table asi-holidays" aria-label="Holidays">
        <thead>
          <tr>
            <th>Month</th>
            <th>First day</th>
            <th>Length</th>
          </tr>
        </thead>
        <tbody>
          {listed.map((key) => (
            <tr key={key}>
              {['Month', 'Day', 'Days'].map((part) => (
                <td key={part}>
                  <Property instance={instance} name={key + part} label={instance.row(key + part).label} bare />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}

const SIGNED = { kind: 'number', min: -0x8000, max: 0xffff } as const;

function UtilityValues({ instance }: InstanceProps): ReactNode {
  const { dynamic, attributes } = instance.object.layout;
  const cells = (from: number, to: number, Cell: (props: { point: string; label: string }) => ReactNode): ReactNode => (
    <div className="asi-values">
      {Array.from({ length: to - from }, (_, place) => from + place).map((attribute) => (
        <div key={attribute}>
          <span className="muted small">{attribute}</span>
          {Cell({ point: `${instance.address}-${twoDigits(attribute)}`, label: `Attribute ${attribute}` })}
        </div>
      ))}
    </div>
  );
  return (
    <>
      <Card title="Constants and tables, by attribute">
        {cells(dynamic, attributes, (props) => (
          <Setting {...props} format={SIGNED} />
        ))}
      </Card>
      {useMode() !== 'edit' && (
        <Card title="Values in RAM, which messages write">
          {cells(0, dynamic, ({ point }) => (
            <LiveValue point={point} />
          ))}
        </Card>
      )}
    </>
  );
}

export const ClockView = standIn({
  readings: 'weekday month day hour minute holiday specialDay daylightSavingActive',
  cards: { Time: 'daylightSaving specialDayEnable', 'Other controllers': 'timeKeeper timeInterval' },
  caution: 'The frame that sets a real unit’s time is not known: set it from a time keeper or with the vendor’s tool.',
  More: Holidays,
});

export const AnalogOutputView = standIn({
  readings: 'value overridden',
  charted: true,
  cards: { Input: 'input inputLow inputHigh', Output: 'outputLow outputHigh' },
  caution: 'Two ends that are both 0 stand for the whole range.',
});

export const StateView = standIn({
  readings: 'value',
  charted: true,
  cards: { 'The first that is on decides': 'override occupied morningReady nightSetback' },
});

export const DemandView = standIn({
  readings: 'level group',
  charted: true,
  cards: { Demand: 'input groups rotateInterval', Levels: DEMAND_LEVELS.join(' ') },
});

export const CalendarView = standIn({ readings: 'value', cards: { Dates: 'specialDay month day days' } });

export const UtilityView = standIn({ readings: 'stateOverride demandLimit', More: UtilityValues });

/** For an object that the manual does not document, as a unit has it or as handles name it. */
export function RawView({ instance }: InstanceProps): ReactNode {
  const { title, code } = instance.object;
  const uploaded = instance.memory.controller.layouts?.[code];
  const picture = (
    <Banner>
      The manual does not document {title}, so it is kept as raw attributes, which handles can point at and you can
      force. {code !== 'UTL' && 'Whatever depends on it is marked “not simulated”.'}{' '}
      {!uploaded && 'Its size is not known until a unit is uploaded.'}
    </Banner>
  );
  return <InstancePage {...{ instance, picture }} />;
}
