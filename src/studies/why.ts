import { joinAddress, POWER, type Address } from '../core/address';
import type { Sample } from '../core/sample';
import type { LocalTime } from '../core/time';
import { findPoint, requirePoint } from '../project/points';
import type { Fault } from '../project/project';
import type { Run } from '../sim/run';

/** A link in the chain of causes: a point and its value, or a plain statement. */
export interface Reason {
  address?: Address;
  name?: string;
  sample?: Sample;
  /** When it last changed. Absent if it has not, as far back as the recording goes. */
  changedAt?: LocalTime;
  note?: string;
  /** It is explained elsewhere in the chain, or the chain is too long to go on. */
  cut?: 'repeat' | 'limit';
  causes: Reason[];
}

const MOST_POINTS = 120;

/** What decides a point's value now, down to inputs, schedules, forces and timers, across wires and buses. */
export function why(run: Run, start: Address): Reason {
  const { site } = run;
  const { forces, faults, unpowered, project } = site;
  const statement = (note: string): Reason[] => [{ note, causes: [] }];
  const link = (address: Address, note?: string): Reason => ({ address, note, causes: [] });

  function causesOf(address: Address): Reason[] {
    const { controller, point } = requirePoint(project, address);
    const fault = faults[address];
    if (address in forces) return statement('Forced');
    if (point.address === POWER) return [];
    if (point.terminal?.direction === 'input') {
      const wires = site.wiredTo(address);
      // Of contacts in parallel, the closed ones decide.
      const closed = wires.filter((source) => site.probe(source)() !== 0);
      const sources = (closed.length > 0 ? closed : wires).map((source) => link(source, stuckNote(faults[source])));
      if (typeof fault === 'object') return [...statement(`Fault: drifting by ${fault.drift} an hour`), ...sources];
      if (fault) return statement(`Fault: ${FAULTS[fault]}`);
      if (sources.length > 0) return sources;
    } else if (unpowered.includes(controller.id)) return [link(joinAddress(controller.id, POWER), 'The power is off')];
    const causes = site.device(controller.id).causes(point.address);
    if (causes.length === 0 && point.terminal?.direction === 'input') return statement('A field input, with no wire');
    return causes.map(({ point: source, controller: owner = controller.id, note }) =>
      source === undefined ? { note, causes: [] } : link(joinAddress(owner, source), note),
    );
  }

  // Breadth first, so that a point is explained where it is nearest, and the limit cuts the furthest causes.
  const root = link(requirePoint(project, start).address);
  const reasons = [root];
  const explained = new Set<Address>();
  for (const reason of reasons) {
    const found = reason.address && findPoint(project, reason.address);
    if (!found) continue;
    Object.assign(reason, { address: found.address, name: found.point.name, sample: site.sampler(found.address)() });
    if (explained.has(found.address)) reason.cut = 'repeat';
    else if (explained.size >= MOST_POINTS) reason.cut = 'limit';
    else if (reason.note !== STUCK) {
      explained.add(found.address);
      reasons.push(...(reason.causes = causesOf(found.address)));
    }
  }

  const timed = reasons.filter((reason) => reason.sample && reason.cut !== 'limit');
  run.tracks(timed.map(({ address }) => address!)).forEach((track, index) => {
    const time = track.changedAt(site.now);
    if (time !== undefined) timed[index]!.changedAt = site.clock - site.now + time;
  });
  return root;
}

const FAULTS = {
  open: 'the sensor or its wire is open',
  short: 'the sensor or its wire is shorted',
  stuck: 'the sensor is stuck',
};
const STUCK = 'Fault: the actuator is stuck, and does not follow this output';

function stuckNote(fault: Fault | undefined): string | undefined {
  return fault ? STUCK : undefined;
}
