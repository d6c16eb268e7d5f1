import fc from "fast-check";
import { expect, test } from "vitest";
import { fromFileLineEnds, toFileLineEnds } from "../../src/files/line-ends.js";

test("the line ends of a long text are converted as those of a short one", () => {
  const short = fc.string({ unit: fc.constantFrom("\r", "\n", "a", "é", "€"), maxLength: 8 });
  const filler = "x".repeat(5_000);
  fc.assert(
    fc.property(short, short, (start, end) => {
      for (const convert of [fromFileLineEnds, (text: string) => toFileLineEnds(text, "\n")])
        expect(convert(start + filler + end)).toBe(convert(start) + filler + convert(end));
    }),
  );
});
