import fc from "fast-check";
import { expect, test } from "vitest";
import { ListCache } from "../../src/values/list-cache.js";
import { idPart, List, pairItem, valuePart } from "../../src/values/list.js";

const item = fc.stringMatching(/^[abAB]{1,2}=[xy]$/);
const step = fc.record({
  kind: fc.constantFrom("replace", "remove", "shift", "append"),
  back: fc.oneof({ arbitrary: fc.constant(0), weight: 6 }, fc.nat(9)),
  place: fc.nat(45),
  item,
  isPair: fc.boolean(),
});

test("every version of a list keeps its items, and finds ids as a plain search does", () => {
  const start = fc.array(item, { minLength: 20, maxLength: 40 });
  fc.assert(
    fc.property(start, fc.array(step, { maxLength: 150, size: "max" }), (first, steps) => {
      const versions = [{ list: List.of(first), items: first }];
      for (const { kind, back, place, item, isPair } of steps) {
        const old = versions.at(-1 - (back % versions.length)) ?? versions[0];
        if (!old || old.items.length < 3) break;
        const { list, items } = old;
        const id = idPart(item);
        const exact = items.findIndex((other) => idPart(other) === id);
        const loose = items.findIndex((other) => idPart(other).toLowerCase() === id.toLowerCase());
        expect([list.find(id, true), list.find(id, false)]).toEqual([exact + 1, loose + 1]);
        const index = { replace: place, append: items.length, shift: 0, remove: place }[kind];
        if (kind === "shift" || kind === "remove") {
          versions.push({ list: list.remove(index + 1), items: items.toSpliced(index, 1) });
        } else {
          const padded = Array.from(
            { length: Math.max(items.length, index + 1) },
            (_, at) => items[at] ?? "",
          );
          const given = isPair ? { id, value: valuePart(item) } : item;
          versions.push({ list: list.replace(index + 1, given), items: padded.with(index, item) });
        }
      }
      expect(versions.map(({ list }) => list.items())).toEqual(versions.map(({ items }) => items));
    }),
    { numRuns: 40 },
  );
});

test("any id and value come back out of an item", () => {
  const text = fc.stringMatching(/^[a%=:]{0,6}$/);
  fc.assert(
    fc.property(text, text, (id, value) => {
      expect([idPart(pairItem(id, value)), valuePart(pairItem(id, value))]).toEqual([id, value]);
    }),
  );
});

test("two long texts that are read in turn are each parsed once", () => {
  const cache = new ListCache();
  const texts = ["a", "b"].map((letter) => `${letter}\x1b`.repeat(500));
  const [first, second] = texts.map((text) => cache.toList(text));
  for (let count = 0; count < 20; count++) cache.toList(`short\x1b${count}`);
  expect(cache.toList(texts[0] ?? "")).toBe(first);
  expect(cache.toList(texts[1] ?? "")).toBe(second);
});
