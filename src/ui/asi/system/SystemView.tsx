import type { ReactNode } from 'react';
import { disableRows, healthRows } from '../../../devices/asi/objects/system/system';
import type { Row } from '../../../devices/asi/model/row';
import { Card, Columns } from '../../controls/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { SeverityIcon } from '../../controls/notices';
import { useMode } from '../../state/mode';
import { InstancePage } from '../InstancePage';
import type { InstanceProps } from '../object-view';
import { Properties, useReadings } from '../Properties';
import { UnitBanners } from './UnitBanners';
import './system.css';

/** Each tab's cards. A model shows those of the properties that it has. */
const TABS: Readonly<Record<string, Record<string, string>>> = {
  'System bus': {
    Address: 'systemBusAddress systemBaudRate oneStopBit systemFormat groupAddress1 groupAddress2 systemGlobalEnable',
    'Token passing': 'tokenEnable lowTokenAddress highTokenAddress tokenHoldDefault',
    Token: 'hasToken tokenPreviousAddress tokenNextAddress tokenHoldInterval tokenHoldTimer',
  },
  Access: {
    'RS-232': 'configuration accessAddress accessBaudRate modemBaudRate accessFormat accessEnable inactiveTime',
    Requests: 'directRequest modemRequest directHasToken modemHasToken inactiveTimer spyStatus',
  },
  'Local bus': {
    Address: 'localBusAddress localBaudRate local2BaudRate pollingPauseTime pollingPriorityTime',
    'Pass-thru': 'lowestPassThruAddress highestPassThruAddress globalPassThruDisable groupPassThruDisable',
    'Display and keypad': 'serviceAddress displayManagerEnable displayListEnable',
    'Modbus master': 'modbusEnable modbusParityEnable modbusEvenParity',
  },
  'Ethernet and USB': {
    Ethernet:
      'ethernetEnable ethernetEnable2 backdoorEnable ethernetStatus ipAddress ipSubnetMask ipGateway ipPort ipMonitorAddress ipMonitorPort',
    USB: 'usbDeviceType usbModemEnable usbModemDevice usbEthernetDevice usbMemoryDevice',
  },
};

const STATUS =
  'synchronized firstTime secondTime eepromWritten writingEeprom largeEeprom unacknowledgedAlarm alarmPriority alarmObjectInitialized newNotifyEvent';

export function SystemView({ instance }: InstanceProps): ReactNode {
  const running = useMode() !== 'edit';
  const { rows } = instance.object;
  const cardsOf = (cards: Record<string, string>): ReactNode[] =>
    Object.entries(cards).flatMap(([title, keys]) => {
      const had = keys
        .split(' ')
        .filter((key) => rows[key] && instance.has(rows[key]) && (running || rows[key].role === 'setting'));
      return had.length > 0 ? [<Properties key={title} {...{ instance, title }} names={had.join(' ')} />] : [];
    });
  const safety = {
    'Disable flags': disableRows(instance)
      .map(({ key }) => key)
      .join(' '),
    Protection: 'protectSystemObject primitiveEnable modelNumber',
    Status: STATUS,
  };
  const unknown = (
    <Card title="What cannot be sent">
      <p className="muted">
        The messages that set a unit’s time, reset it, and request access through a SINC are not published, so
        Fieldbench does not send them. To reset a unit, cycle its power.
      </p>
    </Card>
  );
  const tabs = Object.entries({ ...TABS, 'Flags and status': safety }).map(([label, groups]) => {
    const cards = cardsOf(groups);
    const content = (
      <div className="asi-system">
        <Columns>
          {cards}
          {(groups === safety || label === 'Access') && unknown}
        </Columns>
      </div>
    );
    return cards.length > 0 && { label, content };
  });
  const health = healthRows(instance);
  const picture = (
    <>
      <UnitBanners controller={instance.memory.controller} />
      {running && health.length > 0 && (
        <Card title="Health test">
          <div className="asi-health">
            {health.map((row) => (
              <Health key={row.key} {...{ instance, row }} />
            ))}
          </div>
        </Card>
      )}
    </>
  );
  return <InstancePage {...{ instance, picture, tabs }} />;
}

function Health({ instance, row }: InstanceProps & { row: Row }): ReactNode {
  const failed = useReadings(instance, [row.key])?.[row.key] === 0;
  return (
    <span className="row" data-failed={failed}>
      {failed && <SeverityIcon severity="error" />}
      <span className="grow">{row.label}</span>
      <LiveValue point={instance.addressOf(row)} />
    </span>
  );
}
