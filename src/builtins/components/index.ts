import type { Builtin } from "../../language/signature.js";
import { structConversions } from "../structs/index.js";
import { activation } from "./activation.js";
import { handles } from "./handles.js";
import { information } from "./information.js";
import { instances } from "./instances.js";
import { messages } from "./messages.js";
import { processBuiltins } from "./process.js";
import { signatureProperties } from "./signature-properties.js";

export const componentBuiltins: readonly Builtin[] = [
  ...activation,
  ...instances,
  ...information,
  ...handles,
  ...structConversions,
  ...messages,
  ...processBuiltins,
  signatureProperties,
];
