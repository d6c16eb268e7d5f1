import type { Builtin } from "../../language/signature.js";
import { instances } from "./instances.js";

export const componentBuiltins: readonly Builtin[] = [...instances];
