import type { PointAddress } from '../../../core/address';
import { failedReading, NoReply } from '../../../core/link-errors';
import type { Channel, Reading } from '../../../core/protocol';
import { readLocation, type Location } from '../model/address';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { allocationRows } from '../objects/allocation';
import { find } from '../model/settings';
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
  const byInstance = new Map<Instance | undefined, PointAddress[]>();
  for (const point of points) {
    const instance = find(controller, point)?.instance;
    byInstance.set(instance, [...(byInstance.get(instance) ?? []), point]);
  }
  // Inputs and outputs go first, so that time-outs on objects that a unit ignores do not keep them waiting.
  const later = (instance?: Instance): number => Number(!['INP', 'OUT'].includes(instance?.object.code ?? ''));
  let failure: Reading | void = undefined;
  for (const [, group] of [...byInstance].sort(([a], [b]) => later(a) - later(b))) {
    const unsure = group.filter((point) => dependsOnKind(find(controller, point)));
    if (unsure.length > 0) failure ??= await remote.learnKind(channel).catch(failedReading);
    const wanted = new Map<PointAddress, Location>();
    for (const point of group)
      try {
        if (failure && unsure.includes(point)) report(point, failure);
        else wanted.set(point, inEffect(locateInUnit(controller, point, remote)));
      } catch (error) {
        report(point, failedReading(error));
      }
    const locations = [...wanted.values()];
    if (!locations[0]) continue;
    const readings = await readInstance(channel, remote, locations[0].instance, locations).catch((error: unknown) =>
      locations.map(() => failedReading(error)),
    );
    [...wanted.keys()].forEach((point, place) => report(point, readings[place]!));
  }
}

/** Only handles and stand-ins read differently from a simulated unit, so other reads need not ask what it is. */
function dependsOnKind(location?: Location): boolean {
  return location?.row.kind === 'handle' || location?.instance.object.fidelity === 'stand-in';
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
