/** What a column keeps beyond its need, so that a value that grows by a digit still fits. */
const MARGIN = 14;

/** Widths with the same total, in which the columns that have room to spare give it to those that lack some. */
export function shareRoom(widths: readonly number[], needs: readonly number[]): number[] {
  const lacks = widths.map((width, at) => Math.max(0, needs[at]! - width));
  const spares = widths.map((width, at) => Math.max(0, width - needs[at]! - MARGIN));
  const [lacking, spare] = [lacks, spares].map((each) => each.reduce((sum, room) => sum + room, 0)) as [number, number];
  const moved = Math.min(lacking, spare);
  if (moved === 0) return [...widths];
  // The smallest lacks are met first: a value comes before a long description.
  const gains = lacks.map(() => 0);
  let left = moved;
  for (const at of [...lacks.keys()].sort((a, b) => lacks[a]! - lacks[b]!))
    left -= gains[at] = Math.min(lacks[at]!, left);
  return widths.map((width, at) => width + gains[at]! - (spares[at]! * moved) / spare);
}
