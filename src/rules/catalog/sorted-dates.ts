/** How many of the sorted dates are on or before `date`. */
export function countUpTo<Value extends string | number>(sorted: ArrayLike<Value>, date: Value): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as Value) <= date) low = middle + 1;
    else high = middle;
  }
  return low;
}
