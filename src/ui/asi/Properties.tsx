import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { MINUTE } from '../../core/time';
import type { Value } from '../../core/value';
import type { AsiController } from '../../devices/asi/model/controller';
import type { Instance } from '../../devices/asi/model/instance';
import { configure } from '../../devices/asi/model/settings';
import { Chart } from '../controls/charts/Chart';
import { Field, Setting } from '../controls/points/Field';
import { Card } from '../controls/layout';
import { Readout, Readouts } from '../controls/points/LiveValue';
import { useMode } from '../state/mode';
import { editValues } from '../state/meaning';
import type { EditOptions } from '../state/project';
import { useSamples } from '../state/samples';
import { HandlePicker } from './HandlePicker';
import type { InstanceProps } from './object-view';

interface PropertyProps extends InstanceProps {
  /** The property's key. */
  name: string;
  label?: string;
  hint?: ReactNode;
  /** With no label beside it, for a table's cell or a picture. */
  bare?: boolean;
}

/** One property's field. Nothing, where it does not apply to the instance's type or firmware. */
export function Property({ instance, name, label, hint, bare }: PropertyProps): ReactNode {
  const row = instance.object.rows[name];
  if (!row || !instance.applies(row)) return null;
  const point = instance.addressOf(row);
  const ownLabel = bare ? (label ?? `${instance.title} · ${instance.labelOf(row)}`) : undefined;
  const editor = row.kind === 'handle' ? <HandlePicker {...{ instance, row }} label={ownLabel} /> : undefined;
  return bare ? <Setting {...{ point, label }}>{editor}</Setting> : <Field {...{ point, label, hint }}>{editor}</Field>;
}

interface PropertiesProps extends InstanceProps {
  title: ReactNode;
  /** Keys, with spaces between. */
  names: string;
  children?: ReactNode;
}

/** A card of those among the properties that apply. Readings and commands join it while something runs. */
export function Properties({ instance, title, names, children }: PropertiesProps): ReactNode {
  const running = useMode() !== 'edit';
  const keys = names.split(' ').filter((key) => {
    const row = instance.row(key);
    return instance.applies(row) && (running || row.role === 'setting');
  });
  if (keys.length === 0 && !children) return null;
  return (
    <Card title={title}>
      {keys.map((name) => (
        <Property key={name} {...{ instance, name }} />
      ))}
      {children}
    </Card>
  );
}

/** Large live values of those among the properties that apply. Nothing, unless something runs. */
export function Readings({ instance, names }: InstanceProps & { names: readonly string[] }): ReactNode {
  const rows = names.map((key) => instance.row(key)).filter((row) => instance.applies(row));
  if (useMode() === 'edit') return null;
  return (
    <Readouts>
      {rows.map((row) => (
        <Readout key={row.key} point={instance.addressOf(row)} />
      ))}
    </Readouts>
  );
}

/** Some properties over the last minutes, each in a low lane. */
export function History({ instance, names }: InstanceProps & { names: readonly string[] }): ReactNode {
  const traces = names.map((key) => ({ point: pointOf(instance, key), label: instance.row(key).label }));
  return (
    <Card>
      <Chart span={5 * MINUTE} height={90} traces={traces} />
    </Card>
  );
}

export function pointOf(instance: Instance, key: string): string {
  return instance.addressOf(instance.row(key));
}

/** The live numbers of some properties, by key. Nothing, unless all of them are good. */
export function useReadings<K extends string>(instance: Instance, keys: readonly K[]): Record<K, number> | undefined {
  const { id } = instance.memory.controller;
  const samples = useSamples(keys.map((key) => joinAddress(id, pointOf(instance, key))));
  if (!samples.every((sample) => sample?.quality === 'good')) return undefined;
  return Object.fromEntries(keys.map((key, at) => [key, Number(samples[at]?.value)])) as Record<K, number>;
}

/** Changes several properties as one edit. */
export function setProperties(
  instance: Instance,
  label: string,
  values: Readonly<Record<string, Value | boolean>>,
  options?: EditOptions,
): void {
  const recipe = (draft: AsiController): void => {
    for (const [key, value] of Object.entries(values))
      configure(draft, pointOf(instance, key), typeof value === 'boolean' ? Number(value) : value);
  };
  const given = Object.keys(values).map((key) => pointOf(instance, key));
  editValues(instance.memory.controller.id, label, recipe, { ...options, given });
}
