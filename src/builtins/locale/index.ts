import type { Builtin } from "../../language/signature.js";
import { dates } from "./dates.js";

export const localeBuiltins: readonly Builtin[] = [...dates];
