import fc from "fast-check";
import { expect, test } from "vitest";
import {
  characterCount,
  offsetOf,
  positionAt,
  sliceCharacters,
} from "../../src/values/characters.js";

const characters = fc.array(fc.constantFrom("a", "€", "😀"), { maxLength: 900, size: "max" });
const places = fc.array(fc.tuple(fc.nat(1000), fc.nat(1000)), { maxLength: 12 });

test("characters are counted alike, in whatever order a long text is asked about", () => {
  fc.assert(
    fc.property(characters, places, (all, asked) => {
      const text = all.join("");
      for (const [start, end] of asked) {
        expect(sliceCharacters(text, start, end)).toBe(all.slice(start, end).join(""));
        expect(sliceCharacters(text, start, undefined)).toBe(all.slice(start).join(""));
        const before = all.slice(0, start);
        const offset = before.join("").length;
        expect(offsetOf(text, before.length + 1)).toBe(offset);
        expect(positionAt(text, offset)).toBe(before.length + 1);
      }
      expect(characterCount(text)).toBe(all.length);
    }),
  );
});
