import fc from "fast-check";
import { expect, test } from "vitest";
import { dereference, toText } from "../../src/values/convert.js";
import { STRUCT_FUNCTIONS } from "../../src/values/struct-functions.js";
import { appendSimply, assignSimply, StructPath } from "../../src/values/struct-paths.js";
import { Struct, StructRefs } from "../../src/values/struct.js";
import type { Value } from "../../src/values/value.js";

const name = fc.oneof(fc.constantFrom("a", "b", "c"), fc.nat(40).map(String));
const kind = fc.constantFrom(
  "put",
  "put",
  "put",
  "inner",
  "copy",
  "append",
  "read",
  "hold",
  "rename",
);
const step = fc.tuple(kind, name, name, fc.constantFrom<Value>(1, "x", "", null, true));
const describe = (struct: Struct) => STRUCT_FUNCTIONS.get("$dbgstring")?.get?.([struct]);

type Assign = (
  target: Struct,
  name: string | undefined,
  index: number | undefined,
  value: Value,
) => void;

const generally: Assign = (target, name, index, value) => {
  const path = new StructPath([
    name === undefined ? "all" : "member",
    ...(index ? ["index" as const] : []),
  ]);
  path.write(StructRefs.of(target), [name ?? null, ...(index ? [index] : [])], value, []);
};

const simply: Assign = (target, name, index, value) => {
  const isDone =
    name === undefined
      ? index !== undefined && appendSimply(target, index, value)
      : index === undefined && assignSimply(target, name, value);
  if (!isDone) generally(target, name, index, value);
};

/** Gives all that a program could see of the steps. */
function play(steps: [string, string, string, Value][], isSimple: boolean): unknown[] {
  const [root, seen, held] = [new Struct(), [] as unknown[], [] as Struct[]];
  const assign = isSimple ? simply : generally;
  const only = (name: string) => {
    if (isSimple) return root.onlyMember(name) ?? undefined;
    return root.named(name).length === 1 ? root.named(name)[0] : undefined;
  };
  for (const [kind, first, second, value] of steps) {
    if (kind === "put") assign(root, first, undefined, value);
    else if (kind === "read") {
      const scalar =
        (isSimple ? root.scalarOf(first) : undefined) ?? StructRefs.of(only(first) ?? []);
      seen.push(toText(dereference(scalar)));
    } else if (kind === "copy")
      assign(root, first, undefined, StructRefs.of(only(second) ?? new Struct()));
    else if (kind === "append") assign(root, undefined, -1, StructRefs.of(new Struct(first)));
    else {
      const member = only(first);
      if (member && kind === "inner") assign(member, second, undefined, value);
      if (member && kind === "rename") member.name = second;
      if (member && kind === "hold") held.push(member, root.copy());
    }
  }
  return [seen, describe(root), held.map((struct) => [struct.index, describe(struct)])];
}

test("the short ways to read and assign a member do what the general path does", () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 50, size: "max" }), (steps) => {
      expect(play(steps, true)).toEqual(play(steps, false));
    }),
  );
});
