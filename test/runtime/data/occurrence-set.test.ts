import fc from "fast-check";
import { expect, test } from "vitest";
import { OccurrenceSet } from "../../../src/runtime/data/occurrence-set.js";
import { MEMBERSHIPS } from "../../../src/runtime/data/occurrence-state.js";

test("a set of occurrences holds what a Set would, through any additions and deletions", () => {
  const change = fc.tuple(fc.constantFrom("add", "delete", "delete", "ask"), fc.nat(11));
  const holdsTheSame = fc.property(fc.array(change, { size: "large" }), (changes) => {
    const occurrences = Array.from({ length: 12 }, (_, id) => ({ id, flags: 1 }));
    const [set, model] = [new OccurrenceSet(MEMBERSHIPS.modified), new Set()];
    for (const [action, id] of changes) {
      const occurrence = occurrences[id];
      if (action === "ask") expect(set.some((it) => it === occurrence)).toBe(model.has(occurrence));
      else for (const each of [set, model]) each[action](occurrence);
    }
    expect(set.size).toBe(model.size);
    expect(set.members.map(({ id }) => id).sort()).toEqual([...model].map(({ id }) => id).sort());
    for (const occurrence of occurrences) expect(set.has(occurrence)).toBe(model.has(occurrence));
    expect(occurrences.every(({ flags }) => flags & 1)).toBe(true);
  });
  fc.assert(holdsTheSame, { seed: 1 });
});
