import { joinAddress } from '../../core/address';
import type { Instance } from '../../devices/asi/model/instance';
import type { Row } from '../../devices/asi/model/row';
import { useSamples } from '../state/samples';
import { sourceOf } from './handle-source';

/** The number that each of these handles reads now, where that is known. */
export function useHandleValues(instance: Instance, rows: readonly Row[]): (number | undefined)[] {
  const sources = rows.map((row) => sourceOf(instance, row));
  const points = sources.filter((source) => typeof source === 'string');
  const samples = useSamples(points.map((point) => joinAddress(instance.memory.controller.id, point)));
  return sources.map((source) => {
    if (typeof source !== 'string') return source;
    const sample = samples[points.indexOf(source)];
    return sample?.quality === 'good' ? Number(sample.value) : undefined;
  });
}
