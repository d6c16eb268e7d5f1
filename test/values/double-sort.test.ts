import { expect, test } from "vitest";
import { sortedPositions } from "../../src/values/double-sort.js";
import { runAtOnce } from "../../src/values/steps.js";

test.each([0, 1, 2, 3, 1_000, 70_001])(
  "%i numbers come in the order of a stable sort",
  (length) => {
    const numbers = Array.from({ length }, (_, index) => ((index * 7_919) % 101) / 4 - 10);
    const expected = [...numbers.keys()].sort((left, right) => numbers[left] - numbers[right]);
    expect(runAtOnce(sortedPositions(Float64Array.from(numbers))).join()).toBe(expected.join());
  },
);
