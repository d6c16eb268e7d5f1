import { expect, test } from "vitest";
import { Grid } from "../../src/editor/grid.js";
import {
  hasOnlyNameCharacters,
  startsWithLetter,
  startsWithLetterOrDigit,
} from "../../src/text/letters.js";

const CHARACTERS = Array.from({ length: 0x2700 }, (_, code) => String.fromCharCode(code));

test.each([
  [hasOnlyNameCharacters, /^[\p{L}\p{N}_$#.]$/u],
  [startsWithLetter, /\p{L}/u],
  [startsWithLetterOrDigit, /[\p{L}\p{N}]/u],
])("%o agrees with Unicode's classes", (holds, pattern) => {
  expect(CHARACTERS.filter((it) => holds(it) !== pattern.test(it))).toEqual([]);
});

test("no control or format character gets into a grid", () => {
  const grid = new Grid(2, 1);
  for (const character of CHARACTERS.filter((it) => /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u.test(it))) {
    grid.write({ row: 0, column: 0 }, character, {});
    expect(grid.characters[0]).toBe("·");
  }
});
