// A stable merge sort of numbers. It calls no comparison function, and so is several times as fast as Array's sort.
import type { Steps } from "./steps.js";

const MERGED_PER_STEP = 32_768;

/** Numbers, each with the position that it had before the sort. */
interface Entries {
  readonly numbers: Float64Array;
  readonly positions: Int32Array;
}

/** Returns the positions of the numbers, from that of the smallest to that of the largest. `numbers` is overwritten. */
export function* sortedPositions(numbers: Float64Array): Steps<Int32Array> {
  const { length } = numbers;
  let from: Entries = { numbers, positions: countTo(length) };
  let to: Entries = { numbers: new Float64Array(length), positions: new Int32Array(length) };
  for (let width = 1; width < length; width *= 2) {
    const stride = Math.max(2 * width, MERGED_PER_STEP);
    for (let start = 0; start < length; start += stride) {
      mergeRuns(from, to, start, Math.min(start + stride, length), width);
      if (length > MERGED_PER_STEP) yield;
    }
    [from, to] = [to, from];
  }
  return from.positions;
}

function countTo(length: number): Int32Array {
  const positions = new Int32Array(length);
  for (let position = 0; position < length; position++) positions[position] = position;
  return positions;
}

/** Merges each pair of sorted runs between `first` and `limit`. A run has `width` entries. */
function mergeRuns(from: Entries, to: Entries, first: number, limit: number, width: number): void {
  const { numbers, positions } = from;
  for (let start = first; start < limit; start += 2 * width) {
    const middle = Math.min(start + width, limit);
    const end = Math.min(middle + width, limit);
    for (let next = start, left = start, right = middle; next < end; next++) {
      const isLeft =
        right === end || (left < middle && (numbers[left] as number) <= (numbers[right] as number));
      const taken = isLeft ? left++ : right++;
      to.numbers[next] = numbers[taken] as number;
      to.positions[next] = positions[taken] as number;
    }
  }
}
