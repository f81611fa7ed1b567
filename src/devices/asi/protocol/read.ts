import type { PointAddress } from '../../../core/address';
import { failedReading, NoReply } from '../../../core/link-errors';
import type { Channel, Reading } from '../../../core/protocol';
import { readLocation, type Location } from '../address';
import type { AsiController } from '../controller';
import type { Instance } from '../instance';
import { allocationRows } from '../objects/allocation';
import { find } from '../settings';
import { attributesOf, blockOf, locateInUnit, twinOf } from './attributes';
import type { Remote } from './remote';

type Report = (point: PointAddress, reading: Reading) => void;

export async function readPoints(
  channel: Channel<AsiController>,
  remote: Remote,
  points: readonly PointAddress[],
  report: Report,
): Promise<void> {
  const { controller } = channel;
  // Only handles and stand-ins read differently from a simulated unit, so other reads need not ask what it is.
  const depends = (location?: Location): boolean =>
    location?.row.kind === 'handle' || location?.instance.object.fidelity === 'stand-in';
  const unsure = points.filter((point) => depends(find(controller, point)));
  const failure = unsure.length > 0 ? await remote.learnKind(channel).catch(failedReading) : undefined;

  const byInstance = new Map<string, [PointAddress, Location][]>();
  for (const point of points)
    try {
      if (failure && unsure.includes(point)) report(point, failure);
      else {
        const location = inEffect(locateInUnit(controller, point, remote));
        const { address } = location.instance;
        byInstance.set(address, [...(byInstance.get(address) ?? []), [point, location]]);
      }
    } catch (error) {
      report(point, failedReading(error));
    }

  for (const wanted of byInstance.values()) {
    const locations = wanted.map(([, location]) => location);
    const readings = await readInstance(channel, remote, locations[0]!.instance, locations).catch((error: unknown) =>
      locations.map(() => failedReading(error)),
    );
    wanted.forEach(([point], place) => report(point, readings[place]!));
  }
}

/** A count that has been written counts for nothing until the next power-up, so the one in effect is read. */
function inEffect(location: Location): Location {
  return location.row === allocationRows.instances ? { ...location, row: allocationRows.allocated } : location;
}

async function readInstance(
  channel: Channel,
  remote: Remote,
  instance: Instance,
  locations: readonly Location[],
): Promise<Reading[]> {
  const block = await blockOf(channel, remote, instance);
  const found = await remote.fetch(
    channel,
    block,
    locations.flatMap(({ row }) => attributesOf(instance, row)),
    block.dynamic,
  );
  const twin = twinOf(instance, remote, found);
  return locations.map((location) => {
    const parts = attributesOf(instance, location.row).map((attribute) => found.get(attribute));
    const failed = parts.find((part) => part instanceof NoReply);
    if (failed) return { problem: failed.message };
    if (parts.includes(null)) return { problem: 'The unit has no such attribute', absent: true };
    return { value: readLocation({ ...location, instance: twin }) };
  });
}
