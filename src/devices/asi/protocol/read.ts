import type { PointAddress } from '../../../core/address';
import { failedReading, NoReply } from '../../../core/link-errors';
import type { Channel, Reading } from '../../../core/protocol';
import { readLocation, type Location } from '../model/address';
import { CODES } from '../model/catalog';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { allocationRows } from '../objects/allocation';
import { find } from '../model/settings';
import { attributesOf, blockOf, locateInUnit, twinOf } from './attributes';
import type { Fetched, Remote } from './remote';

type Report = (point: PointAddress, reading: Reading) => void;

export async function readPoints(
  channel: Channel<AsiController>,
  remote: Remote,
  points: readonly PointAddress[],
  report: Report,
): Promise<void> {
  const { controller } = channel;
  const byInstance = new Map<string, PointAddress[]>();
  for (const point of points) {
    const block = find(controller, point)?.instance.address ?? '';
    if (!byInstance.get(block)?.push(point)) byInstance.set(block, [point]);
  }
  // Inputs and outputs go first, so that time-outs on objects that a unit ignores do not keep them waiting.
  const later = (block: string): number => Number(!/^(INP|OUT)/.test(block));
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
  const wanted = locations.flatMap(({ row }) => attributesOf(instance, row));
  const found = await (remote.uploads.has(channel)
    ? fetchOnce(channel, remote, instance)
    : fetchNow(channel, remote, instance, wanted));
  const twin = twinOf(instance, remote, found);
  return locations.map((location) => {
    const parts = attributesOf(instance, location.row).map((attribute) => found.get(attribute));
    const failed = parts.find((part) => part instanceof NoReply);
    if (failed) return { problem: failed.message };
    if (parts.some((part) => typeof part !== 'number'))
      return { problem: 'The unit has no such attribute', absent: true };
    return { value: readLocation({ ...location, instance: twin }) };
  });
}

async function fetchNow(
  channel: Channel,
  remote: Remote,
  instance: Instance,
  wanted: readonly number[],
): Promise<Map<number, Fetched>> {
  const block = await blockOf(channel, remote, instance);
  // A read that ran past the unit's last attribute would be refused whole.
  const { attributes = Infinity } = remote.allocation.get(instance.object.code) ?? {};
  return remote.fetch(
    channel,
    block,
    wanted.filter((attribute) => attribute < attributes),
    block.dynamic,
  );
}

/** An upload asks again for the settings that others bring into being, so it takes all of an instance's at the first time. */
async function fetchOnce(channel: Channel, remote: Remote, instance: Instance): Promise<Map<number, Fetched>> {
  const { object, index, address } = instance;
  if (object.code === 'ALO')
    return new Map([[allocationRows.allocated.attribute, (await remote.allocated(channel, CODES[index]!)).count]]);
  const read = remote.uploads.get(channel)!;
  if (!read.has(address)) {
    const { dynamic, attributes } = await remote.allocated(channel, object.code);
    const all = Array.from({ length: attributes - dynamic }, (_, place) => dynamic + place);
    read.set(address, await fetchNow(channel, remote, instance, all));
  }
  return read.get(address)!;
}
