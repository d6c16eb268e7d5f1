import type { Builtin } from "../../language/signature.js";
import { context } from "./context.js";
import { flags } from "./flags.js";
import { inputOutput } from "./input-output.js";
import { occurrences } from "./occurrences.js";
import { queries } from "./queries.js";

export const dataBuiltins: readonly Builtin[] = [
  ...context,
  ...flags,
  ...inputOutput,
  ...occurrences,
  ...queries,
];
