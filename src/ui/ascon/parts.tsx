import { useContext, type ReactNode } from 'react';
import { joinAddress, type PointAddress } from '../../core/address';
import { namedValues } from '../../core/format';
import type { Value } from '../../core/value';
import type { AsconController } from '../../devices/ascon/model/controller';
import { MODULES } from '../../devices/ascon/model/modules';
import { Segmented } from '../controls/inputs/Button';
import { CommandButton, sendCommand } from '../controls/points/CommandButton';
import { Field } from '../controls/points/Field';
import { Select, TextInput } from '../controls/inputs/inputs';
import { Card } from '../controls/layout';
import { LiveValue, valueAttributes } from '../controls/points/LiveValue';
import { Caveat } from '../controls/notices';
import { isOfUnit, isRunning, useMode } from '../state/mode';
import { ControllerScope, editController, usePoint } from '../state/points';
import { useSample, useSamples } from '../state/samples';
import { attempt } from '../state/toasts';

export interface ViewProps {
  controller: AsconController;
}

const STAND_IN =
  'The manual gives neither the function blocks’ algorithms nor your unit’s strategy. This wires the simulation’s own blocks, and is never sent to a unit.';

/** Live numbers for a picture. One that is stale or unknown is `undefined`, so that it is not drawn. */
export function useNumbers(points: readonly (PointAddress | undefined)[]): (number | undefined)[] {
  const scope = useContext(ControllerScope);
  const wanted = points.flatMap((point) => point || []);
  const samples = useSamples(wanted.map((point) => joinAddress(scope, point)));
  return points.map((point) => {
    const sample = point ? samples[wanted.indexOf(point)] : undefined;
    return sample?.quality === 'good' ? Number(sample.value) : undefined;
  });
}

export function Tag({ controller, module }: ViewProps & { module: string }): ReactNode {
  const { name } = MODULES.get(module)!;
  const rename = (text: string): void =>
    editController(controller, `Name ${name}`, (draft) => {
      if (text.trim()) (draft.tags ??= {})[module] = text.trim();
      else delete draft.tags?.[module];
    });
  return (
    <TextInput label={`Name of ${name}`} placeholder={name} value={controller.tags?.[module] ?? ''} onCommit={rename} />
  );
}

export function StandInMark(): ReactNode {
  return <Caveat kind="stand-in" why={STAND_IN} />;
}

/** A simulated unit has the units that are shown. A real one may not. */
export function UnitsMark(): ReactNode {
  if (!isOfUnit(useMode())) return null;
  return (
    <span className="row small muted">
      Times in seconds{' '}
      <Caveat kind="assumed" why="The manual gives these parameters no units. Check one at the front panel." />
    </span>
  );
}

/** Settings that only the simulation has, so they are left out online and in a log. */
export function StandInCard({ title, points }: { title: string; points: readonly PointAddress[] }): ReactNode {
  if (isOfUnit(useMode())) return null;
  return (
    <Card title={title} tools={<StandInMark />}>
      {points.map((point) => (
        <Field key={point} point={point} />
      ))}
    </Card>
  );
}

/** A command with named values, which shows the one in force. */
export function SwitcherField({ point: given, label }: { point: PointAddress; label?: string }): ReactNode {
  const { address, point } = usePoint({ point: given });
  const sample = useSample(address);
  const mode = useMode();
  if (!point) return null;
  const control = {
    label: point.name,
    options: namedValues(point.format),
    value: sample?.quality === 'good' ? sample.value : undefined,
    disabled: !isRunning(mode),
    onChange: (value: Value) => attempt(() => sendCommand(address, value)),
  };
  return (
    <Field point={given} label={label}>
      <span className="row grow ac-switcher" {...(mode !== 'edit' && valueAttributes(address, sample))}>
        {point.format.kind === 'flag' ? <Segmented<Value> {...control} /> : <Select {...control} placeholder="–" />}
      </span>
    </Field>
  );
}

/** A command that is typed. Its input holds only a good value, so any other stands beside it. */
export function CommandField({ point }: { point: PointAddress }): ReactNode {
  const good = useSample(usePoint({ point }).address)?.quality === 'good';
  return (
    <Field point={point}>
      {isOfUnit(useMode()) && !good && (
        <span className="ac-beside">
          <LiveValue point={point} />
        </span>
      )}
      <CommandButton point={point} />
    </Field>
  );
}

/** What only the front panel sets: typed while simulating, and otherwise just shown. */
export function PanelField({ point }: { point: PointAddress }): ReactNode {
  const simulating = useMode() === 'simulate';
  return <Field point={point}>{simulating ? <CommandButton point={point} /> : <LiveValue point={point} />}</Field>;
}
