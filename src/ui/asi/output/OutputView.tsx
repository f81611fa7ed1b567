import type { ReactNode } from 'react';
import type { Instance } from '../../../devices/asi/model/instance';
import {
  isBinary,
  outputRows as R,
  pairLeader,
  typeOf,
  type Mode,
} from '../../../devices/asi/objects/binary-output/rows';
import { Button } from '../../controls/inputs/Button';
import { Card, Columns } from '../../controls/layout';
import { Banner } from '../../controls/notices';
import { PointLink } from '../../controls/points/PointLink';
import { useMode } from '../../state/mode';
import { InstancePage } from '../InstancePage';
import type { InstanceProps } from '../object-view';
import { History, Properties, Property, Readings, setProperties } from '../Properties';
import { terminalOf } from '../terminal';
import { OutputDiagram } from './OutputDiagram';

/** For each mode: its card, and the readings that go beside the output. */
const MODES: Readonly<Record<Mode, { title: string; readings: string[] }>> = {
  standard: { title: 'Minimum times', readings: ['request', 'timer'] },
  dutyCycle: { title: 'Cycle', readings: ['request', 'timer'] },
  interlock: { title: 'Interlock', readings: ['request', 'interlocked'] },
  verify: { title: 'Proof', readings: ['request', 'verifyTries', 'verifyAlarm'] },
  feedback: { title: 'Reference', readings: ['feedbackValue', 'feedbackReference'] },
  timeBase: { title: 'Actuator', readings: ['driveTimer', 'driveSetpoint'] },
  pulseWidth: { title: 'Pulses', readings: ['pulseOnTime', 'pulseOffTime'] },
  baseTime: { title: 'Pulses', readings: ['modulatedOnTime', 'timer'] },
};

const TIMES =
  'minimumTimesEnable minimumOnTime minimumOffTime cycleOnTime cycleOffTime verifyDelay verifyMaxTries feedbackSetpoint feedbackHysteresis ' +
  'triStateBaseTime triStateMaximum driveHysteresis pulseWidthBaseTime modulatedBaseTime maximumValue oneShot';

export function OutputView({ instance }: InstanceProps): ReactNode {
  const running = useMode() !== 'edit';
  const leader = pairLeader(instance);
  const mode = leader ? undefined : typeOf(instance).mode;
  const own = mode && MODES[mode];
  const shown = ['value', 'pairStatus', ...(own?.readings ?? []), 'overridden'].filter((key) =>
    instance.applies(instance.row(key)),
  );
  const picture = (
    <>
      <Pairing instance={instance} />
      {(running || mode) && (
        <Card>
          <Readings instance={instance} names={shown} />
          {mode && <OutputDiagram instance={instance} />}
        </Card>
      )}
    </>
  );
  const control = (
    <Columns>
      <Properties
        instance={instance}
        title={`Output ${terminalOf(instance)}`}
        names={mode ? 'type input reversed earlyReversed' : 'type'}
      />
      {own && (
        <Card title={own.title}>
          <Property instance={instance} name="auxiliaryEnable" />
          <Property instance={instance} name="auxiliary" />
          {instance.is(R.auxiliaryEnable) &&
            ['compareSense', 'miscellaneousEnable'].map((name) => <Property key={name} {...{ instance, name }} />)}
          {TIMES.split(' ').map((name) => !isUnused(instance, name) && <Property key={name} {...{ instance, name }} />)}
        </Card>
      )}
    </Columns>
  );
  const fallbacks = mode && isBinary(instance) && (
    <Columns>
      <Properties instance={instance} title="Default" names="defaultEnable defaultValue" />
      <Properties
        instance={instance}
        title="Demand limit"
        names="demandLimitEnable demandLimit shedLevel rotateLevel rotateGroup demandLimited"
      />
    </Columns>
  );
  const byHand = running && mode === 'pulseWidth' && (
    <Columns>
      <Properties instance={instance} title="While it is overridden" names="overrideOnTime overridePulse" />
    </Columns>
  );
  const history = <History instance={instance} names={shown} />;
  const tabs = [
    { label: 'Control', content: control },
    !!fallbacks && { label: 'Default and demand', content: fallbacks },
    byHand && { label: 'By hand', content: byHand },
    running && { label: 'History', content: history },
  ];
  return <InstancePage {...{ instance, picture, tabs }} />;
}

function isUnused(instance: Instance, key: string): boolean {
  if (key === 'feedbackSetpoint') return instance.is(R.auxiliaryEnable);
  return (key === 'minimumOnTime' || key === 'minimumOffTime') && !instance.is(R.minimumTimesEnable);
}

/** A pair takes two outputs, of which only the first is configured. */
function Pairing({ instance }: InstanceProps): ReactNode {
  const leader = pairLeader(instance);
  const { partner } = typeOf(instance);
  const next = instance.memory.instance('OUT', instance.index + 1);
  if (leader)
    return (
      <Banner>
        This is the second of a pair, which <PointLink point={leader.address} /> drives. Its own settings are ignored.
      </Banner>
    );
  if (!partner || !next || next.get(R.type) === partner) return null;
  const pair = (
    <Button small onClick={() => setProperties(next, 'Pair two outputs', { type: partner })}>
      Pair them
    </Button>
  );
  return (
    <Banner tone="warning" actions={pair}>
      This type also drives the next output, <PointLink point={next.address} />, which is not marked as its partner.
    </Banner>
  );
}
