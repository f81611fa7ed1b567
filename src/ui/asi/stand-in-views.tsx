import type { ComponentType, ReactNode } from 'react';
import { HOUR } from '../../core/time';
import { beyondStandIn, ignoredSettings } from '../../devices/asi/definitions/coverage';
import { definitionOf } from '../../devices/asi/definitions/definition';
import { twoDigits } from '../../devices/asi/model/catalog';
import { isGuessed } from '../../devices/asi/model/object';
import type { Row } from '../../devices/asi/model/row';
import { settingRows } from '../../devices/asi/model/settings';
import { HOLIDAYS } from '../../devices/asi/objects/clock';
import { DEMAND_LEVELS } from '../../devices/asi/objects/demand';
import { noDefinitionOf } from '../../devices/asi/protocol/obstacles';
import { Chart } from '../controls/charts/Chart';
import { Setting } from '../controls/points/Field';
import { Card, Columns } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { Banner } from '../controls/notices';
import { Headings } from '../controls/tables/Headings';
import { Act } from '../online/Act';
import { useMode } from '../state/mode';
import { acceptDefinition } from './definitions/accepting';
import { AddChapter } from './definitions/AddChapter';
import { DefinedProperties } from './definitions/DefinedView';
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
  More?: ComponentType<InstanceProps>;
}

function standIn({ readings = '', charted, cards, More }: StandInLayout): ComponentType<InstanceProps> {
  return function StandInView({ instance }) {
    const mode = useMode();
    const { object } = instance;
    const isLive = (row: Row): boolean =>
      mode === 'simulate' || mode === 'log' || (mode === 'online' && !isGuessed(object, row));
    const shown = readings
      .split(' ')
      .filter((key) => key && instance.applies(instance.row(key)) && isLive(instance.row(key)));
    const picture = (
      <>
        <StandInBanners instance={instance} />
        {shown.length > 0 && (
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
        {object.definition && (
          <DefinedProperties instance={instance} rows={beyondStandIn(instance)} remark="in the unit only" />
        )}
      </>
    );
    return <InstancePage {...{ instance, picture }} tabs={[{ label: 'Settings', content }]} />;
  };
}

function StandInBanners({ instance }: InstanceProps): ReactNode {
  const { object, memory } = instance;
  const { code, title, definition } = object;
  if (code === 'UTL') return <Banner>Utility only holds values, which go to a unit by their attribute numbers.</Banner>;
  if (!definition)
    return (
      <Banner actions={<AddChapter controller={memory.controller} code={code} />}>
        {noDefinitionOf(code)} Until then, this stand-in is for simulation only.
      </Banner>
    );
  const unmatched = settingRows(instance).filter((row) => isGuessed(object, row));
  const ignored = ignoredSettings(instance);
  const labels = (rows: readonly Row[]): string => rows.map(({ label }) => label).join(', ');
  return (
    <>
      <Banner actions={<Act run={() => acceptDefinition(memory.controller, definition)}>Match…</Act>}>
        {title} is uploaded and downloaded by your definition. What it does in the simulation is our own.
      </Banner>
      {unmatched.length > 0 && (
        <Banner tone="warning">No counterpart in the definition, so it blocks a download: {labels(unmatched)}.</Banner>
      )}
      {ignored.length > 0 && <Banner tone="warning">Set, and left out of the simulation: {labels(ignored)}.</Banner>}
    </>
  );
}

/** The holidays that are set, and one free row. */
function Holidays({ instance }: InstanceProps): ReactNode {
  const free = HOLIDAYS.find((key) => !instance.is(`${key}Month`));
  const listed = HOLIDAYS.filter((key) => key === free || instance.is(`${key}Month`));
  return (
    <Card title="Holidays" tools={<span className="muted">Up to {HOLIDAYS.length}</span>}>
      <table className="plain-table asi-holidays" aria-label="Holidays">
        <Headings of={['Month', 'First day', 'Length']} />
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
  More: Holidays,
});

export const AnalogOutputView = standIn({
  readings: 'value overridden',
  charted: true,
  cards: { Input: 'input inputLow inputHigh', Output: 'outputLow outputHigh' },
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

/** For an object with no definition, as a unit has it or as handles name it. */
export function RawView({ instance }: InstanceProps): ReactNode {
  const { title, code } = instance.object;
  const { controller } = instance.memory;
  const picture = (
    <Banner actions={<AddChapter {...{ controller, code }} />}>
      {definitionOf(controller, code)
        ? `The definition of ${title} has other sizes than the unit.`
        : noDefinitionOf(code)}{' '}
      It is kept as raw attributes. {code !== 'UTL' && 'Whatever depends on it is marked “not simulated”.'}{' '}
      {!controller.layouts?.[code] && 'Its size is not known until a unit is uploaded.'}
    </Banner>
  );
  return <InstancePage {...{ instance, picture }} />;
}
