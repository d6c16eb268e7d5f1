import fc from "fast-check";
import { expect, test } from "vitest";
import { Struct } from "../../src/values/struct.js";

const NAMES = ["a", "b", "c"];

test("a Struct's indexes agree with a plain array after any changes", () => {
  const action = fc.constantFrom("append", "insert", "swap", "replaceAll", "detach", "rename");
  const change = fc.tuple(action, fc.nat(), fc.constantFrom(...NAMES));
  fc.assert(
    fc.property(fc.array(change, { size: "medium" }), (changes) => {
      const parent = new Struct();
      let model = Array.from({ length: 30 }, (_, index) =>
        parent.append(new Struct(NAMES[index % 3])),
      );
      for (const [kind, number, name] of changes) {
        const place = number % Math.max(model.length, 1);
        const [old, fresh] = [model[place], new Struct(name)];
        if (kind === "append" || !old) model.push(parent.append(fresh));
        else if (kind === "insert") model.splice(place, 0, parent.insert(fresh, place));
        else if (kind === "swap") parent.replace(model.splice(place, 1, fresh), [fresh]);
        else if (kind === "detach") model.splice(place, 1)[0]?.detach();
        else if (kind === "rename") old.name = name;
        else {
          const [first, ...rest] = parent.named(old.name);
          parent.replace(parent.named(old.name), [fresh]);
          model = model
            .filter((one) => !rest.includes(one))
            .map((one) => (one === first ? fresh : one));
        }
        const indexes = (structs: readonly Struct[]) => structs.map(({ index }) => index);
        expect(indexes(model)).toEqual(model.map((_, index) => index + 1));
        expect(indexes(parent.named(name))).toEqual(
          indexes(model.filter((one) => one.name === name)),
        );
      }
    }),
    { numRuns: 40 },
  );
});

test("a Struct of any depth can be copied", () => {
  const root = new Struct();
  let depth = 0;
  for (let level = root; depth < 20_000; depth++) level = level.append(new Struct("in"));
  for (let level = root.copy().members[0]; level; level = level.members[0]) depth--;
  expect(depth).toBe(0);
});
