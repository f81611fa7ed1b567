import { joinAddress, POWER, type Address } from '../core/address';
import type { Sample } from '../core/sample';
import type { LocalTime } from '../core/time';
import { findPoint, requirePoint } from '../project/points';
import type { Run } from '../sim/run';
import { describeFault } from './faults';

/** A link in the chain of causes: a point and its value, or a plain statement. */
export interface Reason {
  address?: Address;
  name?: string;
  sample?: Sample;
  /** When it last changed. Absent if it has not, as far back as the recording goes. */
  changedAt?: LocalTime;
  /** The same moment, in milliseconds since power-up. */
  changedAfter?: number;
  /** That was too long ago to replay, and the recording has it only roughly. */
  roughly?: boolean;
  note?: string;
  /** Where the force, fault or power cut is, if the note tells of one. */
  abnormalAt?: Address;
  /** It is explained elsewhere in the chain, or the chain is too long to go on. */
  cut?: 'repeat' | 'limit';
  causes: Reason[];
}

const MOST_POINTS = 120;

/** What decides a point's value now, down to inputs, schedules, forces and timers, across wires and buses. */
export function why(run: Run, start: Address): Reason {
  const { site, intoSite, outOfSite } = run;
  const then = intoSite(requirePoint(run.project, start).address);
  if (then === undefined) return { note: 'It was added after this moment', causes: [] };
  const { forces, faults, unpowered, project } = site;
  const abnormal = (abnormalAt: Address, note: string): Reason => ({ note, abnormalAt, causes: [] });
  const faultAt = (address: Address): Reason =>
    abnormal(address, `Fault: ${describeFault(project, address, faults[address]!)}`);
  const link = (address: Address, note?: string): Reason => ({ address, note, causes: [] });

  function causesOf(address: Address): Reason[] {
    const { controller, point } = requirePoint(project, address);
    const fault = faults[address];
    if (address in forces) return [abnormal(address, 'Forced')];
    if (point.address === POWER) return [];
    if (point.terminal?.direction === 'input') {
      const wires = site.wiredTo(address);
      // Of contacts in parallel, the closed ones decide. A stuck one may be closed, whatever its output says.
      const deciding = wires.filter((source) => faults[source] || site.probe(source)() !== 0);
      const sources = (deciding.length > 0 ? deciding : wires).map((source) =>
        faults[source] ? { ...faultAt(source), address: source } : link(source),
      );
      if (fault) return [faultAt(address), ...(typeof fault === 'object' ? sources : [])];
      if (sources.length > 0) return sources;
    } else if (unpowered.includes(controller.id))
      return [abnormal(joinAddress(controller.id, POWER), 'The power is off')];
    const causes = site.device(controller.id).causes(point.address);
    if (causes.length === 0 && point.terminal?.direction === 'input' && address === root.address)
      return [{ note: 'A field input, with no wire', causes: [] }];
    return causes.map(({ point: source, controller: owner = controller.id, note }) =>
      source === undefined ? { note, causes: [] } : link(joinAddress(owner, source), note),
    );
  }

  // Breadth first, so that a point is explained where it is nearest, and the limit cuts the furthest causes.
  const root = link(requirePoint(project, then).address);
  const reasons = [root];
  const explained = new Set<Address>();
  for (const reason of reasons) {
    const found = reason.address && findPoint(project, reason.address);
    if (!found) continue;
    Object.assign(reason, { address: found.address, name: found.point.name, sample: run.sampler(found.address)() });
    if (explained.has(found.address)) reason.cut = 'repeat';
    else if (explained.size >= MOST_POINTS) reason.cut = 'limit';
    else if (!reason.abnormalAt) {
      explained.add(found.address);
      reasons.push(...(reason.causes = causesOf(found.address)));
    }
  }

  for (const reason of reasons) {
    reason.address &&= outOfSite(reason.address);
    reason.abnormalAt &&= outOfSite(reason.abnormalAt);
  }
  const timed = reasons.filter((reason) => reason.address && reason.sample && reason.cut !== 'limit');
  run.tracks(timed.map(({ address }) => address!)).forEach((track, index) => {
    const time = track.changedAt(site.now);
    if (time === undefined) return;
    Object.assign(timed[index]!, { changedAt: run.wallClock.at(time), changedAfter: time });
    if (!track.isExactAt(time)) timed[index]!.roughly = true;
  });
  return root;
}
