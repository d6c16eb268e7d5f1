import type { Builtin } from "../../language/signature.js";
import { status } from "./status.js";

export const languageBuiltins: readonly Builtin[] = [...status];
