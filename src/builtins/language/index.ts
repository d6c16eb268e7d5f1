import type { Builtin } from "../../language/signature.js";
import { conversions } from "./conversions.js";
import { debugging } from "./debugging.js";
import { evaluation } from "./evaluation.js";
import { status } from "./status.js";
import { structs } from "./structs.js";
import { tracing } from "./tracing.js";
import { unavailable } from "./unavailable.js";

export const languageBuiltins: readonly Builtin[] = [
  ...unavailable,
  ...status,
  ...structs,
  ...evaluation,
  ...conversions,
  ...tracing,
  ...debugging,
];
