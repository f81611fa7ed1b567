// Scenarios and rules are judged one after another in a single call, so that the project crosses to the worker once.

export interface BatchProgress<R> {
  /** Among those that were asked for. */
  place: number;
  fraction: number;
  /** Once it has finished. */
  result?: R;
}

export function judgeInTurn<R>(
  indexes: readonly number[],
  onProgress: (progress: BatchProgress<R>) => void,
  judge: (index: number, onProgress: (fraction: number) => void) => R,
): R[] {
  return indexes.map((index, place) => {
    onProgress({ place, fraction: 0 });
    const result = judge(index, (fraction) => onProgress({ place, fraction }));
    onProgress({ place, fraction: 1, result });
    return result;
  });
}
