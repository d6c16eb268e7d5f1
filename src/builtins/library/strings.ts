import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/builtin.js";
import { toText } from "../../values/convert.js";
import { Pattern } from "../../values/pattern.js";

const SOURCE = { name: "Source", type: "string" } as const;

export const strings: readonly Builtin[] = [
  builtinFunction({
    name: "$length",
    summary: "The number of characters in a string.",
    parameters: [SOURCE],
    run: (_, [source]) => source.replace(/[\ud800-\udbff]/g, "").length,
  }),
  builtinFunction({
    name: "$concat",
    summary: "Joins strings.",
    parameters: [{ name: "Part", type: "any", repeated: true }],
    run: (_, [parts]) => parts.map(toText).join(""),
  }),
  builtinFunction({
    name: "$syntax",
    summary: "Turns a string into a syntax string.",
    parameters: [SOURCE],
    run: (_, [source]) => Pattern.fromSyntax(source),
  }),
];
