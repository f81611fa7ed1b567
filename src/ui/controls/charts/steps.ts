// The outline of values that each hold until the next. uPlot's own drops the value before a gap, and closes a narrow one.

/** The corners of each unbroken run, as x and y in turn. A gap is left at least `leastGap` wide. */
export function stepRuns(xs: readonly number[], ys: readonly (number | null)[], leastGap: number): number[][] {
  const runs: number[][] = [];
  let run: number[] | undefined;
  xs.forEach((x, index) => {
    const y = ys[index] ?? null;
    if (y === null) {
      run?.push(x, run.at(-1)!);
      run = undefined;
    } else if (!run) {
      const before = runs.at(-1) ?? [];
      const latest = Math.max(x - leastGap, (before[0] ?? 0) + leastGap / 2);
      for (let at = before.length - 2; at >= 0 && before[at]! > latest; at -= 2) before[at] = latest;
      runs.push((run = [x, y]));
    } else if (y !== run.at(-1)) run.push(x, run.at(-1)!, x, y);
    else if (index === xs.length - 1) run.push(x, y);
  });
  return runs;
}
