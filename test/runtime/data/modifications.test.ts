import { expect, test } from "vitest";
import { Modifications } from "../../../src/runtime/data/modifications.js";

function entityOf(fieldCount) {
  const fields = Array.from({ length: fieldCount }, (_, index) => ({
    index,
    inDatabase: index > 0,
  }));
  return { fields, keys: [{ number: 1, isValidated: true, fields: [fields[1]] }] };
}

test("occurrences that were modified alike share their marks, and a change leaves the old marks alone", () => {
  const entity = entityOf(3);
  const [first, second] = entity.fields;
  const one = Modifications.none(entity).with(first, "script");
  const both = one.with(second, "script");
  expect(Modifications.none(entity).with(second, "script").with(first, "script")).toBe(both);
  expect(both.with(first, "user").isByUser).toBe(true);
  expect(both.withValid(second).isUnvalidated(second)).toBe(false);
  expect([both.isByUser, both.isUnvalidated(second), both.touchesDatabase]).toEqual([
    false,
    true,
    true,
  ]);
  expect([one.has(second), one.touchesDatabase]).toEqual([false, false]);
});

test("the marks stay right when there are too many combinations to share", () => {
  const entity = entityOf(40);
  const [key] = entity.keys;
  for (let pattern = 1; pattern < 5_000; pattern++) {
    const chosen = entity.fields.filter(({ index }) => (pattern >> (index % 13)) & 1);
    const marks = chosen.reduce((all, it) => all.with(it, "script"), Modifications.none(entity));
    if (pattern % 97 !== 0) continue;
    expect([...marks.fields]).toEqual(chosen);
    expect(marks.isUnvalidated(key)).toBe(chosen.includes(key.fields[0]));
    const valid = marks.withAllValid();
    expect([...valid.fields]).toEqual(chosen);
    expect([entity, key, ...chosen].some((it) => valid.isUnvalidated(it))).toBe(false);
  }
});
