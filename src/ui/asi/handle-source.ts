import type { PointAddress } from '../../core/address';
import type { Instance } from '../../devices/asi/model/instance';
import type { Row } from '../../devices/asi/model/row';

/**
 * Where to find the value that a handle reads: at a point, or as a fixed number. Nothing while its select code has no
 * name, since it may take any part of its attribute.
 */
export function sourceOf(instance: Instance, row: Row): PointAddress | number | undefined {
  const handle = instance.handle(row);
  if (handle && 'constant' in handle) return instance.takesConstants ? handle.constant : 0;
  const target = instance.target(row);
  if (!target) return 0;
  return typeof handle?.select === 'string' ? target.address : undefined;
}
