import type { Builtin } from "../../language/signature.js";
import { contents } from "./contents.js";

export const fileBuiltins: readonly Builtin[] = [...contents];
