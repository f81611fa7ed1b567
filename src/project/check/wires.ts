import type { Address } from '../../core/address';
import { messageOf } from '../../core/errors';
import type { Finding, JsonPath } from '../../core/finding';
import { unitsOf } from '../../core/format';
import { unitsClash } from '../../core/units';
import { driveUnits, findPoint, requirePoint } from '../points';
import type { Project, Wire } from '../project';

/** Why this cannot be one end of a wire, if it cannot. */
export function wireEndProblem(project: Project, end: keyof Wire, address: Address): string | undefined {
  const direction = end === 'from' ? 'output' : 'input';
  try {
    const { terminal } = requirePoint(project, address).point;
    return terminal?.direction === direction ? undefined : `${address} is not an ${direction} terminal`;
  } catch (error) {
    return messageOf(error);
  }
}

/** A path counts within `wires`, which may be some of the project's. */
export function checkWires(project: Project, wires: readonly Wire[] = project.wires ?? []): Finding[] {
  const analogInto = new Map<Address, boolean>();
  return wires.flatMap((wire, index): Finding[] => {
    const name = `The wire from ${wire.from} to ${wire.to}`;
    // `checkAddresses` reports an end that leads nowhere.
    if (!findPoint(project, wire.from) || !findPoint(project, wire.to)) return [];
    const broken = (['from', 'to'] as const).flatMap((end) => {
      const problem = wireEndProblem(project, end, wire[end]);
      return problem ? [error(['wires', index, end], `${name}: ${problem}`)] : [];
    });
    if (broken.length > 0) return broken;
    const to = requirePoint(project, wire.to).address;
    const analog = findPoint(project, wire.from)?.point.terminal?.signal === 'analog';
    const earlier = analogInto.get(to);
    analogInto.set(to, analog || !!earlier);
    if (earlier === undefined || !(analog || earlier)) return checkUnits(project, wire, index);
    return [error(['wires', index, 'to'], `${name}: that input has a wire already, and only contacts can share one`)];
  });
}

/** A plant's wire carries a bare number, which the input takes to be in its own units. */
function checkUnits(project: Project, { from, to }: Wire, index: number): Finding[] {
  const source = requirePoint(project, from).point;
  const [carried, read] = [unitsOf(source.format), driveUnits(project, to)];
  if (!source.terminal?.process || !unitsClash(carried, read)) return [];
  const message = `The wire from ${from} to ${to} carries ${carried} to an input that reads ${read}, and converts nothing`;
  return [{ severity: 'warning', message, path: ['wires', index, 'to'] }];
}

function error(path: JsonPath, message: string): Finding {
  return { severity: 'error', message, path };
}
