import { SlidersHorizontal } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { Instance } from '../../../devices/asi/model/instance';
import { placeOf } from '../../../devices/asi/model/points';
import { Button } from '../../controls/inputs/Button';
import { Columns } from '../../controls/layout';
import { navigate, useRoute } from '../../state/route';
import { InstancePage } from '../InstancePage';
import type { InstanceProps } from '../object-view';
import { Properties } from '../Properties';
import { LoopPicture } from './LoopPicture';
import { ResetCurve } from './ResetCurve';

const TuningPage = lazy(() => import('./TuningPage'));

/** Each tab's cards: a title, and its properties. */
const TABS: Record<string, [string, string][]> = {
  Loop: [
    ['Control', 'controlInputHandle occupiedSetpoint directActing throttlingRange integralTime derivativeTime'],
    ['Calculation', 'absolute calculationTime integralUnit derivativeUnit units errorSum'],
  ],
  Output: [
    ['Limits', 'minimumOutputLimit maximumOutputLimit accelerationTime decelerationTime maximumRange outputOverride'],
    [
      'Starting and stopping',
      'offOutputValue initialValueEnable initialOutputValue interstageTime stepToMinimum startsTotal',
    ],
  ],
  States: [
    ['Runs in', 'enableByState stateHandle occupiedEnable unoccupiedEnable nightSetbackEnable morningReadyEnable'],
    ['Setpoints', 'occupiedSetpoint unoccupiedSetpoint nightSetbackSetpoint morningReadySetpoint activeSetpoint'],
  ],
  Reset: [
    [
      'By a reading',
      'resetEnable resetHandle minimumResetInput minimumResetValue maximumResetInput maximumResetValue resetValue',
    ],
    [
      'By demand',
      'demandLimitEnable demandLimitHandle demandReset1 demandReset2 demandReset3 demandReset4 demandReset5 demandReset6 demandResetValue',
    ],
  ],
  'Interlocks and proof': [
    [
      'Interlocks',
      'interlock1Enable interlock1Handle interlock2Enable pauseEnable interlock2Handle driveAlarmEnable driveOkHandle',
    ],
    [
      'Proof',
      'verifyEnable verifyHandle verifyDelay maximumStarts clearVerifyEnable clearVerifyHandle startCounter retryTimer',
    ],
  ],
  Alarms: [
    ['Control alarms', 'lowAlarmEnable lowAlarmSetpoint highAlarmEnable highAlarmSetpoint alarmDelay'],
    ['Now', 'lowAlarm highAlarm verifyAlarm driveAlarm'],
  ],
};

function tune(instance: Instance): void {
  navigate({ controller: instance.memory.controller.id, place: `${placeOf(instance)}/tune` });
}

export function PidView({ instance }: InstanceProps): ReactNode {
  if (useRoute().place.endsWith('/tune')) return <TuningPage instance={instance} />;
  const tabs = Object.entries(TABS).map(([label, cards]) => ({
    label,
    content: (
      <Columns>
        {cards.map(([title, names]) => (
          <Properties key={title} {...{ instance, title, names }}>
            {names.includes('resetHandle') && instance.is('resetEnable') && <ResetCurve instance={instance} />}
          </Properties>
        ))}
      </Columns>
    ),
  }));
  return (
    <InstancePage
      instance={instance}
      picture={<LoopPicture instance={instance} />}
      tabs={tabs}
      tools={
        <Button icon={SlidersHorizontal} onClick={() => tune(instance)}>
          Tune…
        </Button>
      }
    />
  );
}
