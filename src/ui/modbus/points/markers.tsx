// Suggests `invalid` for a point that is seen to hold one of the usual "not available" values.
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import type { ModbusController, ModbusPoint } from '../../../devices/modbus/model/controller';
import { suspectedMarker } from '../../../devices/modbus/model/markers';
import { placeOf } from '../../../devices/modbus/model/points';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Badge, Banner } from '../../controls/notices';
import { LiveValue } from '../../controls/points/LiveValue';
import { useMode } from '../../state/mode';
import { editController } from '../../state/points';
import { useSample } from '../../state/samples';
import { projectStore } from '../../state/scope';

const MOST_NAMED = 3;

/** What the user has called a real value. */
const useVouched = projectStore<readonly string[]>([]);

const keyOf = (controller: ModbusController, row: ModbusPoint): string => `${controller.id} ${placeOf(row)}`;

interface Suspects {
  /** The marker that each point was seen to hold. It stays listed when the value moves on. */
  seen: ReadonlyMap<string, string>;
  note(key: string, marker: string): void;
}

export function useSuspects(): Suspects {
  const [seen, setSeen] = useState<Suspects['seen']>(new Map());
  const note = useCallback((key: string, marker: string) => setSeen((before) => new Map(before).set(key, marker)), []);
  return { seen, note };
}

interface MarkerProps {
  controller: ModbusController;
  suspects: Suspects;
}

export function ValueCell({ controller, row, suspects: { note } }: MarkerProps & { row: ModbusPoint }): ReactNode {
  const sample = useSample(useMode() === 'online' ? joinAddress(controller.id, row.name) : undefined);
  const key = keyOf(controller, row);
  const vouched = useVouched((keys) => keys.includes(key));
  const marker = sample?.quality === 'good' && !vouched ? suspectedMarker(row, sample.value!) : undefined;
  useEffect(() => {
    if (marker) note(key, marker);
  }, [key, marker, note]);
  return (
    <span className="point-value">
      {marker && (
        <Badge tone="warning" title={`Many units give ${marker} for "not available"`}>
          ?
        </Badge>
      )}
      <LiveValue point={row.name} />
    </span>
  );
}

export function MarkerBanner({ controller, suspects: { seen } }: MarkerProps): ReactNode {
  const vouched = useVouched();
  const found = (controller.points ?? []).flatMap((row, index) => {
    const key = keyOf(controller, row);
    const marker = seen.get(key);
    return marker && !vouched.includes(key) && !row.invalid?.includes(marker) ? { row, index, key, marker } : [];
  });
  if (found.length === 0) return null;
  const accept = (): void =>
    editController(controller, 'Mark values as "no value"', (draft) => {
      for (const { index, marker } of found) (draft.points![index]!.invalid ??= []).push(marker);
    });
  const vouch = (): void => useVouched.setState([...vouched, ...found.map(({ key }) => key)], true);
  const named = found.slice(0, MOST_NAMED).map(({ row, marker }) => `${row.name} read ${marker}`);
  const more = found.length - MOST_NAMED;
  return (
    <Banner
      tone="warning"
      actions={
        <>
          <Button small onClick={accept}>
            Treat as no value
          </Button>
          <Button small onClick={vouch}>
            Keep as a value
          </Button>
        </>
      }
    >
      {named.join(', ')}
      {more > 0 && `, and ${counted(more, 'more point')} the like`}. Many units mean "not available" by that.
    </Banner>
  );
}
