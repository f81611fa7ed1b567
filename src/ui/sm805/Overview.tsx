import { Table } from 'lucide-react';
import type { ReactNode } from 'react';
import { LINES } from '../../devices/sm805/model/codes';
import type { Sm805 } from '../../devices/sm805/model/controller';
import { isActive, tableOf } from '../../devices/sm805/model/line';
import { pointsOf, TABLE_PLACE } from '../../devices/sm805/model/points';
import { stationSetting } from '../../devices/sm805/model/station';
import { Button } from '../controls/inputs/Button';
import { Card, Page } from '../controls/layout';
import { Figure, Readouts } from '../controls/points/LiveValue';
import { Banner } from '../controls/notices';
import { navigate } from '../state/route';
import { CommonAlarm } from './CommonAlarm';
import { RegisterTable } from './RegisterTable';
import { UnitBanner } from './UnitBanner';

export function Overview({ controller }: { controller: Sm805 }): ReactNode {
  const used = tableOf(controller).filter(isActive).length;
  const points = pointsOf(controller);
  const terminals = (direction: string): string[] =>
    points.flatMap(({ address, terminal, place }) =>
      terminal?.direction === direction && place === '' ? address : [],
    );
  const groups = {
    Inputs: terminals('input'),
    Outputs: terminals('output'),
    'Supplies, LEDs and common points': points.flatMap(({ address, terminal, place }) =>
      !terminal && place === '' ? address : [],
    ),
  };
  const open = (
    <Button icon={Table} variant="primary" onClick={() => navigate({ controller: controller.id, place: TABLE_PLACE })}>
      Open Table 1
    </Button>
  );
  return (
    <Page
      title={controller.name ?? controller.id}
      subtitle={`SM805${controller.card ? ` with a ${controller.card} card` : ''}`}
      tools={open}
    >
      <UnitBanner controller={controller} />
      {used === 0 && (
        <Banner>
          Every line is inactive. Open Table 1 to add points, import a spreadsheet, or read a real unit in its terminal.
        </Banner>
      )}
      <Card>
        <Readouts>
          <Figure label="Station">{stationSetting(controller, 'station.number')}</Figure>
          <Figure label="Active lines">{`${used} of ${LINES}`}</Figure>
          <CommonAlarm point="DI.0.4" label="Major alarm" />
          <CommonAlarm point="DI.0.5" label="Minor alarm" />
        </Readouts>
      </Card>
      {Object.entries(groups).map(([label, addresses]) => (
        <Card key={label} flush title={label}>
          <RegisterTable {...{ controller, label, addresses }} />
        </Card>
      ))}
    </Page>
  );
}
