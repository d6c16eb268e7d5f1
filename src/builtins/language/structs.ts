import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import { Struct, StructRefs } from "../../values/struct.js";

export const structs: readonly Builtin[] = [
  builtinFunction({
    name: "$newstruct",
    summary: "A new Struct with no members.",
    run: () => StructRefs.ofOne(new Struct()),
  }),
  builtinFunction({
    name: "$equalStructRefs",
    summary: "1 if both refer to the very same Structs, otherwise 0.",
    parameters: [
      { name: "Struct1", type: "any" },
      { name: "Struct2", type: "any" },
    ],
    run(_, [first, second]) {
      const [left, right] = [StructRefs.from(first).structs, StructRefs.from(second).structs];
      const areAlike = left.length > 0 && left.length === right.length;
      return Number(areAlike && left.every((struct, index) => struct === right[index]));
    },
  }),
];
