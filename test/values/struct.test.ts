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

test("a long Struct that is used as a queue agrees with a plain array", () => {
  const action = fc.constantFrom(
    "shift",
    "shift",
    "shift",
    "requeue",
    "named",
    "swap",
    "copy",
    "pop",
  );
  fc.assert(
    fc.property(
      fc.array(fc.tuple(action, fc.nat(9), fc.constantFrom(...NAMES)), {
        maxLength: 90,
        size: "max",
      }),
      (steps) => {
        const parent = new Struct();
        const model = Array.from({ length: 100 }, (_, index) =>
          parent.append(new Struct(NAMES[index % 3])),
        );
        for (const [kind, place, name] of steps) {
          const namesakes = () => model.filter((member) => member.name === name);
          if (kind === "shift") model.shift()?.detach();
          else if (kind === "requeue") model.push(parent.append(model.shift() ?? expect.fail()));
          else if (kind === "named")
            expect(parent.memberAt(name, place + 1)).toBe(namesakes()[place]);
          else if (kind === "swap") parent.swap(model[place], (model[place] = new Struct(name)));
          else if (kind === "copy") expect(parent.copy().members).toHaveLength(model.length);
          else model.pop()?.detach();
          expect(parent.memberCount).toBe(model.length);
          expect(parent.memberAt(undefined, place + 1)).toBe(model[place]);
        }
        expect(model.map((member) => member.index)).toEqual(model.map((_, index) => index + 1));
        for (const name of NAMES)
          expect(parent.named(name).map((member) => member.index)).toEqual(
            model.filter((member) => member.name === name).map((member) => member.index),
          );
      },
    ),
  );
});
