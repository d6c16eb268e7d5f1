import type { Builtin } from "../../language/signature.js";
import { activation } from "./activation.js";
import { information } from "./information.js";
import { instances } from "./instances.js";
import { messages } from "./messages.js";
import { processBuiltins } from "./process.js";

export const componentBuiltins: readonly Builtin[] = [
  ...activation,
  ...instances,
  ...information,
  ...messages,
  ...processBuiltins,
];
