/** How many of the first `length` numbers, which must not fall, are at most `limit`. */
export function countUpTo(numbers: ArrayLike<number>, limit: number, length = numbers.length): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
