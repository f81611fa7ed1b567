// What of a program is described: its outputs, what it sends, its alarms, and whatever is left over.
import { splitAddress, type PointAddress } from '../../core/address';
import { fixedValue, named, opaque } from '../../core/neutral/build';
import { rangeOfBits } from '../../core/neutral/operate';
import type { NeutralProgram, Signal } from '../../core/neutral/signal';
import type { Point } from '../../core/point';
import { familyOf } from '../../devices/families';
import { alarmPoints } from '../../project/main-points';
import { usedBy } from '../../project/points';
import { isFlag, type Graph } from './graph';
import type { Points } from './points';

export type Purpose = 'output' | 'sent' | 'alarm' | 'other';

export interface Roots {
  /** In the order in which they are described. */
  purposes: Map<Signal, Purpose>;
  terminals: Map<Signal, Point>;
}

export function rootsOf(program: NeutralProgram, graph: Graph, points: Points): Roots {
  const { project, controller } = points;
  const family = familyOf(controller);
  const roots: Roots = { purposes: new Map(), terminals: new Map() };
  const add = (signal: Signal, purpose: Purpose): void => {
    if (!roots.purposes.has(signal)) roots.purposes.set(signal, purpose);
    graph.reach(signal);
  };
  const pointsAt = (addresses: readonly (PointAddress | undefined)[]): Signal[] =>
    addresses.flatMap((address) => {
      const signal = address ? program.signal(address) : undefined;
      // A flag that is stored as FFh or FFFFh.
      return (signal?.kind === 'select' ? signal.operands[0] : signal) ?? [];
    });

  for (const output of points.outputs) {
    const root = outputRoot(program, points, output, roots);
    roots.terminals.set(root, output);
    add(root, 'output');
  }
  const read = usedBy(project, controller.id).filter(({ how }) => how === 'reads');
  const sent = read.map(({ source }) => points.at(splitAddress(source).point)).filter((point) => !point?.terminal);
  for (const signal of pointsAt(sent.map((point) => point?.address)))
    if (signal.kind === 'point' && !signal.live) add(signal, 'sent');
  for (const signal of pointsAt(alarmPoints(controller).map(({ point }) => point.address)))
    if (signal.kind === 'point' && fixedValue(signal) === undefined) add(signal, 'alarm');

  // From the last block back, as later blocks mostly read earlier ones, which then need no place of their own.
  const used = family.blocks(controller).flatMap(({ value }) => {
    const point = value ? points.at(value) : undefined;
    return point && !family.disuse?.(controller, point) ? point.address : [];
  });
  const left = pointsAt(used).filter(
    (signal) =>
      signal.kind === 'point' &&
      fixedValue(signal) === undefined &&
      !(isFlag(signal) && points.isInput(signal.address)),
  );
  const others = left.toReversed().filter((signal) => !graph.has(signal) && (graph.reach(signal), true));
  for (const signal of others.toReversed()) add(signal, 'other');
  return roots;
}

/** The point that the program knows the output by, where the terminal only passes that on. */
function outputRoot(program: NeutralProgram, points: Points, output: Point, { terminals }: Roots): Signal {
  const { address, terminal } = output;
  const unknown = 'an output whose settings another controller may rewrite, or whose program is not running';
  const signal =
    program.signal(address) ?? opaque(unknown, rangeOfBits(terminal!.signal === 'digital' ? 1 : 16, false));
  const converts = signal.kind === 'convert' && signal.settings.length === 0;
  const source = converts ? signal.operands[0]! : signal.kind === 'point' ? signal.value : undefined;
  const own = [source, signal].find((each) => each?.kind === 'point' && each.address === points.readingOf(output));
  if (own && !terminals.has(own)) return own;
  return signal.kind === 'point' && signal.address === address ? signal : named(address, signal);
}
