import type { ReactNode } from 'react';
import type { Sm805 } from '../../devices/sm805/model/controller';
import { PASSWORD_COUNT } from '../../devices/sm805/model/station';
import { CommandButton } from '../controls/points/CommandButton';
import { Field } from '../controls/points/Field';
import { FormRow, TextInput } from '../controls/inputs/inputs';
import { Card, Columns, Page } from '../controls/layout';
import { valueAttributes } from '../controls/points/LiveValue';
import { useMode } from '../state/mode';
import { useSample } from '../state/samples';
import { writePoint } from '../state/simulation';
import { toast } from '../state/toasts';
import { CardField } from './CardField';
import { UnitBanner } from './UnitBanner';

const LEVELS = ['view', 'edit', 'all'];

/** 4.1 */
export function StationPage({ controller }: { controller: Sm805 }): ReactNode {
  const mode = useMode();
  const disabled = mode !== 'simulate';
  const clockAddress = `${controller.id}/station.clock`;
  const clock = useSample(clockAddress);
  const write = (point: string, done?: string) => async (text: string) => {
    await writePoint(`${controller.id}/station.${point}`, text);
    if (done) toast(done);
  };
  return (
    <Page title="Station">
      {mode === 'online' && <UnitBanner controller={controller} />}
      <Columns>
        <div className="stack">
          <Card title="Station">
            <Field point="station.number" />
            <Field point="station.name" />
            <CardField controller={controller} />
            <Field point="station.scan" />
          </Card>
          <Card title="Clock">
            <Field point="station.clock" label="Now">
              <span {...(clock && valueAttributes(clockAddress, clock))}>
                {clock?.value?.toString().replace('T', ' ') ?? '–'}
              </span>
            </Field>
            <FormRow label="Set it to">
              <TextInput type="datetime-local" value="" disabled={disabled} onCommit={write('clock')} />
            </FormRow>
            <div>
              <CommandButton point="station.saveClock" disabled={disabled} />
            </div>
            <p className="muted">
              This is the simulated unit’s clock. A real one is set in its terminal: / Time, then Wrt_RTC.
            </p>
          </Card>
        </div>
        <Card title="Passwords">
          <Field point="station.dipSwitch2" />
          {Array.from({ length: PASSWORD_COUNT }, (_, index) => (
            <FormRow key={index} label={`Password ${index + 1} (${LEVELS[index >> 1]})`}>
              <TextInput
                type="password"
                value=""
                placeholder="New password"
                disabled={disabled}
                onCommit={write(`password${index + 1}`, `Password ${index + 1} is changed.`)}
              />
            </FormRow>
          ))}
          <FormRow label="Log on with">
            <TextInput type="password" value="" disabled={disabled} onCommit={write('logOn')} />
          </FormRow>
          <Field point="station.access" />
          <p className="muted">
            Passwords are never saved in the project. These last while the simulation runs, and all begin as the
            manual’s default.
          </p>
        </Card>
      </Columns>
    </Page>
  );
}
