import { splitAddress, type Address } from '../../../core/address';
import type { Site } from '../../../sim/site';

/** A plant gives its signals to the thousandth. */
const STEPS = 1000;
const FAR = 1_000_000 * STEPS;

/**
 * Values of a plant's analog signal that stand for all: one for each count of the inputs that it is wired to, and one
 * at and beside each of `limits`. An input's count never turns back as the signal rises, so halving finds every step.
 */
export function levelsOf(site: Site, inputs: readonly Address[], limits: readonly number[]): number[] {
  const terminals = inputs.map((input) => {
    const { controller, point } = splitAddress(input);
    return { field: site.device(controller).input(point), read: site.probe(input) };
  });
  const countsAt = (step: number): string =>
    terminals.map(({ field, read }) => (field.measure(step / STEPS), read())).join();
  const near = [0, ...limits].flatMap((limit) => [-1, 0, 1].map((beside) => Math.round(limit * STEPS) + beside));
  const marks = [...new Set(near)].sort((a, b) => a - b);
  const steps = new Set(marks);

  /** Gives the last step of each count from one step up to another. */
  function endsOfCounts(low: number, lowCounts: string, high: number, highCounts: string): number[] {
    if (lowCounts === highCounts) return [];
    if (high - low === 1) return [low];
    const middle = Math.floor((low + high) / 2);
    const counts = countsAt(middle);
    return [...endsOfCounts(low, lowCounts, middle, counts), ...endsOfCounts(middle, counts, high, highCounts)];
  }

  const edges = [Math.min(-FAR, marks[0]!), ...marks, Math.max(FAR, marks.at(-1)!)];
  const ends = edges
    .slice(1)
    .flatMap((high, place) => endsOfCounts(edges[place]!, countsAt(edges[place]!), high, countsAt(high)));
  ends.forEach((end, place) => steps.add(place === 0 ? end : Math.round((ends[place - 1]! + 1 + end) / 2)));
  if (ends.length > 0) steps.add(ends.at(-1)! + 1);
  return [...steps].sort((a, b) => a - b).map((step) => step / STEPS);
}
