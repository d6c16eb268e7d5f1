import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/builtin.js";
import { compareNumerics, negateNumeric, truncate } from "../../values/decimal.js";

const NUMBER = { name: "Number", type: "numeric" } as const;

export const numbers: readonly Builtin[] = [
  builtinFunction({
    name: "$abs",
    summary: "A number without its sign.",
    parameters: [NUMBER],
    run: (_, [number]) => (compareNumerics(number, 0) < 0 ? negateNumeric(number) : number),
  }),
  builtinFunction({
    name: "$int",
    summary: "The whole part of a number.",
    parameters: [NUMBER],
    run: (_, [number]) => truncate(number),
  }),
];
