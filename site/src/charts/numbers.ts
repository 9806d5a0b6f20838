// Reading and searching arrays of positions, in which NaN is a gap.

export type Range = readonly [min: number, max: number];

/** Reads a value, which is missing past either end. */
export function at(values: ArrayLike<number>, index: number): number {
  return values[index] ?? Number.NaN;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** The index of the first of some ascending values that is at least the target. */
export function search(values: Float64Array, target: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (at(values, middle) < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The least distance between neighbouring positions, or 1 where there is none. */
export function spacing(positions: Float64Array): number {
  let least = Infinity;
  for (let i = 1; i < positions.length; i++) {
    const gap = Math.abs(at(positions, i) - at(positions, i - 1));
    if (gap > 0 && gap < least) least = gap;
  }
  return least < Infinity ? least : 1;
}

/** The index of the position nearest to the target, or -1 where there is none. */
export function nearest(positions: Float64Array, target: number): number {
  let [best, least] = [-1, Infinity];
  for (let i = 0; i < positions.length; i++) {
    const distance = Math.abs(at(positions, i) - target);
    if (distance < least) [best, least] = [i, distance];
  }
  return best;
}

/** How far a heat map's cell reaches: half-way to each neighbour. */
export function cellOf(centres: Float64Array, index: number): Range {
  const centre = at(centres, index);
  const [before, after] = [centre - at(centres, index - 1), at(centres, index + 1) - centre];
  const ends = [centre - (before || after || 1) / 2, centre + (after || before || 1) / 2];
  return [Math.min(...ends), Math.max(...ends)];
}
